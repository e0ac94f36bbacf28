// The requests that the workbench makes, each described as data and sent by `client.ts`.
import type { SpellingsReport } from "../../schemas/advice.ts";
import type { Dataset, DatasetPage } from "../../schemas/dataset.ts";
import type { Job } from "../../schemas/jobs.ts";
import type { DependenciesReport, SimilarReport } from "../../schemas/matching.ts";
import type { Profile } from "../../schemas/profile.ts";
import type {
  ChangePage,
  CleanResult,
  DryRunResult,
  Lineage,
  Recipe,
  Step,
} from "../../schemas/recipe.ts";
import type {
  FrequenciesReport,
  HistogramReport,
  NumberedRowPage,
} from "../../schemas/summaries.ts";
import type { Spec } from "./spec.ts";

export type Query = Record<string, unknown>;

/** A request as data, so that the same one can be sent or written as a curl command. */
export interface Call<Answer> {
  method: "GET" | "POST" | "DELETE";
  /** Relative to the page, so that the service works under any prefix of a proxy. */
  url: string;
  body?: unknown;
  file?: File;
  saveAs?: string;
  /** Never set: it carries the answer's type. */
  answer?: Answer;
}

export type FileCall = Call<Blob> & { saveAs: string };

export function queryString(query: Query): string {
  const pairs = Object.entries(query).flatMap(([key, value]) =>
    [value ?? []].flat().map((item) => [key, String(item)]),
  );
  return pairs.length > 0 ? `?${new URLSearchParams(pairs)}` : "";
}

const on = (id: string, route = "", query: Query = {}): string =>
  `v1/datasets/${encodeURIComponent(id)}${route}${queryString(query)}`;

const get = <Answer>(url: string): Call<Answer> => ({ method: "GET", url });

const file = (url: string, saveAs: string): FileCall => ({ method: "GET", url, saveAs });

export const api = {
  spec: (): Call<Spec> => get("openapi.json"),
  example: (): FileCall => file("workbench/patients.csv", "patients.csv"),
  upload: (file: File, query: Query): Call<Dataset> => ({
    method: "POST",
    url: `v1/datasets${queryString(query)}`,
    file,
  }),
  datasets: (query: Query): Call<DatasetPage> => get(`v1/datasets${queryString(query)}`),
  dataset: (id: string): Call<Dataset> => get(on(id)),
  remove: (id: string): Call<void> => ({ method: "DELETE", url: on(id) }),
  rows: (id: string, query: Query): Call<NumberedRowPage> => get(on(id, "/rows", query)),
  profile: (id: string): Call<Profile> => get(on(id, "/profile")),
  frequencies: (id: string, query: Query): Call<FrequenciesReport> =>
    get(on(id, "/frequencies", query)),
  histogram: (id: string, query: Query): Call<HistogramReport> => get(on(id, "/histogram", query)),
  spellings: (id: string, query: Query): Call<SpellingsReport> => get(on(id, "/spellings", query)),
  similar: (id: string, query: Query): Call<SimilarReport> => get(on(id, "/similar", query)),
  dependencies: (id: string, query: Query): Call<DependenciesReport> =>
    get(on(id, "/dependencies", query)),
  suggestions: (id: string, query: Query): Call<Recipe> => get(on(id, "/suggestions", query)),
  dryRun: (id: string, steps: Step[], query: Query): Call<DryRunResult> => ({
    method: "POST",
    url: on(id, "/clean", { dryRun: true, ...query }),
    body: { steps },
  }),
  clean: (id: string, steps: Step[], query: Query = {}): Call<CleanResult> => ({
    method: "POST",
    url: on(id, "/clean", query),
    body: { steps },
  }),
  lineage: (id: string): Call<Lineage> => get(on(id, "/lineage")),
  changes: (id: string, query: Query): Call<ChangePage> => get(on(id, "/changes", query)),
  export: (id: string, query: Query, saveAs: string): FileCall =>
    file(on(id, "/export", query), saveAs),
  chart: (id: string, kind: string, query: Query, saveAs: string): FileCall =>
    file(on(id, `/charts/${kind}`, query), saveAs),
  report: (id: string, saveAs: string): FileCall => file(on(id, "/report"), saveAs),
  job: (id: string): Call<Job> => get(`v1/jobs/${id}`),
  cancel: (id: string): Call<Job> => ({ method: "DELETE", url: `v1/jobs/${id}` }),
};
