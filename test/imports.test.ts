import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { describe, expect, it } from "vitest";

const importsIn = (...folders) =>
  folders
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true }).map((name) => posix.join(folder, name)),
    )
    .filter((file) => /\.c?tsx?$/.test(file))
    .flatMap((file) =>
      [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, name]) => ({
        file,
        target: name.startsWith(".") ? posix.join(posix.dirname(file), name) : name,
      })),
    );

const imports = importsIn("bin", "routes", "src", "schemas");

const FEATURES =
  /^src\/(ingest|analysis|expression|recipe|advice|render|export|jobs|matching|repair|databases|terminal)\//;

/** Where two paths part: each one's subfolder there, or the folder itself for a file that lies in it. */
function partingFolders(file, target) {
  const [from, to] = [file, target].map((path) => path.split("/").slice(0, -1));
  let depth = 0;
  while (depth < from.length && from[depth] === to[depth]) depth += 1;
  return [from, to].map(
    (folders) => folders.slice(0, depth + 1).join("/") + (folders[depth] ? "/" : "/*"),
  );
}

/** Each circle of folders that import one another, as `a/ → b/ → a/`. */
function folderCycles(edges) {
  const graph = new Map();
  for (const { file, target } of edges) {
    const [from, to] = partingFolders(file, target);
    if (from !== to) graph.set(from, (graph.get(from) ?? new Set()).add(to));
  }
  const cycles = [];
  const finished = new Set();
  const visit = (folder, trail) => {
    if (trail.includes(folder))
      cycles.push([...trail.slice(trail.indexOf(folder)), folder].join(" → "));
    else if (!finished.has(folder)) {
      for (const next of graph.get(folder) ?? []) visit(next, [...trail, folder]);
      finished.add(folder);
    }
  };
  for (const folder of graph.keys()) visit(folder, []);
  return cycles;
}

describe("imports", () => {
  it("form no cycle between folders, at any depth", () => {
    expect(folderCycles(imports.filter(({ target }) => target.endsWith(".ts")))).toEqual([]);
  });

  it("form none in the workbench either", () => {
    expect(folderCycles(importsIn("web").filter(({ target }) => /\.tsx?$/.test(target)))).toEqual(
      [],
    );
  });

  it("would show a cycle between siblings, or between a folder and its subfolder", () => {
    const edges = (...pairs) => pairs.map(([file, target]) => ({ file, target }));
    expect(folderCycles(edges(["s/a/x/1.ts", "s/b/2.ts"], ["s/b/3.ts", "s/a/y/4.ts"]))).toEqual([
      "s/a/ → s/b/ → s/a/",
    ]);
    expect(folderCycles(edges(["s/1.ts", "s/a/2.ts"], ["s/a/2.ts", "s/3.ts"]))).toEqual([
      "s/* → s/a/ → s/*",
    ]);
  });

  it.each([
    ["schemas import only zod", /^schemas\//, /^(?!schemas\/|zod$)/],
    ["routes know nothing of bin", /^routes\//, /^bin\//],
    ["src knows nothing of HTTP", /^src\//, /^(bin\/|routes\/|@?fastify|node:http)/],
    ["the store, the engines and sql know no feature", /^src\/(store|engine|sql)\//, FEATURES],
    ["sql knows no engine or store", /^src\/sql\//, /^src\/(engine|store)\//],
    [
      "analysis knows no other feature",
      /^src\/analysis\//,
      /^src\/(ingest|recipe|advice|render|export|jobs)\//,
    ],
    ["only an engine imports a driver", /^(?!src\/engine\/)/, /^(@duckdb|@grpc)\//],
  ])("%s", (_rule, importers, forbidden) => {
    const own = imports.filter(({ file }) => importers.test(file));
    expect(own.length).toBeGreaterThan(0);
    expect(own.filter(({ target }) => forbidden.test(target))).toEqual([]);
  });
});
