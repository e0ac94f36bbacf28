import type { ColumnProfile } from "../../../schemas/profile.ts";
import type { AuditEntry, Step } from "../../../schemas/recipe.ts";
import { isSmallTable } from "../../analysis/distribution/frequency-table.ts";
import { columnProfiles } from "../../analysis/profile.ts";
import { publicColumns, type Table, type TableColumn } from "../../engine/table.ts";
import { iterateStages } from "../../recipe/run/runner.ts";
import {
  materialize,
  prepareForStep,
  toWorkingTable,
  type WorkingTable,
} from "../../recipe/run/working-table.ts";
import type { StepContext } from "../../recipe/transform/step.ts";
import { itemAt } from "../../util/collections.ts";
import { combineSteps, type Proposal } from "../alerts/common/combine-steps.ts";
import { counted, percent } from "../alerts/common/observation.ts";
import { type ProfiledColumn, profiledColumns } from "../alerts/common/profiled-column.ts";

const MAX_REASONS = 8;
const MAX_NOTE_LENGTH = 9000;

function noteOf(messages: string[]): string {
  const more = messages.length - MAX_REASONS;
  const shown = messages.slice(0, MAX_REASONS).join(" ").slice(0, MAX_NOTE_LENGTH);
  return more > 0 ? `${shown} The same goes for ${counted(more, "more column")}.` : shown;
}

/** One step for proposals that differ only in their columns, with their reasons as its note. */
export function combineWithNotes(proposals: Proposal[]): Step[] {
  return combineSteps(proposals).map(({ step, messages }) => ({
    ...step,
    note: noteOf([...new Set(messages)]),
  }));
}

/**
 * A recipe in the making. Each step is run as it is added, so later advice sees its result and the
 * recipe is known to run.
 */
export class RecipeBuilder {
  readonly steps: Step[] = [];
  /** What each of the steps did. */
  readonly audit: AuditEntry[] = [];
  /** The rows as the steps leave them. */
  table: WorkingTable;
  private profiles = new Map<TableColumn, ColumnProfile>();

  constructor(
    table: Table,
    private readonly context: StepContext,
  ) {
    this.table = toWorkingTable(table);
  }

  /** The columns that `suits` picks, with their statistics as the steps so far leave them. */
  async subjects(suits: (column: TableColumn) => boolean = () => true): Promise<ProfiledColumn[]> {
    const { table, profiles } = this;
    const columns = table.columns.filter(suits);
    if (columns.length === 0) return [];
    const unknown = { ...table, columns: columns.filter((column) => !profiles.has(column)) };
    for (const { column, profile } of profiledColumns(unknown, await columnProfiles(unknown)))
      profiles.set(column, profile);
    return columns.map((column) => ({
      table,
      column,
      profile: profiles.get(column) as ColumnProfile,
    }));
  }

  /**
   * Runs each list after the last. A step that changes nothing is left out, as is one past the
   * limit on steps.
   */
  async add(...lists: Proposal[][]): Promise<void> {
    const known = this.steps.length;
    const steps = lists.flatMap(combineWithNotes).slice(0, this.context.limits.steps - known);
    let result = this.table;
    let index = 0;
    for await (const { audit, input, output } of iterateStages(this.table, steps, this.context)) {
      const step = itemAt(steps, index++);
      const [before, after] = [input, output].map(({ columns }) =>
        JSON.stringify(publicColumns(columns)),
      );
      const lost = audit.rowsDropped / audit.rowsBefore;
      const warning =
        lost > 0.5 ? `Warning: this drops over half of the rows (${percent(lost)}). ` : "";
      if (audit.rowsDropped + audit.cellsChanged > 0 || before !== after) {
        this.steps.push({ ...step, note: warning + step.note });
        this.audit.push(audit);
      }
      result = output;
    }
    if (this.steps.length === known) return;
    // Many queries follow. Planning the steps again in each costs a small table more than a write.
    this.table = await (isSmallTable(result) ? materialize(result) : prepareForStep(result));
    this.profiles = new Map();
  }
}
