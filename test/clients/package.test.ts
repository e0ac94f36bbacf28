import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ServiceProcess } from "../../scripts/faults/service-process.ts";
import { PACKAGE_ROOT, VERSION } from "../../src/util/version.ts";
import { PLANTS } from "../support/tables.ts";
import { run, temporaryFolder } from "./tools.ts";

test("the packed package, installed elsewhere, serves the API and the workbench", async () => {
  const folder = temporaryFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  // `npm pack` would build again, under the services that other tests have running from dist/.
  await run("npm", ["pack", PACKAGE_ROOT, "--silent", "--script-shell=true"], folder);
  const [archive] = readdirSync(folder);
  await run(
    "npm",
    ["install", "--prefix", folder, "--prefer-offline", "--no-audit", `./${archive}`],
    folder,
  );

  const command = join(folder, "node_modules/.bin/tablewash");
  expect((await run(command, ["--version"], folder)).trim()).toBe(VERSION);
  expect(await run(command, ["--help"], folder)).toContain("--data-dir");
  // The commands are one bundle, which must find the writers, the workers and the decoder.
  writeFileSync(join(folder, "plants.csv"), PLANTS);
  // The safe fixes drop the one repeated row.
  for (const name of ["plants.xlsx", "plants.parquet"]) {
    await run(command, ["clean", "plants.csv", "-o", name], folder);
    expect(await run(command, ["profile", name], folder)).toContain("6 rows");
  }
  await run(command, ["profile", "plants.csv", "-o", "report.html"], folder);
  expect(readFileSync(join(folder, "report.html"), "utf8")).toContain("<svg");

  const service = await ServiceProcess.start({}, [
    command,
    "--port",
    "0",
    "--data-dir",
    join(folder, "tables"),
  ]);
  onTestFinished(async () => void (await service.stop()));
  const get = async (path, request = {}) => {
    const response = await fetch(new URL(path, service.url), request);
    expect(response.ok, path).toBe(true);
    return response;
  };

  await get(/<script[^>]* src="([^"]+)"/.exec(await (await get("/")).text())?.[1]);
  await get("/docs/");
  const { id } = await (await get("/v1/datasets", { method: "POST", body: PLANTS })).json();
  // These load a worker, a native module or a font from the package.
  await get(`/v1/datasets/${id}/charts/histogram?x=height&format=png`);
  await get(`/v1/datasets/${id}/report`);
  const body = await (await get(`/v1/datasets/${id}/export?format=xlsx`)).arrayBuffer();
  expect(await (await get("/v1/profile", { method: "POST", body })).json()).toMatchObject({
    rowCount: 7,
  });
  expect(readdirSync(join(folder, "tables/datasets"))).toHaveLength(1);
});
