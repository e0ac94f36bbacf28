import { beforeAll, describe, expect, test } from "vitest";
import { expectProblem, useService } from "../../support/service.ts";

const service = useService();

const COLUMNS = {
  customer_id: (n) => 1000 + n,
  plan: (n) => ["basic", "gold", "other"][n % 3],
  age: (n) => (n % 10 === 0 ? "" : 20 + ((n * 7) % 41)),
  visits: (n) => (n * 13) % 29,
  member: (n) => n % 5 < 2,
  joined: (n) => `2024-0${1 + (n % 9)}-${10 + (n % 17)}`,
  comment: (n) => `${n % 4 === 0 ? "parcel late" : "all fine"} says ${"x".repeat(1 + n)}`,
  site: () => "north",
  refund: (n) => (n % 7 < 3 ? "paid" : "none"),
  left: (n) => (n % 7 < 3 ? "gone" : "stayed"),
};

function csvOf(columns, rows) {
  const lines = Array.from({ length: rows }, (_, n) =>
    Object.values<(n) => unknown>(columns).map((of) => of(n)),
  );
  return [Object.keys(columns), ...lines].join("\n");
}

async function prepare(table, query = {}) {
  return table.clean(...(await table.get("suggestions", { level: "training", ...query })).steps);
}

async function expectNumbers(dataset, target?) {
  for (const row of await dataset.rows()) {
    const others = dataset.names.filter(
      (name, index) => name !== target && typeof row[index] !== "number",
    );
    expect(others).toEqual([]);
  }
}

describe("a table of every kind of column", () => {
  let ready;
  let steps;
  beforeAll(async () => {
    ready = await prepare(await service.upload(csvOf(COLUMNS, 60)), { target: "left" });
    steps = ready.cleaning.fittedRecipe.steps;
  });

  test("becomes numbers, without its id, its constant and its leak", async () => {
    await expectNumbers(ready, "left");
    expect(ready.names.filter((name) => /^(customer|site|refund)/.test(name))).toEqual([]);
    expect(ready.names).toEqual(
      expect.arrayContaining([
        "plan_gold",
        "age_missing",
        "joined_month",
        "comment_late",
        "comment_length",
      ]),
    );
    expect((await ready.column("left")).slice(2, 4)).toEqual(["gone", "stayed"]);
    expect(await ready.column("age_missing")).toEqual(
      Array.from({ length: 60 }, (_, n) => +(n % 10 === 0)),
    );
    expect(steps.filter(({ note }) => !note)).toEqual([]);
  });

  test("gives a later file the same columns, scaled as the training rows were", async () => {
    const later = await service.upload(
      "left,extra,visits,plan,age,member,joined,comment\ngone,1,100,platinum,,,,\nstayed,2,,,,,,\n",
    );
    const replayed = await later.clean(...steps);
    expect(replayed.names).toEqual(ready.names);
    await expectNumbers(replayed, "left");
    const visits = Array.from({ length: 60 }, (_, n) => COLUMNS.visits(n));
    const mean = visits.reduce((a, b) => a + b) / 60;
    const deviation = Math.sqrt(visits.reduce((total, x) => total + (x - mean) ** 2, 0) / 59);
    expect((await replayed.column("visits"))[0]).toBeCloseTo((100 - mean) / deviation, 12);
  });

  test("takes a file that lacks the target", async () => {
    const { left: _left, refund: _refund, ...features } = COLUMNS;
    const replayed = await (await service.upload(csvOf(features, 5))).clean(...steps);
    expect(replayed.names).toEqual(ready.names.filter((name) => name !== "left"));
  });
});

test("new columns step around names that are taken, whatever those hold", async () => {
  const columns = {
    '"a""\\b"': (n) => `2024-01-${10 + (n % 9)}`,
    x: (n) => (n % 4 ? (n * 7) % 31 : ""),
    x_missing: (n) => (n * 5) % 23,
    kind: (n) => ["missing", "length", ""][n % 3],
    kind_length: (n) => (n * 3) % 19,
  };
  const ready = await prepare(await service.upload(csvOf(columns, 30)));
  await expectNumbers(ready);
  expect(ready.names).toEqual(
    expect.arrayContaining(['a"\\b_days', "x_missing_2", "kind_length_2"]),
  );
});

test("a category of many values keeps its common ones, and how common each is", async () => {
  const city = (n) => `city ${n % 2 ? 0 : n % 100}`;
  const ready = await prepare(await service.upload(csvOf({ row_id: (n) => n, city }, 400)));
  expect(ready.names).toEqual(["city_city 0", "city_other", "city_frequency"]);
});

test("a table with nothing to learn from is refused", async () => {
  const table = await service.upload("user_id,y\n1,a\n2,b\n");
  const response = await table.fetch("suggestions", { level: "training", target: "y" });
  expect(expectProblem(response, 422, "no_columns").detail).toContain("user_id");
});
