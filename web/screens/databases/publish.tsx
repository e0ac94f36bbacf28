import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type {
  Connection,
  Publication,
  Published,
  PublishMode,
} from "../../../schemas/connections.ts";
import type { Dataset } from "../../../schemas/dataset.ts";
import { runJob } from "../../api/jobs.ts";
import { showToast } from "../../state/task.ts";
import { useAction } from "../../state/use-action.ts";
import { Button, Choice } from "../../ui/button.tsx";
import { CurlButton } from "../../ui/curl-button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Failure, Waiting } from "../../ui/feedback.tsx";
import { Icon } from "../../ui/icon.tsx";
import { counted, formatCount, withoutExtension } from "../../util/format.ts";
import { databaseApi, useConnections } from "./calls.ts";
import { ConnectionField, NameField } from "./fields.tsx";

const MODES: Record<PublishMode, { title: string; verb: string; effect: string }> = {
  create: { title: "New table", verb: "Create the table", effect: "go into a new table." },
  append: { title: "Append", verb: "Append the rows", effect: "are added to the table’s own." },
  replace: {
    title: "Replace",
    verb: "Replace the rows",
    effect: "take the place of the table’s own, which cannot be brought back.",
  },
};

interface PublishProps {
  dataset: Dataset;
  connections: Connection[];
  onClose(): void;
}

/** A new table, beside the one that the rows came from if that can be written to. */
function firstGuess(
  { name, source: { database } }: Dataset,
  connections: Connection[],
): Publication {
  const origin = connections.find((connection) => connection.name === database?.connection);
  return {
    connection: (origin ?? connections[0])?.name ?? "",
    schema: origin && database?.schema,
    table: database
      ? `${database.table}_clean`
      : withoutExtension(name)
          .replace(/[^\p{L}\p{N}]+/gu, "_")
          .toLowerCase(),
    mode: "create",
  };
}

function Outcome({
  summary,
  published,
  onClose,
}: {
  summary: string;
  published: Published;
  onClose(): void;
}): VNode {
  return (
    <Dialog
      title="Published"
      onClose={onClose}
      onSubmit={onClose}
      actions={
        <Button submit look="primary">
          Done
        </Button>
      }
    >
      <p>{summary}</p>
      {published.warnings?.map(({ message }) => (
        <div key={message} class="notice warning">
          <Icon name="alert" />
          <p>{message}</p>
        </div>
      ))}
    </Dialog>
  );
}

function PublishDialog({ dataset, connections, onClose }: PublishProps): VNode {
  const [target, setTarget] = useState(() => firstGuess(dataset, connections));
  const [warned, setWarned] = useState<Published>();
  const action = useAction();
  const change = (changes: Partial<Publication>): void => setTarget({ ...target, ...changes });
  const call = databaseApi.publish(dataset.id, target);
  const rows = counted(dataset.rowCount, "row");
  const summary = `Wrote ${rows} to ${target.table} in ${target.connection}.`;
  const start = (): Promise<boolean> =>
    action.run(async (control) => {
      const published = await runJob(call, "Writing", control);
      // Said even after Cancel, which comes too late once the commit has begun.
      showToast(summary);
      if (published.warnings) setWarned(published);
      else onClose();
    });
  if (warned) return <Outcome summary={summary} published={warned} onClose={onClose} />;

  const { verb, effect } = MODES[target.mode];
  const actions = (
    <>
      <CurlButton action="publish it" call={call} />
      <Button
        submit
        look={target.mode === "replace" ? "danger" : "primary"}
        disabled={action.running}
      >
        {verb}
      </Button>
    </>
  );
  return (
    <Dialog title={`Publish ${dataset.name}`} onClose={onClose} onSubmit={start} actions={actions}>
      <ConnectionField
        connections={connections}
        value={target.connection}
        onChange={(connection) => change({ connection, schema: undefined })}
      />
      <NameField
        label="Schema"
        placeholder="The connection’s own"
        value={target.schema ?? ""}
        onChange={(schema) => change({ schema: schema || undefined })}
      />
      <NameField label="Table" value={target.table} onChange={(table) => change({ table })} />
      <Choice
        label="Mode"
        options={Object.entries(MODES).map(([mode, { title }]) => [mode as PublishMode, title])}
        value={target.mode}
        onChange={(mode) => change({ mode })}
      />
      <p class="muted">
        All rows ({formatCount(dataset.rowCount)}) {effect} If one is rejected, nothing changes.
      </p>
      {action.running && <Waiting stage="Writing" {...action.progress} onCancel={action.cancel} />}
      {action.error && <Failure error={action.error} />}
    </Dialog>
  );
}

export function PublishButton({
  dataset,
  disabled,
}: {
  dataset: Dataset;
  disabled?: boolean;
}): VNode | null {
  const connections = useConnections().filter(({ writable }) => writable);
  const [open, setOpen] = useState(false);
  if (connections.length === 0) return null;
  return (
    <>
      <Button icon="database" disabled={disabled} onClick={() => setOpen(true)}>
        Publish
      </Button>
      {open && (
        <PublishDialog dataset={dataset} connections={connections} onClose={() => setOpen(false)} />
      )}
    </>
  );
}
