import { type ComparedColumn, hasWords } from "./levels.ts";

const NAME_WORDS =
  /name|title|titel|titre|titulo|company|organi[sz]ation|^(nom|prenom|nombre|nome|apellidos?|naam|first|last|given)$|姓名|名称/;
/** Names of something other than the record itself. */
const OTHER_NAMES =
  /street|city|town|county|state|country|region|place|file|host|user|middle|job|father|mother|parent|spouse|venue/;

export function isNameHeader(header: string): boolean {
  const lower = header.toLowerCase();
  return NAME_WORDS.test(lower) && !OTHER_NAMES.test(lower);
}

/**
 * The positions of the columns that name a record: by their headers, or else the first one of
 * words.
 */
export function namingColumns(compared: ComparedColumn[]): number[] {
  const worded = compared.flatMap(({ column, comparison }, index) =>
    comparison === "name" || hasWords({ comparison }) ? { index, header: column.name } : [],
  );
  const named = worded.filter(({ header }) => isNameHeader(header));
  return (named.length > 0 ? named : worded.slice(0, 1)).map(({ index }) => index);
}
