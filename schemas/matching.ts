import { z } from "zod";
import { Cell, ColumnNames, Paging, Row, ValueCount } from "./base/common.ts";
import { MatchLevel, MatchModel } from "./base/match-model.ts";
import { MATCH_OPTIONS } from "./steps/matching.ts";

export const SimilarQuery = Paging.extend(MATCH_OPTIONS).refine(
  (query) => !(query.columns && query.ignore),
  { path: ["ignore"], message: "Give columns or ignore, not both." },
);
export type SimilarQuery = z.infer<typeof SimilarQuery>;

export const MatchLink = z
  .object({
    rowNumbers: z.array(z.int()).describe("The two rows."),
    probability: z.number(),
    evidence: z
      .array(z.object({ column: z.string(), level: MatchLevel, weight: z.number() }))
      .describe("What each column that both rows have adds, in bits."),
  })
  .meta({ id: "MatchLink", description: "Why two rows match." });
export type MatchLink = z.infer<typeof MatchLink>;

export const SimilarCluster = z
  .object({
    count: z.int().describe("Rows in the cluster."),
    rowNumbers: z.array(z.int()).describe("The first 100."),
    probability: z.number().describe("That its least certain row belongs in it."),
    rows: z.array(Row).describe("The rows of `rowNumbers`."),
    links: z.array(MatchLink).describe("Each of those rows' strongest match."),
  })
  .meta({ id: "SimilarCluster", description: "Rows that are probably one thing." });
export type SimilarCluster = z.infer<typeof SimilarCluster>;

export const SimilarReport = z
  .object({
    clusters: z.array(SimilarCluster).describe("In the order of their first rows."),
    total: z.int().describe("Clusters on all pages."),
    duplicateRows: z.int().describe("Rows that `keepFirst` or `merge` would drop."),
    model: MatchModel,
  })
  .meta({ id: "SimilarReport", description: "One page of clusters, and the model behind them." });
export type SimilarReport = z.infer<typeof SimilarReport>;

export const DependenciesQuery = Paging.extend({
  columns: ColumnNames.optional().describe("Look only among these columns."),
  minConfidence: z.number().min(0.5).max(1).default(0.9).describe("The least `confidence`."),
});
export type DependenciesQuery = z.infer<typeof DependenciesQuery>;

export const Dependency = z
  .object({
    from: z.array(z.string()).describe("The column whose values make the groups."),
    to: z.string().describe("The column that nearly always has one value in a group."),
    confidence: z
      .number()
      .describe("Of the rows after each group's first, the share that hold its commonest value."),
    violations: z.int().describe("Rows that hold another value. Gaps do not count."),
    examples: z
      .array(
        z.object({
          key: z.array(Cell).describe("The group's value of `from`."),
          values: z.array(ValueCount).describe("Its five commonest values of `to`."),
          rowNumbers: z.array(z.int()).describe("The first row of each of `values`."),
        }),
      )
      .describe("The three largest groups with a violation."),
  })
  .meta({ id: "Dependency", description: "A column that nearly always settles another." });
export type Dependency = z.infer<typeof Dependency>;

export const DependenciesReport = z
  .object({
    dependencies: z.array(Dependency).describe("Those with violations first, then the surest."),
    total: z.int().describe("Dependencies on all pages."),
  })
  .meta({ id: "DependenciesReport", description: "One page of dependencies between columns." });
export type DependenciesReport = z.infer<typeof DependenciesReport>;
