// What stands in for content: errors, empty states and progress.
import type { ComponentChildren, VNode } from "preact";
import { type Progress, problemOf } from "../api/client.ts";
import type { Load } from "../state/use-load.ts";
import { Button } from "./button.tsx";
import { Icon, type IconName } from "./icon.tsx";

/** The service's sentences, with what it puts between backticks set as code. */
export function Prose({ text }: { text: string }): VNode {
  return (
    <>
      {text
        .split(/`([^`]+)`/)
        .map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part))}
    </>
  );
}

/** An error stands beside its step, so the service's "Step 2 (cast):" would only mislead. */
export const messageOf = ({ message }: Error): string => message.replace(/^Step \d+ \(\w+\): /, "");

export function Failure({
  error,
  children,
}: {
  error: Error;
  children?: ComponentChildren;
}): VNode {
  const { requestId, status = 0 } = problemOf(error) ?? {};
  return (
    <div class="notice failure" role="alert">
      <Icon name="alert" />
      <p>
        <Prose text={messageOf(error)} /> {status >= 500 && requestId && `Request ${requestId}.`}
      </p>
      {children}
    </div>
  );
}

export function Empty(props: {
  icon: IconName;
  title: string;
  children?: ComponentChildren;
}): VNode {
  return (
    <div class="empty">
      <Icon name={props.icon} />
      <strong>{props.title}</strong>
      {props.children}
    </div>
  );
}

export function ProgressBar({ stage, fraction }: Progress): VNode {
  const percent = fraction === undefined ? undefined : Math.floor(fraction * 100);
  return (
    <div class="progress">
      <span>{stage}…</span>
      <span>{percent === undefined ? "" : `${percent}%`}</span>
      <div role="progressbar" aria-label={stage} aria-valuenow={percent}>
        <div style={{ width: percent === undefined ? "" : `${percent}%` }} />
      </div>
    </div>
  );
}

export function Waiting({ onCancel, ...progress }: Progress & { onCancel?(): void }): VNode {
  return (
    <div class="waiting" aria-busy="true">
      <ProgressBar {...progress} />
      {onCancel && (
        <Button small label={`Cancel: ${progress.stage.toLowerCase()}`} onClick={onCancel}>
          Cancel
        </Button>
      )}
    </div>
  );
}

interface LoadedProps<Value> {
  load: Load<Value>;
  /** What is going on while there is nothing to show. */
  stage: string;
  children(value: Value): ComponentChildren;
}

/** A value once it is there; until then its progress, or why it is not coming. */
export function Loaded<Value>({ load, stage, children }: LoadedProps<Value>): VNode {
  if (load.value !== undefined) return <>{children(load.value)}</>;
  if (load.loading) return <Waiting stage={stage} {...load.progress} onCancel={load.cancel} />;
  if (!load.error) {
    return (
      <div class="waiting">
        <p class="muted">Cancelled.</p>
        <Button small onClick={load.retry}>
          Try again
        </Button>
      </div>
    );
  }
  const { status = 500 } = problemOf(load.error) ?? {};
  return (
    <div class="failed">
      <Failure error={load.error}>
        {(status >= 500 || status === 429) && (
          <Button small onClick={load.retry}>
            Try again
          </Button>
        )}
      </Failure>
    </div>
  );
}
