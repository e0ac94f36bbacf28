import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PLANTS } from "../support/tables.ts";
import { KEY, useBuiltService } from "./built-service.ts";
import { CACHE, HERE, outputFolder, run, SPEC } from "./tools.ts";

const GENERATOR_VERSION = "7.27.0";
const MAVEN_PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1";

const service = useBuiltService();

// One repeated row goes; the median of the five heights left is 12.5.
const CLEANED = `id,species,height,leaves
1,fern,12.5,8
2,ivy,30.25,21
3,moss,1.5,0
4,fern,12.5,8
3,sage,12.5,14
5,unknown,240.0,11
`;

/** Each tour uploads, profiles, cleans, follows a job, meets an error and downloads, and prints what it saw. */
async function expectTour(folder: string, command: string, args: string[]) {
  writeFileSync(join(folder, "plants.csv"), PLANTS);
  const printed = await run(command, [...args, service().url, KEY], folder);
  expect(printed.trim().split("\n")).toEqual([
    "uploaded 7 rows",
    "1 repeated, tallest 240",
    "kept 6 rows, filled height with 12.5",
    "job succeeded",
    "refused: dataset_not_found",
  ]);
  const numbersAlike = (text) => text.replaceAll(/\.0\b/g, "");
  expect(numbersAlike(readFileSync(join(folder, "cleaned.csv"), "utf8"))).toBe(
    numbersAlike(CLEANED),
  );
  const parquet = readFileSync(join(folder, "cleaned.parquet"));
  const response = await fetch(`${service().url}/v1/profile`, {
    method: "POST",
    headers: { authorization: `Bearer ${KEY}` },
    body: parquet,
  });
  expect(await response.json()).toMatchObject({ rowCount: 6, source: { format: "parquet" } });
}

test("a TypeScript client from openapi-typescript", async () => {
  const folder = outputFolder("typescript");
  cpSync(join(HERE, "typescript"), folder, { recursive: true });
  await run("npx", [
    "openapi-typescript",
    SPEC,
    "--default-non-nullable=false",
    "-o",
    join(folder, "tablewash.d.ts"),
  ]);
  await run("npx", ["tsc", "-p", folder]);
  await expectTour(folder, process.execPath, ["--import", "tsx", "tour.ts"]);
});

test("a Python client from openapi-python-client", async () => {
  const folder = outputFolder("python");
  cpSync(join(HERE, "python"), folder, { recursive: true });
  const options = ["--meta", "none", "--output-path", "tablewash_client", "--fail-on-warning"];
  await run("openapi-python-client", ["generate", "--path", SPEC, ...options], folder);
  await expectTour(folder, "python", ["tour.py"]);
});

test("a Java client from openapi-generator", async () => {
  const folder = outputFolder("java");
  cpSync(join(HERE, "java"), folder, { recursive: true });
  const artifact = `-Dartifact=org.openapitools:openapi-generator-cli:${GENERATOR_VERSION}`;
  await run("mvn", ["-B", "-q", `${MAVEN_PLUGIN}:copy`, artifact, `-DoutputDirectory=${CACHE}`]);
  const generator = join(CACHE, `openapi-generator-cli-${GENERATOR_VERSION}.jar`);
  await run(
    "java",
    ["-jar", generator, "generate", "-i", SPEC, "-c", "generator.yaml", "-o", "."],
    folder,
  );
  await run(
    "mvn",
    ["-B", "-q", "compile", `${MAVEN_PLUGIN}:copy-dependencies`, "-DincludeScope=compile"],
    folder,
  );
  await expectTour(folder, "java", ["-cp", "target/classes:target/dependency/*", "Tour.java"]);
});
