import type { StepOf } from "../../../schemas/recipe.ts";
import { findColumn } from "../../engine/table.ts";
import { sumOf } from "../../sql/builders/expressions.ts";
import { assignColumns, type StepDefinition } from "../transform/step.ts";

/** The SQL of each of `count` parts, empty or NULL where the text has too few. */
function partsOf(text: string, separator: string, count: number, fromEnd: boolean): string[] {
  const width = `length(${separator})`;
  const cuts = `CAST((length(${text}) - length(replace(${text}, ${separator}, ''))) / ${width} AS INT)`;
  const piece = (position: number | string): string =>
    `split_part(${text}, ${separator}, ${position})`;
  const positions = Array.from({ length: count - 1 }, (_, index) => index + 1);
  if (!fromEnd) {
    const taken = sumOf(positions.map((at) => `length(${piece(at)}) + ${width}`));
    return [...positions.map(piece), `substr(${text}, ${taken} + 1)`];
  }
  const taken = sumOf(
    positions.map(
      (at) => `CASE WHEN ${cuts} >= ${at} THEN length(${piece(-at)}) + ${width} ELSE 0 END`,
    ),
  );
  return [
    `substr(${text}, 1, length(${text}) - ${taken})`,
    ...positions.map(
      (at) =>
        `CASE WHEN ${cuts} >= ${at} THEN ${piece(`${at - 1} - least(${cuts}, ${count - 1})`)} END`,
    ),
  ];
}

export const split: StepDefinition<StepOf<"split">> = {
  isRowWise: () => true,
  apply({ column: name, separator, into, fromEnd = false }, table) {
    const { sql } = table.session;
    const column = findColumn(table, name);
    const parts = partsOf(
      sql.toText(column.field, column),
      sql.text(separator),
      into.length,
      fromEnd,
    );
    return assignColumns(
      table,
      into.map((target, index) => ({
        name: target,
        type: "text",
        value: `nullif(${parts[index]}, '')`,
      })),
    );
  },
};
