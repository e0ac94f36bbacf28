import type { AuditEntry, Step } from "../../schemas/recipe.ts";
import type { Table } from "../engine/table.ts";
import { counted, formatNumber } from "../render/common/numbers.ts";
import type { Screen } from "./screen.ts";
import { fit, wrap } from "./text.ts";

type Size = Pick<Table, "rowCount" | "columns">;

export interface Cleaning {
  before: Size;
  after: Size;
  steps: Step[];
  audit: AuditEntry[];
  /** Cells that were kept from becoming formulas. */
  escapedCells: number;
}

const HEADINGS = ["Cells changed", "Rows dropped"];

const sizeOf = ({ rowCount, columns }: Size): string =>
  `${counted(rowCount, "row")} × ${counted(columns.length, "column")}`;

function subjectOf(step: Step | undefined): string {
  const { columns, column, as } = (step ?? {}) as Record<string, unknown>;
  return [columns ?? column ?? as]
    .flat()
    .filter((name) => typeof name === "string")
    .join(", ");
}

/** What each step did, numbered from 0 as errors number them. */
export function auditLines(cleaning: Cleaning, { width, paint }: Screen): string[] {
  const { before, after, steps, audit, escapedCells } = cleaning;
  const line = (step: string, figures: string[]): string => {
    const right = HEADINGS.map(({ length }, index) =>
      (figures[index] ?? "").padStart(length + 2),
    ).join("");
    return `${fit(step, width - right.length)}${right}`.trimEnd();
  };
  const digits = String(audit.length - 1).length;
  const entries = audit.map(({ op, cellsChanged, rowsDropped, unseen }, index) => {
    const step = `${String(index).padStart(digits)} ${op}${unseen ? ` (${formatNumber(unseen)} unseen)` : ""}`;
    const figures = [cellsChanged, rowsDropped].map((count) =>
      count > 0 ? formatNumber(count) : "",
    );
    return line(`${step}  ${subjectOf(steps[index])}`.trimEnd(), figures);
  });
  const escaped =
    `${counted(escapedCells, "cell")} got a leading ' so that a spreadsheet runs no formula. ` +
    "--no-escape-formulas turns that off.";
  return [
    ...(audit.length > 0
      ? [paint("bold", line("Step", HEADINGS)), ...entries, `${sizeOf(before)} → ${sizeOf(after)}`]
      : [`No steps to run: ${sizeOf(after)}.`]),
    ...(escapedCells > 0 ? wrap(escaped, width) : []),
  ];
}
