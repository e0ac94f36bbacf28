// Seeded tables of the kind that users bring: timestamps, categories, addresses, free text and
// gaps.

import { itemAt } from "../src/util/collections.ts";
import { below, normal, type Random, type Shape, skewed } from "./data.ts";

export const US_TIMESTAMP = "%m/%d/%Y %I:%M:%S %p";

const START = Date.UTC(2021, 0, 1) / 1000;
const THREE_YEARS = 3 * 365 * 86_400;

const words = (text: string): string[] => text.split(" ");
const pick = <Item>(items: Item[], random: Random): Item =>
  itemAt(items, below(items.length, random));
/** The first items are the commonest. */
const pickSkewed = <Item>(items: Item[], random: Random): Item =>
  itemAt(items, Math.floor(items.length * random() ** 2.5));

function usTimestamp(seconds: number): string {
  const iso = new Date(seconds * 1000).toISOString();
  const hour = Number(iso.slice(11, 13));
  const clock = `${String(hour % 12 || 12).padStart(2, "0")}${iso.slice(13, 19)}`;
  return `${iso.slice(5, 7)}/${iso.slice(8, 10)}/${iso.slice(0, 4)} ${clock} ${hour < 12 ? "AM" : "PM"}`;
}

const STREETS = words(
  "MAPLE OAK CEDAR WILLOW RIVER HARBOR MILL STONE UNION MARKET BRIDGE SPRING CANAL ORCHARD SUMMIT LAUREL",
)
  .flatMap((name) => ["", "WOOD", "FIELD", "SIDE", " PARK", " HILL"].map((end) => name + end))
  .flatMap((name) => words("STREET AVENUE ROAD PLACE BOULEVARD").map((kind) => `${name} ${kind}`))
  .flatMap((name) => ["", "EAST ", "WEST "].map((side) => side + name));

const address = (random: Random): string =>
  `${1 + below(4000, random)} ${pickSkewed(STREETS, random)}`;

const AGENCIES = words("Police Housing Transport Sanitation Water Parks Buildings Health");
const COMPLAINTS = words(
  "Noise Parking Heating Lighting Drainage Pavement Refuse Graffiti Rodent Tree",
).flatMap((topic) =>
  words("Residential Commercial Street School Park Vehicle").map((place) => `${topic} - ${place}`),
);
const BOROUGHS = ["NORTHGATE", "OLD TOWN", "RIVERSIDE", "HARBOR", "WESTFIELD"];
const NOTE_WORDS = words(
  "the a was found at no caller crew inspector site visit repair issued notice access building owner " +
    "condition reported again cleared blocked broken loud overnight sidewalk corner referred pending",
);

/** Half are stock sentences, and half were typed. */
function resolution(random: Random): string {
  if (random() < 0.5)
    return `"The ${pick(AGENCIES, random)} Department responded, and closed the request."`;
  return Array.from({ length: 4 + below(10, random) }, () => pick(NOTE_WORDS, random)).join(" ");
}

/**
 * A city's service requests, with padded addresses, stray capitals, words for "none" and repeated
 * rows.
 */
export const REQUESTS: Shape = {
  name: "requests",
  header: words(
    "request_id created closed agency complaint zip address borough status resolution latitude longitude",
  ),
  repeats: 0.005,
  row(index, random) {
    const created = START + below(THREE_YEARS, random);
    const [isClosed, isPlaced] = [random() < 0.9, random() < 0.93];
    const borough = pickSkewed(BOROUGHS, random);
    return [
      40_000_000 + index,
      usTimestamp(created),
      isClosed ? usTimestamp(created + skewed(200_000, random)) : "",
      pickSkewed(AGENCIES, random),
      pickSkewed(COMPLAINTS, random),
      random() < 0.01 ? "N/A" : 10_001 + below(240, random),
      isPlaced ? address(random) + (random() < 0.02 ? " " : "") : "",
      random() < 0.01 ? borough.toLowerCase() : borough,
      isClosed ? "Closed" : pick(["Open", "Assigned", "In Progress"], random),
      isClosed ? resolution(random) : "",
      isPlaced ? (40.7 + 0.08 * normal(random)).toFixed(7) : "",
      isPlaced ? (-73.9 + 0.07 * normal(random)).toFixed(7) : "",
    ].join(",");
  },
};

function payments(name: string, wordShare: number): Shape {
  return {
    name,
    header: ["id", "amount", "address", "paid"],
    repeats: 0,
    row(index, random) {
      const amount = (random() * 1e6).toFixed(2);
      const word = pick(["pending", "refunded", "waived"], random);
      const isWord = random() < wordShare;
      const paid = usTimestamp(START + below(THREE_YEARS, random));
      return [index + 1, isWord ? word : amount, address(random), paid].join(",");
    },
  };
}

/** Near-unique amounts, addresses and US timestamps. */
export const PAYMENTS: Shape = payments("payments", 0);
/** The same rows, with a word in place of one amount in a thousand. */
export const PAYMENTS_WITH_WORDS: Shape = payments("payments-with-words", 0.001);
