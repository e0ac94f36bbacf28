import { expect, test } from "vitest";
import { useService } from "../../../support/service.ts";

const service = useService();
const findings = async (table, code) =>
  (await table.get("profile")).findings.filter((finding) => finding.code === code);
const column = (values) => service.upload(`n,x\n${values.map((x, n) => `${n},"${x}"\n`).join("")}`);

test.each([
  ["2019,2020,2021", "year"],
  ["2009-10,2010-11,2011-12", "year"],
  ["Jan,February,mar", "month"],
  ["sales 2020-01,sales 2020-02,sales 2020-03", "month"],
  ["Q1 2020,Q2 2020,Q3 2020", "quarter"],
  ["1/22/20,1/23/20,1/24/20", "date"],
  ["q1,q2,q3", undefined],
  ["market,margin,mayor", undefined],
  ["sales 2020,cost 2020,staff 2020", undefined],
])("the columns %s are periods: %s", async (header, period) => {
  const table = await service.upload(`place,${header}\na,1,2,3\nb,4,5,6\n`, { header: true });
  const found = await findings(table, "period_columns");
  expect(found.map(({ columns }) => columns.join())).toEqual(period ? [header] : []);
  if (!period) return;
  const long = await table.clean(...found[0].steps);
  expect([long.names, await long.column("value")]).toEqual([
    ["place", period, "value"],
    [1, 2, 3, 4, 5, 6],
  ]);
  expect((await table.get("suggestions")).steps).toEqual([]);
});

test.each([
  [["ST, CF", "CF, RW", "RW, ST, CF", "GK"], 8],
  [["1|2", "2|3", "3|1"], 6],
  [["[1, 2]", "[]"], 3],
  [["Smith, Ann", "Jones, Bo", "Lee, Cy", "Smith, Bo"], undefined],
  [["1,2", "2,3", "3,1", "none"], undefined],
])("the values %j explode to %s rows", async (values, rows) => {
  const table = await column(values);
  const [found] = await findings(table, "list_values");
  expect(found && (await table.clean(...found.steps)).info.rowCount).toBe(rows);
  expect((await table.get("suggestions")).steps.map(({ op }) => op)).not.toContain("explode");
});
