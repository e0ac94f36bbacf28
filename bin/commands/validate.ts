import { z } from "zod";
import { Paging } from "../../schemas/base/common.ts";
import { RuleSet } from "../../schemas/rules.ts";
import { validateTable } from "../../src/advice/rules/validate.ts";
import { jsonText, textOf } from "../../src/terminal/text.ts";
import { validationLines } from "../../src/terminal/validation.ts";
import { warningLines } from "../../src/terminal/warnings.ts";
import { type Command, fileFlag } from "../support/command.ts";
import { usageError } from "../support/flags.ts";

const OPTIONS = {
  title: "Options",
  schema: z.object({
    rules: fileFlag("The rules, as `tablewash rules` writes them."),
    json: z.boolean().optional().describe("Write every rule's result as JSON."),
    limit: Paging.shape.limit.describe("Most failing rows to list for a rule."),
    offset: Paging.shape.offset.describe("Failing rows to skip."),
  }),
};

const RULE_FAILED = 1;

export const validate: Command = {
  usage: "validate FILE --rules R [--json]",
  description: "Checks a table against rules, and lists those that fail.",
  examples: [
    "tablewash validate february.csv --rules rules.json",
    "tablewash rules january.csv | tablewash validate february.csv --rules -",
  ],
  activity: "Checking",
  groups: [OPTIONS],
  async prepare({ options, readJson, outputs }) {
    const { rules: path, json, ...paging } = options(OPTIONS);
    if (!path) throw usageError("Name the rules with --rules. `tablewash rules FILE` writes some.");
    const { rules } = await readJson(path, RuleSet, "rules file");
    const output = outputs.open();
    return async ({ workspace, table, warnings }) => {
      const result = await validateTable(workspace, table, rules, paging);
      await output.write(
        json ? jsonText(result) : textOf(validationLines(rules, result, output.screen)),
      );
      outputs.note((screen) => warningLines(warnings, screen));
      return result.passed ? 0 : RULE_FAILED;
    };
  },
};
