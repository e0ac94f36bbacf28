/** A table whose name says what it holds, so that any stored dataset can be checked. */
export interface TestTable {
  seed: number;
  size: number;
  cleaned: boolean;
}

const WORDS = ["ash", "birch", "cedar", "élm", "楓"];

export function nameOf({ seed, size, cleaned }: TestTable): string {
  return `${seed}-${size}-${cleaned ? "clean" : "raw"}`;
}

export function testTableNamed(name: string): TestTable {
  const [seed, size, state] = name.split("-");
  return { seed: Number(seed), size: Number(size), cleaned: state === "clean" };
}

/** `size` different rows. Until it is cleaned, every tenth comes twice. */
export function rowsOf({ seed, size, cleaned }: TestTable): [n: number, x: number, word: string][] {
  return Array.from({ length: size }, (_, n) => n)
    .flatMap((n) => (cleaned || n % 10 > 0 ? [n] : [n, n]))
    .map((n) => [n, (n * 7919 + seed) % 1009, WORDS[(n + seed) % WORDS.length] ?? ""]);
}

export function csvOf(table: TestTable): string {
  return `n,x,word\n${rowsOf(table).join("\n")}\n`;
}

/** Whole numbers below a bound, the same on every run. */
export function seededRandom(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % bound;
  };
}
