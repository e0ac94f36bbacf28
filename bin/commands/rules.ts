import { RulesQuery } from "../../schemas/rules.ts";
import { inferRules } from "../../src/advice/rules/infer.ts";
import { jsonText } from "../../src/terminal/text.ts";
import { warningLines } from "../../src/terminal/warnings.ts";
import { type Command, fileFlag } from "../support/command.ts";

const OPTIONS = {
  title: "Options",
  schema: RulesQuery.extend({ output: fileFlag("Write the rules to this file.") }),
};

export const rules: Command = {
  usage: "rules FILE",
  description: "Writes rules that a good table passes, with room for another sample.",
  examples: ["tablewash rules january.csv > rules.json"],
  activity: "Inferring rules",
  groups: [OPTIONS],
  async prepare({ options, outputs }) {
    const output = outputs.open(options(OPTIONS).output);
    return async ({ table, warnings }) => {
      await output.write(jsonText(await inferRules(table)));
      outputs.note((screen) => warningLines(warnings, screen));
      return 0;
    };
  },
};
