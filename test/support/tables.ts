const csvCell = (value) =>
  /[",\r\n]/.test(String(value ?? "")) ? `"${value.replaceAll('"', '""')}"` : (value ?? "");

/** CSV text; null is an empty cell. */
export const csv = (names, rows) =>
  [names, ...rows].map((row) => `${row.map(csvCell).join(",")}\n`).join("");

/** CSV with the columns n (1, 2, …) and x. */
export const numbered = (values) =>
  csv(
    ["n", "x"],
    [...values].map((value, index) => [index + 1, value]),
  );

/** A seeded generator of numbers in [0, 1). */
export function seededRandom(seed: number) {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** Row 4 repeats row 2; row 5 is row 1 under another id; id 3 stands on two different plants. */
export const PLANTS = csv(
  ["id", "species", "height", "leaves"],
  [
    [1, "fern", 12.5, 8],
    [2, "ivy", 30.25, 21],
    [3, "moss", 1.5, null],
    [2, "ivy", 30.25, 21],
    [4, "fern", 12.5, 8],
    [3, "sage", null, 14],
    [5, null, 240, 11],
  ],
);
