import { describe, expect, it } from "vitest";
import { clusterSpellings } from "../../../src/analysis/spellings/clusters.ts";
import { seededRandom } from "../../support/tables.ts";

async function merges(method, common, rare, [many, few] = [100, 1]) {
  const clusters = await clusterSpellings(
    [
      { value: common, count: many },
      { value: rare, count: few },
    ],
    method,
  );
  for (const { canonical } of clusters) expect(canonical).toBe(common);
  return clusters.length > 0;
}

describe("spelling clusters", () => {
  it.each([
    ["Hà Nội", "ha noi"],
    ["Đà Nẵng", "Da Nang"],
    ["Hòa Bình", "Hoà Bình"],
    ["Café", "Cafe\u0301"],
    ["Straße", "STRASSE"],
    ["Łódź", "Lodz"],
    ["İstanbul", "istanbul"],
    ["Αθήνα", "ΑΘΗΝΑ"],
    ["U.S.A.", "USA"],
    ["St. Louis", "St.Louis"],
    ["O’Brien", "O'Brien"],
    ["Smith, John", "John  Smith"],
    ["北京", "北 京"],
    ["ガス", "ｶﾞｽ"],
    ["ABC 12", "ＡＢＣ　１２"],
  ])("takes %s and %s for one value", async (common, rare) => {
    expect(await merges("fingerprint", common, rare)).toBe(true);
  });

  it.each([
    ["北京", "南京"],
    ["东京", "京东"],
    ["カス", "ガス"],
    ["강", "간"],
    ["कल", "काल"],
    ["мой", "мои"],
    ["bán", "bàn"],
    ["C++", "C#"],
    ["A+", "A-"],
    ["A", "A-"],
    ["-5", "5"],
    ["1.5", "15"],
    ["1-2", "2-1"],
    [">50K", "<=50K"],
    ["?", "!"],
    ["Rocky II", "Rocky III"],
    ["Bond AA", "Bond AAA"],
    ["Building 101", "Building 102"],
    ["北京市第一中学", "北京市第二中学"],
    ["Type A", "Type B"],
    ["American IPA", "American APA"],
    ["North Dakota", "South Dakota"],
    ["Iran", "Iraq"],
    ["Australia", "Austria"],
    ["typical", "atypical"],
    ["unemployed", "employed"],
    ["female", "male"],
  ])("keeps %s and %s apart by every method", async (common, rare) => {
    for (const method of ["fingerprint", "ngram", "editDistance"]) {
      expect(await merges(method, common, rare), method).toBe(false);
    }
  });

  it("overlooks spacing by n-grams", async () => {
    expect(await merges("ngram", "Pepsi Cola", "pepsicola")).toBe(true);
    expect(await merges("fingerprint", "Pepsi Cola", "pepsicola")).toBe(false);
  });

  it.each(["Califronia", "Calfornia", "Californiaa", "Kalifornia", "Calefornya", "Cali fornia"])(
    "takes %s for a typo",
    async (typo) => {
      expect(await merges("editDistance", "California", typo)).toBe(true);
    },
  );

  it("never merges two common values", async () => {
    expect(await merges("editDistance", "Zambia", "Gambia", [5000, 500])).toBe(false);
    expect(await merges("editDistance", "Zambia", "Gambia", [3, 1])).toBe(false);
    expect(await merges("editDistance", "中华人民共和国", "中华人名共和国")).toBe(true);
  });

  it("finds exactly the planted typos among 100,000 values", async () => {
    const random = seededRandom(7);
    const word = () =>
      Array.from({ length: 12 }, () => "abcdefghijklmnopqrstuvwy"[Math.floor(random() * 24)]).join(
        "",
      );
    const values = Array.from({ length: 100_000 }, (_, index) => ({
      value: word(),
      count: index % 5 ? 1 : 9,
    }));
    const targets = values.filter(({ count }) => count > 1).filter((_, index) => index % 100 === 0);
    const typos = targets.map(({ value }) => ({
      value: `${value.slice(0, 5)}z${value.slice(6)}`,
      count: 1,
    }));
    const clusters = await clusterSpellings([...values, ...typos], "editDistance");
    expect(clusters.map((cluster) => cluster.values)).toEqual(
      targets.map((target, index) => [target, typos[index]]),
    );
  });
});
