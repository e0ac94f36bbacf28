import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { PACKAGE_ROOT } from "../../src/util/version.ts";

export const HERE = join(PACKAGE_ROOT, "test/clients");
export const CACHE = join(PACKAGE_ROOT, ".cache/clients");
export const VENV = join(CACHE, "venv");
export const SPEC = join(PACKAGE_ROOT, "openapi.yaml");

/** Gives a command's output, or fails with all that it printed. The Python tools come first on its PATH. */
export function run(
  command: string,
  args: string[],
  cwd = PACKAGE_ROOT,
  variables = {},
): Promise<string> {
  const PATH = join(VENV, "bin") + delimiter + process.env.PATH;
  const env = {
    ...process.env,
    PATH,
    NO_PROXY: `127.0.0.1,${process.env.NO_PROXY ?? ""}`,
    ...variables,
  };
  return new Promise((resolve, reject) => {
    execFile(command, args, { cwd, env, maxBuffer: 1e8 }, (error, stdout, stderr) =>
      error
        ? reject(new Error(`${command} failed (${error.code}):\n${stdout}\n${stderr}`))
        : resolve(stdout),
    );
  });
}

/** An empty folder that stays after the run, so that what was generated can be read. */
export function outputFolder(name: string) {
  const folder = join(CACHE, "generated", name);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  return folder;
}

export const temporaryFolder = () => mkdtempSync(join(tmpdir(), "tablewash-clients-"));
