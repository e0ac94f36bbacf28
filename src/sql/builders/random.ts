import { createHash } from "node:crypto";
import { double } from "./expressions.ts";

/** The product of two numbers below this prime fits 64 bits. */
const PRIME = 2 ** 31 - 1;
const ROUNDS = 3;

/**
 * A double in [0, 1) for each row, spread as if by chance: rounds of squaring, with constants from
 * the seed. It is plain integer arithmetic, so that every engine agrees. Stored recipes replay it,
 * so it must never change.
 */
export function seededFraction(rowNumber: string, seed: number): string {
  const digest = createHash("sha256").update(String(seed)).digest();
  const constant = (index: number): number => 1 + (digest.readUInt32BE(4 * index) % (PRIME - 1));
  let lot = `((${rowNumber} % ${PRIME} * ${constant(0)} + ${constant(1)}) % ${PRIME})`;
  for (let round = 0; round < ROUNDS; round++)
    lot = `((${lot} * ${lot} + ${constant(2 + round)}) % ${PRIME})`;
  return `(${lot} / ${double(PRIME)})`;
}
