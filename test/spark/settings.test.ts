import { describe, expect, test } from "vitest";
import { readSettings } from "../../src/settings/settings.ts";
import { expectProblem, useService } from "../support/service.ts";
import { PLANTS } from "../support/tables.ts";

// Settings are only read here: nothing connects to these hosts.
const read = (url, variables = {}) =>
  readSettings({ TABLEWASH_SPARK_URL: url, ...variables }).spark;

describe("settings", () => {
  test.each([
    [
      "sc://spark.example",
      { target: "spark.example:15002", tls: false, user: "tablewash", headers: {} },
    ],
    ["sc://[::1]:7/;user_id=etl", { target: "[::1]:7", tls: false, user: "etl" }],
    ["sc://spark.example:443/;use_ssl=TRUE", { tls: true }],
    [
      "sc://spark.example/;token=a%3Bb==",
      { tls: true, headers: { authorization: "Bearer a;b==" } },
    ],
    ["sc://localhost/;token=t", { tls: false, headers: { authorization: "Bearer t" } }],
    ["sc://127.0.0.1.example/;token=t", { tls: true }],
  ])("reads %s", (url, address) => {
    expect(read(url).address).toMatchObject(address);
  });

  test.each([
    ["spark://host:7077", {}, "sc://host:port"],
    ["sc://host:99999", {}, "sc://host:port"],
    ["sc://host/;token=secret;use_ssl=yes", {}, "sc://host:port"],
    ["sc://host/;token=secret%", {}, "sc://host:port"],
    ["sc://host/;token=secret;use_ssl=false", {}, "only over TLS"],
    ["sc://host", { TABLEWASH_SPARK_CA_FILE: "no-such.pem" }, "readable PEM"],
    ["sc://host", { TABLEWASH_SPARK_LOCATIONS: "/lake" }, "TABLEWASH_SPARK_OUTPUT"],
    [
      "sc://host",
      { TABLEWASH_SPARK_LOCATIONS: "/lake,sales", TABLEWASH_SPARK_OUTPUT: "/out" },
      "absolute path",
    ],
    [
      "sc://host",
      { TABLEWASH_SPARK_TABLES: "sales.*", TABLEWASH_SPARK_OUTPUT: "/out" },
      "joined by dots",
    ],
    ["sc://host", { TABLEWASH_SPARK_CONF: "fast" }, "name=value"],
  ])("refuses %s with %j, and shows no token", (url, variables, hint) => {
    expect(() => read(url, variables)).toThrow(hint);
    expect(() => read(url, variables)).not.toThrow("secret");
  });
});

describe("without a cluster", () => {
  const service = useService({ TABLEWASH_SPARK_URL: "" });

  test("Spark's routes name the setting", async () => {
    expectProblem(
      await service.form("/v1/datasets", PLANTS, { engine: "spark" }),
      422,
      "spark_not_configured",
    );
    expectProblem(
      await service.post("/v1/datasets/register").send({ table: "a.b" }),
      422,
      "spark_not_configured",
    );
  });
});
