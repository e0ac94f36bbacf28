import type { Step } from "../../schemas/recipe.ts";
import type { Session } from "../engine/engine.ts";
import type { Table } from "../engine/table.ts";
import { Refusal } from "../errors.ts";
import { literal } from "../sql/values.ts";
import { definitionOf } from "./registry.ts";
import { runSteps } from "./runner.ts";
import type { StepContext } from "./step.ts";

function withoutRows({ columns }: Table, session: Session): Table {
  const fields = columns.map((column) => `${literal(session.sql, null, column)} AS ${column.field}`);
  return { session, columns, rowCount: 0, from: `(SELECT CAST(1 AS BIGINT) AS rn, ${fields.join(", ")} WHERE FALSE)` };
}

/** Finds wrong columns and types before any heavy work, by running the steps on an empty table of the same columns. */
export async function checkSteps(table: Table, steps: Step[], context: StepContext, local: Session): Promise<void> {
  const open = async (id: string): Promise<Table> => withoutRows(await context.open(id), local);
  try {
    await runSteps(withoutRows(table, local), steps, { ...context, open, checking: true });
  } catch (error) {
    if (!(error instanceof Refusal) || error.facts.step === undefined) throw error;
    const upToFault = steps.slice(0, error.facts.step);
    const doubts = upToFault.flatMap((step) => definitionOf(step).mayCause?.(step) ?? []);
    if (!doubts.includes(error.code)) throw error;
  }
}
