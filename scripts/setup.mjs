// Lets `npm start` and `npm test` run in a fresh clone. Plain JavaScript, since nothing is installed yet.
import { execSync } from "node:child_process";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";

/** @type {(path: string) => number} */
const lastChange = (path) => {
  if (!existsSync(path)) return 0;
  const stats = statSync(path);
  const inside = stats.isDirectory()
    ? readdirSync(path).map((name) => lastChange(join(path, name)))
    : [];
  return Math.max(stats.mtimeMs, ...inside);
};

if (lastChange("node_modules/.package-lock.json") < lastChange("package-lock.json")) {
  execSync("npm ci --include=dev --ignore-scripts --no-audit --no-fund", { stdio: "inherit" });
}

const sources = ["bin", "routes", "schemas", "src", "web", "package-lock.json"];
if (process.argv.includes("--build") && lastChange("dist") < Math.max(...sources.map(lastChange))) {
  execSync("npm run --silent build", { stdio: "inherit" });
}
