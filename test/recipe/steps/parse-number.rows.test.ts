import { expect, test } from "vitest";
import { useService } from "../../support/service.ts";
import { csv, numbered } from "../../support/tables.ts";
import { outcomes, texts } from "./support.ts";

const service = useService();

const gives = async (options, cases) =>
  expect(
    await outcomes(service, cases, { op: "parseNumber", onError: "null", ...options }),
  ).toEqual(cases);
const refused = (...values) => values.map((value) => [value, null]);
const parse = (options = {}) => ({ op: "parseNumber", columns: ["x"], ...options });

test("money, with multipliers", () =>
  gives({ currency: "EUR", decimal: "." }, [
    ["€103.5M", 103_500_000],
    ["€1.1K", 1100],
    ["4.35 bn €", 4_350_000_000],
    ["EUR 1,200.50", 1200.5],
    ["-€3", -3],
    ["€ -3", -3],
    ["(€5)", -5],
    ["€(5)", -5],
    [" 7 ", 7],
    ...refused("$5", "5 USD", "5 kg", "12%", "free", "€", "(€5", "-€-5", "€1,2", "€1 2", "K"),
  ]));

// A pound is 0.45359237 kg and an inch 2.54 cm, by definition.
test("units of one dimension are converted, and rounded once", async () => {
  await gives({ unit: "kg" }, [
    ["72kg", 72],
    ["72 KG", 72],
    ["183lbs", 83.00740371],
    ["16.0 oz.", 0.45359237],
    ["500 g", 0.5],
    ["(500 g)", -0.5],
    ["65", 65],
    ...refused("170cm", "3G", "1.5K", "$5", "5%", "heavy", "5 kg net", `6'2"`),
  ]);
  await gives({ unit: "cm" }, [
    [`6'2"`, 187.96],
    ["5′ 11.5″", 181.61],
    ["6 ft 0 in", 182.88],
    ["6'", 182.88],
    ["1.1 m", 110],
    ...refused("1.5M", `6'12"`),
  ]);
  await gives({ unit: "°C" }, [
    ["212 °F", 100],
    ["-40°F", -40],
    ["98.6°F", 37],
  ]);
});

test("multipliers need a currency, or to be asked for", async () => {
  await gives({}, [["12%", 0.12], ["(5)", -5], ...refused("1.5K")]);
  await gives({ multipliers: true, type: "integer" }, [
    ["1.6K", 1600],
    ["2m", 2_000_000],
    ["771", 771],
    ...refused("1.2345K"),
  ]);
});

test("the fitted step names what the values showed, and a replay enforces it", async () => {
  const first = await (await texts(service, ["80,5 kg", "72 kg", "160 lb"])).clean(parse());
  const { steps } = first.cleaning.fittedRecipe;
  expect(steps).toEqual([parse({ decimal: ",", currency: null, unit: "kg", percent: false })]);
  const later = await service.upload(numbered([70, 81.5]));
  expect(await (await later.clean(...steps)).column("x")).toEqual([70, 81.5]);
  for (const stray of ["€5", "80.5 kg", "12%"]) {
    const problem = await (await texts(service, ["1 kg", stray])).refusal(steps);
    expect(problem).toMatchObject({ code: "invalid_value", column: "x", rowNumber: 2 });
    expect(problem.detail).toContain(stray);
  }
});

test("a percentage that loses its sign is an error, not a hundred times as much", async () => {
  const { cleaning } = await (await texts(service, ["5%", "12.5%"])).clean(parse());
  await (await service.upload(numbered([5, 12]))).refusal(cleaning.fittedRecipe.steps);
});

test("columns that differ are each fitted, and the file's decimal mark settles a doubt", async () => {
  const file = "n;price;weight\n1,5;2.500 €;1.200 g\n2,25;1.200 €;800 g\n";
  const cleaned = await (await service.upload(file)).clean(parse({ columns: ["price", "weight"] }));
  expect(await cleaned.rows()).toEqual([
    [1.5, 2500, 1200],
    [2.25, 1200, 800],
  ]);
  expect(cleaned.cleaning.fittedRecipe.steps[0].notations).toMatchObject({
    price: { currency: "€", unit: null, decimal: "," },
    weight: { currency: null, unit: "g", decimal: "," },
  });
  const unsettled = await service.upload("n;x\n1;2.500 €\n2;1.200 €\n");
  await unsettled.refusal([parse()], 422, "ambiguous_number");
});

test("bad options are named", async () => {
  const dataset = await service.upload(csv(["x", "day"], [["5 kg", "2024-01-31"]]));
  await dataset.refusal([parse({ unit: "smoot" })], 422, "unknown_unit");
  await dataset.refusal([parse({ columns: ["day"] })], 422, "wrong_type");
  await dataset.refusal([parse({ unit: "kg", currency: "$" })], 400);
});
