import type { VNode } from "preact";
import { api } from "../../api/calls.ts";
import { send } from "../../api/client.ts";
import { indexIn } from "../../state/route.ts";
import { runTask } from "../../state/task.ts";
import { chooseFile, upload } from "../../state/uploads.ts";
import { Button } from "../../ui/button.tsx";
import { CurlButton } from "../../ui/curl-button.tsx";
import { Icon } from "../../ui/icon.tsx";
import { useTitle } from "../../ui/use-title.ts";
import { ImportButton } from "../databases/import.tsx";
import { DatasetList } from "./dataset-list.tsx";

async function openFile(): Promise<void> {
  const file = await chooseFile();
  if (file) await upload(file);
}

async function openExample(): Promise<void> {
  const call = api.example();
  const reply = await runTask(`Opening ${call.saveAs}`, (control) => send(call, control));
  if (reply) await upload(new File([reply.body], call.saveAs));
}

export function Home({ query }: { query: URLSearchParams }): VNode {
  useTitle("Datasets");
  return (
    <div class="page">
      <section class="hero">
        <h1>Get a dirty table ready for analysis</h1>
        <p>
          See what is wrong with it, preview each fix cell by cell, and keep the recipe for next
          month’s file.
        </p>
        <div class="drop-zone">
          <Icon name="upload" />
          <strong>Drop a file here</strong>
          <span class="muted">CSV, TSV, Excel, ODS, JSON, NDJSON or Parquet</span>
          <div class="actions">
            <Button look="primary" onClick={openFile}>
              Choose a file
            </Button>
            <Button onClick={openExample}>Open the example</Button>
            <ImportButton />
          </div>
          <span class="corner">
            <CurlButton
              small
              action="upload a file"
              call={api.upload(new File([], "data.csv"), {})}
            />
          </span>
        </div>
      </section>
      <DatasetList offset={indexIn(query, "offset") ?? 0} />
    </div>
  );
}
