// Bundles the commands in dist/. On a small file, finding and linking some hundreds of modules
// would take longer than the work.
import { readFile } from "node:fs/promises";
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

await build({
  entryPoints: [join(PACKAGE_ROOT, "bin", "run-command.ts")],
  outdir: target,
  chunkNames: "bundled-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  plugins: [keepAddresses],
});
