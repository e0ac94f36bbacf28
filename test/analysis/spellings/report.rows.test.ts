import { describe, expect, it } from "vitest";
import { expectProblem, useService } from "../../support/service.ts";
import { numbered } from "../../support/tables.ts";

const service = useService();
const times = (count, value) => Array(count).fill(value);

describe("spellings", () => {
  const cities = [
    "São Paulo",
    "São Paulo",
    "sao paulo",
    "Paulo São",
    "Lima",
    "北京",
    "上海",
    null,
    "SaoPaulo",
  ];

  it("lists clusters and merges them into the commonest spelling", async () => {
    const data = await service.upload(numbered(cities));
    expect(await data.get("spellings", { column: "x" })).toEqual({
      method: "fingerprint",
      total: 1,
      clusters: [
        {
          canonical: "São Paulo",
          values: [
            { value: "São Paulo", count: 2 },
            { value: "Paulo São", count: 1 },
            { value: "sao paulo", count: 1 },
          ],
        },
      ],
    });
    expect(await data.get("spellings", { column: "x", offset: 1 })).toMatchObject({
      clusters: [],
      total: 1,
    });
    const merged = await data.clean({ op: "mergeSpellings", columns: ["x"] });
    expect(await merged.column("x")).toEqual([
      ...times(4, "São Paulo"),
      "Lima",
      "北京",
      "上海",
      null,
      "SaoPaulo",
    ]);
    expect(merged.cleaning.audit[0].cellsChanged).toBe(2);
    expectProblem(await data.fetch("spellings", { column: "n" }), 422, "wrong_type");
    await data.refusal([{ op: "mergeSpellings", columns: ["n"] }], 422, "wrong_type");
  });

  it("replays what it learned on a file where another spelling is commoner", async () => {
    const first = await service.upload(numbered([...times(5, "O'Fallon"), "O'Falon"]));
    const { cleaning } = await first.clean({
      op: "mergeSpellings",
      columns: ["x"],
      method: "editDistance",
    });
    expect(cleaning.fittedRecipe.steps).toEqual([
      { op: "mergeSpellings", merges: { x: [{ from: "O'Falon", to: "O'Fallon" }] } },
    ]);
    const next = await service.upload(numbered(["O'Falon", "O'Falon", "Reno"]));
    expect(await (await next.clean(...cleaning.fittedRecipe.steps)).column("x")).toEqual([
      "O'Fallon",
      "O'Fallon",
      "Reno",
    ]);
  });
});
