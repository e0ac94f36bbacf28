import { matchRecords } from "./match-records.ts";

export const MATCHING_STEPS = { matchRecords };
