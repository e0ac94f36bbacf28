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
  const plan =
    saveAsUtf8(text, path) && planTidyFile({ ...job, path, bytes: statSync(path).size, options });
  if (!plan) return void rmSync(path);
  return {
    ...plan,
    source: { ...plan.source, ...text.source },
    warnings: [...text.warnings, ...plan.warnings],
  };
}
