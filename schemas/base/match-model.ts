import { z } from "zod";
import { ColumnName } from "./common.ts";

export const MAX_MATCH_COLUMNS = 40;

export const MatchComparison = z
  .enum(["name", "text", "title", "code", "date", "number", "category"])
  .meta({
    id: "MatchComparison",
    description:
      "How two values are compared: `name` by spelling, `text` by spelling and by its rarer words, `title` as text that names the record, `code` and `date` by typos, `number` by nearness, `category` by equality.",
  });
export type MatchComparison = z.infer<typeof MatchComparison>;

export const MatchLevel = z
  .enum(["exact", "close", "swapped", "similar", "partial", "slight", "different"])
  .meta({
    id: "MatchLevel",
    description:
      "How well two values agree, whatever their case, accents and punctuation. `swapped`: the value stands in another column of the other row.",
  });
export type MatchLevel = z.infer<typeof MatchLevel>;

const Bits = z.number().min(-1000).max(1000);
const Share = z.number().min(0).max(1);

const LevelWeight = z.strictObject({
  level: MatchLevel,
  weight: Bits.describe("Bits of evidence: each doubles the odds of a match, or halves them."),
  m: Share.describe("The share of matching pairs that are at this level."),
  u: Share.describe("The share of other pairs that are."),
  rulesOut: z.boolean().optional().describe("No pair at this level is a match."),
});
export type LevelWeight = z.infer<typeof LevelWeight>;

const Dependence = z.strictObject({
  column: ColumnName.describe("Another compared column."),
  maxWeight: Bits.describe("The most that this column adds when that one agrees."),
});
export type Dependence = z.infer<typeof Dependence>;

const ColumnModel = z
  .strictObject({
    column: ColumnName.describe("The column's name."),
    comparison: MatchComparison,
    swapsWith: ColumnName.optional().describe("The column in which its values also turn up."),
    unless: ColumnName.optional().describe(
      "A column whose close agreement lifts this one's `rulesOut`.",
    ),
    dependsOn: z
      .array(Dependence)
      .max(MAX_MATCH_COLUMNS)
      .optional()
      .describe("Columns whose agreement makes this one's likely, as a postcode's does a city's."),
    differsWith: ColumnName.optional().describe(
      "A column that changes together with this one, as an address does with a city. Where both differ, only that one counts.",
    ),
    levels: z
      .array(LevelWeight)
      .max(MatchLevel.options.length)
      .describe(
        "Best first. `exact` is worth more for a rare value and less for a common one. A missing value is worth 0.",
      ),
  })
  .meta({ id: "MatchColumnModel", description: "What one column's agreement is worth." });
export type ColumnModel = z.infer<typeof ColumnModel>;

const BlockingKey = z.strictObject({
  column: ColumnName.describe("A compared column."),
  part: z
    .enum(["value", "start", "end", "word", "twoWords"])
    .describe("What the rows share: the value, an end of it, or one or two of its rarest words."),
});
export type BlockingKey = z.infer<typeof BlockingKey>;

const BlockingRule = z.strictObject({
  keys: z.array(BlockingKey).min(1).max(5).describe("Rows that share all of these are compared."),
  maxRows: z.int().min(1).describe("A larger block of rows is skipped."),
});
export type BlockingRule = z.infer<typeof BlockingRule>;

export const MatchModel = z
  .strictObject({
    priorWeight: Bits.describe("The odds that two rows match before any evidence, in bits."),
    columns: z.array(ColumnModel).max(MAX_MATCH_COLUMNS).describe("The compared columns."),
    blocking: z.array(BlockingRule).max(64).describe("Which pairs of rows are compared."),
  })
  .meta({
    id: "MatchModel",
    description:
      "A pair's weight is `priorWeight` plus each column's, and its probability 1 / (1 + 2^-weight).",
  });
export type MatchModel = z.infer<typeof MatchModel>;
