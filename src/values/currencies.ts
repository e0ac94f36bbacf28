import { CURRENCY_SYMBOL } from "./numbers.ts";

/**
 * Each ISO code with its symbols. Codes that are also words or product names (TOP, ALL, PHP, TRY)
 * are left out: `parseNumber` takes them when told to, but they are no evidence of money.
 */
const SYMBOLS: Record<string, string> = {
  USD: "$ US$",
  EUR: "€ euro euros Euro",
  GBP: "£",
  JPY: "¥ ￥ 円",
  CNY: "¥ ￥ 元 RMB",
  INR: "₹ Rs Rs.",
  PKR: "Rs Rs.",
  KRW: "₩ 원",
  VND: "₫ đ VNĐ",
  RUB: "₽",
  UAH: "₴",
  ILS: "₪",
  NGN: "₦",
  THB: "฿",
  BRL: "R$",
  CAD: "$ C$ CA$",
  AUD: "$ A$ AU$",
  NZD: "$ NZ$",
  HKD: "$ HK$",
  SGD: "$ S$",
  MXN: "$ MX$",
  CHF: "Fr.",
  PLN: "zł",
  CZK: "Kč",
  SEK: "kr kr.",
  NOK: "kr kr.",
  DKK: "kr kr.",
  IDR: "Rp",
  HUF: "",
  ZAR: "",
  AED: "",
};

const CURRENCIES = Object.entries(SYMBOLS).map(([code, symbols]) => ({
  code,
  spellings: [code, code.toLowerCase(), ...symbols.split(" ").filter(Boolean)],
}));
const ANY_SYMBOL = new RegExp(`^${CURRENCY_SYMBOL}$`, "u");

const spelt = (text: string): typeof CURRENCIES =>
  CURRENCIES.filter(({ spellings }) => spellings.includes(text));

export function isCurrency(text: string): boolean {
  return ANY_SYMBOL.test(text) || spelt(text).length > 0;
}

/**
 * What surely means this currency. `USD` takes `$`, but `$` does not take `USD`: it may be `CAD`.
 */
export function currencySpellings(currency: string): string[] {
  const [only, ...others] = spelt(currency);
  return only && others.length === 0 ? only.spellings : [currency];
}
