import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { text } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { afterEach, beforeEach, expect, test } from "vitest";
import { eventually } from "../routes/support.ts";
import { useService } from "../support/service.ts";

const CSV = "day;city;price\n01/02/2024; Lyon;1,5\n03/02/2024;Nice;\n05/02/2024;Lyon;4,5\n";
const LOADER = createRequire(import.meta.url).resolve("tsx");
const service = useService();
let folder;
// Shared between tests and runs, since the loader keeps its cache there.
const temporary = resolve(".cache/command-tests");
mkdirSync(temporary, { recursive: true });

const ownFiles = (place) => readdirSync(place).filter((name) => !name.startsWith("tsx-"));
const read = (name) => readFileSync(join(folder, name));

beforeEach(() => {
  // Inside the project, where the Parquet decoder finds the loader of TypeScript.
  folder = mkdtempSync(resolve(".cache/command-test-"));
  writeFileSync(join(folder, "in.csv"), CSV);
});
afterEach(() => {
  rmSync(folder, { recursive: true });
  const left = ownFiles(temporary);
  for (const name of left) rmSync(join(temporary, name), { recursive: true });
  expect(left).toEqual([]);
});

function start(line) {
  const args = ["--import", LOADER, resolve("bin/tablewash.cts"), ...line.split(" ")];
  return spawn(process.execPath, args, { cwd: folder, env: { TMPDIR: temporary } });
}

async function run(line, input: string | Buffer = "") {
  const child = start(line);
  child.stdin.on("error", () => undefined).end(input);
  const [out, err, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, "close"),
  ]);
  return { out, err, status };
}

test("profile and suggest give the routes' answers", async () => {
  const [profile, suggest] = await Promise.all([
    run("profile - --json --date-order dmy", CSV),
    run("suggest in.csv --date-order=dmy --level modeling --target price"),
  ]);
  const answer = await service.form("/v1/profile", CSV, { dateOrder: "dmy" });
  expect(JSON.parse(profile.out)).toEqual(answer.body);
  expect(answer.body.columns[0].temporal.max).toBe("2024-02-05");
  const dataset = await service.upload(CSV, { dateOrder: "dmy" });
  expect(JSON.parse(suggest.out)).toEqual(
    await dataset.get("suggestions", { level: "modeling", target: "price" }),
  );
});

test("clean writes the table, the fitted recipe and the audit", async () => {
  const recipe = {
    steps: [
      { op: "fillMissing", columns: ["price"], strategy: "mean" },
      { op: "selectColumns", columns: ["price"] },
    ],
  };
  const { out, err, status } = await run(
    "clean in.csv --recipe - --fitted f.json -o out.jsonl.gz",
    JSON.stringify(recipe),
  );
  expect([status, out]).toEqual([0, ""]);
  expect(err).toMatch(/^0 fillMissing {2}price +1$/m);
  const lines = gunzipSync(read("out.jsonl.gz")).toString().trim().split("\n");
  expect(lines.map((line) => JSON.parse(line).price)).toEqual([1.5, 3, 4.5]);
  const replay = await run(
    "clean - --recipe f.json -q --out-decimal , --out-delimiter ;",
    "a,price\nx,\ny,9.5\n",
  );
  expect([replay.out.split(/\r?\n/), replay.err]).toEqual([["price", "3,0", "9,5", ""], ""]);
});

test("validate exits with 1 if a rule fails", async () => {
  const parquet = await (await service.upload(CSV)).bytes("export", { format: "parquet" });
  const { out: rules } = await run("rules -", parquet);
  expect(JSON.parse(rules).rules).toContainEqual(expect.objectContaining({ column: "price" }));
  const failing = JSON.stringify({ rules: [{ check: "range", column: "price", max: 2 }] });
  const [good, bad] = await Promise.all(
    [rules, failing].map((input) => run("validate in.csv --rules -", input)),
  );
  expect([good.status, bad.status]).toEqual([0, 1]);
  expect(bad.out).toContain("1 of 2 rows, such as 4.5 (row 3).");
});

test("a failure exits with 2, and leaves every file as it was", async () => {
  symlinkSync("in.csv", join(folder, "link.csv"));
  writeFileSync(join(folder, "out.csv"), "old");
  const wrong = JSON.stringify({ steps: [{ op: "dropColumns", columns: ["prise"] }] });
  const [overwrite, step] = await Promise.all([
    run("clean in.csv -o link.csv"),
    run("clean in.csv --recipe - -o out.csv --fitted f.json", wrong),
  ]);
  expect(overwrite).toMatchObject({ status: 2, err: expect.stringContaining("is an input") });
  expect(step).toMatchObject({ status: 2, err: expect.stringContaining('Did you mean "price"?') });
  expect(ownFiles(folder)).toEqual(["in.csv", "link.csv", "out.csv"]);
  expect([`${read("in.csv")}`, `${read("out.csv")}`]).toEqual([CSV, "old"]);
});

test("Ctrl-C leaves nothing, and a closed pipe ends quietly", async () => {
  const waiting = start("clean - -o out.csv");
  await eventually(() => ownFiles(temporary)).toHaveLength(1);
  waiting.kill("SIGINT");
  expect(await once(waiting, "close")).toEqual([null, "SIGINT"]);
  expect(ownFiles(folder)).toEqual(["in.csv"]);

  const piped = start("clean in.csv");
  piped.stdout.destroy();
  expect(await Promise.all([text(piped.stderr), once(piped, "close")])).toEqual(["", [0, null]]);
});
