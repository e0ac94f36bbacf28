import { expect, test } from "vitest";
import { clean } from "../../bin/commands/clean.ts";
import { GENERAL, READING } from "../../bin/support/command.ts";
import { flagsOf, readGroup, splitArguments } from "../../bin/support/flags.ts";
import { commandHelp } from "../../bin/support/help.ts";

const flags = [...clean.groups, READING, GENERAL].flatMap(flagsOf);
const reading = (line) => readGroup(READING, splitArguments(line.split(" "), flags).given);

test.each([
  ["--skip-rows 2 --no-header", { skipRows: 2, header: false }],
  ["--header false --sheet 1 --sheet=2", { header: false, sheet: "2" }],
  ["--header a.csv --widths 5 --widths 3", { header: true, widths: [5, 3] }],
  ["--null-values -999 --null-values --", { nullValues: ["-999", "--"] }],
])("%s", (line, options) => expect(reading(line)).toEqual(options));

test.each([
  ["--dateorder dmy", 'Did you mean "--date-order"?'],
  ["--date-order ydm", /^--date-order: .*dmy/],
  ["--skip-rows many", /^--skip-rows: /],
  ["--sheet --header", "--sheet needs a value."],
])("%s is refused", (line, message) => expect(() => reading(line)).toThrow(message));

test("no two options share a flag, and the help fits 80 columns", () => {
  expect(new Set(flags.map(({ name }) => name)).size).toBe(flags.length);
  expect(commandHelp(clean).filter((line) => line.length > 80)).toEqual([]);
});
