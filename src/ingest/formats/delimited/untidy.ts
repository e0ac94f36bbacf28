import { UserError } from "../../../util/errors.ts";
import type { LoadPlan, ReadJob } from "../../common/read-job.ts";
import { WarningCounter } from "../../common/warning-counter.ts";
import { openText, type TextFile } from "../../decode/decode.ts";
import { Grid } from "../../grid/grid.ts";
import type { Dialect } from "./cells.ts";
import { describeDialect, findDialect } from "./dialect.ts";
import { isStrict } from "./locate.ts";
import { planRecodedFile } from "./recoded.ts";
import { Tokenizer } from "./tokenizer.ts";

function stage(job: ReadJob, text: TextFile, dialect: Dialect, skipLines: number): LoadPlan {
  const tokenizer = new Tokenizer(text.chunks(), dialect, job.limits, skipLines);
  const mustRestart = (): boolean =>
    tokenizer.suspectsBackslash && dialect.escape === "double" && !job.options.escape;
  const grid = new Grid(job);
  const gaps = new WarningCounter();
  let [rowCount, lastBlank] = [0, 0];
  try {
    for (let row = tokenizer.next(); row && !mustRestart(); row = tokenizer.next()) {
      grid.add(row);
      if (row.cells.length === 0) lastBlank = row.line;
      else if (rowCount++ > 0 && lastBlank === row.line - 1 && !dialect.delimiter && !dialect.fixed)
        gaps.add(lastBlank);
    }
  } catch (error) {
    if (!(error instanceof UserError && mustRestart())) throw error;
  }
  if (mustRestart()) return stage(job, text, { ...dialect, escape: "backslash" }, skipLines);
  const plan = grid.finish({ ...describeDialect(dialect, job.options), ...text.source });
  plan.warnings.unshift(
    ...text.warnings,
    ...tokenizer.strayQuotes.warnings(
      "stray_quotes",
      (lines) => `Quotes that do not enclose a cell were kept as text, on these lines: ${lines}.`,
    ),
    ...gaps.warnings(
      "blank_lines",
      (lines) =>
        `Blank lines are not rows: ${lines}. In a file of one column, write a missing value as "".`,
    ),
  );
  return plan;
}

/** Reads delimited text of any encoding and layout, and stages its cells. */
export async function planUntidyFile(job: ReadJob): Promise<LoadPlan> {
  const text = await openText(job);
  const [head = ""] = text.chunks();
  const { dialect, skipLines } = findDialect(head, job);
  const recoded = !text.isUtf8 && isStrict(dialect) && planRecodedFile(job, text);
  return recoded || stage(job, text, dialect, skipLines);
}
