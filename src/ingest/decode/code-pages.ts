import { analyse } from "chardet";
import iconv from "iconv-lite";

// chardet goes by the letter frequencies of running prose, and a table's few names and places
// mislead it. So each code page is first judged by whether it spells words at all, and chardet only
// decides among the best.

/** The share of a sample, from 0 to 1, that reads as ordinary writing. */
type Judge = (text: string, encoding: string) => number;

const SIGNS = "\u00a0€£¥§©®°±²³µ·«»¿¡–—‘’‚“”„…•™×½¼¾ºª№´،؟";
const WORD = new RegExp(`[A-Za-z]*(?:[^\\0-\\x7f${SIGNS}][A-Za-z]*)+|[${SIGNS}]`, "gu");
const USUAL_CASE = /^(\p{Lu}?[^\p{Lu}]*|[\p{Lu}ß]*|(\p{Lu}\p{Ll}{1,})+)$/u;

function shareOfWords(text: string, isWord: (word: string) => boolean): number {
  let [good, all] = [0, 0];
  for (const { 0: word, index } of text.matchAll(WORD)) {
    const weight = word.replace(/[A-Za-z]/g, "").length;
    const isInsideWord = /^\p{L}.\p{L}$/u.test(text.slice(Math.max(0, index - 1), index + 2));
    const isGood = SIGNS.includes(word)
      ? !isInsideWord || "’´–—\u00a0·".includes(word)
      : USUAL_CASE.test(word) && isWord(word);
    all += weight;
    if (isGood) good += weight;
  }
  return good / Math.max(1, all);
}

/** Each word must keep to one language's letters, and not be made of accents alone. */
function latin(...alphabets: string[]): Judge {
  const patterns = alphabets.map((letters) => new RegExp(`^[a-z${letters}]+$`, "iu"));
  const isWord = (word: string): boolean =>
    !/[^A-Za-z]{4}|^[^A-Za-z]{2,}$/.test(word) && patterns.some((pattern) => pattern.test(word));
  return (text) => shareOfWords(text.normalize("NFC"), isWord);
}

const script =
  (word: RegExp): Judge =>
  (text) =>
    shareOfWords(text, (each) => word.test(each));

/**
 * Each of these encodings keeps its punctuation and everyday characters in a few ranges of codes.
 */
function everyday(lowestSecondByte: number, ...ranges: [from: number, to: number][]): Judge {
  return (text, encoding) => {
    const characters = [...text.matchAll(/[^\0-\x7f]/gu)];
    const common = characters.filter(({ 0: character, index }) => {
      const [first = 0, second = 0] = iconv.encode(character, encoding);
      // A lone one against Latin letters is an accented letter that swallowed its neighbour.
      const isLone = /^([A-Za-z].[\0-\x7f]?|[\0-\x7f].[a-z])$/.test(
        ` ${text}`.slice(index, index + 3),
      );
      return (
        !isLone &&
        second >= lowestSecondByte &&
        ranges.some(([from, to]) => first >= from && first <= to)
      );
    });
    return common.length / Math.max(1, characters.length);
  };
}

const WESTERN = latin(
  "àâæçéèêëîïôœùûüÿ",
  "äöüßé",
  "áéíñóúü",
  "áàâãçéêíóôõú",
  "àèéìòù",
  "åäöæøé",
  "äöšž",
);
/** Turkish has its own letters at the codes of ð, ý and þ, but none of Icelandic's accents. */
const ICELANDIC: Judge = (text, encoding) =>
  /[áíóúæ]/i.test(text) ? latin("áðéíóúýþæö")(text, encoding) : 0;
const VIETNAMESE = latin("àáâãèéêìíòóôõùúýăđĩũơư\u1ea0-\u1ef9");
const CYRILLIC = script(/^(?![ыьъ])(?=.*[аеёиоуыэюяії]|.{1,3}$)[а-яёіїєґў]+$/iu);

