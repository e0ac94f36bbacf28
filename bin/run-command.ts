// Runs a command on a file: reads its flags and its table, does its work, and ends the process.
import { parseJson } from "../routes/support/request/json.ts";
import { parseOrThrow } from "../routes/support/request/validation.ts";
import { uploadName } from "../src/ingest/create-dataset.ts";
import { readTable } from "../src/ingest/read-table.ts";
import { ProgressBar } from "../src/terminal/progress-bar.ts";
import { withoutControls } from "../src/terminal/text.ts";
import { withFlags } from "../src/terminal/warnings.ts";
import { didYouMean, quoted } from "../src/util/errors.ts";
import { VERSION } from "../src/util/version.ts";
import { type Command, GENERAL, READING } from "./support/command.ts";
import { flagsOf, readGroup, splitArguments, usageError } from "./support/flags.ts";
import { commandHelp } from "./support/help.ts";
import { Inputs } from "./support/inputs.ts";
import { Leftovers } from "./support/leftovers.ts";
import { Outputs } from "./support/outputs.ts";
import { HELP } from "./support/overview.ts";
import { openWorkspace } from "./support/workspace.ts";

const COMMANDS = new Map<string, () => Promise<Command>>([
  ["profile", async () => (await import("./commands/profile.ts")).profile],
  ["suggest", async () => (await import("./commands/suggest.ts")).suggest],
  ["clean", async () => (await import("./commands/clean.ts")).clean],
  ["rules", async () => (await import("./commands/rules.ts")).rules],
  ["validate", async () => (await import("./commands/validate.ts")).validate],
]);

const BAD_USAGE_OR_INPUT = 2;

async function findCommand(name: string): Promise<Command> {
  const load = COMMANDS.get(name);
  if (load) return load();
  const hint = name.includes(".")
    ? ` Try: tablewash profile ${name}`
    : didYouMean(name, [...COMMANDS.keys()]);
  throw usageError(`${quoted(name)} is not a command.${hint}`);
}

function print(text: string): number {
  console.log(text);
  return 0;
}

async function run([name = "", ...args]: string[], bar: ProgressBar): Promise<number> {
  if (name === "help") return args[0] ? run([args[0], "--help"], bar) : print(HELP);
  const command = await findCommand(name);
  const { files, given } = splitArguments(
    args,
    [...command.groups, READING, GENERAL].flatMap(flagsOf),
  );
  const { help, version, quiet = false } = readGroup(GENERAL, given);
  if (help || version) return print(help ? commandHelp(command).join("\n") : VERSION);
  const [file] = files;
  if (file === undefined || files.length > 1) {
    throw usageError(`Name one file, or - for standard input.\nUsage: tablewash ${command.usage}`);
  }

  const readOptions = readGroup(READING, given);
  const leftovers = new Leftovers();
  leftovers.signal.addEventListener("abort", () => bar.stop());
  const inputs = new Inputs();
  inputs.add(file);
  const outputs = new Outputs(inputs, leftovers, bar, quiet);
  const work = await command.prepare({
    options: (group) => readGroup(group, given),
    wasGiven: (flag) => given.has(flag),
    async readJson(path, schema, subject) {
      inputs.add(path);
      return parseOrThrow(schema, parseJson(await inputs.bytes(path), subject), subject);
    },
    outputs,
  });

  const isWatched = process.stderr.isTTY && process.env.TERM !== "dumb" && !quiet;
  const workspace = await openWorkspace(leftovers, isWatched ? bar : undefined);
  const upload = await inputs.receive(workspace, file);
  if (isWatched) bar.start("Reading");
  const read = await readTable(workspace, upload, readOptions).catch((error: Error) => {
    throw usageError(withFlags(error.message));
  });
  if (isWatched) bar.start(command.activity);
  const status = await work({ ...read, workspace, name: uploadName(upload, readOptions) });
  outputs.commit();
  return status;
}

export async function runCommand(args: string[]): Promise<void> {
  const { stdout, stderr } = process;
  // Each write deals with its own failure.
  for (const stream of [stdout, stderr]) stream.on("error", () => undefined);
  // Idle helpers, such as the Parquet decoder, do not keep a process alive as a server's socket
  // does.
  setInterval(() => undefined, 60_000);
  // Node's own status for a crash is 1, which here means that a rule failed.
  process.on("uncaughtException", (error) => {
    console.error(error);
    process.exit(BAD_USAGE_OR_INPUT);
  });
  const bar = new ProgressBar(stderr);
  const status = await run(args, bar).catch((error: Error) => {
    bar.stop();
    stderr.write(`tablewash: ${withoutControls(error.message)}\n`);
    return BAD_USAGE_OR_INPUT;
  });
  bar.stop();
  // A pipe is written to in the background, and exiting would cut that short.
  await Promise.all(
    [stdout, stderr].map((stream) => new Promise((done) => stream.write("", done))),
  );
  process.exit(status);
}
