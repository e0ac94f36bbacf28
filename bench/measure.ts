export interface Measurement {
  seconds: number;
  cpuSeconds: number;
  peakBytes: number;
  /** The seconds of each request, where the work takes several. */
  stages?: Map<string, number>;
  answer: unknown;
}

export async function timed<Answer>(
  work: () => Promise<Answer>,
): Promise<{ seconds: number; answer: Answer }> {
  const started = performance.now();
  const answer = await work();
  return { seconds: (performance.now() - started) / 1000, answer };
}

export async function repeat<Result>(
  times: number,
  work: () => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  while (results.length < times) results.push(await work());
  return results;
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1] ?? NaN;
}

export const median = (values: number[]): number => percentile(values, 0.5);

const TOLERANCE = 1e-8;

/** Throws unless everything in a peer's answer stands in ours too, numbers within rounding. */
export function checkAgreement(ours: unknown, theirs: unknown, at: string): void {
  if (typeof theirs === "object" && theirs !== null) {
    const own = ours as Record<string, unknown> | undefined;
    if (Array.isArray(theirs)) checkAgreement(own?.length, theirs.length, `${at}.length`);
    for (const [key, value] of Object.entries(theirs))
      checkAgreement(own?.[key], value, `${at}.${key}`);
    return;
  }
  const areFractions =
    typeof ours === "number" &&
    typeof theirs === "number" &&
    ![ours, theirs].every(Number.isInteger);
  const agree = areFractions
    ? Math.abs(ours - theirs) <= TOLERANCE * Math.max(1, Math.abs(theirs))
    : ours === theirs;
  if (!agree) throw new Error(`The answers differ at ${at}: ours is ${ours}, theirs ${theirs}.`);
}

export const asSeconds = (seconds: number): string =>
  seconds < 1 ? `${(seconds * 1000).toPrecision(3)} ms` : `${seconds.toFixed(1)} s`;
export const asGigabytes = (bytes: number): string => `${(bytes / 1e9).toFixed(2)} GB`;
export const asRatio = (ours: number, theirs: number): string => (ours / theirs).toPrecision(2);

export function printTable(title: string, header: string[], rows: string[][]): void {
  const line = (cells: string[]): string => `| ${cells.join(" | ")} |`;
  console.log(
    ["", `### ${title}`, "", line(header), line(header.map(() => "---")), ...rows.map(line)].join(
      "\n",
    ),
  );
}
