import { ApiKeys } from "./api-keys.ts";
import { type DatabaseAddress, readConnectionUrl } from "./connection-url.ts";
import { List } from "./value-schemas.ts";

const CONNECTION = "TABLEWASH_CONNECTION_";
const KEYS_FOR = "TABLEWASH_KEYS_FOR_";
const WRITABLE = "TABLEWASH_WRITABLE_CONNECTIONS";

type Variables = Record<string, string | undefined>;

/** A database that the operator has named. */
export interface NamedConnection {
  name: string;
  address: DatabaseAddress;
  writable: boolean;
  /** The names of the API keys that may use it; undefined if every key may. */
  keyNames: string[] | undefined;
}

export interface DatabaseSettings {
  /** In the order of their names. */
  connections: NamedConnection[];
}

/**
 * Variables that `readDatabaseSettings` checks, since their names hold the operator's own words.
 */
export function isDatabaseSetting(name: string): boolean {
  return name === WRITABLE || name.startsWith(CONNECTION) || name.startsWith(KEYS_FOR);
}

/** The variables that start with `prefix`, each with the connection that the rest of it names. */
function withPrefix(
  variables: Variables,
  prefix: string,
): { variable: string; name: string; value: string }[] {
  return Object.entries(variables)
    .filter(([variable]) => variable.startsWith(prefix))
    .map(([variable, value = ""]) => ({
      variable,
      name: variable.slice(prefix.length).toLowerCase(),
      value,
    }))
    .sort((one, other) => (one.name < other.name ? -1 : 1));
}

/** Entries are told by position, since a wrong one may be a secret. */
function unknownEntries(
  variable: string,
  entries: string[],
  known: string[],
  what: string,
): string[] {
  return entries.flatMap((entry, index): string[] =>
    known.includes(entry) ? [] : [`${variable}: Entry ${index + 1} names no ${what}.`],
  );
}

/** Each of `faults` is a sentence about one wrong variable. */
export function readDatabaseSettings(variables: Variables): {
  databases: DatabaseSettings;
  faults: string[];
} {
  const urls = withPrefix(variables, CONNECTION);
  const names = urls.map(({ name }) => name);
  const writable = List.parse(variables[WRITABLE] ?? "").map((name) => name.toLowerCase());
  const faults = unknownEntries(WRITABLE, writable, names, "connection");

  const keys = ApiKeys.safeParse(variables.TABLEWASH_API_KEYS).data?.map(({ name }) => name) ?? [];
  const keyNames = new Map<string, string[]>();
  for (const { variable, name, value } of withPrefix(variables, KEYS_FOR)) {
    const entries = List.parse(value);
    keyNames.set(name, entries);
    if (!names.includes(name)) {
      faults.push(`${variable}: There is no ${CONNECTION}${name.toUpperCase()}.`);
    }
    faults.push(...unknownEntries(variable, entries, keys, "key of TABLEWASH_API_KEYS"));
  }

  const connections = urls.flatMap(({ variable, name, value }, index): NamedConnection[] => {
    try {
      if (!/^\w+$/.test(name)) throw new Error("Expected a name of letters, digits and _");
      if (names.indexOf(name) !== index) throw new Error("Another connection has this name");
      const address = readConnectionUrl(value);
      return [{ name, address, writable: writable.includes(name), keyNames: keyNames.get(name) }];
    } catch (error) {
      faults.push(`${variable}: ${(error as Error).message}.`);
      return [];
    }
  });
  return { databases: { connections }, faults };
}
