import type { Session } from "../../engine/engine.ts";
import { SIMILARITY_SQL } from "../../sql/dialects/similarity.ts";

/**
 * Computes a result once, for many later queries to read. The first field must be an integer.
 * `lists` names the fields that hold lists of words.
 */
export async function keep(
  session: Session,
  select: string,
  fields: string[],
  lists: string[] = [],
): Promise<string> {
  if (!SIMILARITY_SQL[session.sql.engine].replansCaches) return session.cache(select);
  const written = fields.map((field) =>
    lists.includes(field) ? `array_join(${field}, ' ') AS ${field}` : field,
  );
  const { from } = await session.write({
    from: `(SELECT ${fields[0]} AS rn, ${written.join(", ")} FROM (${select}))`,
    fields,
  });
  const read = fields.map((field) =>
    lists.includes(field) ? `regexp_extract_all(${field}, '[^ ]+', 0) AS ${field}` : field,
  );
  return `(SELECT ${read.join(", ")} FROM ${from})`;
}
