import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { describe, expect, it } from "vitest";

const imports = ["bin", "routes", "src", "schemas"]
  .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => posix.join(folder, name)))
  .filter((file) => /\.c?ts$/.test(file))
  .flatMap((file) =>
    [...readFileSync(file, "utf8").matchAll(/(?:from |import\()"([^"]+)"/g)].map(([, name]) => ({
      file,
      target: name.startsWith(".") ? posix.join(posix.dirname(file), name) : name,
    })),
  );

const FEATURES = /^src\/(ingest|analysis|expression|recipe|advice|render|export|jobs)\//;

describe("imports", () => {
  it.each([
    ["schemas import only zod", /^schemas\//, /^(?!schemas\/|zod$)/],
    ["routes know nothing of bin", /^routes\//, /^bin\//],
    ["src knows nothing of HTTP", /^src\//, /^(bin\/|routes\/|@?fastify|node:http)/],
    ["the store, the engines and sql know no feature", /^src\/(store|engine|sql)\//, FEATURES],
    ["sql knows no engine or store", /^src\/sql\//, /^src\/(engine|store)\//],
    ["analysis knows no other feature", /^src\/analysis\//, /^src\/(ingest|recipe|advice|render|export|jobs)\//],
    ["only an engine imports a driver", /^(?!src\/engine\/)/, /^(@duckdb|@grpc)\//],
  ])("%s", (_rule, importers, forbidden) => {
    const own = imports.filter(({ file }) => importers.test(file));
    expect(own.length).toBeGreaterThan(0);
    expect(own.filter(({ target }) => forbidden.test(target))).toEqual([]);
  });
});
