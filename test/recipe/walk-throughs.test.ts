import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { useService } from "../support/service.ts";

const service = useService();

/** The lines of JSON that an example prints, by heading. */
async function run(example) {
  const { stdout } = await promisify(execFile)(process.execPath, [
    `examples/${example}/run.mjs`,
    service.url,
  ]);
  const sections = stdout
    .trim()
    .split("\n\n")
    .map((section) => section.split("\n"));
  return Object.fromEntries(
    sections.map(([heading, ...lines]) => [
      heading.slice(2),
      lines.map((line) => JSON.parse(line)),
    ]),
  );
}

test("staff", async () => {
  const { Rows, Audit } = await run("staff");
  // Six salaries sum to 141,800, a mean of 23,633.3. Filled, the mean is 23,633.25, and 95,000 is 2.6 deviations out.
  expect(Rows.map(Object.values)).toEqual([
    [1, "Employee A, analyst", "2018-07-01", 9000],
    [2, "Employee B, manager", "2018-07-12", 23_633],
    [3, "Employee C, analyst", "2017-10-12", 7500],
    [4, "Employee D, partner", "2016-03-05", 12_000],
    [5, "Employee E, engineer", null, 8200],
    [6, "Employee F, partner", "2011-02-09", 23_633],
    [7, "Employee G, engineer", "2019-11-30", 23_633],
    [8, "Employee H, analyst", "2020-01-06", 10_100],
  ]);
  expect(Audit[1]).toMatchObject({ multipliedRows: 0, unmatchedRightRows: 1 });
});

test("fraud", async () => {
  // The figures are from Python's statistics module.
  const sections = await run("fraud");
  const near = (value) => expect.closeTo(value, 9);
  expect(sections.Description[0]).toMatchObject({
    name: "balance",
    count: 400,
    mean: near(4089.5225),
    stddev: near(4117.543073472152),
    min: 1,
    max: 24_832,
  });
  expect(sections["By gender"]).toEqual([
    { gender: 1, holders: 230, meanBalance: near(3742.1739130434785), atRisk: 25 },
    { gender: 2, holders: 170, meanBalance: near(4559.464705882353), atRisk: 23 },
  ]);
  expect(sections["Correlations of fraudRisk, balance and numIntlTrans"][0][1]).toEqual(
    near(0.7466571061692266),
  );
  expect(sections.Balances[0].counts).toEqual([188, 98, 80, 34]);
  expect(sections.Sample).toEqual([
    { value: 1, count: 46 },
    { value: 2, count: 45 },
  ]);
});

test("the beers recipe fixes each kind of fault in its file", async () => {
  const dirty = await service.upload(
    "beer_name,brewery_name,ounces,abv,city,state\na,b,16.0 OZ. Can,0.07000000000000002%,Two Rivers WI,\nc,d,8.4 ounce,0.05,Elko,NV\n",
  );
  const { steps } = JSON.parse(await readFile("examples/beers/recipe.json", "utf8"));
  expect(await (await dirty.clean(...steps)).rows()).toEqual([
    ["a", "b", 16, 0.07, "Two Rivers", "WI"],
    ["c", "d", 8.4, 0.05, "Elko", "NV"],
  ]);
});
