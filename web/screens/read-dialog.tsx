import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { api } from "../api/calls.ts";
import { querySchema, without } from "../api/spec.ts";
import { useSpec } from "../forms/context.ts";
import { Fields } from "../forms/fields.tsx";
import { chooseFile, pendingUpload, type UploadDraft, upload } from "../state/uploads.ts";
import { Button } from "../ui/button.tsx";
import { CurlButton } from "../ui/curl-button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { ReadPreview } from "./read-preview.tsx";

/** What mends a misread file most often comes first. */
const LEADING = [
  "table",
  "sheet",
  "headerRows",
  "skipRows",
  "skipFooter",
  "delimiter",
  "widths",
  "encoding",
];

export function ReadDialog({ reading }: { reading: UploadDraft }): VNode {
  const [options, setOptions] = useState(reading.options);
  const schema = without(querySchema(useSpec(), "uploadDataset"), "temporary");
  const rank = (name: string): number =>
    LEADING.includes(name) ? LEADING.indexOf(name) : LEADING.length;
  const properties = Object.fromEntries(
    Object.entries(schema.properties ?? {}).sort(([a], [b]) => rank(a) - rank(b)),
  );
  const close = (): void => pendingUpload.set(undefined);
  const read = async (): Promise<void> => {
    const file = reading.file ?? (await chooseFile());
    if (!file) return;
    close();
    await upload(file, options);
  };
  const actions = (
    <>
      <CurlButton
        action="upload it this way"
        call={api.upload(new File([], reading.name), options)}
      />
      <Button submit look="primary">
        {reading.file ? "Read" : "Choose the file and read"}
      </Button>
    </>
  );
  return (
    <Dialog wide title={`Read ${reading.name}`} onClose={close} onSubmit={read} actions={actions}>
      <p class="muted">
        This makes a new dataset. Whatever you leave empty is detected.
        {!reading.file &&
          " The service keeps the rows and not the file, so you will be asked for it."}
      </p>
      {reading.file && <ReadPreview file={reading.file} options={options} />}
      <Fields schema={{ ...schema, properties }} values={options} onChange={setOptions} />
    </Dialog>
  );
}
