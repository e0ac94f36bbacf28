// The audits of several steps in a row that only compute cells, from one scan. Each changed cell
// sets a bit in an integer that travels with its row: a column for each would cost more to pass
// along than the steps do to compute.

import { queryAggregates, type Table } from "../../engine/table.ts";
import { sumOf } from "../../sql/builders/expressions.ts";
import { groupBy, sum } from "../../util/collections.ts";
import type { Transform } from "../transform/step.ts";
import { differencesOf } from "./difference.ts";

const BITS_PER_MASK = 62;

/** One column of one step. */
interface Flag {
  step: number;
  condition: string;
  mask: string;
  bit: bigint;
}

/** Whether the step keeps every row in its place, and leaves its changes to be counted. */
export function onlyComputesCells({ from, where, orderBy, counts }: Transform): boolean {
  return !from && !where && !orderBy && !counts;
}

function withFlags(mask: string, flags: Flag[]): string {
  const [first, ...others] = flags;
  if (!first) return mask;
  // Twice as quick as adding a CASE.
  const set = `CASE WHEN ${first.condition} THEN ${mask} | ${first.bit} ELSE ${mask} END`;
  const more = others.map(
    ({ condition, bit }) => `CAST(CASE WHEN ${condition} THEN ${bit} ELSE 0 END AS BIGINT)`,
  );
  return `${sumOf([set, ...more])} AS ${mask}`;
}

/**
 * The cells that each step changes. The first reads `input`, and each other the result of the one
 * before.
 */
export async function countChangedCells(input: Table, transforms: Transform[]): Promise<number[]> {
  const { session } = input;
  const flags = transforms
    .flatMap((transform, step) =>
      differencesOf(session.sql, transform).map(({ condition }) => ({ step, condition })),
    )
    .map((flag, at) => ({
      ...flag,
      mask: `mask${Math.floor(at / BITS_PER_MASK)}`,
      bit: 1n << BigInt(at % BITS_PER_MASK),
    }));
  const masks = [...new Set(["mask0", ...flags.map(({ mask }) => mask)])];
  const computed: string[] = [];
  let from = `(SELECT *, ${masks.map((mask) => `CAST(0 AS BIGINT) AS ${mask}`).join(", ")}
    FROM ${input.from})`;
  for (const [step, { columns }] of transforms.entries()) {
    const own = groupBy(
      flags.filter((flag) => flag.step === step),
      ({ mask }) => mask,
    );
    const values = [
      "rn",
      "origin",
      ...computed,
      ...masks.map((mask) => withFlags(mask, own.get(mask) ?? [])),
    ];
    for (const [index, { value, type, source, mayFail }] of columns.entries()) {
      values.push(`${value} AS c${index}`);
      // Comparing a value with one of its own type computes it already.
      if (!mayFail || source?.type === type) continue;
      values.push(`${value} AS computed${computed.length}`);
      computed.push(`computed${computed.length}`);
    }
    from = `(SELECT ${values.join(", ")} FROM ${from})`;
  }
  const kept = [...masks, "count(*) AS n", ...computed.map((name) => `max(${name}) AS ${name}`)];
  const results = await queryAggregates(
    session,
    `(SELECT ${kept.join(", ")} FROM ${from} GROUP BY ${masks.join(", ")})`,
    [
      ...flags.map(({ mask, bit }) => `sum(CASE WHEN (${mask} & ${bit}) <> 0 THEN n ELSE 0 END)`),
      ...computed.map((name) => `max(${name})`),
    ],
  );
  return transforms.map((_, step) => sum(results.filter((_, at) => flags[at]?.step === step)));
}
