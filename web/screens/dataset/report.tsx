import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { api } from "../../api/calls.ts";
import { send } from "../../api/client.ts";
import { download } from "../../state/downloads.ts";
import { useLoad } from "../../state/use-load.ts";
import { Button } from "../../ui/button.tsx";
import { CurlButton } from "../../ui/curl-button.tsx";
import { Loaded } from "../../ui/feedback.tsx";
import { withoutExtension } from "../../util/format.ts";
import type { ViewProps } from "../common/view.ts";

/**
 * A frame cannot send the API key, so the report is fetched and put into an empty page. That page
 * has a policy of its own, which allows the report's inline styles; the sandbox lets no script run.
 */
function fill(frame: HTMLIFrameElement, html: string): void {
  const root = frame.contentDocument?.documentElement;
  if (root) root.innerHTML = html;
}

export function ReportView({ dataset }: ViewProps): VNode {
  const call = api.report(dataset.id, `${withoutExtension(dataset.name)}.report.html`);
  const report = useLoad(call, async (control) => (await send(call, control)).body.text());
  const frame = useRef<HTMLIFrameElement>(null);
  return (
    <div class="stage">
      <div class="toolbar">
        <p class="muted grows">One HTML file to send on. It opens with no network.</p>
        <div class="actions">
          {" "}
          <CurlButton action="download the report" call={call} />
          <Button disabled={!report.value} onClick={() => frame.current?.contentWindow?.print()}>
            Print
          </Button>
          <Button icon="download" onClick={() => download(call)}>
            Download the report
          </Button>
        </div>
      </div>
      <Loaded load={report} stage="Writing the report">
        {(html) => (
          <iframe
            ref={frame}
            class="report"
            title="Report"
            sandbox="allow-same-origin allow-modals"
            src="workbench/report-frame.html"
            onLoad={({ currentTarget }) => fill(currentTarget, html)}
          />
        )}
      </Loaded>
    </div>
  );
}
