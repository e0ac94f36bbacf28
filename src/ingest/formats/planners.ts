import type { LoadPlan, ReadJob } from "../common/read-job.ts";
import { planTidyFile } from "./delimited/tidy.ts";
import { planUntidyFile } from "./delimited/untidy.ts";
import { planTidyLines } from "./json/tidy.ts";

/** The readers that see every cell in JavaScript, by a name that can be sent to a worker thread. */
export const PLANNERS = {
  delimited: async (job) => planTidyFile(job) ?? planUntidyFile(job),
  json: async (job) => planTidyLines(job) ?? (await import("./json/read-json.ts")).planJson(job),
  xlsx: async (job) => (await import("./xlsx/read-xlsx.ts")).planWorkbook(job),
  xls: async (job) => (await import("./sheets/read-xls-ods.ts")).planXlsOrOds(job, "xls"),
  ods: async (job) => (await import("./sheets/read-xls-ods.ts")).planXlsOrOds(job, "ods"),
} satisfies Record<string, (job: ReadJob) => Promise<LoadPlan>>;

/** Those that can tell from a file's first lines what plan the rest is likely to give. */
export const GUESSERS: Partial<
  Record<keyof typeof PLANNERS, (job: ReadJob, isGuess: true) => LoadPlan | undefined>
> = {
  delimited: planTidyFile,
  json: planTidyLines,
};

export interface PlannerCall {
  planner: keyof typeof PLANNERS;
  job: ReadJob;
}
