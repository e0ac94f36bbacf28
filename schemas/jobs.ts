import { z } from "zod";
import { Problem } from "./problem.ts";

export const JobStatus = z
  .enum(["queued", "running", "succeeded", "failed", "cancelled"])
  .meta({ id: "JobStatus", description: "Where a job stands. The last three are final." });
export type JobStatus = z.infer<typeof JobStatus>;

export const Job = z
  .object({
    id: z.string(),
    operation: z.string().describe("The operation id of the request that started it."),
    status: JobStatus,
    progress: z
      .number()
      .min(0)
      .max(1)
      .describe("From 0 to 1. It never falls, and is 1 only on success."),
    createdAt: z.iso.datetime(),
    startedAt: z.iso.datetime().optional(),
    finishedAt: z.iso.datetime().optional(),
    datasetId: z.string().optional().describe("The dataset that it made."),
    result: z.unknown().optional().describe("On success, what the plain call would have answered."),
    error: Problem.optional(),
  })
  .meta({
    id: "Job",
    description: "Work that goes on after its request, asked for with `Prefer: respond-async`.",
    examples: [
      {
        id: "p8d2w6h4t0r5y1z7",
        operation: "uploadDataset",
        status: "running",
        progress: 0.42,
        createdAt: "2026-01-15T09:30:00.000Z",
        startedAt: "2026-01-15T09:30:00.004Z",
      },
    ],
  });
export type Job = z.infer<typeof Job>;

export const JobPage = z
  .object({ jobs: z.array(Job), total: z.int() })
  .meta({ id: "JobPage", description: "One page of jobs, newest first, without their results." });
export type JobPage = z.infer<typeof JobPage>;

export const IdempotencyKey = z
  .string()
  .max(255)
  .describe(
    "Any text that is new for each request. A retry with the same key gets the first answer again.",
  );

export const Prefer = z
  .string()
  .describe("`respond-async` answers at once with a job, and does the work afterwards.");
