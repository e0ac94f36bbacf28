import { expect, it } from "vitest";
import { texts } from "../../recipe/steps/support.ts";
import { useService } from "../../support/service.ts";

const service = useService();
const toNumber = { op: "derive", as: "x", expression: "toNumber(x)" };

it("toNumber reads what cast reads", async () => {
  const dataset = await texts(service, ["10,000.5", "$1,234.50", "12%", "(5)", " 7 ", "1_0", "x"]);
  const wanted = [10000.5, 1234.5, 0.12, -5, 7, null, null];
  const cast = { op: "cast", columns: ["x"], type: "float", onError: "null" };
  expect(await (await dataset.clean(toNumber)).column("x")).toEqual(wanted);
  expect(await (await dataset.clean(cast)).column("x")).toEqual(wanted);
});

it("toNumber rounds a plain number that is too long for a float", async () => {
  const dataset = await texts(service, ["12345678901234567890", "0.1234567890123456789012"]);
  expect(await (await dataset.clean(toNumber)).column("x")).toEqual([
    12345678901234567000, 0.12345678901234568,
  ]);
});
