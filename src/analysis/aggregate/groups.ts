import type { Paging, Row } from "../../../schemas/base/common.ts";
import { pageLength, queryPage } from "../../engine/pages.ts";
import {
  fieldsOf,
  queryAggregates,
  type Table,
  type TableColumn,
  toRow,
} from "../../engine/table.ts";
import { allOf, limitOffset } from "../../sql/builders/expressions.ts";

export interface Groups {
  /** The keys of one page of groups, in order. */
  keys: Row[];
  total: number;
  /** The rows of those groups, with `g`: their group's place on the page, from 0. */
  table: Table;
}

export async function groupsOf(table: Table, by: TableColumn[], paging: Paging): Promise<Groups> {
  const { session, from } = table;
  if (by.length === 0) {
    const keys = [{}].slice(paging.offset, paging.offset + paging.limit);
    return {
      keys,
      total: 1,
      table: { ...table, from: `(SELECT *, CAST(0 AS BIGINT) AS g FROM ${from})` },
    };
  }
  const fields = fieldsOf(by);
  const order = `ORDER BY ${fields.map((field) => `${field} NULLS LAST`).join(", ")}`;
  const all = await session.cache(`SELECT DISTINCT ${fields.join(", ")} FROM ${from}`);
  const shown = await session.cache(
    `SELECT *, CAST(row_number() OVER (${order}) - 1 AS BIGINT) AS g FROM (SELECT *
      FROM ${all} ${order} ${limitOffset(paging)})`,
  );
  const [total = 0] = await queryAggregates(session, all, ["count(*)"]);
  const length = pageLength(paging, total);
  const page = await queryPage(session, `SELECT * FROM ${shown} ORDER BY g LIMIT ${length}`, {
    columns: by,
    others: [],
    length,
  });
  const keys = page.map((key) => toRow(key, by));
  const sameGroup = allOf(fields.map((field) => `t.${field} IS NOT DISTINCT FROM s.${field}`));
  return {
    keys,
    total,
    table: { ...table, from: `(SELECT t.*, s.g FROM ${from} t JOIN ${shown} s ON ${sameGroup})` },
  };
}
