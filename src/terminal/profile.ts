import type { Severity } from "../../schemas/alerts.ts";
import type { Source, Warning } from "../../schemas/files.ts";
import type { Profile } from "../../schemas/profile.ts";
import { counted, formatShare } from "../render/common/numbers.ts";
import { quoted } from "../util/errors.ts";
import { columnLines } from "./columns.ts";
import type { Screen, Style } from "./screen.ts";
import { hang, truncate, wrap } from "./text.ts";
import { warningLines } from "./warnings.ts";

type FileProfile = Profile & { source: Source; warnings: Warning[] };

const SEVERITY_STYLES: Record<Severity, Style> = { high: "red", medium: "yellow", low: "dim" };
const label = (word: string): string => `  ${word}`.padEnd(10);

/** The format, and what is unusual about how it was read. */
function reading({ format, encoding, delimiter, sheet, skipRows }: Source): string {
  return [
    format.toUpperCase(),
    sheet !== undefined && `sheet ${quoted(sheet)}`,
    encoding !== "utf-8" && encoding,
    format === "csv" &&
      delimiter &&
      !/^(,|none)$/.test(delimiter) &&
      `split at ${quoted(delimiter)}`,
    skipRows && `${counted(skipRows, "line")} skipped`,
  ]
    .filter(Boolean)
    .join(", ");
}

function overview({ rowCount, columnCount, missing, duplicates, source }: FileProfile): string {
  return [
    `${counted(rowCount, "row")} × ${counted(columnCount, "column")}`,
    `${formatShare(missing.cells, rowCount * columnCount)} missing`,
    counted(duplicates.duplicateRows, "repeated row"),
    reading(source),
  ].join(" · ");
}

/** The findings first, then a line for each column. */
export function profileLines(name: string, profile: FileProfile, screen: Screen): string[] {
  const { width, paint } = screen;
  const findings = [
    ...warningLines(profile.warnings, screen, label("read")),
    ...profile.findings.flatMap(({ severity, message }) =>
      hang(label(severity), message, width, (text) => paint(SEVERITY_STYLES[severity], text)),
    ),
  ];
  return [
    paint("bold", truncate(name, width)),
    ...wrap(overview(profile), width),
    "",
    ...(findings.length > 0
      ? [paint("bold", "Findings"), ...findings]
      : [paint("green", "No findings.")]),
    "",
    ...columnLines(profile.columns, screen),
  ];
}
