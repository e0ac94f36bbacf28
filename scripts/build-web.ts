// Bundles the workbench into dist/web.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { CHART_OPTIONS } from "../schemas/charts.ts";
import { PACKAGE_ROOT } from "../src/util/version.ts";

const source = join(PACKAGE_ROOT, "web");
const target = join(PACKAGE_ROOT, "dist", "web");

rmSync(target, { recursive: true, force: true });
cpSync(join(source, "public"), target, { recursive: true });
cpSync(join(PACKAGE_ROOT, "examples", "patients.csv"), join(target, "patients.csv"));
await build({
  entryPoints: [join(source, "main.tsx"), join(source, "styles", "main.css")],
  entryNames: "[name]",
  outdir: target,
  define: { CHART_OPTIONS: JSON.stringify(CHART_OPTIONS) },
  bundle: true,
  minify: true,
  format: "esm",
  target: ["chrome123", "firefox121", "safari17.5"],
});
