import { inject } from "vitest";

export const SPARK_URL: string = inject("sparkUrl");

/** The long run: every replay is spread over partitions, and there are more random recipes. */
export const IS_FULL_RUN = process.env.SPARK_TESTS === "full";

/** For tables of a few rows, where compiling a query and shuffling take longer than running it. */
export const QUICK = {
  TABLEWASH_SPARK_URL: SPARK_URL,
  TABLEWASH_SPARK_CONF: [
    "spark.sql.shuffle.partitions=1",
    "spark.sql.maxSinglePartitionBytes=1g",
    "spark.sql.adaptive.enabled=false",
    "spark.sql.codegen.wholeStage=false",
    "spark.sql.subexpressionElimination.enabled=false",
    "spark.sql.codegen.factoryMode=NO_CODEGEN",
  ].join(","),
};

/** Spark's usual settings, but a few rows still spread over several partitions and files, as a large table's would. */
export const SPREAD = {
  TABLEWASH_SPARK_URL: SPARK_URL,
  TABLEWASH_SPARK_CONF:
    "spark.sql.shuffle.partitions=3,spark.sql.adaptive.coalescePartitions.enabled=false",
};
