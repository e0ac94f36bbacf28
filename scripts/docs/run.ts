// Writes the manual's generated pages. With --check, fails if one is stale. Either way it fails if
// an error code has no entry.
import { readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../src/util/version.ts";
import { errorsPage } from "./errors-page.ts";
import { stepsPage } from "./steps-page.ts";

const { text: errors, faults } = errorsPage();
const pages = { "docs/errors.md": errors, "docs/steps.md": stepsPage() };

for (const [name, text] of Object.entries(pages)) {
  const path = join(PACKAGE_ROOT, name);
  if (!process.argv.includes("--check")) await writeFile(path, text);
  else if ((await readFile(path, "utf8").catch(() => "")) !== text)
    faults.push(`${name} is stale. Run \`npm run docs\` and commit the result.`);
}
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
