import type { StepOf } from "../../../schemas/recipe.ts";
import { comparedColumns, repeatedRows } from "../../analysis/duplicates.ts";
import { choosingRows, type StepDefinition } from "../step.ts";

const DROPPED = { first: "place > 1", last: "place < size", none: "TRUE" };

export const dropDuplicates: StepDefinition<StepOf<"dropDuplicates">> = {
  async apply(step, table) {
    const repeats = await repeatedRows(table, comparedColumns(table, step));
    return choosingRows(table, "drop", `SELECT rn FROM (${repeats}) WHERE ${DROPPED[step.keep ?? "first"]}`);
  },
};
