import type { VNode } from "preact";
import { cellText } from "../util/format.ts";

const MAX_SHOWN_LENGTH = 500;

/** A value with nothing hidden: missing, empty text and spaces at either end all look different. */
export function Value({ value }: { value: unknown }): VNode {
  if (value === null || value === undefined) return <i class="absent">missing</i>;
  if (value === "") return <i class="absent">empty text</i>;
  const whole = cellText(value);
  const text =
    whole.length > MAX_SHOWN_LENGTH
      ? `${whole.slice(0, MAX_SHOWN_LENGTH).replace(/[\ud800-\udbff]$/, "")}…`
      : whole;
  const core = text.trim();
  const before = text.length - text.trimStart().length;
  const spaces = (length: number): VNode | false =>
    length > 0 && <span class="spaces">{"·".repeat(length)}</span>;
  return (
    <bdi class="value" title={text.length > 16 ? text : undefined}>
      {spaces(before)}
      {core.replace(/\r\n?|\n/g, "↵")}
      {spaces(text.length - core.length - before)}
    </bdi>
  );
}
