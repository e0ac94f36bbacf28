import { createHash } from "node:crypto";
import { beforeAll, describe, expect, test } from "vitest";
import { expectProblem, expectStatus, useService } from "../support/service.ts";
import { csv, PLANTS } from "../support/tables.ts";
import { visibleText } from "./markup.ts";

const service = useService();

async function reportOf(dataset) {
  const response = await dataset.fetch("report");
  expectStatus(response, 200);
  return response.text;
}

const section = (page, id) =>
  visibleText(page.match(new RegExp(`<section id="${id}">.*?</section>`, "s"))[0]);
const card = (page, number) =>
  page.match(new RegExp(`<article class="card" id="column-${number}">.*?</article>`, "s"))[0];
const headings = (page) => [...page.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, title]) => title);

describe("the report of an upload", () => {
  let plants;
  let page;
  beforeAll(async () => {
    plants = await service.upload(PLANTS, {}, "plants.csv");
    page = await reportOf(plants);
  });

  test("puts findings first, and has every one of the profile's", async () => {
    expect(headings(page)).toEqual(["Findings", "Columns", "Duplicates", "Gaps", "Correlations"]);
    const { findings } = await plants.get("profile");
    expect(findings.map(({ code }) => code)).toContain("duplicate_rows");
    for (const { message } of findings) expect(section(page, "findings")).toContain(message);
  });

  test("gives each column's figures", () => {
    expect(visibleText(card(page, 2))).toContain(
      "fern 2 33.3% ivy 2 33.3% moss 1 16.7% sage 1 16.7% Missing 1 Distinct 4",
    );
    // (12.5 + 30.25 + 1.5 + 30.25 + 12.5 + 240) / 6, and (12.5 + 30.25) / 2.
    expect(visibleText(card(page, 3))).toMatch(
      /14.3% missing 1.5 240 .* Mean 54.5 .* Median 21.38 .* Outliers 1/,
    );
  });

  test("lists repeats and gaps", () => {
    expect(section(page, "duplicates")).toMatch(
      /remove 1 row \(14.3%\).* 2 2, 4 2 ivy 30.25 21 .*another id/,
    );
    expect(section(page, "gaps")).toMatch(
      /3 missing values, in 3 columns and 3 rows .* leaves 1 14.3%$/,
    );
  });

  test("needs no network, and its policy allows its own style alone", async () => {
    expect(page).not.toMatch(/<script|<link|<img|\bsrc=|href="[^#]|url\(|@import|https?:| style=/);
    const hash = createHash("sha256")
      .update(page.match(/<style>(.*)<\/style>/s)[1])
      .digest("base64");
    const policy = (await plants.fetch("report")).headers["content-security-policy"];
    expect(policy).toContain(`default-src 'none'; style-src 'sha256-${hash}';`);
    expect(page).toContain(
      `<meta http-equiv="Content-Security-Policy" content="${policy.replaceAll("'", "&#39;")}">`,
    );
    for (const [, id] of page.matchAll(/href="#(.*?)"/g)) expect(page).toContain(`id="${id}"`);
  });

  test("is the same from one call, with nothing kept", async () => {
    const count = async () => (await service.get("/v1/datasets")).body.total;
    const before = await count();
    const { text } = await service
      .form("/v1/profile", PLANTS, {}, "plants.csv")
      .accept("text/html");
    expect(text.slice(text.indexOf("<main>"))).toBe(page.slice(page.indexOf("<main>")));
    expect(headings(text)).toContain("Duplicates");
    expect(await count()).toBe(before);
  });
});

test("a card has one bar for each of a few integers, at its height", async () => {
  const stars = [1, 2, 2, 3, 3, 3, 3, 5, 6, 7, 8];
  const page = await reportOf(await service.upload(`stars\n${stars.join("\n")}\n`));
  const bars = [...card(page, 1).matchAll(/M(\d+) 100v-(\d+)/g)].map(([, x, height]) => [
    x / 50 + 1,
    height / 25,
  ]);
  expect(bars).toEqual(
    [...new Set(stars)].map((value) => [value, stars.filter((star) => star === value).length]),
  );
});

test("a card shows enough digits to tell close values apart", async () => {
  const page = await reportOf(await service.upload("mass\n10000000.1\n10000000.2\n10000000.3\n"));
  expect(visibleText(card(page, 1))).toMatch(
    /10,000,000.1 10,000,000.3 .* Mean 10,000,000.2 Std dev 0.1 /,
  );
});

test("the recipe can be copied from the page, even with control characters in it", async () => {
  const step = {
    op: "replace",
    columns: ["species"],
    map: [{ from: "\u0093fern\u0094", to: "<fern>" }],
  };
  const page = await reportOf(await (await service.upload(PLANTS)).clean(step));
  expect(JSON.parse(section(page, "cleaning").match(/as JSON (.*?) The fitted/)[1])).toEqual({
    steps: [step],
  });
});

test("correlations are listed by strength", async () => {
  const page = await reportOf(
    await service.upload("a,b,c\n1.5,8.5,1.5\n2.5,6.5,3.5\n3.5,4.5,2.5\n"),
  );
  expect(section(page, "correlations")).toMatch(/a and b −1.00 a and c 0.50 b and c −0.50$/);
});

describe("the report of a cleaned dataset", () => {
  test("has each recipe, its audit, and before beside after, for as long as a parent is stored", async () => {
    const upload = await service.upload(PLANTS);
    const first = await upload.clean({ op: "dropDuplicates", note: "Entered twice" });
    const second = await first.clean(
      { op: "fillMissing", columns: ["height"], strategy: "median" },
      { op: "renameColumns", names: { height: "cm" } },
      { op: "dropColumns", columns: ["leaves"] },
    );
    const text = section(await reportOf(second), "cleaning");
    expect(text).toMatch(
      /Recipe 1 .* 1 dropDuplicates Entered twice 7 6 0 .* Recipe 2 .* 1 fillMissing .*? 6 6 1 2 rename/,
    );
    expect(text).toContain('"height":12.5');
    expect(text).toContain(
      "Rows 7 6 −1 Columns 4 3 −1 Missing values 3 1 −2 Duplicate rows 1 0 −1",
    );
    expect(text).toContain("Removed: leaves.");
    expect(text).toMatch(
      /height → cm Before .*? Missing 1 .*? Mean 54.5 .*? After .*? Missing 0 .*? Mean 51.54 /,
    );

    await service.delete(upload.path);
    expect(section(await reportOf(second), "cleaning")).toMatch(
      /from the start of recipe 2 .* Rows 6 6 Columns/,
    );
    await service.delete(first.path);
    expect(section(await reportOf(second), "cleaning")).toMatch(
      /dropDuplicates .* has been deleted/,
    );
    expectProblem(await first.fetch("report"), 404);
  });
});

test("names, values and notes stay text in every section", async () => {
  const word = `<u x="'">`;
  const rows = [
    [word, 1.5, 2.5],
    [word, 1.5, 2.5],
    [null, 2.5, 0.5],
    [` ${word}\u0001`, 4.5, null],
  ];
  const upload = await service.upload(csv([word, `${word}2`, "__proto__"], rows), {
    name: word,
    header: true,
  });
  const cleaned = await upload.clean({
    op: "fillMissing",
    columns: [word],
    value: word,
    note: word,
  });
  for (const page of [await reportOf(upload), await reportOf(cleaned)]) {
    expect(page.trimEnd()).not.toMatch(/<u |\p{Cc}/u);
    for (const id of ["columns", "duplicates", "correlations"])
      expect(section(page, id)).toContain(word);
    expect(section(page, "duplicates")).toMatch(/__proto__ .* 1.5 2.5$/);
  }
});

test.each([
  ["no rows", "a,b\n"],
  ["one row", "a,b,c\n1,x,2024-01-01\n"],
  [
    "extremes",
    `huge,long,inf,empty,flag,at\n${[1, 2, 3, 4, 5, 6, 7].map((n) => `${(-1) ** n * 2.4 * n}e307,922337203685477580${n},inf,,true,0${n}:00:00\n`).join("")}`,
  ],
])("a table of %s has a sound report", async (_, file) => {
  const dataset = await service.upload(file);
  const page = await reportOf(dataset);
  expect(page).not.toMatch(/NaN|undefined|\[object/);
  expect(page.match(/<article/g)).toHaveLength(dataset.names.length);
});

test("a report of 200 columns takes under 3 kB for each, and makes one finding of their gaps", async () => {
  const names = Array.from({ length: 200 }, (_, index) => `reading ${index}`);
  const rows = Array.from({ length: 40 }, (_, row) =>
    names.map((_, at) => ((row + at) % 4 ? Math.sin(row * (at + 1)).toFixed(3) : null)),
  );
  const page = await reportOf(await service.upload(csv(names, rows)));
  expect(page.match(/<svg class="histogram"/g)).toHaveLength(200);
  expect(page.length).toBeLessThan(200 * 3000);
  expect(section(page, "findings")).toMatch(/200 columns have gaps: .* and 195 more/);
  expect(section(page, "gaps")).toContain("Shown: the 30 columns with most.");
});
