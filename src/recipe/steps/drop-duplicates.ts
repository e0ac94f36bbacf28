import type { StepOf } from "../../../schemas/recipe.ts";
import { comparedColumns, duplicateRowsQuery } from "../../analysis/duplicates.ts";
import { type StepDefinition, selectRowsByNumber } from "../transform/step.ts";

const DROPPED = { first: "place > 1", last: "place < size", none: "TRUE" };

export const dropDuplicates: StepDefinition<StepOf<"dropDuplicates">> = {
  async apply(step, table) {
    const repeats = await duplicateRowsQuery(table, comparedColumns(table, step));
    return selectRowsByNumber(
      table,
      "drop",
      `SELECT rn FROM (${repeats}) WHERE ${DROPPED[step.keep ?? "first"]}`,
    );
  },
};
