import { defineConfig } from "vitest/config";
import base from "../../vitest.config.ts";

export default defineConfig({
  test: {
    ...base.test,
    include: ["test/databases/*.test.ts"],
    exclude: [],
    testTimeout: 240_000,
    globalSetup: ["test/databases/support/global-setup.ts"],
  },
});
