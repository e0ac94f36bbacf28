import type { StepOf } from "../../../schemas/recipe.ts";
import type { StepDefinition } from "../step.ts";

export const mergeSpellings: StepDefinition<StepOf<"mergeSpellings">> = {};
