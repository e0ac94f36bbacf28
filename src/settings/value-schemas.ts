// How settings are spelt. No message here repeats its input, which may be a secret.
import { z } from "zod";

const SIZE_POWERS: Record<string, number> = { "": 0, k: 1, m: 2, g: 3, t: 4 };
const MILLISECONDS: Record<string, number> = {
  ms: 1,
  s: 1000,
  m: 60_000,
  h: 3_600_000,
  d: 86_400_000,
};

export const Size = z.string().transform((text, context) => {
  const [, amount, unit = "", binary] =
    /^(\d+(?:\.\d+)?) ?([kmgt]?)(i?)b?$/i.exec(text.trim()) ?? [];
  if (!Number(amount))
    context.addIssue({ code: "custom", message: "Expected a size such as 512MB or 2GiB" });
  return Math.floor(
    Number(amount) * (binary ? 1024 : 1000) ** (SIZE_POWERS[unit.toLowerCase()] ?? 0),
  );
});

/** In milliseconds. */
export const Duration = z.string().transform((text, context) => {
  const [, amount, unit = ""] = /^(\d{1,6}(?:\.\d+)?) ?(ms|s|m|h|d)$/.exec(text.trim()) ?? [];
  if (!Number(amount))
    context.addIssue({ code: "custom", message: "Expected a time such as 30s, 10m, 2h or 7d" });
  return Math.ceil(Number(amount) * (MILLISECONDS[unit] ?? 0));
});

/** A timer set for longer than 2³¹ ms fires at once. */
export const Timeout = Duration.pipe(z.number().max(24 * 86_400_000, "Expected at most 24d"));

export const Count = z.coerce.number().int().positive();

export const Switch = z.stringbool().default(false);

export const List = z.string().transform((text) =>
  text
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean),
);

export const Origin = z
  .string()
  .refine(
    (text) => text === "*" || (URL.canParse(text) && new URL(text).origin === text),
    "Expected origins such as https://app.example.com, with no path",
  );
