/** The units that `parseNumber` knows, with their exact sizes. */

/** `size` is a decimal number, or a fraction such as `5/9`. */
type Definition = [spellings: string, size: string, zero?: string];

/** A unit is named by its first spelling. Sizes are in any one unit of the dimension. */
const CONVERTIBLE: Record<string, Definition[]> = {
  mass: [
    ["mg,milligram,milligrams", "0.001"],
    ["g,gram,grams", "1"],
    ["kg,kgs,kilo,kilos,kilogram,kilograms", "1000"],
    ["tonne,tonnes", "1000000"],
    ["oz,ounce,ounces", "28.349523125"],
    ["lb,lbs,pound,pounds", "453.59237"],
  ],
  length: [
    ["mm,millimetre,millimetres,millimeter,millimeters", "0.001"],
    ["cm,centimetre,centimetres,centimeter,centimeters", "0.01"],
    ["m,metre,metres,meter,meters", "1"],
    ["km,kms,kilometre,kilometres,kilometer,kilometers", "1000"],
    ['in,inch,inches,",″', "0.0254"],
    ["ft,foot,feet,',′", "0.3048"],
    ["yd,yard,yards", "0.9144"],
    ["mi,mile,miles", "1609.344"],
  ],
  area: [
    ["m²,m2,sqm,sq m", "1"],
    ["km²,km2,sq km", "1000000"],
    ["ha,hectare,hectares", "10000"],
    ["sqft,sq ft,sq. ft,ft²", "0.09290304"],
    ["acre,acres", "4046.8564224"],
  ],
  volume: [
    ["ml,mL,cc", "1"],
    ["cl,cL", "10"],
    ["l,L,litre,litres,liter,liters", "1000"],
    ["m³,m3", "1000000"],
  ],
  duration: [
    ["ms", "0.001"],
    ["s,sec,secs,second,seconds", "1"],
    ["min,mins,minute,minutes", "60"],
    ["h,hr,hrs,hour,hours", "3600"],
    ["day,days", "86400"],
    ["week,weeks", "604800"],
  ],
  // Months have no fixed number of days.
  calendar: [
    ["month,months", "1"],
    ["year,years,yr,yrs,岁", "12"],
  ],
  speed: [
    ["km/h,kph,kmh", "1"],
    ["m/s", "3.6"],
    ["mph", "1.609344"],
  ],
  temperature: [
    ["°C,℃", "1"],
    ["°F,℉", "5/9", "32"],
  ],
  power: [
    ["W,watt,watts", "1"],
    ["kW", "1000"],
  ],
  energy: [
    ["Wh", "1"],
    ["kWh", "1000"],
  ],
};

/** These convert to no other unit. A gallon, a horsepower and a megabyte each have two sizes. */
const UNCONVERTIBLE = [
  ...["gal,gallon,gallons", "fl oz,fl. oz", "mpg", "kmpl", "hp,bhp", "rpm", "bpm", "mmHg", "hPa"],
  ...["kB,KB", "MB", "GB", "TB", "mAh", "GHz", "MHz", "kcal", "°", "pc,pcs", "★,star,stars"],
];

/** In another case these are another word: `MM` is millions, and `Mb` megabits. */
const CASE_MATTERS = new Set(["mm", "ms", "m2", "m3", "in", "ha", "kB", "KB", "MB", "GB", "TB"]);

type Fraction = [numerator: bigint, denominator: bigint];

export interface Unit {
  name: string;
  dimension: string;
  spellings: string[];
  size: Fraction;
  /** The reading at the dimension's zero, which only a temperature has. */
  zero: bigint;
}

function fractionOf(text: string): Fraction {
  const [top = "", bottom = "1"] = text.split("/");
  const [whole = "", places = ""] = top.split(".");
  return [BigInt(whole + places), BigInt(bottom) * 10n ** BigInt(places.length)];
}

/** A lone letter keeps its case, since `3G` is no weight and `1.5M` no length. */
function inEveryCase(word: string): string[] {
  if (word.length === 1 || CASE_MATTERS.has(word)) return [word];
  const lower = word.toLowerCase();
  return [word, lower, word.toUpperCase(), lower.charAt(0).toUpperCase() + lower.slice(1)];
}

function defineUnit(dimension: string, [words, size, zero = "0"]: Definition): Unit {
  const spellings = [...new Set(words.split(",").flatMap(inEveryCase))];
  const name = spellings[0] ?? words;
  return { name, dimension, spellings, size: fractionOf(size), zero: BigInt(zero) };
}

export const UNITS: Unit[] = [
  ...Object.entries(CONVERTIBLE).flatMap(([dimension, definitions]) =>
    definitions.map((definition) => defineUnit(dimension, definition)),
  ),
  ...UNCONVERTIBLE.map((words) => defineUnit(words, [words, "1"])),
];

const BY_SPELLING = new Map(
  UNITS.flatMap((unit) => unit.spellings.map((spelling) => [spelling, unit] as const)),
);

/** The unit that a word spells, with or without a full stop. */
export function unitOf(word: string): Unit | undefined {
  return BY_SPELLING.get(word.replace(/\.$/, ""));
}

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));

/** Whole numbers for which `x` in one unit is `(x × times + plus) ÷ over` in the other. */
export function conversionOf(from: Unit, to: Unit): { times: number; plus: number; over: number } {
  const [top, bottom] = [from.size[0] * to.size[1], from.size[1] * to.size[0]];
  const [times, over] = [top / gcd(top, bottom), bottom / gcd(top, bottom)];
  const plus = to.zero * over - from.zero * times;
  return { times: Number(times), plus: Number(plus), over: Number(over) };
}

/**
 * `6'2"`, `5′ 11.5″` or `6 ft 2 in`. Its groups are the feet, the whole inches and their fraction.
 */
export const FEET_AND_INCHES = `^([0-9]{1,3}) ?(?:['′’]|ft[.]?|feet) ?(1[01]|0?[0-9])(?:[.,]([0-9]{1,6}))? ?(?:["″”]|''|in[.]?|inches)?$`;
