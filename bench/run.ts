// Usage: npm run bench -- [--runs 3] [--quick] [name …]
import { availableParallelism, cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { promptness, scaling, smallFile, spilling, workbook } from "./checks.ts";
import { CLEAN, type ComparisonOptions, compareWithPeers, PROFILE } from "./comparisons.ts";
import { CARDS, ORDERS, WIDE } from "./data.ts";
import { asGigabytes } from "./measure.ts";
import { PANDAS, PYSPARK, YDATA } from "./peers.ts";

const BENCHMARKS: Record<string, (options: ComparisonOptions) => Promise<void>> = {
  profile: (options) =>
    compareWithPeers(
      "Profile, 10M rows × 9 integers",
      PROFILE,
      CARDS,
      1e7,
      [PANDAS, PYSPARK],
      options,
    ),
  clean: (options) =>
    compareWithPeers(
      "Clean and download, the same file",
      CLEAN,
      CARDS,
      1e7,
      [PANDAS, PYSPARK],
      options,
    ),
  unique: (options) =>
    compareWithPeers(
      "Profile, 3M rows of floats and e-mail addresses",
      PROFILE,
      ORDERS,
      3e6,
      [PANDAS],
      options,
    ),
  wide: (options) =>
    compareWithPeers("Profile, 20,000 rows × 500 columns", PROFILE, WIDE, 2e4, [PANDAS], options),
  medium: (options) =>
    compareWithPeers(
      "Profile, 1M rows × 9 integers",
      PROFILE,
      CARDS,
      1e6,
      [PANDAS, YDATA],
      options,
    ),
  small: smallFile,
  scaling,
  promptness,
  xlsx: workbook,
  spilling,
};

const { values, positionals } = parseArgs({
  options: { runs: { type: "string", default: "3" }, quick: { type: "boolean", default: false } },
  allowPositionals: true,
});
const options = { runs: Number(values.runs), quick: values.quick === true };

console.log(
  `${availableParallelism()} cores of ${cpus()[0]?.model}, ${asGigabytes(totalmem())}, Node ${process.version}`,
);
for (const name of positionals.length > 0 ? positionals : Object.keys(BENCHMARKS)) {
  const benchmark = BENCHMARKS[name];
  if (!benchmark)
    throw new Error(
      `There is no benchmark ${name}. Choose from: ${Object.keys(BENCHMARKS).join(", ")}.`,
    );
  await benchmark(options);
}
