import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Column } from "../../../schemas/base/common.ts";
import { api } from "../../api/calls.ts";
import { fetchJson } from "../../api/client.ts";
import { updateRoute } from "../../state/route.ts";
import { useAction } from "../../state/use-action.ts";
import { Button } from "../../ui/button.tsx";
import { Failure } from "../../ui/feedback.tsx";
import { Icon } from "../../ui/icon.tsx";
import { columnReference, isNumeric } from "../../util/format.ts";
import type { ViewProps } from "../common/view.ts";

function exampleFor(columns: Column[]): string {
  const number = columns.findLast(({ type }) => isNumeric(type));
  return number
    ? `${columnReference(number.name)} > 10`
    : `isMissing(${columnReference(columns[0]?.name ?? "")})`;
}

/** A typed condition. It reaches the address only once the service has accepted it. */
export function Filter({ dataset, selection: { filter = "" } }: ViewProps): VNode {
  const [text, setText] = useState(filter);
  const check = useAction();
  useLayoutEffect(() => setText(filter), [filter]);
  const apply = async (where?: string): Promise<void> => {
    const call = api.rows(dataset.id, { where, limit: 0 });
    if (await check.run(async (control) => where && fetchJson(call, control)))
      updateRoute({ where });
  };
  return (
    <>
      <form
        class="boxed filter"
        onSubmit={(event) => {
          event.preventDefault();
          void apply(text.trim() || undefined);
        }}
      >
        <Icon name="filter" />
        <input
          type="text"
          aria-label="Filter rows"
          aria-invalid={check.error !== undefined}
          placeholder={`Filter rows, such as ${exampleFor(dataset.columns)}`}
          spellcheck={false}
          enterkeyhint="search"
          value={text}
          onInput={({ currentTarget }) => setText(currentTarget.value)}
        />
        {text && (
          <Button
            small
            look="quiet"
            icon="close"
            label="Clear the filter"
            onClick={() => {
              setText("");
              void apply();
            }}
          />
        )}
      </form>
      {check.error && <Failure error={check.error} />}
    </>
  );
}
