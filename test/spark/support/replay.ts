import { IS_FULL_RUN, QUICK, SPREAD } from "./settings.ts";

process.env.TEST_ENGINE = "spark";
process.env.TEST_SETTINGS = JSON.stringify(IS_FULL_RUN ? SPREAD : QUICK);
