import type { VNode } from "preact";
import { draftOf } from "../../state/draft.ts";
import { updateRoute } from "../../state/route.ts";
import { Choice } from "../../ui/button.tsx";
import type { ViewProps } from "../common/view.ts";
import { RecipeActions, RecipeList } from "../recipe/recipe-list.tsx";
import { Preview } from "../review/preview.tsx";
import { Suggestions } from "./suggestions.tsx";

/** The whole recipe, beside all that it does to the source. */
export function CleanView(view: ViewProps): VNode {
  const { source, query } = view;
  const draft = draftOf(source.id);
  const pane = query.get("pane") === "steps" ? "steps" : "suggestions";
  const stepsTab = (
    <>
      Steps <span class="count">{draft.items.length}</span>
    </>
  );
  return (
    <div class="split panel-first">
      <aside class="panel" aria-label="Recipe">
        <div class="toolbar">
          <Choice
            label="Show"
            options={[
              ["suggestions", "Suggestions"],
              ["steps", stepsTab],
            ]}
            value={pane}
            onChange={(next) => updateRoute({ pane: next })}
          />
        </div>
        <div class="scrolls">
          {pane === "steps" ? <RecipeList {...view} /> : <Suggestions {...view} />}
        </div>
        <RecipeActions {...view} />
      </aside>
      <Preview tentative dataset={source} steps={draft.steps} />
    </div>
  );
}
