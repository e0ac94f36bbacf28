import { createHash, timingSafeEqual } from "node:crypto";
import { z } from "zod";
import { List } from "./value-schemas.ts";

export interface ApiKey {
  digest: Buffer;
  /** For comparing with names in other settings. A bare key is its own name, so never show it. */
  name: string;
  /** What the catalog holds in place of the name. */
  owner: string;
}

const digestOf = (text: string): Buffer => createHash("sha256").update(text).digest();

/** A name is hashed because a bare key is its own name, and the catalog must not hold keys. */
const ownerOfName = (name: string): string =>
  digestOf(`owner:${name}`).toString("hex").slice(0, 32);

/** Owns what is made while the service has no keys. The key `default:…` takes it over. */
export const DEFAULT_OWNER: string = ownerOfName("default");

function toKey(entry: string): ApiKey {
  const [name = "", secret = name] = entry.split(":");
  return { digest: digestOf(secret), name, owner: ownerOfName(name) };
}

const Entry = z
  .string()
  .regex(
    /^[!-9;-~]+(:[!-9;-~]+)?$/,
    "Expected `key` or `name:key`, in ASCII with no space or further colon",
  );

export const ApiKeys = List.pipe(z.array(Entry).min(1, "Expected at least one key"))
  .transform((entries) => entries.map(toKey))
  .refine(
    (keys) => new Set(keys.map(({ digest }) => digest.join())).size === keys.length,
    "A key is given twice",
  );

/** Compares digests, and all of them, so the time taken says nothing of any key. */
export function findKey(keys: ApiKey[], secret: string): ApiKey | undefined {
  const given = digestOf(secret);
  return keys.filter(({ digest }) => timingSafeEqual(digest, given))[0];
}
