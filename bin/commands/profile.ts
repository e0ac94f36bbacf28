import { z } from "zod";
import { profileOf } from "../../src/advice/profile.ts";
import { profileLines } from "../../src/terminal/profile.ts";
import { jsonText, textOf } from "../../src/terminal/text.ts";
import { type Command, fileFlag } from "../support/command.ts";

const OPTIONS = {
  title: "Options",
  schema: z.object({
    json: z.boolean().optional().describe("Write the whole profile as JSON."),
    output: fileFlag(
      "Write the HTML report to this file; or, if it ends in .json or .txt, the JSON or the summary.",
    ),
  }),
};

export const profile: Command = {
  usage: "profile FILE [--json] [-o report.html]",
  description: "Says what a table holds and what is wrong with it, from every row.",
  examples: [
    "tablewash profile sales.csv",
    "tablewash profile sales.xlsx --sheet 2 -o report.html",
    "gunzip -c sales.csv.gz | tablewash profile - --json | jq .findings",
  ],
  activity: "Profiling",
  groups: [OPTIONS],
  async prepare({ options, outputs }) {
    const { json, output: path = "-" } = options(OPTIONS);
    const output = outputs.open(path);
    const isJson = json || /\.json$/i.test(path);
    const isSummary = path === "-" || /\.txt$/i.test(path);
    return async ({ workspace, table, name, source, warnings }) => {
      if (isJson || isSummary) {
        const found = await profileOf(table, (done, total) => workspace.phase(done, total));
        const answer = { ...found, source, warnings };
        await output.write(
          isJson ? jsonText(answer) : textOf(profileLines(name, answer, output.screen)),
        );
      } else {
        const { tableReport } = await import("../../src/render/report/report.ts");
        await output.write(await tableReport(table, name, { source, warnings }));
      }
      return 0;
    };
  },
};
