import { defineConfig } from "vitest/config";
import base from "../../vitest.config.ts";

const shared = { env: base.test?.env, isolate: false, testTimeout: 300_000, hookTimeout: 300_000 };

export default defineConfig({
  test: {
    globalSetup: ["test/spark/support/global-setup.ts"],
    maxWorkers: 2,
    projects: [
      {
        test: {
          ...shared,
          name: "rows",
          include: ["test/**/*.rows.test.ts"],
          setupFiles: ["test/spark/support/replay.ts"],
        },
      },
      { test: { ...shared, name: "spark", include: ["test/spark/*.test.ts"] } },
      // Only in the long run. It kills a worker, so it runs alone and last.
      {
        test: {
          ...shared,
          name: "scale",
          include: process.env.SPARK_TESTS === "full" ? ["test/spark/scale/*.test.ts"] : [],
          sequence: { groupOrder: 1 },
        },
      },
    ],
  },
});