/** The likelier first. */
const CODE_PAGES: [encoding: string, judge: Judge][] = [
  ["windows-1252", WESTERN],
  ["gb18030", everyday(0xa1, [0xa1, 0xa3], [0xb0, 0xd7])],
  ["big5", everyday(0x40, [0xa1, 0xa1], [0xa4, 0xc6])],
  ["shift_jis", everyday(0x40, [0x81, 0x83], [0x88, 0x98])],
  ["windows-1251", CYRILLIC],
  ["windows-1258", VIETNAMESE],
  [
    "windows-1250",
    latin(
      "ąćęłńóśźż",
      "áčďéěíňóřšťúůýž",
      "áäčďéíľĺňóôŕšťúýž",
      "áéíóöőúüű",
      "čćđšž",
      "ăâîşţ",
      "äöüß",
    ),
  ],
  ["windows-1254", latin("çğıİöşüâî")],

  ["windows-1252", ICELANDIC],
  ["euc-kr", everyday(0xa1, [0xa1, 0xa1], [0xb0, 0xc8])],
  ["euc-jp", everyday(0xa1, [0xa1, 0xa5], [0xb0, 0xcf])],
  ["windows-1253", script(/^(?=.*[αεηιουωάέήίόύώ])[ά-ώΐ]+$/iu)],
  ["windows-1257", latin("ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž")],
  ["windows-1255", script(/^[אבגדהוזחטיכלמנסעפצקרשת]*[א-ת]$/u)],
  ["windows-1256", script(/^[\u0621-\u0652پچژگک]+$/u)],
  ["windows-874", script(/^[ก-ฮเ-ไ][ก-์]*$/u)],
  ["koi8-r", CYRILLIC],
  ["cp866", CYRILLIC],
  ["macintosh", WESTERN],
  ["cp850", WESTERN],
];

/** Scores this close to the best are a tie: any text has some rare characters. */
const TIE = 0.04;
/** chardet gives up to this much to anything that it cannot rule out. */
const IDLE_CONFIDENCE = 10;
const SAME_LETTERS: Record<string, string> = {
  "iso-8859-1": "windows-1252",
  "iso-8859-2": "windows-1250",
  "iso-8859-7": "windows-1253",
  "iso-8859-8": "windows-1255",
  "iso-8859-9": "windows-1254",
};

export interface CodePage {
  encoding: string;
  /** The start of the sample, decoded. */
  example: string;
  isSingleByte: boolean;
  decode(bytes: Buffer): string;
}

/** `sample` holds the words of a file that have bytes beyond ASCII. */
export function guessCodePage(sample: Buffer): CodePage {
  const distinct = Buffer.from(
    [...new Set(sample.toString("latin1").split(" "))].join(" "),
    "latin1",
  ).subarray(0, 3000);
  const scored = CODE_PAGES.map(([encoding, judge]) => {
    const text = iconv.decode(distinct, encoding).replace(/\uFFFD$/, "");
    const words = text.split(" ");
    const whole = words.filter((word) => !word.includes("\uFFFD"));
    if (whole.length === words.length) return { encoding, score: judge(text, encoding) };
    // A byte that a code page leaves unassigned counts against it, but one stray byte is no proof.
    const isPlausible = encoding.startsWith("windows") && whole.length * 2 > words.length;
    const share = 1 - (words.length - whole.length) / words.length / 2;
    return { encoding, score: isPlausible ? share * judge(whole.join(" "), encoding) : -1 };
  });
  const best = Math.max(...scored.map(({ score }) => score));
  const tied = scored.filter(({ score }) => score >= best - TIE).map(({ encoding }) => encoding);
  const favoured = analyse(sample)
    .filter(({ confidence }) => confidence > IDLE_CONFIDENCE)
    .map(({ name }) => SAME_LETTERS[name.toLowerCase()] ?? name.toLowerCase())
    .find((name) => tied.includes(name));
  // Where Western European spelling holds up, or nothing does, it is by far the likeliest.
  const isWestern = tied[0] === "windows-1252" && scored[0]?.score === best;
  const encoding =
    (isWestern || best < 0.5 ? scored.find(({ score }) => score >= 0)?.encoding : favoured) ??
    tied[0] ??
    "latin1";
  const isSingleByte = iconv.decode(Buffer.from([0xe0, 0xe0]), encoding).length === 2;
  const decode = (bytes: Buffer): string => {
    const text = iconv.decode(bytes, encoding);
    // Windows reads an unassigned byte as the control character of its number, which loses nothing.
    return isSingleByte
      ? text.replace(/\uFFFD/g, (_, at) => String.fromCharCode(bytes[at] ?? 0))
      : text;
  };
  return { encoding, example: decode(distinct).slice(0, 40), isSingleByte, decode };
}
