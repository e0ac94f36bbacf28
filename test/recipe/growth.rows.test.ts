import { describe, expect, it } from "vitest";
import { expectProblem, useService } from "../support/service.ts";
import { numbered } from "../support/tables.ts";

const derive = (expression) => ({ op: "derive", as: "x", expression });
const replaceText = (find, replacement, options = {}) => ({
  op: "replaceText",
  columns: ["x"],
  find,
  with: replacement,
  ...options,
});
const letters = (count, letter = "a") => letter.repeat(count);

describe("the limit on a cell", () => {
  const service = useService({ TABLEWASH_MAX_CELL: "1000B" });

  // Each case makes 1,000 bytes of the first value, and more of the second.
  it.each([
    ["replaceText", replaceText("a", "ééééé"), letters(100), `${letters(100)}b`],
    ["ignoreCase", replaceText("A", letters(10), { ignoreCase: true }), letters(100), letters(101)],
    [
      "groups",
      replaceText("(a)(b)", "$1$1$0-", { regex: true }),
      letters(200, "ab"),
      `${letters(200, "ab")}c`,
    ],
    ["empty matches", replaceText("z*", "-", { regex: true }), `é${letters(498)}`, letters(500)],
    [
      "concat",
      { op: "concat", columns: ["x", "x"], separator: "--", as: "x" },
      letters(499),
      letters(500),
    ],
    ["upper", { op: "cleanText", case: "upper" }, `${letters(166, "ΐ")}abcd`, letters(167, "ΐ")],
    ["NFKC", { op: "cleanText", unicode: "NFKC" }, letters(200, "½"), letters(201, "½")],
    ["+", derive("x + x"), letters(500), letters(501)],
    ["concat()", derive("concat(x, n, x, n)"), letters(499), letters(500)],
    [
      "replace()",
      derive('replace(x, "ab", x)'),
      `ab${letters(499, "c")}`,
      `ab${letters(500, "c")}`,
    ],
    ["padStart()", derive('padStart(x, 501, "é")'), "ab", "a"],
  ])("binds %s to the byte", async (_name, step, fits, tooLong) => {
    const [cell] = await (await (await service.upload(numbered([fits]))).clean(step)).column("x");
    expect(Buffer.byteLength(cell)).toBe(1000);
    const problem = await (await service.upload(numbered(["b", tooLong]))).refusal(
      [step],
      422,
      "cell_too_long",
    );
    expect(problem.detail).toContain("TABLEWASH_MAX_CELL");
    expect(problem.step).toBe(0);
  });

  it("binds a value that the recipe itself holds", async () => {
    const dataset = await service.upload(numbered(["a", null]));
    const long = letters(1001);
    for (const step of [
      { op: "fillMissing", columns: ["x"], value: long },
      { op: "replace", columns: ["x"], map: [{ from: "a", to: long }] },
      derive(`"${long}"`),
    ])
      await dataset.refusal([step], 422, "cell_too_long");
  });

  it("binds the texts within a condition, wherever one is taken", async () => {
    const dataset = await service.upload(numbered([letters(600)]));
    const expression = "length(x + x) > 0";
    await dataset.refusal([{ op: "filter", expression }], 422, "cell_too_long");
    expectProblem(await dataset.fetch("rows", { where: expression }), 422, "cell_too_long");
    const rules = [{ check: "expression", expression }];
    expectProblem(await dataset.post("validate", { rules }), 422, "cell_too_long");
  });

  it("passes over rows in which the text is not built", async () => {
    const dataset = await service.upload(numbered(["ab", letters(600)]));
    for (const step of [
      derive("length(x) < 9 ? x + x : x"),
      replaceText("a", "aba", { where: "n == 1" }),
    ])
      expect(await (await dataset.clean(step)).column("x")).toEqual([
        expect.stringMatching(/^aba/),
        letters(600),
      ]);
  });
});

describe("growth under a small memory limit", () => {
  const service = useService({ TABLEWASH_MEMORY_LIMIT: "200MB" });

  it("is refused before terabytes are built", async () => {
    const dataset = await service.upload(numbered(["a"]));
    const steps = Array(6).fill(replaceText("a", letters(300)));
    expect((await dataset.refusal(steps, 422, "cell_too_long")).step).toBe(2);
    const nested = steps.reduce((text) => `replace(${text}, "a", "${letters(300)}")`, "x");
    await dataset.refusal([derive(`length(${nested})`)], 422, "cell_too_long");
  });

  it("is refused where each cell fits and many together do not", async () => {
    const dataset = await service.upload(numbered(Array(3000).fill(letters(2000))));
    await dataset.refusal([replaceText("a", letters(2000))], 422, "memory_limit");
  });
});

describe("nested calls", () => {
  const service = useService();

  // Were an operand written twice at each level, these would be a billion times as long.
  it.each([
    [(x) => `extract(${x}, "[a-z]+")`, "12 abc", "abc"],
    [(x) => `padStart(${x}, 4, "0")`, "ab", "00ab"],
    [(x) => `nullIf(${x}, "z")`, "ab", "ab"],
    [(x) => `sqrt(${x})`, 1, 1],
    [(x) => `clamp(${x}, 0, 5)`, 7, 5],
    [(x) => `round(${x}, 1)`, 2.25, 2.3],
    [(x) => `floor(${x} + 0.5)`, 2.25, 2],
    [(x) => `(1 / ${x})`, 4, 4],
    [(x) => `oneOf(${x}, true, false)`, true, true],
    [(x) => `between(${x}, false, true)`, true, true],
  ])("cost what they are long: %s", async (wrap, value, expected) => {
    const expression = Array(30).fill(0).reduce(wrap, "x");
    const dataset = await service.upload(numbered([value]));
    expect(await (await dataset.clean(derive(expression))).column("x")).toEqual([expected]);
  });
});
