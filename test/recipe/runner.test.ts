import { describe, expect, test, vi } from "vitest";
import { DuckDbSession } from "../../src/engine/duckdb/session.ts";
import { useService } from "../support/service.ts";
import { csv, numbered, PLANTS } from "../support/tables.ts";

const service = useService({ TABLEWASH_MAX_JOIN_ROWS: "8", TABLEWASH_THREADS: "4" });

/** The statements that some work sends to the engine. */
async function statementsOf(work) {
  const spies = ["query", "queryColumns"].map((method) =>
    vi.spyOn(DuckDbSession.prototype, method),
  );
  try {
    await work();
    return spies.flatMap((spy) => spy.mock.calls.map(([select]) => select));
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

test("a wrong column or type late in a recipe is found before any row is read", async () => {
  const plants = await service.upload(PLANTS);
  const steps = [
    { op: "dropDuplicates" },
    { op: "fillMissing", strategy: "mean" },
    { op: "renameColumns", names: { height: "cm" } },
  ];
  const statements = await statementsOf(async () => {
    expect(
      (
        await plants.refusal(
          [...steps, { op: "filter", expression: "height > 1" }],
          422,
          "unknown_column",
        )
      ).step,
    ).toBe(3);
    await plants.refusal([...steps, { op: "outliers", columns: ["species"] }], 422, "wrong_type");
  });
  expect(statements.length).toBeGreaterThan(0);
  expect(statements.filter((select) => select.includes(plants.id))).toEqual([]);
});

test("a type that the values decide is left to the real run", async () => {
  const data = await service.upload(numbered(["1 Jul 2018 09:30"]));
  const cleaned = await data.clean(
    { op: "parseDate", columns: ["x"] },
    { op: "derive", as: "x", expression: "hour(x)" },
  );
  expect(await cleaned.column("x")).toEqual([9]);
});

test("the work of a long recipe grows in step with its length", async () => {
  const data = await service.upload(numbered([1, null, 3]));
  const round = [
    { op: "derive", as: "x", expression: "x > 0 ? x + 1 : x" },
    { op: "fillMissing", columns: ["x"], strategy: "median" },
    { op: "filter", expression: "x > 0" },
    { op: "cleanText" },
  ];
  const work = async (rounds) => {
    const statements = await statementsOf(async () => {
      const cleaned = await data.clean(...Array(rounds).fill(round).flat());
      expect(await cleaned.column("x")).toEqual([1 + rounds, 2 + rounds, 3 + rounds]);
    });
    return statements.join("").length;
  };
  expect((await work(25)) / (await work(5))).toBeLessThan(6);
});

test("a join past the limit is refused with its size", async () => {
  const data = await service.upload(numbered("aaa"));
  const steps = [{ op: "join", dataset: data.id, on: [{ left: "x", right: "x" }] }];
  expect((await data.refusal(steps, 422, "too_many_rows")).detail).toContain("9 rows");
});

describe("a table of several blocks and row groups", () => {
  const ROWS = 260_000;
  const known = new Set([5, 6, 200_001]);
  const file = csv(
    ["n", "g", "x"],
    Array.from({ length: ROWS }, (_, at) => [at + 1, at % 2, known.has(at + 1) ? at + 1 : null]),
  );
  const oneThread = useService({ TABLEWASH_THREADS: "1" });
  let uploaded: Promise<unknown>;
  const large = () => {
    uploaded ??= service.upload(file);
    return uploaded;
  };

  test("previous and next reach across blocks", async () => {
    const filled = async (options) => {
      const cleaned = await (await large()).clean({
        op: "fillMissing",
        columns: ["x"],
        ...options,
      });
      return (await cleaned.get("frequencies", { column: "x" })).values.map(({ value, count }) => [
        value,
        count,
      ]);
    };
    expect(await filled({ strategy: "previous", by: ["g"] })).toEqual([
      [6, 129_998],
      [5, 99_998],
      [200_001, 30_000],
    ]);
    expect(await filled({ strategy: "next" })).toEqual([
      [200_001, 199_995],
      [5, 5],
      [6, 1],
    ]);
  });

  test("a sample is the same at any thread count, and looks like chance", async () => {
    const steps = [
      { op: "filter", expression: "n > 10000" },
      { op: "sample", fraction: 0.03, seed: 1 },
    ];
    const drawn = await (await (await large()).clean(...steps)).column("n");
    expect(await (await (await oneThread.upload(file)).clean(...steps)).column("n")).toEqual(drawn);
    // Of 250,000 rows, 7,500 ± 85 are expected, 225 ± 15 of them straight after another and as many under another seed.
    const other = new Set(
      await (await (await large()).clean(steps[0], { ...steps[1], seed: 2 })).column("n"),
    );
    expect(Math.abs(drawn.length - 7500)).toBeLessThan(4 * 85);
    expect(Math.abs(drawn.filter((n, at) => drawn[at - 1] === n - 1).length - 225)).toBeLessThan(
      4 * 15,
    );
    expect(Math.abs(drawn.filter((n) => other.has(n)).length - 225)).toBeLessThan(4 * 15);
  });
});
