import { expect, test, vi } from "vitest";
import { profileLines } from "../../src/terminal/profile.ts";
import { ProgressBar } from "../../src/terminal/progress-bar.ts";
import { screenOf } from "../../src/terminal/screen.ts";
import { fit, jsonText, widthOf, wrap } from "../../src/terminal/text.ts";
import { withFlags } from "../../src/terminal/warnings.ts";
import { useService } from "../support/service.ts";

const service = useService();
const linesOf = async (file, screen = screenOf()) =>
  profileLines("data.csv", (await service.form("/v1/profile", file)).body, screen);

test("findings come first, then a line for each column with its histogram", async () => {
  const lines = await linesOf(`n,city\n${"1,Lyon\n".repeat(8)}${"2, Nice\n".repeat(4)}3,\n`);
  expect(lines.indexOf("Findings")).toBe(3);
  expect(lines.slice(-3)).toEqual([
    "Column Type    Missing Distinct  Shape       Values",
    expect.stringMatching(/^n {6}integer {16}3 {2}█▄▁ {9}1 to 3/),
    "city   text       7.7%        2  █▄          Lyon, ␣Nice",
  ]);
});

test("no cell or name can control the terminal or widen a line", async () => {
  const hostile = "\x1b]0;x\x07\x9b2J\u202e\r";
  const rows = [" ", "", "", "a"].map((end) => ({
    [`${hostile}${"名".repeat(60)}`]: hostile + end,
    b: "w".repeat(500),
  }));
  const lines = await linesOf(JSON.stringify(rows));
  expect(lines.join("")).not.toMatch(/[\p{Cc}\u202e]/u);
  expect(lines.filter((line) => line.replaceAll("名", "xx").length > 80)).toEqual([]);
  expect(jsonText(hostile).trim()).toMatch(/^[ -~]+$/);
  expect(JSON.parse(jsonText(hostile))).toBe(hostile);
});

test("wide and combining characters take the cells that a terminal gives them", () => {
  expect(["abc", "名前", "e\u0301", "👩‍🔬"].map(widthOf)).toEqual([3, 4, 1, 2]);
  expect(fit("名前名前", 6)).toBe("名前… ");
  expect(wrap("ab cdefgh i", 4)).toEqual(["ab", "cdef", "gh i"]);
});

test("a warning names flags, and leaves the user's words alone", () => {
  expect(withFlags('The table has "dateOrder"; set dateOrder=dmy, table=2 or nullValues.')).toBe(
    'The table has "dateOrder"; set --date-order=dmy, --table=2 or --null-values.',
  );
});

test("only a terminal gets colour, and not with NO_COLOR", () => {
  const red = (isTTY) => screenOf({ isTTY, columns: 80 }).paint("red", "x");
  vi.stubEnv("TERM", "xterm").stubEnv("NO_COLOR", "");
  const painted = [red(true), red(false)];
  vi.stubEnv("NO_COLOR", "1");
  painted.push(red(true));
  vi.unstubAllEnvs();
  expect(painted).toEqual(["\x1b[31mx\x1b[0m", "x", "x"]);
});

test("the progress bar clears its line", async () => {
  const written = [];
  const bar = new ProgressBar({ write: (text) => written.push(text) });
  bar.start("Reading");
  bar.phase(1, 2);
  await expect.poll(() => written[0], { timeout: 30_000 }).toMatch(/Reading █{12}░{12} 50%$/);
  bar.stop();
  expect(written.at(-1)).toBe("\r\x1b[K");
});
