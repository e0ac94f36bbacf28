import {
  CompareQuery,
  Comparison,
  SpellingsQuery,
  SpellingsReport,
  SuggestionsQuery,
} from "../schemas/advice.ts";
import { IdParams, Paging } from "../schemas/base/common.ts";
import { Recipe } from "../schemas/recipe.ts";
import { RuleSet, RulesQuery, Validation } from "../schemas/rules.ts";
import { compareReport } from "../src/advice/compare/compare.ts";
import { inferRules } from "../src/advice/rules/infer.ts";
import { validateTable } from "../src/advice/rules/validate.ts";
import { suggestRecipe } from "../src/advice/suggestions/suggest.ts";
import { spellingsReport } from "../src/analysis/spellings/report.ts";
import type { App } from "./support/server/types.ts";
import { addReportRoute } from "./support/work/report-route.ts";
import { runWork } from "./support/work/run-work.ts";

const tag = "advice";

export async function adviceRoutes(app: App): Promise<void> {
  addReportRoute(app, "suggestions", {
    operationId: "getSuggestions",
    summary: "Suggest a recipe",
    description:
      "The answer can be posted to `clean` as it is. Each step's `note` gives its reason and any warning.",
    tag,
    query: SuggestionsQuery,
    answer: Recipe,
    cached: true,
    compute: (table, { level, target }, workspace) =>
      suggestRecipe(workspace, table, level, target),
  });

  addReportRoute(app, "spellings", {
    operationId: "getSpellings",
    summary: "Find spellings of one value",
    description: "These are the clusters that the `mergeSpellings` step would merge.",
    tag,
    query: SpellingsQuery,
    answer: SpellingsReport,
    compute: spellingsReport,
  });

  addReportRoute(app, "rules", {
    operationId: "getRules",
    summary: "Infer rules from a good dataset",
    description:
      "Rules that this dataset passes, with room for another sample. Post them to another's `validate`.",
    tag,
    query: RulesQuery,
    answer: RuleSet,
    cached: true,
    compute: inferRules,
  });

  app.post(
    "/v1/datasets/:id/validate",
    {
      schema: {
        operationId: "validateDataset",
        summary: "Check a dataset against rules",
        description:
          "Answers 200 whether or not the rules pass. `offset` and `limit` page each rule's failing rows.",
        tags: [tag],
        params: IdParams,
        querystring: Paging,
        body: RuleSet,
        response: { 200: Validation },
      },
    },
    ({ params, query, body }, reply) =>
      runWork(reply, async (workspace) =>
        validateTable(workspace, await workspace.open(params.id), body.rules, query),
      ),
  );

  addReportRoute(app, "compare", {
    operationId: "compareDatasets",
    summary: "Compare a dataset with a later one",
    description:
      "Schema changes and drift: before and after cleaning, or last month's file and this month's.",
    tag,
    query: CompareQuery,
    answer: Comparison,
    compute: compareReport,
  });
}
