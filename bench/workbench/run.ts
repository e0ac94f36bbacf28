// Times a click on a facet in a real browser: from the click until the grid, the count and the
// other facets all show the new selection.
// Usage: npm run bench:workbench -- [--rows 1000000] [--clicks 10]
import { parseArgs } from "node:util";
import type { Page } from "playwright-core";
import type { Dataset } from "../../schemas/dataset.ts";
import { launchChromium } from "../../scripts/chromium.ts";
import { dataFile, ORDERS } from "../data.ts";
import { asSeconds, median, printTable } from "../measure.ts";
import { withService } from "../service.ts";

const { values: options } = parseArgs({
  options: {
    rows: { type: "string", default: "1000000" },
    clicks: { type: "string", default: "10" },
  },
});
const rowCount = Number(options.rows);
/** A facet lists 50 values, which the cases share. */
const clicks = Math.min(12, Number(options.clicks));

const product = { column: "product", type: "text", kind: "values" };
const channel = { column: "channel", type: "text", kind: "values" };
const amount = { column: "amount", type: "float", kind: "range" };
const email = { column: "email", type: "text", kind: "values" };

/** Each case clicks other products, so that no answer comes from a cache. */
const CASES: { name: string; facets: object[]; sort?: string }[] = [
  { name: "One facet", facets: [product] },
  { name: "Three facets", facets: [product, channel, amount] },
  { name: "Three facets, rows sorted", facets: [product, channel, amount], sort: "score" },
  { name: "Four facets, one with a value for each row", facets: [product, channel, amount, email] },
];

/**
 * Runs in the page. Resolves in the first frame in which `isReady` holds and nothing is loading.
 */
const WHEN_SETTLED = `(isReady) => new Promise((resolve) => {
  const check = () =>
    isReady() && !document.querySelector("[aria-busy=true], [role=progressbar], .pending")
      ? setTimeout(resolve)
      : requestAnimationFrame(check);
  requestAnimationFrame(check);
})`;

/** The selection must come to hold as many rows as the facet promised, or this never ends. */
function timeClick(page: Page, option: number): Promise<number> {
  return page.evaluate(`(async () => {
    const all = [...document.querySelector(".facet").querySelectorAll(".facet-option")];
    const picked = [all[${option}], ...all.filter((each) => each.querySelector(":checked"))];
    const count = (each) => Number(each.querySelector(".facet-count").textContent.replaceAll(",", ""));
    const expected = picked.reduce((sum, each) => sum + count(each), 0).toLocaleString("en-US");
    const started = performance.now();
    all[${option}].click();
    await (${WHEN_SETTLED})(() =>
      document.querySelector(".selection strong")?.textContent.startsWith(expected + " of"));
    return (performance.now() - started) / 1000;
  })()`);
}

const file = await dataFile(ORDERS, rowCount);
await withService(async (service) => {
  const { id } = await service.json<Dataset>("/v1/datasets", { file });
  const browser = await launchChromium();
  const results: string[][] = [];
  try {
    for (const [index, { name, facets, sort }] of CASES.entries()) {
      const query = new URLSearchParams(sort ? { sort } : {});
      for (const facet of facets) query.append("facet", JSON.stringify(facet));
      const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
      await page.goto(`${service.url}/#/datasets/${id}/data?${query}`);
      await page.evaluate(`(${WHEN_SETTLED})(() => document.querySelector(".figures"))`);
      const seconds: number[] = [];
      for (let click = 0; click < clicks; click++)
        seconds.push(await timeClick(page, click * CASES.length + index));
      results.push([name, asSeconds(median(seconds)), asSeconds(Math.max(...seconds))]);
      await page.close();
    }
  } finally {
    await browser.close();
  }
  const title = `A facet click, ${rowCount.toLocaleString("en-US")} rows (${clicks} clicks)`;
  printTable(title, ["Open", "Median", "Slowest"], results);
});
