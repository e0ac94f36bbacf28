import type { Scalar } from "../../../schemas/common.ts";
import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumn } from "../../engine/table.ts";
import { double } from "../../sql/expressions.ts";
import { lookUpValue } from "../../sql/look-up.ts";
import { seededFraction } from "../../sql/random.ts";
import { readValue } from "../../sql/values.ts";
import { choosingRows, keepingRows, type StepDefinition } from "../step.ts";

export const sample: StepDefinition<StepOf<"sample">> = {
  needsRowNumbers: true,
  fit: async (step) => ({ ...step, seed: step.seed ?? 0 }),
  async apply({ fraction = 0, size, by, fractions = [], seed = 0 }, table) {
    const { session } = table;
    const lot = seededFraction("rn", seed);
    if (size !== undefined) {
      const drawn = `SELECT rn FROM ${table.from} ORDER BY ${lot}, rn LIMIT ${size}`;
      return choosingRows(table, "keep", drawn);
    }
    if (by === undefined) return keepingRows(table, `${lot} < ${double(fraction)}`);
    const column = findColumn(table, by);
    const strata = fractions.flatMap((stratum): [Scalar, string][] => {
      const value = readValue(stratum.value, column);
      return value === undefined ? [] : [[value, double(stratum.fraction)]];
    });
    return keepingRows(table, `${lot} < ${lookUpValue(session.sql, column, strata, "0")}`);
  },
};
