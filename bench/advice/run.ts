import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Alert } from "../../schemas/alerts.ts";
import type { RowPage, Scalar } from "../../schemas/base/common.ts";
import type { Dataset } from "../../schemas/dataset.ts";
import type { RuleSet, Validation } from "../../schemas/rules.ts";
import { groupBy, sum } from "../../src/util/collections.ts";
import { PACKAGE_ROOT } from "../../src/util/version.ts";
import { seeded } from "../data.ts";
import { printTable } from "../measure.ts";
import { type Call, type Grid, uploadGrid, withCalls } from "./client.ts";
import { CELL_FAULTS, pick, type Random, ROW_FAULTS } from "./faults.ts";
import { CLEAN_TABLES } from "./tables.ts";
import { alertsOf, cellTrial, rowTrial, type Trial } from "./trials.ts";

const MAX_ROWS = 1000;

const { values: options } = parseArgs({
  options: { seed: { type: "string", default: "2" }, rounds: { type: "string", default: "3" } },
});

function shuffled<Item>(items: Item[], random: Random): Item[] {
  const keyed = items.map((item) => ({ item, key: random() }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

/** A sample of the file's complete, distinct rows, with an id in front. */
async function cleanGrid(call: Call, file: string, random: Random): Promise<Grid> {
  const bytes = await readFile(join(PACKAGE_ROOT, "node_modules", "vega-datasets", "data", file));
  const { id, columns } = await call<Dataset>("", bytes);
  const steps = [{ op: "dropMissing" }, { op: "dropDuplicates" }];
  const { rows } = await call<RowPage>(`/${id}/clean?dryRun=true&limit=10000`, { steps });
  const names = columns.map(({ name }) => name);
  const sample = shuffled(rows, random).slice(0, MAX_ROWS);
  return {
    names: ["id", ...names],
    rows: sample.map((row, at) => [at + 1, ...names.map((name) => row[name] as Scalar)]),
  };
}

/** Whether each rule inferred from a random half passes on the other. */
async function rulesOnOtherHalf(call: Call, grid: Grid, random: Random): Promise<boolean[]> {
  const rows = shuffled(grid.rows, random);
  const first = await uploadGrid(call, { ...grid, rows: rows.slice(0, rows.length >> 1) });
  const second = await uploadGrid(call, { ...grid, rows: rows.slice(rows.length >> 1) });
  const { results } = await call<Validation>(
    `${second}/validate`,
    await call<RuleSet>(`${first}/rules`),
  );
  return results.map(({ passed }) => passed);
}

const ratio = (part: number, whole: number): string => (whole > 0 ? (part / whole).toFixed(2) : "");

/** Every other alert of the kind counts as false, even one that the untouched table raises too. */
function scoreRow(code: string, trials: Trial[]): string[] {
  const hits = trials.filter(({ hit }) => hit).length;
  const raised = sum(
    trials.map(({ alerts }) => alerts.filter((alert) => alert.code === code).length),
  );
  const cells = (key: "planted" | "marked" | "both"): number =>
    sum(trials.map((trial) => trial.cells?.[key] ?? 0));
  const byCell = [ratio(cells("both"), cells("marked")), ratio(cells("both"), cells("planted"))];
  return [
    `\`${code}\``,
    String(trials.length),
    ratio(hits, raised),
    ratio(hits, trials.length),
    ...byCell,
  ];
}

await withCalls(async (call) => {
  const random = seeded(Number(options.seed));
  const trials: Trial[] = [];
  const splits: boolean[][] = [];
  const untouched: [string, Alert[]][] = [];
  for (const table of CLEAN_TABLES) {
    const grid = await cleanGrid(call, table.file, random);
    untouched.push([table.file, await alertsOf(call, await uploadGrid(call, grid))]);
    const targets = { ...table, text: [...table.label, ...(table.names ?? [])] };
    for (let round = 0; round < Number(options.rounds); round++) {
      for (const fault of ROW_FAULTS) trials.push(await rowTrial(call, grid, fault, random));
      for (const fault of CELL_FAULTS.filter(({ target }) => targets[target].length > 0)) {
        trials.push(
          ...(await cellTrial(call, grid, fault, pick(targets[fault.target], random), random)),
        );
      }
      splits.push(await rulesOnOtherHalf(call, grid, random));
    }
  }
  printTable(
    "Planted errors",
    ["Error", "Files", "Precision", "Recall", "Cell precision", "Cell recall"],
    [...groupBy(trials, ({ code }) => code)].map(([code, own]) => scoreRow(code, own)),
  );
  printTable(
    "Alerts on the untouched tables",
    ["Table", "Alerts"],
    untouched.map(([file, alerts]) => [
      file,
      alerts.map(({ code, column }) => `${code} (${column})`).join(", "),
    ]),
  );
  const rules = splits.flat();
  console.log(
    `\nRules inferred from one half: ${rules.filter(Boolean).length} of ${rules.length} pass on the other;` +
      ` all pass in ${splits.filter((split) => split.every(Boolean)).length} of ${splits.length} splits.`,
  );
});
