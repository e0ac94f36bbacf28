// Two cells of one shape tell the same about a column's type, so only the first has to be read in
// full.

const PLAIN_NUMBER = /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/;
/** Any longer, and a number may have more digits than a double. */
const MAX_NUMBER_LENGTH = 18;
/** Surely a real day, which leaves out 29 February. */
const PLAIN_MOMENT =
  /^[1-9]\d{3}-(?:(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31)(?:[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,6})?Z?)?$/;

/** Positive for a plain number, negative for an ISO date or timestamp, and 0 for any other cell. */
export function shapeOf(cell: string): number {
  const { length } = cell;
  if (cell[4] === "-") {
    return PLAIN_MOMENT.test(cell)
      ? -(length * 4 + Number(cell[10] === "T") * 2 + Number(cell.endsWith("Z")))
      : 0;
  }
  if (length > MAX_NUMBER_LENGTH || !PLAIN_NUMBER.test(cell)) return 0;
  const sign = Number(cell[0] === "-");
  return (
    ((length * MAX_NUMBER_LENGTH + cell.indexOf(".") + 1) * 2 + sign) * 2 +
    Number(cell[sign] === "0")
  );
}
