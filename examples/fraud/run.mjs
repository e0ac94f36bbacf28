// Explores a made-up table of card holders: node examples/fraud/run.mjs [address]
import { get, post, show, upload } from "../client.mjs";

const cards = await upload(new URL("cards.csv", import.meta.url));

const { columns } = await get(
  cards,
  "profile?columns=balance&columns=numTrans&columns=numIntlTrans",
);
show(
  "Description",
  columns.map(({ name, count, numeric: { mean, stddev, min, max, skewness } }) => ({
    name,
    count,
    mean,
    stddev,
    min,
    max,
    skewness,
  })),
);

const aggregates = [
  { fn: "count", as: "holders" },
  { fn: "mean", column: "balance", as: "meanBalance" },
  { fn: "sum", column: "fraudRisk", as: "atRisk" },
];
show("By gender", (await post(cards, "aggregate", { groupBy: ["gender"], aggregates })).rows);

show(
  "Correlations of fraudRisk, balance and numIntlTrans",
  (await get(cards, "correlations?columns=fraudRisk&columns=balance&columns=numIntlTrans")).matrix,
);

const edges = [0, 2500, 5000, 10_000, 50_000].map((edge) => `edges=${edge}`).join("&");
show("Balances", [await get(cards, `histogram?column=balance&${edges}`)]);

const fractions = [
  { value: 1, fraction: 0.2 },
  { value: 2, fraction: 0.3 },
];
const sample = await post(cards, "clean", {
  steps: [{ op: "sample", by: "gender", fractions, seed: 42 }],
});
show("Sample", (await get(sample.dataset, "frequencies?column=gender")).values);
