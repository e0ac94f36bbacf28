import type { StepOf } from "../../../../schemas/recipe.ts";
import { claimName } from "../../transform/shaping/categories.ts";
import { passThrough, type StepDefinition } from "../../transform/step.ts";

/** Where a word starts within `unitPrice` or `HTTPServer`. The `s` of `IDs` starts none. */
const CASE_BREAK = /(?<=[\p{Ll}\p{N}]\p{M}*)(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu;

function wordsOf(name: string): string[] {
  const spaced = name
    .normalize("NFC")
    .replace(/[%％]/g, " percent ")
    .replace(/(?<=\p{L})['’](?=\p{L})/gu, "")
    .replace(CASE_BREAK, " ");
  return spaced.toLowerCase().match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [];
}

const capitalized = (word: string): string => word.replace(/^./u, (first) => first.toUpperCase());

export const cleanNames: StepDefinition<StepOf<"cleanNames">> = {
  apply(step, table) {
    const taken = new Set<string>();
    const columns = table.columns.map((column, index) => {
      const found = wordsOf(column.name);
      const [first = "", ...rest] = found.length > 0 ? found : ["column", String(index + 1)];
      const name =
        step.case === "camel" ? first + rest.map(capitalized).join("") : [first, ...rest].join("_");
      return { ...passThrough(column), name: claimName(name, taken) };
    });
    return { columns };
  },
};
