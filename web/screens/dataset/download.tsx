import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Dataset } from "../../../schemas/dataset.ts";
import type { FileFormat } from "../../../schemas/files.ts";
import { api, type Query } from "../../api/calls.ts";
import { querySchema, without } from "../../api/spec.ts";
import { useSpec } from "../../forms/context.ts";
import { Fields } from "../../forms/fields.tsx";
import { download } from "../../state/downloads.ts";
import { Button, Choice } from "../../ui/button.tsx";
import { CurlButton } from "../../ui/curl-button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { withoutExtension } from "../../util/format.ts";

const FORMATS: Record<FileFormat, string> = {
  csv: "CSV",
  tsv: "TSV",
  xlsx: "Excel",
  parquet: "Parquet",
  json: "JSON",
  ndjson: "NDJSON",
};

interface DownloadProps {
  dataset: Dataset;
  /** The selected rows, if some are. */
  where?: string;
}

function DownloadDialog({ dataset, where, onClose }: DownloadProps & { onClose(): void }): VNode {
  const [narrowed, setNarrowed] = useState(true);
  const sent = dataset.source.format;
  const [format, setFormat] = useState<FileFormat>(
    sent === "xls" || sent === "ods" ? "xlsx" : sent,
  );
  const [options, setOptions] = useState<Query>({});
  const schema = without(
    querySchema(useSpec(), "exportDataset"),
    "format",
    "where",
    format === "tsv" ? "delimiter" : "",
  );
  const call = api.export(
    dataset.id,
    { format, ...options, where: narrowed ? where : undefined },
    `${withoutExtension(dataset.name)}.${format}`,
  );
  const start = (): void => {
    onClose();
    void download(call);
  };
  const actions = (
    <>
      <CurlButton action="download it" call={call} />
      <Button submit look="primary" icon="download">
        Download {FORMATS[format]}
      </Button>
    </>
  );
  return (
    <Dialog title={`Download ${dataset.name}`} onClose={onClose} onSubmit={start} actions={actions}>
      {where && (
        <label class="inline">
          <input type="checkbox" checked={narrowed} onChange={() => setNarrowed(!narrowed)} />
          Only the selected rows
        </label>
      )}
      <Choice
        label="Format"
        look="tiles"
        options={Object.entries(FORMATS) as [FileFormat, string][]}
        value={format}
        onChange={(next) => {
          setFormat(next);
          setOptions({});
        }}
      />
      {(format === "csv" || format === "tsv") && (
        <Fields schema={schema} values={options} onChange={setOptions} />
      )}
    </Dialog>
  );
}

export function DownloadButton({
  dataset,
  where,
  disabled,
}: DownloadProps & { disabled?: boolean }): VNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button
        icon="download"
        look={dataset.parentId ? "primary" : undefined}
        disabled={disabled}
        onClick={() => setOpen(true)}
      >
        Download
      </Button>
      {open && <DownloadDialog dataset={dataset} where={where} onClose={() => setOpen(false)} />}
    </>
  );
}
