// Runs the tutorial's commands in one shell, and compares what each prints with what the page shows.
// After a change that alters the output, `vitest run test/docs/tutorial.test.ts -u` rewrites the page.
import { execFile, spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, onTestFinished, test } from "vitest";
import { PACKAGE_ROOT } from "../../src/util/version.ts";
import { useService } from "../support/service.ts";

const PAGE = join(PACKAGE_ROOT, "docs", "tutorial.md");
const COMMAND_AND_OUTPUT = /(```sh\n(.*?)```\n\n```text\n).*?```/gs;
const END = "-- end of output --";

const service = useService();
const hasTools = spawnSync("bash", ["-c", "command -v curl && command -v jq"]).status === 0;

test.runIf(hasTools)(
  "the tutorial shows what its commands print, and ends in numbers",
  async () => {
    const cwd = mkdtempSync(join(tmpdir(), "tablewash-tutorial-"));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    cpSync(join(PACKAGE_ROOT, "examples", "members"), join(cwd, "examples", "members"), {
      recursive: true,
    });
    const page = readFileSync(PAGE, "utf8");
    const commands = [...page.matchAll(COMMAND_AND_OUTPUT)].map(
      ([, , command]) => `${command}echo '${END}'`,
    );
    const script = commands.join("\n").replaceAll("localhost:8080", service.url);
    const env = { ...process.env, no_proxy: "127.0.0.1" };
    const { stdout } = await promisify(execFile)("bash", ["-euo", "pipefail", "-c", script], {
      cwd,
      env,
    });
    const outputs = stdout.split(`${END}\n`);
    const printed = page.replace(
      COMMAND_AND_OUTPUT,
      (_all, start) => `${start}${outputs.shift()}\`\`\``,
    );
    await expect(printed).toMatchFileSnapshot(PAGE);

    const [train, later] = ["train.csv", "test.csv"].map((name) =>
      readFileSync(join(cwd, name), "utf8")
        .trim()
        .split("\n")
        .map((line) => line.split(",")),
    );
    expect([later[0], train.length, later.length]).toEqual([train[0], 81, 31]);
    const target = train[0].indexOf("left");
    for (const row of [...train.slice(1), ...later.slice(1)])
      expect(row.toSpliced(target, 1).filter((cell) => !/^-?\d/.test(cell))).toEqual([]);
  },
);
