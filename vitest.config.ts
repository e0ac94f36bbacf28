import { defineConfig } from "vitest/config";

// Suites that need a browser, a cluster or generated clients have a config of their own.
export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/browser/**", "test/spark/**", "test/clients/**", "test/databases/**"],
    // A zone far from UTC exposes any date that passes through local time.
    env: { TZ: "Asia/Ho_Chi_Minh", UV_THREADPOOL_SIZE: "16" },
    isolate: false,
    maxWorkers: 2,
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
