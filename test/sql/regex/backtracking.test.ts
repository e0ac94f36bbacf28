import { expect, it } from "vitest";
import { matchesPattern } from "../../../src/sql/builders/patterns.ts";
import { duckdbDialect } from "../../../src/sql/dialects/duckdb.ts";
import { sparkDialect } from "../../../src/sql/dialects/spark.ts";

// Java 17 does not finish the first list on 60 letters and a "!", and does the second at once.

it.each([
  "^((a+)+)+$",
  "^(a+)+?$",
  "^(a|aa){1,100}$",
  "(.*a){20}$",
  "^(\\w+\\s?){1,50}$",
  "(?i)^((a|A)*c?)+$",
])("refuses %s on Spark alone", (pattern) => {
  expect(() => matchesPattern(sparkDialect, "c0", pattern)).toThrow(/could run for hours/);
  expect(matchesPattern(duckdbDialect, "c0", pattern)).toContain("regexp_matches");
});

it.each([
  "^(\\w+\\s?)+$",
  "^(a+)+$",
  "^(\\d{1,3}\\.){3}\\d{1,3}$",
  "^(\\d{2}){1,40}$",
  "^([a-z]+( [a-z]+)*;)+$",
  "^(\\p{Lu}\\p{Ll}+)+?$",
  '^("([^"\\\\]|\\\\.)*",?)+$',
])("takes %s on Spark", (pattern) => {
  expect(matchesPattern(sparkDialect, "c0", pattern)).toContain("regexp_like");
});
