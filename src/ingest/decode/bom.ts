/** Longer marks first: UTF-32's starts with UTF-16's. */
const BYTE_ORDER_MARKS: [encoding: string, hex: string][] = [
  ["utf-32le", "fffe0000"],
  ["utf-32be", "0000feff"],
  ["gb18030", "84319533"],
  ["utf-8", "efbbbf"],
  ["utf-16le", "fffe"],
  ["utf-16be", "feff"],
];

export interface BomEncoding {
  encoding: string;
  bomBytes: number;
}

/**
 * UTF-16 shows without a mark too, since delimiters, digits and line ends all have a zero byte on
 * one side.
 */
function unmarkedUtf16(head: Buffer): string | undefined {
  const sample = head.subarray(0, 4096);
  let [little, big] = [0, 0];
  const isAscii = (byte: number): boolean =>
    (byte >= 0x20 && byte < 0x7f) || byte === 9 || byte === 10 || byte === 13;
  for (let at = 0; at + 1 < sample.length; at += 2) {
    if (sample[at + 1] === 0 && isAscii(sample.readUint8(at))) little++;
    if (sample[at] === 0 && isAscii(sample.readUint8(at + 1))) big++;
  }
  const [most, least] = [Math.max(little, big), Math.min(little, big)];
  if (most < 2 || most * 16 < sample.length || least * 4 > most) return undefined;
  return little > big ? "utf-16le" : "utf-16be";
}

/** The encoding that the first bytes prove. */
export function encodingFromBom(head: Buffer): BomEncoding | undefined {
  const start = head.toString("hex", 0, 4);
  const [encoding = unmarkedUtf16(head), hex = ""] =
    BYTE_ORDER_MARKS.find(([, mark]) => start.startsWith(mark)) ?? [];
  return encoding ? { encoding, bomBytes: hex.length / 2 } : undefined;
}
