/** Variables that `readDatabaseSettings` checks, since their names hold the operator's own words. */
export function isDatabaseSetting(_name: string): boolean {
  return false;
}

export type DatabaseSettings = Record<string, never>;

/** Each of `faults` is a sentence about one wrong variable. */
export function readDatabaseSettings(_variables: Record<string, string | undefined>): {
  databases: DatabaseSettings;
  faults: string[];
} {
  return { databases: {}, faults: [] };
}
