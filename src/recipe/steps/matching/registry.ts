import { fuzzyJoin } from "./fuzzy-join.ts";
import { matchRecords } from "./match-records.ts";
import { repair } from "./repair.ts";

export const MATCHING_STEPS = { fuzzyJoin, matchRecords, repair };
