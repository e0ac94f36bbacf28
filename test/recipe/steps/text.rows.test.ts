import { describe, expect, test } from "vitest";
import { useService } from "../../support/service.ts";
import { numbered } from "../../support/tables.ts";
import { outcomes, texts } from "./support.ts";

const service = useService();

const gives = async (step, cases) => expect(await outcomes(service, cases, step)).toEqual(cases);

describe("cleanText", () => {
  test("trims every kind of space, and by default does no more", () =>
    gives({ op: "cleanText" }, [
      ["\u00a0 a  B\t\u3000", "a  B"],
      ["\u200bx\n", "x"],
      ["\u00a0", ""],
      [null, null],
    ]));

  test("collapses spaces, and can make what is left empty missing", () =>
    gives({ op: "cleanText", collapseSpaces: true, emptyAsMissing: true }, [
      [" a \u00a0\n b ", "a b"],
      ["\u00a0", null],
    ]));

  test.each([
    ["upper", ["STRASSE FIN", "İZMIR", "ΟΔΟΣ ΣΑΣ", "ĐÀ  NẴNG", "DEVIL'S CUP-A", ""]],
    ["lower", ["straße ﬁn", "izmir", "οδος σας", "đà  nẵng", "devil's cup-a", ""]],
    ["title", ["Straße ﬁn", "İzmir", "Οδος Σας", "Đà  Nẵng", "Devil's Cup-a", ""]],
  ])("%s case beyond ASCII", (letterCase, results) =>
    gives(
      { op: "cleanText", case: letterCase },
      ["straße ﬁn", "İzmir", "ΟΔΟΣ ΣΑΣ", "đà  NẴNG", "DEVIL'S cup-a", "\u00a0"].map((text, at) => [
        text,
        results[at],
      ]),
    ),
  );

  test.each(["NFC", "NFKC"])("%s is what the platform's own normaliser gives", (unicode) => {
    const samples = [
      "Vie\u0302\u0323t",
      "ｱｲﾊﾟ１２Ａ",
      "\u1112\u1161\u11ab글",
      "ﬁ²½Å\u212b",
      "\u0301e",
      "ㄱㅏ",
      "plain 😀",
    ];
    return gives(
      { op: "cleanText", unicode },
      samples.map((text) => [text, text.normalize(unicode)]),
    );
  });
});

describe("replaceText", () => {
  test("takes both sides literally", () =>
    gives({ op: "replaceText", find: "a.", with: "$1\\", ignoreCase: true }, [
      ["A.a.ab", "$1\\$1\\ab"],
    ]));

  test.each([
    [String.raw`(\w+), (?<first>\w+)`, "$2 $10 $$", "Ng, Al", "Al Ng0 $"],
    [".*", "x", "abc", "x"],
    ["b*", "-", "abc", "-a-c-"],
    ["c$", "", "c\nc\n", "c\nc\n"],
    [String.raw`\bt`, "T", "été t", "éTé T"],
    [String.raw`[\p{Han}\d-]+`, "#", "a北京-12b", "a#b"],
    ["[a&&b[]", "", "a&b[c", "c"],
    ["(?i)É{,2}x", "", "ééXy", "y"],
  ])("the pattern %s", (find, replacement, before, after) =>
    gives({ op: "replaceText", regex: true, find, with: replacement }, [[before, after]]),
  );

  test("a bad pattern is refused with its fault", async () => {
    const data = await texts(service, ["a"]);
    const faults = {
      "(a": "group",
      "[a": "not closed",
      "a(?=b)": "look-around",
      "(a)\\1": "back-ref",
      "a++": "repeat",
      "\\p{Nope}": "property",
      "a\\": "escape",
      "(a{500}){500}": "above 1000",
      a: "no group 1",
    };
    for (const [find, fault] of Object.entries(faults)) {
      const problem = await data.refusal(
        [{ op: "replaceText", regex: true, find, with: "$1" }],
        422,
        "invalid_pattern",
      );
      expect([problem.step, problem.detail]).toEqual([0, expect.stringContaining(fault)]);
    }
  });
});

describe("replace", () => {
  test("swaps at once, and can name missing on either side", () =>
    gives(
      {
        op: "replace",
        map: [
          { from: "a", to: "b" },
          { from: "b", to: "a" },
          { from: null, to: "?" },
          { from: "-", to: null },
        ],
      },
      [
        ["a", "b"],
        ["b", "a"],
        ["ab", "ab"],
        [null, "?"],
        ["-", null],
      ],
    ));

  test("finds each entry of a long map", () => {
    const words = Array.from(
      { length: 90 },
      (_, index) => `${["z", "é", "😀", "\uff21", "A"][index % 5]}${index}`,
    );
    const map = words.map((from) => ({ from, to: `<${from}>` }));
    return gives({ op: "replace", map }, [
      ...map.map(({ from, to }) => [from, to]),
      ["other", "other"],
    ]);
  });

  test("a long integer is given as the API spells it", async () => {
    const data = await service.upload(numbered(["9007199254740993", "9007199254740992"]));
    const map = [
      { from: "9007199254740993", to: null },
      { from: "1", to: null },
    ];
    expect(await (await data.clean({ op: "replace", map })).rows()).toEqual([
      [1, null],
      [2, "9007199254740992"],
    ]);
  });

  test("without columns, numbers go to numbers and text to text", async () => {
    const data = await service.upload("n,x,t\n1,1.0,1\n2,2.5,b\n");
    expect(
      (await (await data.clean({ op: "replace", map: [{ from: 1, to: 0 }] })).rows())[0],
    ).toEqual([0, 0, "1"]);
    await data.refusal(
      [{ op: "replace", columns: ["n"], map: [{ from: 1, to: 0.5 }] }],
      422,
      "wrong_type",
    );
  });
});

test("concat skips missing values", async () => {
  const data = await service.upload("n,a,b\n1,x,1.5\n2,,2.25\n3,,\n");
  const cleaned = await data.clean({ op: "concat", columns: ["a", "b"], separator: "'", as: "a" });
  expect(await cleaned.column("a")).toEqual(["x'1.5", "2.25", null]);
});

test.each([
  [
    false,
    [
      ["a", "b", "c.|d"],
      ["é", "b", null],
      ["a", null, null],
      [null, null, "c"],
      [null, null, null],
    ],
  ],
  [
    true,
    [
      ["a.|b", "c", "d"],
      ["é", "b", null],
      ["a", null, null],
      [null, null, "c"],
      [null, null, null],
    ],
  ],
])("split, from the end: %s", async (fromEnd, rows) => {
  const data = await texts(service, ["a.|b.|c.|d", "é.|b", "a", ".|.|c", null]);
  const cleaned = await data.clean({
    op: "split",
    column: "x",
    separator: ".|",
    into: ["x", "y", "z"],
    fromEnd,
  });
  expect((await cleaned.rows()).map((row) => row.slice(1))).toEqual(rows);
});
