import { beforeAll, expect, test } from "vitest";
import { ENGINE, expectProblem, expectStatus, useService } from "../support/service.ts";
import { csv, seededRandom } from "../support/tables.ts";

const MAX_BYTES = 20_000;
const service = useService({ TABLEWASH_MAX_PAGE: "20kB" });

// A quote takes two bytes in JSON, and so does the letter.
const long = (index) => `${'é"'.repeat(200)}${String(index).padStart(2, "0")}`;
const TEXTS = Array.from({ length: 80 }, (_, index) => long(index >> 1));
const UPPER_CASE = { steps: [{ op: "cleanText", case: "upper" }] };

let dataset;
let cleaned;
beforeAll(async () => {
  dataset = await service.upload(JSON.stringify(TEXTS.map((text) => ({ text, n: 1 }))));
  cleaned = await dataset.clean(...UPPER_CASE.steps);
});

const COUNT = { groupBy: ["text"], aggregates: [{ fn: "count" }] };
test.each([
  ["rows", "rows", (limit) => dataset.fetch("rows", { limit })],
  ["sorted rows", "rows", (limit) => dataset.fetch("rows", { limit, sort: "text" })],
  ["values", "values", (limit) => dataset.fetch("frequencies", { limit, column: "text" })],
  ["duplicates", "groups", (limit) => dataset.fetch("duplicates", { limit })],
  ["groups", "rows", (limit) => dataset.post("aggregate", COUNT, { limit })],
  ["a dry run", "rows", (limit) => dataset.post("clean", UPPER_CASE, { limit, dryRun: true })],
  ["changes", "changes", (limit) => cleaned.fetch("changes", { limit })],
])("too large a page of %s offers a limit that fits", async (_name, list, ask) => {
  const { limit, detail } = expectProblem(await ask(100), 422, "page_too_large");
  expect(detail).toContain(`limit=${limit},`);
  const answer = await ask(limit);
  expect(expectStatus(answer, 200)[list]).toHaveLength(limit);
  expect(JSON.stringify(answer.body[list][0]).toLowerCase()).toContain(JSON.stringify(long(0)));
  expect(Buffer.byteLength(answer.text)).toBeLessThanOrEqual(MAX_BYTES);
  expect(Buffer.byteLength(answer.text)).toBeGreaterThan(MAX_BYTES * 0.7);
});

// Fitting a model takes dozens of queries, and the check is the same on both engines.
test.skipIf(ENGINE === "spark")("so does a page of similar rows", async () => {
  const random = seededRandom(4);
  const word = () => Math.floor(random() * 36 ** 6).toString(36);
  const people = Array.from({ length: 40 }, () => [word(), word(), "x".repeat(500)]);
  const twice = await service.upload(csv(["first", "last", "note"], [...people, ...people]));
  const ask = (limit) => twice.fetch("similar", { columns: ["first", "last"], limit });
  const { limit } = expectProblem(await ask(100), 422, "page_too_large");
  expect(expectStatus(await ask(limit), 200).clusters).toHaveLength(limit);
});

test("escapes count: 30 of these rows have 18 kB of text, and 24 kB of JSON", async () => {
  const { limit } = expectProblem(await dataset.fetch("rows", { limit: 30 }), 422);
  expect((await dataset.rows({ limit })).map(([text]) => text)).toEqual(TEXTS.slice(0, limit));
});

test("one long value among short ones comes whole, unless it alone is too long", async () => {
  const values = ["a", "b".repeat(9000), "c", "d".repeat(21_000)];
  const mixed = await service.upload(`text\n${values.join("\n")}\n`);
  expect((await mixed.rows({ limit: 3 })).flat()).toEqual(values.slice(0, 3));
  const { changes } = await (await mixed.clean(...UPPER_CASE.steps)).get("changes", { limit: 3 });
  expect(changes.map(({ after }) => after)).toEqual(["A", "B".repeat(9000), "C"]);
  const alone = expectProblem(await mixed.fetch("rows", { offset: 3 }), 422, "page_too_large");
  expect([alone.limit, alone.detail]).toEqual([undefined, expect.stringContaining("export")]);
});

test("numbers count too, in rows and in lists within a report", async () => {
  const rows = Array.from({ length: 4000 }, (_, index) => (index % 8 ? index % 5 : 1e6 + index));
  const numbers = await service.upload(`a,b\n${rows.map((n) => `${n},${n}`).join("\n")}\n`);
  for (const route of ["rows", "outliers"]) {
    const { limit } = expectProblem(await numbers.fetch(route, { limit: 10_000 }), 422);
    expect(limit).toBeGreaterThan(100);
    expectStatus(await numbers.fetch(route, { limit }), 200);
  }
});
