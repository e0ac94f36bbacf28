import { createWriteStream, existsSync } from "node:fs";
import { mkdir, rename } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { BENCH_CACHE } from "./paths.ts";

export type Random = () => number;

/** A kind of table: its header, and a maker of its rows. */
export interface Shape {
  name: string;
  header: string[];
  row(index: number, random: Random): string;
  /** The share of rows that repeat one of the thousands before them. */
  repeats: number;
}

const ROWS_PER_WRITE = 5000;

/** SplitMix32, with two draws joined for a double's 53 bits. */
export function seeded(seed: number): Random {
  let state = seed;
  const next = (): number => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const twice = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (twice ^ (twice >>> 15)) >>> 0;
  };
  return () => (next() * 2 ** 21 + (next() >>> 11)) / 2 ** 53;
}

export const below = (limit: number, random: Random): number => Math.floor(random() * limit);
export const skewed = (mean: number, random: Random): number =>
  Math.floor(-mean * Math.log(1 - random()));
export const normal = (random: Random): number =>
  Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());

export const CARDS: Shape = {
  name: "cards",
  header: [
    "customer_id",
    "gender",
    "state",
    "cardholder",
    "balance",
    "transactions",
    "abroad",
    "credit_line",
    "fraud",
  ],
  repeats: 0.01,
  row(index, random) {
    const balance = random() < 0.15 ? 0 : skewed(4800, random);
    const creditLine = random() < 0.02 ? "" : 1 + Math.floor(balance / 700) + skewed(4, random);
    const codes = [1 + below(2, random), 1 + below(51, random), random() < 0.97 ? 1 : 2];
    const fraud = Number(random() < 0.02 + balance / 100_000);
    return [
      index + 1,
      ...codes,
      balance,
      skewed(29, random),
      skewed(4, random),
      creditLine,
      fraud,
    ].join(",");
  },
};

const letters = (count: number, random: Random): string =>
  String.fromCharCode(...Array.from({ length: count }, () => 97 + below(26, random)));

export const ORDERS: Shape = {
  name: "orders",
  header: ["email", "amount", "latitude", "score", "product", "channel"],
  repeats: 0,
  row(_index, random) {
    const email = `${letters(3 + below(5, random), random)}.${letters(4, random)}${below(100, random)}@example.org`;
    const floats = [
      Math.exp(3 + normal(random)).toFixed(6),
      (random() * 180 - 90).toFixed(7),
      normal(random).toFixed(8),
    ];
    const channel = ["web", "shop", "phone", "post"][Math.min(3, skewed(0.8, random))];
    return [email, ...floats, `product ${Math.floor(5000 ** random())}`, channel].join(",");
  },
};

/**
 * Of every five columns: two floats, a skewed integer, an integer code with gaps, and a text
 * category.
 */
export function wideShape(columns: number): Shape {
  return {
    name: `wide${columns}`,
    header: Array.from({ length: columns }, (_, index) => `v${index + 1}`),
    repeats: 0,
    row: (_index, random) =>
      Array.from({ length: columns / 5 }, () => [
        normal(random).toFixed(4),
        (random() * 100).toFixed(2),
        skewed(300, random),
        random() < 0.02 ? "" : 1 + below(5, random),
        ["red", "green", "blue", "grey", "white"][Math.min(4, skewed(1.5, random))],
      ]).join(","),
  };
}

function* lines(shape: Shape, rowCount: number): Generator<string> {
  const random = seeded(2025);
  yield `${shape.header.join(",")}\n`;
  for (let start = 0; start < rowCount; start += ROWS_PER_WRITE) {
    const rows: string[] = [];
    for (let index = start; index < Math.min(rowCount, start + ROWS_PER_WRITE); index++) {
      rows.push(
        (random() < shape.repeats && rows[below(rows.length, random)]) || shape.row(index, random),
      );
    }
    yield `${rows.join("\n")}\n`;
  }
}

/** The path of a file in the cache, which `write` makes on first asking. */
export async function cachedFile(
  name: string,
  write: (path: string) => Promise<unknown>,
): Promise<string> {
  const path = join(BENCH_CACHE, name);
  if (existsSync(path)) return path;
  await mkdir(BENCH_CACHE, { recursive: true });
  await write(`${path}.part`);
  await rename(`${path}.part`, path);
  return path;
}

/** The path of a seeded CSV file. */
export function dataFile(shape: Shape, rowCount: number): Promise<string> {
  return cachedFile(`${shape.name}-${rowCount}.csv`, (path) =>
    pipeline(lines(shape, rowCount), createWriteStream(path)),
  );
}
