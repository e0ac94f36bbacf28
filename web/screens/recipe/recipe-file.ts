// Turns a saved recipe into the steps of a draft.
import type { Recipe, Step } from "../../../schemas/recipe.ts";

/** The step that gives this file's columns the names that a recipe knows them by. */
export function renamingFor(columnMap: [inRecipe: string, inFile: string][]): Step[] {
  if (columnMap.length === 0) return [];
  const names = Object.fromEntries(columnMap.map(([inRecipe, inFile]) => [inFile, inRecipe]));
  return [{ op: "renameColumns", names }];
}

/** A `columnMap` becomes the first step, where it can be seen and edited like the others. */
export function recipeSteps({ steps, columnMap = {} }: Recipe): Step[] {
  return [...renamingFor(Object.entries(columnMap)), ...steps];
}

/** Checks only as much as the list needs to show the steps. The service judges the rest. */
export async function readRecipe(file: File): Promise<Step[]> {
  const recipe = await new Response(file).json().catch(() => undefined);
  const steps = recipe?.steps;
  if (Array.isArray(steps) && steps.every((step) => typeof step?.op === "string"))
    return recipeSteps(recipe);
  throw new Error('This is not a recipe. A recipe is JSON of the form `{"steps": [{"op": …}]}`.');
}
