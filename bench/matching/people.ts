// Made-up people, some of them entered more than once with typos, gaps and old addresses.

export const PEOPLE_COLUMNS = [
  "first_name",
  "surname",
  "dob",
  "address",
  "city",
  "postcode",
  "phone",
];

export interface Entry {
  /** Equal for the entries of one person. */
  person: number;
  values: string[];
}

export interface PeopleOptions {
  rows: number;
  /** The chance that an entry is followed by another of the same person. */
  repeats?: number;
  /** The chance that a person shares the last one's surname, address and phone. */
  relatives?: number;
  seed?: number;
}

const SYLLABLES = [..."bcdfghjklmnprstvwz"].flatMap((consonant) =>
  [..."aeiou"].map((vowel) => consonant + vowel),
);
const ENDINGS = ["", "n", "r", "s", "l", "th", "ck"];
const STREET_KINDS = ["Street", "Road", "Avenue"];

/** Numbers in [0, 1), the same for a seed on every run. */
export function seededRandom(seed: number): () => number {
  let state = seed * 7919 + 1;
  return () => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
}

/** One character replaced, lost, added, or exchanged with the next. */
export function mistype(value: string, random: () => number): string {
  const at = Math.floor(random() * (value.length - 1));
  const keys = /\d/.test(value.charAt(at)) ? "0123456789" : "abcdefghijklmnopqrstuvwxyz";
  const [key, here, next] = [
    keys.charAt(random() * keys.length),
    value.charAt(at),
    value.charAt(at + 1),
  ];
  const middle = [key + next, next, key + here + next, next + here][Math.floor(random() * 4)];
  return value.slice(0, at) + middle + value.slice(at + 2);
}

export function* people({
  rows,
  repeats = 0.25,
  relatives = 0.1,
  seed = 1,
}: PeopleOptions): Generator<Entry> {
  const random = seededRandom(seed);
  const below = (limit: number): number => Math.floor(random() * limit);
  const pick = <Item>(items: Item[]): Item => items[below(items.length)] as Item;
  const words = (count: number): string[] =>
    Array.from({ length: count }, () => {
      const word =
        Array.from({ length: 2 + below(2) }, () => pick(SYLLABLES)).join("") + pick(ENDINGS);
      return word.charAt(0).toUpperCase() + word.slice(1);
    });
  // As with real names, a few are common and most are rare.
  const skewed = (count: number): number => Math.floor(20 * (count / 20 + 1) ** random() - 20);
  const [firstNames, surnames, streets, cities] = [
    words(3000),
    words(50_000),
    words(10_000),
    words(1500),
  ];
  const home = (): string[] => {
    const city = skewed(cities.length);
    const address = `${1 + below(200)} ${streets[skewed(streets.length)]} ${pick(STREET_KINDS)}`;
    return [
      address,
      `${cities[city]}`,
      `${10_000 + city * 50 + below(10)}`,
      `0${2e8 + below(7e8)}`,
    ];
  };
  const reentered = (values: string[]): string[] =>
    (random() < 0.1 ? [...values.slice(0, 3), ...home()] : values).map((value, column) => {
      const lot = random();
      if (lot < 0.06) return "";
      if (lot < 0.2 && PEOPLE_COLUMNS[column] !== "dob") return mistype(value, random);
      return lot < 0.5 ? value.replace("Street", "St").replace("Road", "Rd") : value;
    });

  let [person, values] = [0, [] as string[]];
  for (let row = 0; row < rows; row++) {
    if (row > 0 && random() < repeats) {
      yield { person, values: reentered(values) };
      continue;
    }
    const isRelative = row > 0 && random() < relatives;
    const born = new Date(Date.UTC(1935, 0, 1 + below(27_000))).toISOString().slice(0, 10);
    const surname = isRelative ? values[1] : surnames[skewed(surnames.length)];
    values = [
      `${firstNames[skewed(firstNames.length)]}`,
      `${surname}`,
      born,
      ...(isRelative ? values.slice(3) : home()),
    ];
    person += 1;
    yield { person, values };
  }
}
