import { readFile, writeFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import createClient from "openapi-fetch";
import type { components, paths } from "./tablewash.js";

type Schemas = components["schemas"];

const [baseUrl, key] = process.argv.slice(2);
const client = createClient<paths>({ baseUrl, headers: { authorization: `Bearer ${key}` } });

/** The answer of a call that did not ask for a job. */
function plain<Data>({ data, error }: { data?: Data; error?: Schemas["Problem"] }) {
  if (!data) throw new Error(error?.detail);
  return data as Exclude<Data, Schemas["Job"]>;
}

const form = new FormData();
form.set("file", new Blob([await readFile("plants.csv", "utf8")]), "plants.csv");
const dataset = plain(
  await client.POST("/v1/datasets", { body: { file: "" }, bodySerializer: () => form }),
);
console.log(`uploaded ${dataset.rowCount} rows`);

const params = { path: { id: dataset.id } };
const profile = plain(await client.GET("/v1/datasets/{id}/profile", { params }));
console.log(
  `${profile.duplicates.duplicateRows} repeated, tallest ${profile.columns[2].numeric?.max}`,
);

const steps: Schemas["Step"][] = [
  { op: "dropDuplicates" },
  { op: "fillMissing", columns: ["height"], strategy: "median" },
  { op: "fillMissing", values: { leaves: 0, species: "unknown" } },
];
// @ts-expect-error Each step takes only its own options.
const _wrong: Schemas["Step"] = { op: "dropDuplicates", strategy: "median" };
const cleaned = plain(await client.POST("/v1/datasets/{id}/clean", { params, body: { steps } }));
const fitted = cleaned.fittedRecipe.steps[1];
const fill = fitted.op === "fillMissing" && fitted.values?.height;
console.log(`kept ${cleaned.dataset?.rowCount} rows, filled height with ${fill}`);

const path = { id: cleaned.dataset?.id ?? "" };
const header = { Prefer: "respond-async" };
let job = (await client.GET("/v1/datasets/{id}/profile", { params: { path, header } }))
  .data as Schemas["Job"];
while (!job.finishedAt) {
  await sleep(50);
  job = (await client.GET("/v1/jobs/{id}", { params: { path: { id: job.id } } })).data ?? job;
}
console.log(`job ${job.status}`);

const { error } = await client.GET("/v1/datasets/{id}", { params: { path: { id: "absent" } } });
console.log(`refused: ${error?.code}`);

for (const format of ["csv", "parquet"] as const) {
  const options = { params: { path, query: { format } }, parseAs: "arrayBuffer" } as const;
  await writeFile(
    `cleaned.${format}`,
    Buffer.from(plain(await client.GET("/v1/datasets/{id}/export", options))),
  );
}
