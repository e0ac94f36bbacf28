import type { Recipe } from "../../schemas/recipe.ts";
import { countSurplusRows } from "../analysis/duplicates.ts";
import type { Table } from "../engine/table.ts";
import type { Workspace } from "../store/workspace.ts";

export async function suggestRecipe(_workspace: Workspace, table: Table, _level: "conservative"): Promise<Recipe> {
  const surplus = await countSurplusRows(table, table.columns);
  return { steps: surplus > 0 ? [{ op: "dropDuplicates", note: `${surplus} rows repeat an earlier row.` }] : [] };
}
