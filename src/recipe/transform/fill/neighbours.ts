import { fieldsOf, type Table, type TableColumn } from "../../../engine/table.ts";
import { allOf } from "../../../sql/builders/expressions.ts";
import { lastPresent } from "../../../sql/dialects/windows.ts";
import { rewriteColumns, type Transform } from "../step.ts";

const BLOCK_ROWS = 65_536;

/**
 * Fills each gap from the nearest value before or after it in its group. A window over a whole
 * table would run on one core, so rows look only within their block, and a small table carries each
 * block's last value into the next.
 */
export function fillFromNeighbours(
  table: Table,
  columns: TableColumn[],
  by: TableColumn[],
  side: "previous" | "next",
): Transform {
  if (columns.length === 0) return rewriteColumns(table, [], () => ({}));
  const { sql } = table.session;
  const [direction, lastOf] = side === "previous" ? ["ASC", "max_by"] : ["DESC", "min_by"];
  const window = (keys: string[], order: string, end: string): string =>
    `OVER (${keys.length > 0 ? `PARTITION BY ${keys.join(", ")}` : ""}
      ORDER BY ${order} ${direction}
      ROWS BETWEEN UNBOUNDED PRECEDING AND ${end})`;
  const fields = fieldsOf(columns);
  const keys = [...fieldsOf(by), "block"];
  const blocks = `(SELECT *, rn - rn % ${BLOCK_ROWS} AS block FROM ${table.from})`;

  const near = fields.map(
    (field) => `${lastPresent(sql, field)} ${window(keys, "rn", "CURRENT ROW")} AS near_${field}`,
  );
  const lasts = fields.map(
    (field) => `${lastOf}(${field}, CASE WHEN ${field} IS NOT NULL THEN rn END) AS last_${field}`,
  );
  const far = fields.map(
    (field) =>
      `${lastPresent(sql, `last_${field}`)} ${window(fieldsOf(by), "block", "1 PRECEDING")} AS far_${field}`,
  );
  const carried = `SELECT ${[...keys.map((key) => `${key} AS of_${key}`), ...far].join(", ")}
    FROM (SELECT ${[...keys, ...lasts].join(", ")} FROM ${blocks} GROUP BY ${keys.join(", ")})`;
  return {
    ...rewriteColumns(table, columns, ({ field }) => ({
      value: `coalesce(near_${field}, far_${field})`,
    })),
    from: `(SELECT * FROM (SELECT *, ${near.join(", ")} FROM ${blocks}) AS near
      JOIN (${carried}) AS far
      ON ${allOf(keys.map((key) => `${key} IS NOT DISTINCT FROM of_${key}`))})`,
  };
}
