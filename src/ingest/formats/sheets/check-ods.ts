import { UserError } from "../../../util/errors.ts";
import type { ReadJob } from "../../common/read-job.ts";
import { Zip } from "../../unpack/zip.ts";

/** About as many cells as the largest file that is taken could spell out one by one. */
const MAX_CELLS = 5e6;
const ROW_OR_CELL = /<(?:[\w.-]+:)?(?:covered-)?table-(row|cell)(\s[^<>]*)?>/g;

const repeatsOf = (attributes = ""): number =>
  Math.max(
    1,
    Number(/number-(?:rows|columns)-repeated\s*=\s*["']([^"']*)/.exec(attributes)?.[1]) || 1,
  );

function countCells(xml: string): number {
  let [count, rows] = [0, 1];
  for (const [tag, element, attributes] of xml.matchAll(ROW_OR_CELL)) {
    if (element === "row") rows = repeatsOf(attributes);
    // Programs pad each sheet to its edges with repeats of one empty cell.
    else if (!tag.endsWith("/>") || /value|formula/.test(tag))
      count += rows * repeatsOf(attributes);
  }
  return count;
}

/**
 * SheetJS trusts the sizes that an archive states, and builds every cell that a row says it
 * repeats.
 */
export function checkOds({ path }: ReadJob): Promise<void> {
  return Zip.using(path, async (zip) => {
    for (const entry of zip.entries.values()) {
      let text = "";
      for await (const chunk of zip.read(entry)) text += chunk.toString("latin1");
      if (countCells(text) <= MAX_CELLS) continue;
      const detail = `An ods workbook may have ${MAX_CELLS} cells. Save it as .xlsx or CSV.`;
      throw new UserError("tooLarge", "workbook_too_large", detail);
    }
  });
}
