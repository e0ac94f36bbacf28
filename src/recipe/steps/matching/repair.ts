import type { StepOf } from "../../../../schemas/recipe.ts";
import type { Repair } from "../../../../schemas/steps/matching.ts";
import { findColumn, findColumns, type Table } from "../../../engine/table.ts";
import { applyNextRepair, applyRepairs, columnsOf } from "../../../repair/apply-repairs.ts";
import { findRepairs } from "../../../repair/find-repairs.ts";
import { majorityRepair } from "../../../repair/majority.ts";
import { mapColumns, type StepDefinition } from "../../transform/step.ts";

type RepairStep = StepOf<"repair">;

/** Each dependency is counted on what those before it have repaired. */
async function obey({ dependencies = [], columns }: RepairStep, table: Table): Promise<Repair[]> {
  const changeable = findColumns(table, columns);
  const obeyed = dependencies.filter((one) => changeable.includes(columnsOf(table, one).to));
  const repairs: Repair[] = [];
  let current = table;
  for (const [position, dependency] of obeyed.entries()) {
    const found = await majorityRepair(current, dependency);
    repairs.push(found);
    current = await applyNextRepair(current, found, position);
  }
  return repairs;
}

export const repair: StepDefinition<RepairStep> = {
  typedColumns: ({ repairs = [] }, table) =>
    findColumns(
      table,
      repairs.flatMap(({ from, to }) => [...from, to]),
    ),

  async fit(step, table) {
    if (step.repairs) return step;
    const repairs = await (step.dependencies
      ? obey(step, table)
      : findRepairs(table, findColumns(table, step.columns)));
    return { op: step.op, repairs };
  },

  async apply({ repairs = [] }, table) {
    const repaired = await applyRepairs(table, repairs);
    return {
      from: repaired.from === table.from ? undefined : repaired.from,
      columns: mapColumns(table, ({ name }) => ({ value: findColumn(repaired, name).field })),
    };
  },
};
