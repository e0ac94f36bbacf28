import { z } from "zod";
import { ReadOptions } from "../../schemas/files.ts";
import type { ReadResult } from "../../src/ingest/read-table.ts";
import type { Workspace } from "../../src/store/workspace.ts";
import type { FlagGroup } from "./flags.ts";
import type { Outputs } from "./outputs.ts";

/** What a command works with, once its file is read. */
export interface Input extends ReadResult {
  workspace: Workspace;
  /** What to call the file. */
  name: string;
}

/** What a command may do before its file is read, so that a mistake is reported at once. */
export interface Preparation {
  options<Schema extends z.ZodObject>(group: FlagGroup<Schema>): z.output<Schema>;
  wasGiven(flag: string): boolean;
  /** Reads and checks a JSON file as a route does its body. `subject` is what the user calls it. */
  readJson<Schema extends z.ZodType>(
    path: string,
    schema: Schema,
    subject: string,
  ): Promise<z.output<Schema>>;
  outputs: Outputs;
}

export interface Command {
  usage: string;
  description: string;
  examples: string[];
  /** What the progress bar says during its work. */
  activity: string;
  groups: FlagGroup[];
  /** Gives the work to do on the file, which in turn gives the exit status. */
  prepare(preparation: Preparation): Promise<(input: Input) => Promise<number>>;
}

export const READING = {
  title: "Reading: each is detected unless you set it",
  schema: ReadOptions,
};

export const GENERAL = {
  title: "General",
  schema: z.object({
    quiet: z.boolean().optional().describe("Write only errors to standard error."),
    version: z.boolean().optional().describe("Print the version."),
    help: z.boolean().optional().describe("Print this."),
  }),
};

/** The schema of a flag that names a file. */
export function fileFlag(description: string): z.ZodOptional<z.ZodString> {
  return z.string().min(1).optional().meta({ description, format: "file" });
}
