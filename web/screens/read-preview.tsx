import type { VNode } from "preact";
import type { Dataset } from "../../schemas/dataset.ts";
import { api, type Query } from "../api/calls.ts";
import { fetchJson, type RequestControl, send } from "../api/client.ts";
import { Value } from "../grid/value.tsx";
import { useLoad } from "../state/use-load.ts";
import { Loaded, Prose } from "../ui/feedback.tsx";
import { counted } from "../util/format.ts";

const ROWS = 5;
const COLUMNS = 30;
/** Each change of an option sends the file again, so of a larger one only the start is sent. */
const WHOLE_BYTES = 20e6;
const START_BYTES = 1e6;
const TYPING_MS = 300;

interface Reading {
  dataset: Dataset;
  rows: Record<string, unknown>[];
  isPart: boolean;
}

/** The file's first lines, if it is plain text that can be cut there. */
async function startOf(file: File): Promise<File> {
  const bytes = new Uint8Array(await file.slice(0, START_BYTES).arrayBuffer());
  const end = bytes.lastIndexOf(0x0a) + 1;
  if (end === 0 || bytes.includes(0)) throw new Error("This file is too large to preview.");
  return new File([file.slice(0, end)], file.name);
}

async function tryReading(file: File, options: Query, control: RequestControl): Promise<Reading> {
  await new Promise((resolve) => setTimeout(resolve, TYPING_MS));
  control.signal?.throwIfAborted();
  const isPart = file.size > WHOLE_BYTES;
  const query = { ...options, engine: undefined, temporary: true };
  const dataset = await fetchJson(api.upload(isPart ? await startOf(file) : file, query), control);
  try {
    const { rows } = await fetchJson(api.rows(dataset.id, { limit: ROWS }), control);
    return { dataset, rows, isPart };
  } finally {
    await send(api.remove(dataset.id));
  }
}

function FirstRows({ dataset, rows, isPart }: Reading): VNode {
  const columns = dataset.columns.slice(0, COLUMNS);
  const size = `${counted(dataset.rowCount, "row")} and ${counted(dataset.columns.length, "column")}`;
  return (
    <>
      <p class="muted" aria-live="polite">
        {isPart ? `The start of the file gives ${size}.` : `This gives ${size}.`}
      </p>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard scrolls it only while it has the focus */}
      <section class="grid" aria-label="Preview" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {columns.map(({ name, type }) => (
                <th key={name} scope="col">
                  {name} <span class="muted">{type}</span>
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((row, index) => (
              <tr key={index}>
                {columns.map(({ name }) => (
                  <td key={name}>
                    <Value value={row[name]} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </section>
      {dataset.warnings.slice(0, 3).map(({ message }) => (
        <p key={message} class="muted remark">
          <Prose text={message} />
        </p>
      ))}
    </>
  );
}

/** The first rows that the options would give. It leaves no dataset behind. */
export function ReadPreview({ file, options }: { file: File; options: Query }): VNode {
  const load = useLoad([file.name, options], (control) => tryReading(file, options, control));
  return (
    <div class="read-preview" aria-busy={load.loading}>
      <Loaded load={load} stage="Reading">
        {(reading) => <FirstRows {...reading} />}
      </Loaded>
    </div>
  );
}
