import { defineConfig } from "vitest/config";

// The first run also fetches the generators.
export default defineConfig({
  test: {
    include: ["test/clients/*.test.ts"],
    globalSetup: "test/clients/install-python-tools.ts",
    maxWorkers: 2,
    testTimeout: 900_000,
    hookTimeout: 120_000,
  },
});
