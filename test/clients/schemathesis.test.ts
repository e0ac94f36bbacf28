import { join } from "node:path";
import { expect, test } from "vitest";
import { KEY, useBuiltService } from "./built-service.ts";
import { HERE, outputFolder, run, SPEC } from "./tools.ts";

const service = useBuiltService();

const ODD_TABLE = `id,price,ratio,town,ok,day,at,empty
1,12,0.5,Hà Nội,true,2024-02-29,2024-02-29T10:00:00,
2,-3,1e300,"a ""b"", c",false,1969-12-31,1969-12-31T23:59:59.5,
2,,inf, 北京 ,,,,
4,9007199254740993,-0.25,,true,2024-03-01,2030-01-01T00:00:00,
5,12,,=1+1,true,2024-03-01,2024-02-29T10:00:00,
`;

const CHECKS = [
  "not_a_server_error",
  "status_code_conformance",
  "content_type_conformance",
  "response_headers_conformance",
  "response_schema_conformance",
];

test("Schemathesis meets no 5xx and no answer outside the spec", async () => {
  const { url } = service();
  const authorization = `Bearer ${KEY}`;
  const upload = await fetch(`${url}/v1/datasets`, {
    method: "POST",
    headers: { authorization },
    body: ODD_TABLE,
  });
  expect(upload.status).toBe(201);
  const options = {
    url,
    header: `Authorization: ${authorization}`,
    checks: CHECKS.join(),
    phases: "examples,coverage,fuzzing",
    seed: process.env.FUZZ_SEED ?? "1",
    "max-examples": process.env.FUZZ_EXAMPLES ?? "25",
    "generation-database": "none",
    "generation-with-security-parameters": "false",
    "suppress-health-check": "all",
    "request-timeout": "120",
    warnings: "off",
  };
  const args = Object.entries(options).map(([name, value]) => `--${name}=${value}`);
  const variables = {
    SCHEMATHESIS_HOOKS: join(HERE, "schemathesis/hooks.py"),
    FUZZED_DATASET: await upload.text(),
    PYTHONDONTWRITEBYTECODE: "1",
    PYTHONHASHSEED: "0",
  };
  const folder = outputFolder("schemathesis");
  const printed = await run(
    "st",
    ["run", SPEC, "--no-color", "--no-shrink", ...args],
    folder,
    variables,
  ).catch((error) => {
    const failures = service().output.match(/^\{"level":"error".*/gm) ?? [];
    throw new Error([error.message, ...failures].join("\n"));
  });
  console.log(printed.slice(printed.indexOf("API Operations:")));
  expect(Number(/(\d+) generated/.exec(printed)?.[1])).toBeGreaterThan(1000);
});
