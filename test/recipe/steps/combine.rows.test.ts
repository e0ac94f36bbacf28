import { describe, expect, test } from "vitest";
import { useService } from "../../support/service.ts";

const service = useService();

describe("join", () => {
  const LEFT = "id,name\n2,b\n1,a\n,none\n3,c\n";
  const RIGHT = "key,Name\n4,w\n1,x\n2,y\n1,z\n,nil\n";
  const joined = async (options, left = LEFT, right = RIGHT) => {
    const { id } = await service.upload(right);
    return (await service.upload(left)).clean({
      op: "join",
      dataset: id,
      on: [{ left: "id", right: "key" }],
      ...options,
    });
  };
  const pairs = [
    [2, "b", "y"],
    [1, "a", "x"],
    [1, "a", "z"],
  ];
  const leftAlone = [
    [null, "none", null],
    [3, "c", null],
  ];
  const rightAlone = [
    [4, null, "w"],
    [null, null, "nil"],
  ];

  test.each([
    ["inner", pairs, 2, 1],
    ["left", [...pairs, ...leftAlone], 0, 1],
    ["right", [...pairs, ...rightAlone], 2, 3],
    ["full", [...pairs, ...leftAlone, ...rightAlone], 0, 3],
    [
      "semi",
      [
        [2, "b"],
        [1, "a"],
      ],
      2,
      0,
    ],
    [
      "anti",
      [
        [null, "none"],
        [3, "c"],
      ],
      2,
      0,
    ],
  ])("%s", async (how, rows, rowsDropped, rowsAdded) => {
    const cleaned = await joined({ how });
    expect(await cleaned.rows()).toEqual(rows);
    expect(cleaned.cleaning.audit[0]).toEqual({
      op: "join",
      rowsBefore: 4,
      rowsAfter: rows.length,
      rowsDropped,
      rowsAdded,
      cellsChanged: 0,
      unmatchedRows: 2,
      unmatchedRightRows: 2,
      multipliedRows: rowsAdded > 0 ? 1 : 0,
    });
  });

  test("only a name that is taken gets the suffix", async () => {
    const right = "key,Name,name_right\n1,x,y\n";
    expect((await joined({}, LEFT, right)).names).toEqual([
      "id",
      "name",
      "Name_right_right",
      "name_right",
    ]);
    expect((await joined({ columns: ["Name", "key"], suffix: "2" }, LEFT, right)).names).toEqual([
      "id",
      "name",
      "Name2",
      "key",
    ]);
  });

  test("numbers of different types match by exact value", async () => {
    const cleaned = await joined({ how: "full" }, "id\n1\n2\n", "key,v\n1.0,a\n1.5,b\n");
    expect(await cleaned.rows()).toEqual([
      [1, "a"],
      [2, null],
      [1.5, "b"],
    ]);
  });

  test("says what is wrong with a key or a dataset", async () => {
    const data = await service.upload(LEFT);
    const step = (dataset, right) => [{ op: "join", dataset, on: [{ left: "id", right }] }];
    expect((await data.refusal(step(data.id, "name"), 422, "wrong_type")).detail).toMatch(
      /integer.*text/,
    );
    expect((await data.refusal(step(data.id, "nme"), 422, "unknown_column")).detail).toContain(
      "joined dataset",
    );
    expect((await data.refusal(step("absent", "id"), 422, "dataset_not_found")).step).toBe(0);
  });
});

describe("union", () => {
  test("matches by name, and widens types without loss", async () => {
    const first = await service.upload("a,b,c,d\n1,1,5,\n");
    const second = await service.upload("e,d,c,b,a\nx,2020-01-01,,n/k,2.5\n");
    const cleaned = await first.clean(
      { op: "union", datasets: [second.id, first.id] },
      { op: "filter", expression: "a > 0" },
    );
    expect(cleaned.types).toEqual(["float", "text", "integer", "date", "text"]);
    expect(await cleaned.rows()).toEqual([
      [1, "1", 5, null, null],
      [2.5, "n/k", null, "2020-01-01", "x"],
      [1, "1", 5, null, null],
    ]);
    expect(cleaned.cleaning.audit[0]).toMatchObject({
      rowsAdded: 2,
      rowsDropped: 0,
      cellsChanged: 1,
    });
  });

  test("refuses to round a long integer", async () => {
    const { id } = await service.upload("a\n9007199254740993\n");
    await (await service.upload("a\n0.5\n")).refusal(
      [{ op: "union", datasets: [id] }],
      422,
      "invalid_value",
    );
  });
});
