import { createHash } from "node:crypto";
import type { Scalar } from "../../../schemas/common.ts";
import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumn } from "../../engine/table.ts";
import { lookUpValue } from "../../sql/look-up.ts";
import { readValue } from "../../sql/values.ts";
import { keepingRows, type StepDefinition } from "../step.ts";

/** The product of two numbers below this prime fits 64 bits. */
const PRIME = 2 ** 31 - 1;
const ROUNDS = 3;

/**
 * A number below PRIME for each row, spread as if by chance: rounds of squaring, with constants from the seed. It is
 * plain integer arithmetic, so that every engine agrees. Stored recipes replay it, so it must never change.
 */
function lotOf(seed: number): string {
  const digest = createHash("sha256").update(String(seed)).digest();
  const constant = (index: number): number => 1 + (digest.readUInt32BE(4 * index) % (PRIME - 1));
  let lot = `((rn % ${PRIME} * ${constant(0)} + ${constant(1)}) % ${PRIME})`;
  for (let round = 0; round < ROUNDS; round++) lot = `((${lot} * ${lot} + ${constant(2 + round)}) % ${PRIME})`;
  return lot;
}

const threshold = (fraction: number): string => String(Math.round(fraction * PRIME));

export const sample: StepDefinition<StepOf<"sample">> = {
  needsRowNumbers: true,
  fit: async (step) => ({ ...step, seed: step.seed ?? 0 }),
  async apply({ fraction = 0, size, by, fractions = [], seed = 0 }, table) {
    const { session } = table;
    const lot = lotOf(seed);
    if (size !== undefined) {
      const drawn = `SELECT rn FROM ${table.from} ORDER BY ${lot}, rn LIMIT ${size}`;
      return keepingRows(table, await session.rowSet(drawn, table.rowCount));
    }
    if (by === undefined) return keepingRows(table, `${lot} < ${threshold(fraction)}`);
    const column = findColumn(table, by);
    const strata = fractions.flatMap((stratum): [Scalar, string][] => {
      const value = readValue(stratum.value, column);
      return value === undefined ? [] : [[value, threshold(stratum.fraction)]];
    });
    return keepingRows(table, `${lot} < ${lookUpValue(session.sql, column, strata, "0")}`);
  },
};
