import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Connection, DatabaseTable } from "../../../schemas/connections.ts";
import { runJob } from "../../api/jobs.ts";
import { datasetLink, navigate } from "../../state/route.ts";
import { runTask } from "../../state/task.ts";
import { useDebounced } from "../../state/use-debounced.ts";
import { useAnswer } from "../../state/use-load.ts";
import { Button } from "../../ui/button.tsx";
import { CurlButton } from "../../ui/curl-button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { Empty, Loaded } from "../../ui/feedback.tsx";
import { Pager } from "../../ui/pager.tsx";
import { SearchBox } from "../../ui/search-box.tsx";
import { databaseApi, useConnections } from "./calls.ts";
import { ConnectionField } from "./fields.tsx";

const TABLES_PER_PAGE = 24;
const SEARCH_DELAY_MS = 200;

interface TablesProps {
  connection: string;
  search: string;
  onChoose(table: DatabaseTable): void;
}

function Tables({ connection, search, onChoose }: TablesProps): VNode {
  const [offset, setOffset] = useState(0);
  const query = { search: search || undefined, offset, limit: TABLES_PER_PAGE };
  return (
    <Loaded load={useAnswer(databaseApi.tables(connection, query))} stage="Listing the tables">
      {({ tables, total }) => (
        <>
          <div class="chooser">
            {tables.map((table) => (
              <button key={JSON.stringify(table)} type="button" onClick={() => onChoose(table)}>
                <strong class="clip" title={table.name}>
                  {table.name}
                </strong>
                <span class="muted clip">{table.schema}</span>
              </button>
            ))}
            {total === 0 && (
              <Empty icon="search" title={search ? "No table matches" : "No tables to read"} />
            )}
          </div>
          {total > TABLES_PER_PAGE && (
            <Pager
              noun="tables"
              offset={offset}
              total={total}
              size={TABLES_PER_PAGE}
              onPage={setOffset}
            />
          )}
        </>
      )}
    </Loaded>
  );
}

function ImportDialog({
  connections,
  onClose,
}: {
  connections: Connection[];
  onClose(): void;
}): VNode {
  const [connection, setConnection] = useState(connections[0]?.name ?? "");
  const [typed, setTyped] = useState("");
  const search = useDebounced(typed.trim(), SEARCH_DELAY_MS);
  const start = async (table: DatabaseTable): Promise<void> => {
    onClose();
    const dataset = await runTask(`Importing ${table.name}`, (control) =>
      runJob(databaseApi.import(connection, table.name, table.schema), "Reading", control),
    );
    if (dataset) navigate(datasetLink(dataset.id));
  };
  const example = databaseApi.import(connection, "orders");
  return (
    <Dialog
      wide
      title="Import a table"
      onClose={onClose}
      actions={<CurlButton action="import a table" call={example} />}
    >
      <ConnectionField connections={connections} value={connection} onChange={setConnection} />
      <SearchBox label="Search the tables" onSearch={setTyped} />
      <Tables
        key={`${connection} ${search}`}
        connection={connection}
        search={search}
        onChoose={start}
      />
    </Dialog>
  );
}

export function ImportButton(): VNode | null {
  const connections = useConnections();
  const [open, setOpen] = useState(false);
  if (connections.length === 0) return null;
  return (
    <>
      <Button icon="database" onClick={() => setOpen(true)}>
        Import a table
      </Button>
      {open && <ImportDialog connections={connections} onClose={() => setOpen(false)} />}
    </>
  );
}
