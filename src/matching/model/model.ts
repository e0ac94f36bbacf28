// A fitted model tied to a table's columns, and the weight that it gives a pair, in SQL.

import type { ColumnModel, MatchModel } from "../../../schemas/base/match-model.ts";
import { findColumn, type Table } from "../../engine/table.ts";
import { anyOf, double, sumOf } from "../../sql/builders/expressions.ts";
import { itemAt } from "../../util/collections.ts";
import { quoted, unprocessable } from "../../util/errors.ts";
import { isWordKey, type Rule } from "../blocking/blocks.ts";
import { type ComparedColumn, hasWords, LEVEL } from "../compare/levels.ts";
import { type Records, valueShare } from "../compare/records.ts";

export type Weights = Omit<MatchModel, "blocking">;

/**
 * Weights are summed as whole hundredths of a bit, so that no engine's rounding decides a match.
 */
export const UNITS_PER_BIT = 100;
const RULED_OUT = -10_000 * UNITS_PER_BIT;

export const toUnits = (bits: number): number => Math.round(bits * UNITS_PER_BIT);
export const roundBits = (bits: number): number => toUnits(bits) / UNITS_PER_BIT + 0;
export const toProbability = (bits: number): number => 1 / (1 + 2 ** -bits);
export const toBits = (probability: number): number => Math.log2(probability / (1 - probability));

function positionOf({ columns }: Pick<MatchModel, "columns">, name: string): number {
  const index = columns.findIndex(({ column }) => column === name);
  if (index >= 0) return index;
  throw unprocessable(
    "invalid_model",
    `The model mentions ${quoted(name)}, which is not among its columns. Add it, or leave out model to fit a new one.`,
    { column: name },
  );
}

export function comparedBy(model: MatchModel, table: Table): ComparedColumn[] {
  return model.columns.map(({ column, comparison, swapsWith }) => {
    const partner = swapsWith === undefined ? undefined : positionOf(model, swapsWith);
    const isNumber = partner !== undefined && model.columns[partner]?.comparison === "number";
    return {
      column: findColumn(table, column),
      comparison,
      swapsWith: isNumber ? undefined : partner,
    };
  });
}

export function rulesOf(model: MatchModel): Rule[] {
  return model.blocking.map(({ keys, maxRows }) => {
    const rule = keys.map(({ column, part }) => ({ index: positionOf(model, column), part }));
    const words = rule.filter(isWordKey);
    if (words.length > 1 || words.some(({ index }) => !hasWords(itemAt(model.columns, index)))) {
      throw unprocessable(
        "invalid_model",
        "A blocking rule may have one key of words, on a column that is compared as text. Change its part to value.",
      );
    }
    return { keys: rule, maxRows };
  });
}

function levelWeights(
  records: Records,
  { levels }: ColumnModel,
  index: number,
  isExcused: string,
): string {
  const exact = levels.find(({ level }) => level === "exact");
  const forValue = (bits: number, u: number): string =>
    `CAST(floor((${double(bits)} + log2(${double(Math.max(u, 1e-12))} / ${valueShare(records, index)}))
       * ${UNITS_PER_BIT} + ${double(0.5)}) AS INTEGER)`;
  const ifExact = exact ? forValue(exact.weight, exact.u) : "0";
  const branches = levels.map(({ level, weight, rulesOut }) => {
    // A near miss of a common value says no more than that value would.
    const near =
      weight > 0 ? `least(${toUnits(weight)}, greatest(${ifExact}, 0))` : toUnits(weight);
    const units = level === "exact" ? `greatest(${ifExact}, 0)` : near;
    const veto = rulesOut
      ? `WHEN g${index} = ${LEVEL[level]} AND NOT ${isExcused} THEN ${RULED_OUT} `
      : "";
    return `${veto}WHEN g${index} = ${LEVEL[level]} THEN ${units}`;
  });
  return branches.length > 0 ? `CASE ${branches.join(" ")} ELSE 0 END` : "0";
}

/** SQL for what each column adds to a compared pair, in units. */
export function columnWeights(records: Records, model: Pick<MatchModel, "columns">): string[] {
  return model.columns.map((column, index) => {
    const caps = (column.dependsOn ?? []).map(
      ({ column: other, maxWeight }) =>
        `CASE WHEN g${positionOf(model, other)} <= ${LEVEL.partial} THEN ${toUnits(maxWeight)} END`,
    );
    const isExcused =
      column.unless === undefined
        ? "FALSE"
        : `coalesce(g${positionOf(model, column.unless)} <= ${LEVEL.close}, FALSE)`;
    const own = levelWeights(records, column, index, isExcused);
    const weight =
      column.differsWith === undefined
        ? own
        : `CASE WHEN g${positionOf(model, column.differsWith)} >= ${LEVEL.slight}
          THEN greatest(${own}, 0) ELSE ${own} END`;
    return caps.length > 0 ? `least(${weight}, ${caps.join(", ")})` : weight;
  });
}

/** SQL for a compared pair's weight, in units. Rows with nothing to compare never match. */
export function pairWeight(records: Records, model: Weights): string {
  const isCompared = anyOf(model.columns.map((_, index) => `g${index} IS NOT NULL`));
  const total = sumOf([String(toUnits(model.priorWeight)), ...columnWeights(records, model)]);
  return `CASE WHEN ${isCompared} THEN ${total} ELSE ${RULED_OUT} END`;
}

export function nameAt(records: Records, index: number): string {
  return itemAt(records.compared, index).column.name;
}
