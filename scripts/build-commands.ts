// Bundles the commands into one file, and keeps its bytecode. bin/support/bundle.cts loads them.
import { execFileSync } from "node:child_process";
import { readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { build, type Plugin } from "esbuild";
import { PACKAGE_ROOT } from "../src/util/version.ts";

const target = join(PACKAGE_ROOT, "dist", "bin");

/** Gives a bundled module the address of its compiled file, beside which it finds its workers. */
const keepAddresses: Plugin = {
  name: "keep-addresses",
  setup({ onLoad }) {
    onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const compiled = relative(PACKAGE_ROOT, path).replaceAll(sep, "/").replace(/ts$/, "js");
      const address = `new URL(${JSON.stringify(`../${compiled}`)}, bundleUrl).href`;
      const source = await readFile(path, "utf8");
      return { contents: source.replaceAll("import.meta.url", address), loader: "ts" };
    });
  },
};

/** Packages that every command loads. The others are left where npm put them. */
const BUNDLED = [
  "zod",
  "@duckdb/node-api",
  "fastest-levenshtein",
  "get-east-asian-width",
  "iconv-lite",
  "safer-buffer",
  "jsep",
  "lossless-json",
];

const bundleSomePackages: Plugin = {
  name: "bundle-some-packages",
  setup({ onResolve, onLoad }) {
    // zod's messages in fifty other languages, which nothing asks for.
    onLoad({ filter: /zod.v4.locales.index\.js$/ }, () => ({ contents: "export {}" }));
    onResolve({ filter: /^[@a-z]/ }, ({ path, kind }) =>
      kind === "entry-point" || BUNDLED.includes(path) ? undefined : { path, external: true },
    );
  },
};

async function licenceOf(name: string): Promise<string> {
  const folder = join(PACKAGE_ROOT, "node_modules", name);
  const file = (await readdir(folder)).find((entry) => /^licen[cs]e/i.test(entry));
  return `${name}\n\n${file ? await readFile(join(folder, file), "utf8") : "See its package.\n"}`;
}

// V8 would take the bytecode of an older bundle of the same length.
for (const name of await readdir(target)) if (name.endsWith(".cache")) await rm(join(target, name));

await build({
  entryPoints: [join(PACKAGE_ROOT, "bin", "run-command.ts")],
  outfile: join(target, "commands.cjs"),
  bundle: true,
  format: "cjs",
  platform: "node",
  target: "node20",
  // A script that is compiled by hand has `require` and no `import()`.
  supported: { "dynamic-import": false },
  // Names stay, for stack traces.
  minifyWhitespace: true,
  lineLimit: 200,
  banner: { js: '"use strict"; const bundleUrl = require("node:url").pathToFileURL(__filename);' },
  plugins: [keepAddresses, bundleSomePackages],
});
const licences = await Promise.all(BUNDLED.map(licenceOf));
await writeFile(join(target, "bundled-licences.txt"), licences.join("\n\n"));

const WARM_UP = `const bundle = require("./support/bundle.cjs");
  process.on("exit", bundle.saveBytecode);
  bundle.load().runCommand(process.argv.slice(1));`;
for (const command of ["profile", "clean"]) {
  const args = ["-e", WARM_UP, command, join(PACKAGE_ROOT, "examples", "patients.csv"), "--quiet"];
  execFileSync(process.execPath, args, { cwd: target, stdio: ["ignore", "ignore", "inherit"] });
}
