import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readCommandLine } from "../../bin/serve.ts";
import { readSettings, SETTING_NAMES } from "../../src/settings/settings.ts";

test("the defaults suit one user on one machine", () => {
  expect(readSettings({ TABLEWASH_API_KEYS: "" })).toMatchObject({
    port: 8080,
    host: "127.0.0.1",
    datasetTtl: undefined,
    access: { keys: [], corsOrigins: [], requestsPerMinute: undefined },
  });
});

test("sizes and times take units", () => {
  const given = {
    TABLEWASH_MAX_UPLOAD: "1.5 MB",
    TABLEWASH_MEMORY_LIMIT: "1GiB",
    TABLEWASH_DATASET_TTL: "90d",
  };
  expect(readSettings(given)).toMatchObject({
    limits: { uploadBytes: 1_500_000 },
    memoryLimit: 2 ** 30,
    datasetTtl: 90 * 24 * 3600 * 1000,
  });
});

test.each([
  ["PORT", "70000"],
  ["TABLEWASH_MAX_UPLOAD", "lots"],
  ["TABLEWASH_MEMORY_LIMIT", "1kB"],
  ["TABLEWASH_WORK_TIMEOUT", "30"],
  ["TABLEWASH_WORK_TIMEOUT", "30d"],
  ["TABLEWASH_MAX_QUEUE", "0"],
  ["TABLEWASH_ALLOW_NO_KEYS", "perhaps"],
  ["TABLEWASH_CORS_ORIGINS", "https://app.example/"],
  ["TABLEWASH_ALLOWED_HOSTS", "https://app.example"],
  ["TABLEWASH_API_KEYS", " , "],
  ["TABLEWASH_API_KEYS", "name:"],
  ["TABLEWASH_API_KEYS", "a:same,b:same"],
])("%s=%s is refused by name", (name, value) => {
  expect(() => readSettings({ [name]: value })).toThrow(`${name}: `);
});

test("every fault is listed, a misspelt name with its fix, and no key is shown", () => {
  const given = {
    PORT: "x",
    TABLEWASH_API_KEY: "secret",
    TABLEWASH_API_KEYS: "secret with spaces",
  };
  expect(() => readSettings(given)).toThrow(
    /^(?!.*secret).*PORT: .*Did you mean "TABLEWASH_API_KEYS"/s,
  );
});

test("listening beyond loopback takes keys or an explicit setting", () => {
  expect(() => readSettings({ HOST: "0.0.0.0" })).toThrow("TABLEWASH_ALLOW_NO_KEYS");
  for (const leave of [{ TABLEWASH_API_KEYS: "k" }, { TABLEWASH_ALLOW_NO_KEYS: "true" }]) {
    expect(readSettings({ HOST: "0.0.0.0", ...leave }).host).toBe("0.0.0.0");
  }
});

test("options override the environment", () => {
  const { variables } = readCommandLine(["--port", "9", "--data-dir=/srv/tables"], {
    PORT: "1",
    HOST: "::1",
  });
  expect(readSettings(variables)).toMatchObject({ port: 9, host: "::1", dataDir: "/srv/tables" });
  expect(() => readCommandLine(["--prot", "9"], {})).toThrow("--prot");
});

test("every setting is documented", () => {
  const pages = ["deployment", "scaling"]
    .map((page) => readFileSync(`docs/${page}.md`, "utf8"))
    .join();
  expect(SETTING_NAMES.filter((name) => !pages.includes(`\`${name}\``))).toEqual([]);
});
