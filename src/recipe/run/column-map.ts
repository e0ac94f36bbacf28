// A recipe's `columnMap`, which lets it run on a file whose columns have other names.
import { distance } from "fastest-levenshtein";
import type { Recipe } from "../../../schemas/recipe.ts";
import { findColumn, type Table, type TableColumn } from "../../engine/table.ts";
import { quoted, UserError, unprocessable } from "../../util/errors.ts";
import { fittedOnOf } from "./fitted-types.ts";

type ColumnMap = Record<string, string>;

/** Each guess costs one more check of the recipe. */
const MAX_GUESSES = 20;

/** The table under the names that the recipe uses. */
export function mapColumnNames(table: Table, columnMap: ColumnMap | undefined): Table {
  if (!columnMap) return table;
  const names = new Map<TableColumn, string>();
  for (const [inRecipe, inFile] of Object.entries(columnMap)) {
    const column = findColumn(table, inFile);
    if (names.has(column) || inRecipe === "") {
      const message = `columnMap must give ${quoted(inFile)} one name, which is not empty.`;
      throw unprocessable("duplicate_column", message, { column: inFile });
    }
    names.set(column, inRecipe);
  }
  const seen = new Set<string>();
  const columns = table.columns.map((column) => {
    const name = names.get(column) ?? column.name;
    if (seen.has(name.toLowerCase())) {
      throw unprocessable(
        "duplicate_column",
        `columnMap would make two columns called ${quoted(name)}. ` +
          `Map the file's own to another name.`,
        { column: name },
      );
    }
    seen.add(name.toLowerCase());
    return { ...column, name, parentName: column.name };
  });
  return { ...table, columns };
}

const lettersOf = (name: string): string =>
  name
    .slice(0, 200)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

/**
 * From 0 for names that differ in case and punctuation alone, to 1 for those with nothing in
 * common.
 */
function nameDistance(one: string, other: string): number {
  const [a, b] = [lettersOf(one), lettersOf(other)];
  const share = distance(a, b) / Math.max(a.length, b.length, 1);
  return a.includes(b) || b.includes(a) ? share / 2 : share;
}

/** The file's column that most likely is `name`, among those that the recipe has no use for. */
function likelyColumn(table: Table, recipe: Recipe, name: string): string | undefined {
  const written = JSON.stringify(recipe, (key, value) =>
    key === "note" || key === "op" ? undefined : value,
  );
  const fittedType = recipe.steps
    .flatMap((step) => fittedOnOf(step) ?? [])
    .find((column) => column.name === name)?.type;
  const cost = (column: TableColumn): number =>
    nameDistance(name, column.name) + (fittedType && fittedType !== column.type ? 0.4 : 0);
  return table.columns
    .filter((column) => !written.includes(JSON.stringify(column.name)))
    .toSorted((a, b) => cost(a) - cost(b))[0]?.name;
}

function unknownName(error: unknown, table: Table): string | undefined {
  if (!(error instanceof UserError) || error.code !== "unknown_column") return undefined;
  const { column, step } = error.details;
  // A name that the file has was lost to an earlier step, which no map can help.
  const isInFile = table.columns.some(({ name }) => name === column);
  return step === undefined || isInFile ? undefined : column;
}

/** Runs `check` on the mapped table. An unknown column's error gains the likely `columnMap`. */
export async function checkWithColumnMap(
  table: Table,
  recipe: Recipe,
  check: (mapped: Table) => Promise<void>,
): Promise<void> {
  const failureWith = async (columnMap: ColumnMap | undefined): Promise<unknown> => {
    try {
      return await check(mapColumnNames(table, columnMap));
    } catch (error) {
      return error;
    }
  };
  const first = await failureWith(recipe.columnMap);
  if (first === undefined) return;
  let columnMap = recipe.columnMap;
  let failure: unknown = first;
  for (let guesses = 0; guesses < MAX_GUESSES; guesses++) {
    const name = unknownName(failure, table);
    if (name === undefined || Object.hasOwn(columnMap ?? {}, name)) break;
    const guess = likelyColumn(table, { ...recipe, columnMap }, name);
    if (guess === undefined) break;
    const extended = { ...columnMap, [name]: guess };
    failure = await failureWith(extended);
    if (failure instanceof UserError && failure.code === "unknown_column") {
      // Still unknown: the name is another dataset's, or a step removes it.
      if (failure.details.column === name) break;
    }
    columnMap = extended;
  }
  if (!(first instanceof UserError) || columnMap === recipe.columnMap) throw first;
  const offer =
    `If this file names its columns otherwise, ` +
    `give the recipe "columnMap": ${JSON.stringify(columnMap)}.`;
  throw unprocessable("unknown_column", `${first.message} ${offer}`, {
    ...first.details,
    columnMap,
  });
}
