/** A table whose cells may hold any text. */
export function markdownTable(header: string[], rows: string[][]): string {
  const line = (cells: string[]): string =>
    `| ${cells.map((cell) => cell.replaceAll("|", "\\|").replace(/\s+/g, " ")).join(" | ")} |`;
  return [header, header.map(() => "---"), ...rows].map(line).join("\n");
}

export function markdownPage(source: string, blocks: string[]): string {
  return `<!-- Written by \`npm run docs\` from ${source}. -->\n\n${blocks.join("\n\n")}\n`;
}
