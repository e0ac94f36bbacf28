// A date or time as numbers: how late it is, and where it falls in the year, the week and the day.
import type { ColumnType } from "../../../schemas/base/common.ts";
import { queryAggregates } from "../../engine/table.ts";
import { compileExpression } from "../../expression/compile.ts";
import { quoted } from "../../util/errors.ts";
import type { ProfiledColumn } from "../alerts/common/profiled-column.ts";
import type { FeaturePlan } from "./plan.ts";

interface Part {
  suffix: string;
  expression(column: string): string;
  meaning: string;
  /** December lies beside January, so the numbers' order would mislead. */
  isCycle?: boolean;
}

/** With fewer rows, a column for each month or hour has too few to learn from. */
const MIN_ROWS_FOR_CYCLES = 1000;

const partOf = (suffix: string, meaning: string, isCycle = false): Part => ({
  suffix,
  meaning,
  isCycle,
  expression: (column) => `${suffix}(${column})`,
});

const ELAPSED: Part = {
  suffix: "days",
  meaning: "days since 1970, for a trend",
  expression: (column) => `daysBetween(makeDate(1970, 1, 1), ${column})`,
};
const CALENDAR = [
  ELAPSED,
  partOf("year", "year"),
  partOf("month", "month, for seasons", true),
  partOf("day", "day of the month"),
  partOf("weekday", "day of the week, from 1 for Monday", true),
];
const HOUR = partOf("hour", "hour of the day", true);

function partsOf(type: ColumnType): Part[] {
  if (type === "time") return [HOUR, partOf("minute", "minute")];
  return type === "date" ? CALENDAR : [...CALENDAR, HOUR];
}

/** The parts that differ between the training rows. */
async function varyingParts({ table, column }: ProfiledColumn): Promise<Part[]> {
  const parts = partsOf(column.type);
  const scope = { ...table, columns: [{ ...column, name: "x" }] };
  const calls = parts.map(({ expression }) => {
    const { value } = compileExpression(expression("x"), scope);
    return `min(${value}) < max(${value})`;
  });
  const varies = await queryAggregates<boolean>(table.session, table.from, calls);
  return parts.filter((_, index) => varies[index]);
}

/** Each part takes a step, so where there are many dates each gets only its first. */
export async function planDate(
  plan: FeaturePlan,
  subject: ProfiledColumn,
  isBrief: boolean,
): Promise<void> {
  const { name } = subject.column;
  const parts = (await varyingParts(subject)).slice(0, isBrief ? 1 : undefined);
  for (const { suffix, expression, meaning, isCycle } of parts) {
    const part = plan.derive(name, suffix, expression, `${quoted(name)} gives its ${meaning}.`);
    if (isCycle && !isBrief && subject.profile.count >= MIN_ROWS_FOR_CYCLES) {
      const message = `${quoted(part)} goes round in a cycle, so each value gets a column.`;
      plan.add("encode", { op: "encode", columns: [part], uniqueNames: true }, message);
    } else plan.fillAndScale(part);
  }
  plan.drop(name, `${quoted(name)} is no number, and its parts stand for it.`);
}
