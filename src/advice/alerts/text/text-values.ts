import type { Spelling } from "../../../../schemas/advice.ts";
import { type ProfiledColumn, queryFrequencies } from "../common/profiled-column.ts";

/**
 * Every value of text columns that have few, commonest first. The profile's own list spares a query
 * if it is whole.
 */
export async function textValues(
  subjects: ProfiledColumn[],
): Promise<Map<ProfiledColumn, Spelling[]>> {
  const fetched = await queryFrequencies<Spelling>(
    subjects.filter(({ profile }) => profile.distinct > profile.top.length),
    (frequencies) => `SELECT k, v AS value, n AS count FROM ${frequencies} ORDER BY k, n DESC, v`,
  );
  return new Map(
    subjects.map((subject) => [
      subject,
      fetched.get(subject) ?? (subject.profile.top as Spelling[]),
    ]),
  );
}
