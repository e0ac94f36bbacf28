import type { LoadPlan, ReadJob } from "../common/read-job.ts";
import { planTidyFile } from "./delimited/tidy.ts";
import { planUntidyFile } from "./delimited/untidy.ts";

/** The readers that see every cell in JavaScript, by a name that can be sent to a worker thread. */
export const PLANNERS = {
  delimited: async (job) => planTidyFile(job) ?? planUntidyFile(job),
  json: async (job) => (await import("./json/read-json.ts")).planJson(job),
  xlsx: async (job) => (await import("./xlsx/read-xlsx.ts")).planWorkbook(job),
  xls: async (job) => (await import("./sheets/read-xls-ods.ts")).planXlsOrOds(job, "xls"),
  ods: async (job) => (await import("./sheets/read-xls-ods.ts")).planXlsOrOds(job, "ods"),
} satisfies Record<string, (job: ReadJob) => Promise<LoadPlan>>;

export interface PlannerCall {
  planner: keyof typeof PLANNERS;
  job: ReadJob;
}
