import { appendFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import type { LoadPlan, ReadJob } from "../../common/read-job.ts";
import { hasLoneSurrogate } from "../../decode/bytes.ts";
import type { TextFile } from "../../decode/decode.ts";
import { planTidyFile } from "./tidy.ts";

/** False if the text has half a character, which only staging can warn of. */
function saveAsUtf8(text: TextFile, path: string): boolean {
  // The mark keeps a U+FEFF that starts the text from being taken for one.
  writeFileSync(path, "\uFEFF");
  for (const chunk of text.chunks()) {
    if (hasLoneSurrogate(chunk)) return false;
    appendFileSync(path, chunk);
  }
  return true;
}

/**
 * Plans to let DuckDB parse a UTF-8 copy of a file that is tidy but for its encoding, as a
 * spreadsheet's export usually is; otherwise undefined.
 */
export function planRecodedFile(job: ReadJob, text: TextFile): LoadPlan | undefined {
  const path = `${job.stagingPath}-utf8`;
  const options = { ...job.options, encoding: undefined };
  // With a staging path of its own, its plan cannot pass for one guessed from the upload's bytes.
  const copy = { ...job, path, stagingPath: path, options };
  const plan = saveAsUtf8(text, path) && planTidyFile({ ...copy, bytes: statSync(path).size });
  if (!plan) {
    rmSync(path);
    return undefined;
  }
  return {
    ...plan,
    source: { ...plan.source, ...text.source },
    warnings: [...text.warnings, ...plan.warnings],
  };
}
