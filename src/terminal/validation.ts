import type { Rule, RuleResult, Validation } from "../../schemas/rules.ts";
import { counted, formatNumber } from "../render/common/numbers.ts";
import { quoted } from "../util/errors.ts";
import type { Screen } from "./screen.ts";
import { hang, truncate } from "./text.ts";

const LABEL = "FAIL  ";
const INDENT = " ".repeat(LABEL.length);
const MAX_ROWS_LISTED = 8;

function describeRule({ check, column, ...options }: Rule): string {
  const settings = Object.entries(options)
    .filter(([name]) => name !== "note")
    .map(([name, value]) => `${name} ${JSON.stringify(value)}`);
  const subject = column === undefined ? "" : `${quoted(column)}: `;
  return `${subject}${check}${settings.length > 0 ? ` (${settings.join(", ")})` : ""}`;
}

function describeFailure({
  observed,
  failures,
  checked,
  rowNumbers,
  examples,
}: RuleResult): string {
  if (observed !== undefined) return `It is ${observed ?? "missing"}.`;
  const listed = rowNumbers.slice(0, MAX_ROWS_LISTED);
  const rows = [...listed, ...(listed.length < failures ? ["…"] : [])].join(", ");
  return [
    `${formatNumber(failures)} of ${counted(checked, "row")}`,
    examples.length > 0 ? `, such as ${examples.map((value) => quoted(value)).join(", ")}` : "",
    listed.length > 0 ? ` (${failures === 1 ? "row" : "rows"} ${rows}).` : ".",
  ].join("");
}

/** Each rule that fails, and then the verdict. */
export function validationLines(rules: Rule[], { results }: Validation, screen: Screen): string[] {
  const { width, paint } = screen;
  const failures = rules.flatMap((rule, index) => {
    const result = results[index];
    if (!result || result.passed) return [];
    const title = paint("red", LABEL) + truncate(describeRule(rule), width - LABEL.length);
    return [[title, ...hang(INDENT, describeFailure(result), width)]];
  });
  const total = counted(rules.length, "rule");
  if (failures.length === 0) return [paint("green", `${total} passed.`)];
  return [...failures.flat(), "", paint("red", `${failures.length} of ${total} failed.`)];
}
