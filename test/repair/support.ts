const PLACES = [
  ["97301", "Salem", "OR"],
  ["01970", "Salem", "MA"],
  ["19901", "Dover", "DE"],
  ["45402", "Dayton", "OH"],
  ["83702", "Boise", "ID"],
];

/** Rows of a number, a postcode, and the city and state that it settles: twelve of each place, in turn. */
export const addresses = () =>
  Array.from({ length: 60 }, (_, row) => [`${row + 1}`, ...PLACES[row % 5]]);

/** The addresses as a dataset of text, with some cells overwritten: `[row number, column, value]`. */
export function uploadAddresses(service, edits = []) {
  const rows = addresses();
  for (const [rowNumber, column, value] of edits) rows[rowNumber - 1][column] = value;
  return service.upload(["n,zip,city,state", ...rows].join("\n"), { types: "text" });
}
export const [ZIP, CITY, STATE] = [1, 2, 3];
