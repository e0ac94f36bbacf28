// Runs the service and its peers on the same work, checks that they agree, and prints the figures.

import { itemAt, sum } from "../src/util/collections.ts";
import {
  asGigabytes,
  asRatio,
  asSeconds,
  checkAgreement,
  type Measurement,
  median,
  printTable,
} from "./measure.ts";

export interface ComparisonOptions {
  runs: number;
  /** Multiplies each table's rows. */
  scale: number;
  /** Also run the peers that no target names. */
  slowPeers: boolean;
  /** Also run on a tenth of the rows, to see how time grows. */
  tenfold: boolean;
}

export interface Contender {
  name: string;
  /** Its answer must be part of the service's. `ours` is the service's first. */
  run(rows: number, ours: unknown): Promise<Measurement>;
}

export interface Comparison {
  title: string;
  rows: number;
  /** The ways in which the service does the work. The first is held to the target. */
  ours: Contender[];
  against: Contender;
  /** Does only the part of the work that cannot be spared, so it has no answer to compare. */
  floor?: Contender;
  slowPeers?: Contender[];
  /** The most that the service's time, and peak memory, should be as a multiple of the other's. */
  target?: { time: number; memory?: number };
}

export const SUMMARY_HEADER: string[] = [
  "Work",
  "Against",
  "Time",
  "Ratio",
  "Target",
  "Floor",
  "Memory ratio",
  "Target",
  "Floor",
  "Time ÷ that of a tenth of the rows",
];

/** Medians, with the stages of the run whose time is the median. */
function typical(runs: Measurement[]): Measurement {
  const seconds = median(runs.map((run) => run.seconds));
  return {
    ...(runs.find((run) => run.seconds === seconds) as Measurement),
    cpuSeconds: median(runs.map((run) => run.cpuSeconds)),
    peakBytes: median(runs.map((run) => run.peakBytes)),
  };
}

function stageShares({ stages = new Map() }: Measurement): string {
  const total = sum(stages.values());
  const shares = [...stages].map(
    ([name, seconds]) => `${name} ${Math.round((100 * seconds) / total)}%`,
  );
  return stages.size > 1 ? shares.join(", ") : "";
}

/**
 * Runs take turns, so that a drift in the machine's speed falls on all alike. The slow peers run
 * once.
 */
async function measureAll(
  comparison: Comparison,
  rows: number,
  options: ComparisonOptions,
): Promise<Map<Contender, Measurement>> {
  const { ours, against, floor, slowPeers = [] } = comparison;
  const results = new Map<Contender, Measurement[]>();
  let ourAnswer: unknown;
  for (let run = 0; run < options.runs; run++) {
    for (const contender of [
      ...ours,
      against,
      ...(floor ? [floor] : []),
      ...(run === 0 && options.slowPeers ? slowPeers : []),
    ]) {
      const measurement = await contender.run(rows, ourAnswer);
      ourAnswer ??= measurement.answer;
      if (contender !== floor) checkAgreement(ourAnswer, measurement.answer, contender.name);
      results.set(contender, [...(results.get(contender) ?? []), measurement]);
    }
  }
  return new Map([...results].map(([contender, runs]) => [contender, typical(runs)]));
}

/** Prints the comparison's own table, and gives its line of the summary. */
export async function runComparison(
  comparison: Comparison,
  options: ComparisonOptions,
): Promise<string[]> {
  const { title, against, floor, target } = comparison;
  const rows = Math.ceil(comparison.rows * options.scale);
  const results = await measureAll(comparison, rows, options);
  const first = itemAt(comparison.ours, 0);
  const [ours, theirs] = [results.get(first), results.get(against)] as [Measurement, Measurement];
  printTable(
    `${title}, ${rows.toLocaleString("en-US")} rows`,
    ["", "Time", "Ratio", "CPU time", "Ratio", "Peak memory", "Ratio", "Stages"],
    [...results].map(([{ name }, result]) => [
      name,
      asSeconds(result.seconds),
      asRatio(result.seconds, theirs.seconds),
      asSeconds(result.cpuSeconds),
      asRatio(result.cpuSeconds, theirs.cpuSeconds),
      asGigabytes(result.peakBytes),
      asRatio(result.peakBytes, theirs.peakBytes),
      stageShares(result),
    ]),
  );
  const tenth = options.tenfold ? await first.run(Math.ceil(rows / 10), undefined) : undefined;
  const least = floor && results.get(floor);
  return [
    title,
    against.name,
    asSeconds(ours.seconds),
    asRatio(ours.seconds, theirs.seconds),
    String(target?.time ?? ""),
    least ? asRatio(least.seconds, theirs.seconds) : "",
    asRatio(ours.peakBytes, theirs.peakBytes),
    String(target?.memory ?? ""),
    least ? asRatio(least.peakBytes, theirs.peakBytes) : "",
    tenth ? asRatio(ours.seconds, tenth.seconds) : "",
  ];
}
