// Bundles the commands in dist/. On a small file, finding and linking some hundreds of modules
// would take longer than the work.
import { readdir, readFile, writeFile } from "node:fs/promises";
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
      const address = `new URL(${JSON.stringify(`../${compiled}`)}, import.meta.url).href`;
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
  setup({ onResolve }) {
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

await build({
  entryPoints: [join(PACKAGE_ROOT, "bin", "run-command.ts")],
  outdir: target,
  chunkNames: "bundled-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // ASCII without comments is the quickest to parse. Names stay, for stack traces.
  minifyWhitespace: true,
  // Bundled CommonJS needs `require`, which an ES module lacks.
  banner: {
    js: 'import { createRequire as makeRequire } from "node:module"; const require = makeRequire(import.meta.url);',
  },
  plugins: [keepAddresses, bundleSomePackages],
});
const licences = await Promise.all(BUNDLED.map(licenceOf));
await writeFile(join(target, "bundled-licences.txt"), licences.join("\n\n"));
