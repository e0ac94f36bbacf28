import { QUICK, SPREAD } from "./settings.ts";

process.env.TEST_ENGINE = "spark";
process.env.TEST_SETTINGS = JSON.stringify(process.env.SPARK_TESTS === "full" ? SPREAD : QUICK);
