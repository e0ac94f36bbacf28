// Scores recipe.json on the "beers" pair of the Raha benchmark, which is not part of this project:
// node examples/beers/score.mjs ADDRESS dirty.csv clean.csv
import { readFile } from "node:fs/promises";
import { get, post, show, upload } from "../client.mjs";

const [dirtyFile, cleanFile] = process.argv.slice(3);
const cellsOf = async (dataset) =>
  (await get(dataset, "rows?limit=10000")).rows.flatMap(Object.values);

const recipe = JSON.parse(await readFile(new URL("recipe.json", import.meta.url), "utf8"));
const result = await cellsOf((await post(await upload(dirtyFile), "clean", recipe)).dataset);
const dirty = await cellsOf(await upload(dirtyFile, "types=text"));
const clean = await cellsOf(await upload(cleanFile, "types=text"));

const score = { differing: 0, fixed: 0, spoilt: 0 };
for (const [index, wanted] of clean.entries()) {
  const isRight =
    result[index] ===
    (typeof result[index] === "number" && wanted !== null ? Number(wanted) : wanted);
  if (dirty[index] === wanted) score.spoilt += Number(!isRight);
  else {
    score.differing += 1;
    score.fixed += Number(isRight);
  }
}
show("Cells", [score]);
