import { type ComparedColumn, hasWords } from "./levels.ts";

const NAME_WORDS =
  /name|title|titel|titre|titulo|company|organi[sz]ation|^(nom|prenom|nombre|nome|apellidos?|naam|first|last|given)$|姓名|名称/;
/** Names of something other than the record itself. */
const OTHER_NAMES =
  /street|city|town|county|state|country|region|place|file|host|user|middle|job|father|mother|parent|spouse|venue/;

/** The positions of the columns that name a record: by their headers, or else the first one of words. */
export function namingColumns(compared: ComparedColumn[]): number[] {
  const worded = compared.flatMap(({ column, comparison }, index) =>
    comparison === "name" || hasWords({ comparison })
      ? { index, header: column.name.toLowerCase() }
      : [],
  );
  const named = worded.filter(({ header }) => NAME_WORDS.test(header) && !OTHER_NAMES.test(header));
  return (named.length > 0 ? named : worded.slice(0, 1)).map(({ index }) => index);
}
