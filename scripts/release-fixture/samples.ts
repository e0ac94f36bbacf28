// What a release is asked to store: two months of one file, and recipes that use every step of 0.1.
import type { Step } from "../../schemas/recipe.ts";

const HEADER = "id,town,day,at,n,x,exact,fee,ok,zip,seen,note";

export const JANUARY = `${HEADER}
1,Lyon,2025-01-06,2025-01-06T10:00:00Z,34,71.2,0.12345678901234567891,$120.00,true,01234,12 Jul 2018,a-b-c
2,Hà Nội,2025-01-07,2025-01-07T23:30:00+07:00,51,64.8,2.5,"$1,240.50",false,20095,2018/7/1,STRASSE  straße
3, Lyon,2025-01-07,,28,,-1.25,12%,true,01234,13.02.2020,
2,Hà Nội,2025-01-07,2025-01-07T23:30:00+07:00,51,64.8,2.5,"$1,240.50",false,20095,2018/7/1,STRASSE  straße
4,lyon,,2025-01-09T00:00:00.25Z,,88.1,7,N/A,,80331,14-Mar-55,"say ""hi"""
5,Ha Noi,2025-01-10,2025-01-10T08:15:00Z,63,840.5,,(5.5),true,,soon,北京-ｱｲ
9007199254740993,Lyon,2025-01-13,2025-01-13T12:00:00Z,45,2.675,3,$95.50,false,50667,"March 3, 2018",=1+1
7,,2025-01-31,2025-01-31T18:05:09Z,-999,79.9,4,$210.00,false,50667,,x
`;

/** Its `x` is whole and its `ok` is empty, so they are read as other types than January's. */
export const FEBRUARY = `${HEADER}
8,lyon,2025-02-03,2025-02-03T09:00:00Z,,70,1.5,$80.00,,01234,1 Feb 2021,d-e
9,Ha Noi,,2025-02-04T09:00:00Z,400,,,free,,20095,25.12.2020,
10,Oslo ,2025-02-05,,20,9000,2.25,$7,,0150,,f
`;

export const TOWNS = "town,country\nLyon,FR\nHà Nội,VN\nOslo,NO\n";

export function sampleRecipes(townsId: string): Record<string, Step[]> {
  const derive = (as: string, expression: string): Step => ({ op: "derive", as, expression });
  return {
    rows: [
      { op: "dropDuplicates", ignore: ["id"], keep: "last" },
      { op: "dropMissing", maxMissing: 3 },
      { op: "filter", expression: "isMissing(n) || n > 0" },
      { op: "sort", by: [{ column: "x", descending: true, missing: "first" }] },
      { op: "sample", fraction: 0.8, seed: 3 },
      { op: "addId", name: "line" },
    ],
    columns: [
      { op: "dropSparseColumns", maxMissingFraction: 0.2 },
      { op: "split", column: "note", separator: "-", into: ["head", "tail"], fromEnd: true },
      { op: "concat", columns: ["town", "x", "day"], separator: "|", as: "label" },
      { op: "renameColumns", names: { n: "age" } },
      { op: "dropColumns", columns: ["note"] },
      { op: "selectColumns", columns: ["label", "age", "head", "tail"] },
    ],
    gaps: [
      { op: "flagMissing" },
      { op: "fillMissing", columns: ["n", "exact"], strategy: "mean" },
      { op: "fillMissing", columns: ["x"], strategy: "median", by: ["zip"] },
      { op: "fillMissing", columns: ["day"], strategy: "previous" },
      { op: "fillMissing", columns: ["town", "ok"], strategy: "mode" },
      { op: "fillMissing", values: { note: "none" } },
    ],
    outliers: [
      { op: "outliers", columns: ["x"], method: "mad" },
      { op: "outliers", columns: ["n"], action: "cap" },
      { op: "outliers", columns: ["x"], method: "zscore", k: 2, action: "median" },
    ],
    text: [
      { op: "mergeSpellings", columns: ["town"] },
      { op: "cleanText", columns: ["note"], collapseSpaces: true, case: "title", unicode: "NFKC" },
      { op: "replaceText", columns: ["seen"], find: "(\\d+)\\.(\\d+)", with: "$2/$1", regex: true },
      { op: "replace", columns: ["n"], map: [{ from: -999, to: null }] },
    ],
    types: [
      { op: "cast", columns: ["fee"], type: "decimal", onError: "null" },
      { op: "cast", columns: ["zip"], type: "integer" },
      { op: "cast", columns: ["x"], type: "text" },
      { op: "parseDate", columns: ["seen"], onError: "null" },
      { op: "formatDate", columns: ["at"], format: "%a %d %b %Y %H:%M" },
    ],
    expressions: [
      derive("rounded", "round(x, 2) + n / 4"),
      derive("bounded", "clamp(n % 7, 1, 5) * exact"),
      derive("digits", 'toNumber(extract(fee, "[0-9.]+"))'),
      derive("label", 'upper(left(trim(town), 3)) + padStart(toText(n), 4, "0")'),
      derive("due", "weekday(day) > 2 ? addMonths(day, 1) : date(at)"),
    ],
    datasets: [
      { op: "join", dataset: townsId, on: [{ left: "town", right: "town" }], how: "full" },
      { op: "union", datasets: [townsId] },
    ],
  };
}
