import type { StepOf } from "../../../schemas/recipe.ts";
import { comparedColumns, repeatedRows } from "../../analysis/duplicates.ts";
import { aggregates } from "../../engine/table.ts";
import { keepingRows, type StepDefinition } from "../step.ts";

const DROPPED = { first: "place > 1", last: "place < size", none: "TRUE" };

export const dropDuplicates: StepDefinition<StepOf<"dropDuplicates">> = {
  async apply(step, table) {
    const repeats = await repeatedRows(table, comparedColumns(table, step));
    const [highest] = await aggregates<number | null>(table.session, table.from, ["max(rn)"]);
    const dropped = `SELECT rn FROM (${repeats}) WHERE ${DROPPED[step.keep ?? "first"]}`;
    return keepingRows(table, `NOT ${await table.session.rowSet(dropped, highest ?? 0)}`);
  },
};
