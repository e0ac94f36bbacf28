import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumn } from "../../engine/table.ts";
import { anyOf, double, oneIf, sumOf } from "../../sql/builders/expressions.ts";
import { byteCount } from "../../sql/builders/growth.ts";
import { assignColumns, type StepDefinition } from "../transform/step.ts";

export const concat: StepDefinition<StepOf<"concat">> = {
  apply({ columns: names, separator = "", as }, table) {
    const { sql } = table.session;
    const columns = names.map((name) => findColumn(table, name));
    const texts = columns.map((column) => sql.toText(column.field, column));
    const arePresent = columns.map(({ field }) => `${field} IS NOT NULL`);
    const joined = `concat_ws(${sql.text(separator)}, ${texts.join(", ")})`;
    const value = `CASE WHEN ${anyOf(arePresent)} THEN ${joined} END`;
    const separators = `(${sumOf(arePresent.map(oneIf))} - 1) * ${double(Buffer.byteLength(separator))}`;
    const bytes = sumOf([...texts.map((text) => byteCount(sql, text)), separators]);
    return {
      ...assignColumns(table, [{ name: as, type: "text", value }]),
      growths: [{ column: as, bytes }],
    };
  },
};
