import type { VNode } from "preact";
import { HOME } from "../../state/route.ts";
import { Empty } from "../../ui/feedback.tsx";
import { useTitle } from "../../ui/use-title.ts";

export function NotFound({ title, detail }: { title: string; detail?: string }): VNode {
  useTitle(title);
  return (
    <Empty icon="search" title={title}>
      {detail && <p>{detail}</p>}
      <a class="button" href={HOME}>
        See the datasets
      </a>
    </Empty>
  );
}
