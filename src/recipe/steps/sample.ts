import type { Scalar } from "../../../schemas/base/common.ts";
import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumn } from "../../engine/table.ts";
import { double } from "../../sql/builders/expressions.ts";
import { readValue } from "../../sql/builders/literals.ts";
import { lookUpValue } from "../../sql/builders/look-up.ts";
import { seededFraction } from "../../sql/builders/random.ts";
import { filterRows, type StepDefinition, selectRowsByNumber } from "../transform/step.ts";

export const sample: StepDefinition<StepOf<"sample">> = {
  needsRowNumbers: true,
  fit: async (step) => ({ ...step, seed: step.seed ?? 0 }),
  async apply({ fraction = 0, size, by, fractions = [], seed = 0, invert }, table) {
    const { session } = table;
    const lot = seededFraction("rn", seed);
    if (size !== undefined) {
      const drawn = `SELECT rn FROM ${table.from} ORDER BY ${lot}, rn LIMIT ${size}`;
      return selectRowsByNumber(table, invert ? "drop" : "keep", drawn);
    }
    const stays = `${lot} ${invert ? ">=" : "<"}`;
    if (by === undefined) return filterRows(table, `${stays} ${double(fraction)}`);
    const column = findColumn(table, by);
    const strata = fractions.flatMap((stratum): [Scalar, string][] => {
      const value = readValue(stratum.value, column);
      return value === undefined ? [] : [[value, double(stratum.fraction)]];
    });
    return filterRows(table, `${stays} ${lookUpValue(session.sql, column, strata, "0")}`);
  },
};
