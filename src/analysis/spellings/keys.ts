/** A value without what writers vary freely: case, width, accents and punctuation. */
export interface NormalizedText {
  words: string[];
  /** Numbers, numerals and grades, in order. Values that differ in these are never one. */
  figures: string;
  /** The accents that were taken off. */
  accents: string[];
}

const CJK = "[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Hangul}ー]";
const SPACE_WITHIN_CJK = new RegExp(`(?<=${CJK})\\s+(?=${CJK})`, "gu");
/** In kana, Thai, Devanagari or Cyrillic a mark makes another letter, so those stay. */
const ACCENTS = /(?<=[\p{sc=Latin}\p{sc=Greek}])\p{M}+/gu;
/** Letters that Unicode does not take apart. */
const PLAIN_LETTERS = new Map(
  Object.entries({
    ß: "ss",
    æ: "ae",
    œ: "oe",
    ø: "o",
    đ: "d",
    ð: "d",
    ł: "l",
    ı: "i",
    þ: "th",
    ς: "σ",
    ё: "е",
  }),
);
const FIGURE = /(?:(?<![\p{L}\p{N}])[-.])?\p{N}+(?:[.,:/-]\p{N}+)*|[〇一二三四五六七八九十百千]+/gu;
/** `II` and `III`, or `AA` and `AAA`, are as different as 2 and 3. */
const GRADE = /^(?:[ivx]{2,}|([a-z])\1+)$/;
/** Symbols count as words, as does a dash that ends one: `C++` is not `C#`, nor `A-` `A`. */
const WORD = /[\p{L}\p{M}\p{N}]+|[\p{S}#%*@]|(?<=\p{L})-(?=\s*$)/gu;

export function normalizeText(value: string): NormalizedText {
  const accents: string[] = [];
  let text = value.toLowerCase();
  if (/[^ -~]/.test(text)) {
    text = value
      .replace(/[´’‘™®\p{Cf}]/gu, "")
      .normalize("NFKD")
      .replaceAll("I\u0307", "I")
      .toLowerCase()
      .replace(ACCENTS, (marks) => {
        accents.push(...marks);
        return "";
      })
      .normalize("NFC")
      .replace(/[^ -~]/gu, (letter) => PLAIN_LETTERS.get(letter) ?? letter)
      .replace(SPACE_WITHIN_CJK, "");
  }
  // An apostrophe, or the point after an initial, does not end a word.
  const words =
    text.replace(/['`]|(?<=(?<![a-z])[a-z])\.(?=[a-z](?![a-z]))/g, "").match(WORD) ?? [];
  const figures = [...(text.match(FIGURE) ?? []), ...words.filter((word) => GRADE.test(word))];
  return { words, figures: figures.join(" "), accents };
}

export function fingerprintKey({ words, figures }: NormalizedText): string {
  return `${words.toSorted().join(" ")}\n${figures}`;
}

/** The set of pairs of neighbouring characters, with the two ends marked. */
export function ngramKey({ words, figures }: NormalizedText): string {
  const characters = [" ", ...words.join(""), " "];
  const pairs = characters.slice(1).map((character, index) => characters[index] + character);
  return `${[...new Set(pairs)].sort().join("")}\n${figures}`;
}
