import type { Scalar } from "../../../../schemas/base/common.ts";
import { isSmallTable } from "../../../analysis/distribution/frequency-table.ts";
import { duplicateCandidates, hasFewCandidates } from "../../../analysis/duplicates.ts";
import { fieldsOf, type TableColumn } from "../../../engine/table.ts";
import { literal } from "../../../sql/builders/literals.ts";
import { MAX_EXAMPLES } from "../common/observation.ts";
import type { ProfiledColumn } from "../common/profiled-column.ts";

/** Numbers of rows that repeat an earlier one in these columns; with `id`, under another id. */
export async function exampleRows(subjects: ProfiledColumn[], id?: TableColumn): Promise<Scalar[]> {
  const { table, column, profile } = subjects.reduce((a, b) =>
    b.profile.distinct > a.profile.distinct ? b : a,
  );
  const columns = subjects.map((subject) => subject.column);
  const differs = id ? `count(DISTINCT ${id.field}) > 1` : "count(*) > 1";
  const search = async (from: string): Promise<Scalar[]> => {
    const [rows = []] = await table.session.queryColumns(
      `SELECT max(rn) AS latest FROM ${from} GROUP BY ${fieldsOf(columns).join(", ")} HAVING ${differs}
       ORDER BY latest LIMIT ${MAX_EXAMPLES}`,
    );
    return rows;
  };
  const searchAll = async (): Promise<Scalar[]> =>
    search(await duplicateCandidates(table, columns, id ? [id, ...columns] : columns));
  const isCheap = isSmallTable(table) || hasFewCandidates(table, columns);
  if (isCheap || column.type === "json" || profile.count === 0) return searchAll();
  // The commonest values of the most varied column nearly always lead to some, for the price of a
  // filter.
  const likely = profile.top.map(({ value }) =>
    literal(table.session.sql, value as Scalar, column),
  );
  const found = await search(`${table.from} WHERE ${column.field} IN (${likely.join(", ")})`);
  return found.length > 0 ? found : searchAll();
}
