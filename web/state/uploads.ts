import { api, type Query } from "../api/calls.ts";
import { runJob } from "../api/jobs.ts";
import { persisted, Shared } from "../util/shared.ts";
import { datasetLink, navigate } from "./route.ts";
import { runTask } from "./task.ts";

/**
 * The service keeps a file's rows and not the file, so the page holds on to it, to read it again
 * another way.
 */
const files = new Map<string, File>();
const optionsUsed = persisted<Record<string, Query>>("readOptions", {});

export interface UploadDraft {
  name: string;
  file?: File;
  options: Query;
}

/** The reading whose options the user is setting. */
export const pendingUpload: Shared<UploadDraft | undefined> = new Shared<UploadDraft | undefined>(
  undefined,
);

export function uploadDraftOf({ id, name }: { id: string; name: string }): UploadDraft {
  return { name, file: files.get(id), options: optionsUsed.value[id] ?? {} };
}

/** Opens the browser's file chooser. Gives nothing if it is dismissed. */
export function chooseFile(accept = ""): Promise<File | undefined> {
  const input = Object.assign(document.createElement("input"), { type: "file", accept });
  return new Promise((resolve) => {
    for (const event of ["change", "cancel"])
      input.addEventListener(event, () => resolve(input.files?.[0]));
    input.click();
  });
}

/** Opens the new dataset, and says whether there is one. */
export async function upload(file: File, options: Query = {}): Promise<boolean> {
  const dataset = await runTask(
    `Opening ${file.name}`,
    (control) => runJob(api.upload(file, options), "Reading", control),
    {
      label: "Set how it is read",
      act: () => pendingUpload.set({ name: file.name, file, options }),
    },
  );
  if (!dataset) return false;
  files.set(dataset.id, file);
  optionsUsed.set({ ...optionsUsed.value, [dataset.id]: options });
  navigate(datasetLink(dataset.id));
  return true;
}

/**
 * Reads a file again with some options changed. If the page no longer holds it, the user is asked
 * for it.
 */
export async function readAgain(reading: UploadDraft, changes: Query): Promise<void> {
  const options = { ...reading.options, ...changes };
  if (reading.file) await upload(reading.file, options);
  else pendingUpload.set({ ...reading, options });
}
