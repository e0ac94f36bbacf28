import type { Step } from "../../../schemas/recipe.ts";
import type { Session } from "../../engine/engine.ts";
import type { Table } from "../../engine/table.ts";
import { UserError } from "../../util/errors.ts";
import type { StepContext } from "../transform/step.ts";
import { runSteps } from "./runner.ts";
import { emptyRelation } from "./working-table.ts";

function withoutRows({ columns }: Table, session: Session): Table {
  const table = { session, columns, rowCount: 0, from: "" };
  return { ...table, from: emptyRelation(table) };
}

const DOUBTFUL_CODES = {
  types: ["wrong_type", "empty_bounds"],
  columns: ["duplicate_column", "too_many_columns"],
  names: ["unknown_column", "no_columns"],
};

/**
 * Finds wrong columns and types before any heavy work, by running the steps on an empty table of
 * the same columns.
 */
export async function checkSteps(
  table: Table,
  steps: Step[],
  context: StepContext,
  local: Session,
): Promise<void> {
  const doubtful = new Set<string>();
  const checkContext: StepContext = {
    ...context,
    isSchemaCheck: true,
    open: async (id) => withoutRows(await context.open(id), local),
    markDataDependent(about) {
      for (const code of DOUBTFUL_CODES[about]) doubtful.add(code);
    },
  };
  try {
    await runSteps(withoutRows(table, local), steps, checkContext);
  } catch (error) {
    if (!(error instanceof UserError && doubtful.has(error.code))) throw error;
  }
}
