// Usage: npm run bench -- [--runs 3] [--scale 1] [--slow-peers] [--skip-tenfold] [name …]
// Without names it runs the usual comparisons. `--scale 0.1` takes a tenth of the rows.
import { availableParallelism, cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { promptness, smallFile, spilling, workbook } from "./checks.ts";
import {
  type Comparison,
  type ComparisonOptions,
  runComparison,
  SUMMARY_HEADER,
} from "./comparison.ts";
import { asGigabytes, printTable } from "./measure.ts";
import { CLEANING } from "./work/cleaning.ts";
import { OTHER_PROFILES, PROFILES } from "./work/profiles.ts";
import { STEPS } from "./work/steps.ts";
import { UPLOADS } from "./work/uploads.ts";

type Check = (options: ComparisonOptions) => Promise<void>;

const USUAL = { ...PROFILES, ...CLEANING, ...UPLOADS, ...STEPS };
const BENCHMARKS = new Map<string, Comparison | Check>(
  Object.entries({
    ...USUAL,
    ...OTHER_PROFILES,
    small: smallFile,
    promptness,
    xlsx: workbook,
    spilling,
  }),
);

const { values, positionals } = parseArgs({
  options: {
    runs: { type: "string", default: "3" },
    scale: { type: "string", default: "1" },
    "slow-peers": { type: "boolean" },
    "skip-tenfold": { type: "boolean" },
  },
  allowPositionals: true,
});
const options: ComparisonOptions = {
  runs: Number(values.runs),
  scale: Number(values.scale),
  slowPeers: values["slow-peers"] === true,
  tenfold: !values["skip-tenfold"],
};
if (!(options.runs >= 1 && options.scale > 0))
  throw new Error("--runs and --scale take positive numbers.");

const chosen = (positionals.length > 0 ? positionals : Object.keys(USUAL)).map((name) => {
  const benchmark = BENCHMARKS.get(name);
  if (benchmark) return { name, benchmark };
  throw new Error(
    `There is no benchmark ${name}. Choose from: ${[...BENCHMARKS.keys()].join(", ")}.`,
  );
});

console.log(
  `${availableParallelism()} cores of ${cpus()[0]?.model}, ${asGigabytes(totalmem())}, Node ${process.version}`,
);
const summary: string[][] = [];
for (const { name, benchmark } of chosen) {
  try {
    if (typeof benchmark === "function") await benchmark(options);
    else summary.push(await runComparison(benchmark, options));
  } catch (error) {
    // One failure should not cost the rest of a long run.
    console.error(`\n${name} failed:`, error);
    process.exitCode = 1;
  }
}
if (summary.length > 0) printTable("Summary", SUMMARY_HEADER, summary);
