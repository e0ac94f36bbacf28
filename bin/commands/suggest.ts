import { SuggestionsQuery } from "../../schemas/advice.ts";
import { suggestRecipe } from "../../src/advice/suggestions/suggest.ts";
import { jsonText } from "../../src/terminal/text.ts";
import { warningLines } from "../../src/terminal/warnings.ts";
import { type Command, fileFlag } from "../support/command.ts";

const OPTIONS = {
  title: "Options",
  schema: SuggestionsQuery.extend({ output: fileFlag("Write the recipe to this file.") }),
};

export const suggest: Command = {
  usage: "suggest FILE [--level L] [--target C]",
  description: "Writes a recipe that cleans a table, with the reason for each step.",
  examples: [
    "tablewash suggest sales.csv > recipe.json",
    "tablewash suggest passengers.csv --level modeling --target Survived",
  ],
  activity: "Looking for fixes",
  groups: [OPTIONS],
  async prepare({ options, outputs }) {
    const { level, target, output: path } = options(OPTIONS);
    const output = outputs.open(path);
    return async ({ workspace, table, warnings }) => {
      await output.write(jsonText(await suggestRecipe(workspace, table, level, target)));
      outputs.note((screen) => warningLines(warnings, screen));
      return 0;
    };
  },
};
