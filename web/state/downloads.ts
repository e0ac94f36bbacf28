import type { Recipe } from "../../schemas/recipe.ts";
import type { FileCall } from "../api/calls.ts";
import { send } from "../api/client.ts";
import { counted } from "../util/format.ts";
import { runTask, showToast } from "./task.ts";

export function save(content: Blob, filename: string): void {
  // Typed as plain bytes, so that the browser never opens it as a page of this origin.
  const href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: filename }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function saveRecipe(recipe: Recipe, filename: string): void {
  save(new Blob([`${JSON.stringify(recipe, null, 2)}\n`]), filename);
}

/** Fetches the file first, since a plain link could neither carry the API key nor show an error. */
export async function download(call: FileCall): Promise<void> {
  const reply = await runTask(`Preparing ${call.saveAs}`, (control) => send(call, control));
  if (!reply) return;
  save(reply.body, call.saveAs);
  const escaped = Number(reply.header("x-escaped-cells"));
  if (escaped > 0)
    showToast(`${counted(escaped, "cell")} got a leading ' so that no spreadsheet runs a formula.`);
}
