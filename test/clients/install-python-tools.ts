import { existsSync } from "node:fs";
import { join } from "node:path";
import { HERE, run, VENV } from "./tools.ts";

export async function setup() {
  if (!existsSync(join(VENV, "bin/pip"))) await run("python3", ["-m", "venv", VENV]);
  await run("pip", ["install", "--quiet", "--requirement", join(HERE, "requirements.txt")]);
}
