import assert from "node:assert/strict";
import type { RowPage } from "../../schemas/base/common.ts";
import type { Dataset } from "../../schemas/dataset.ts";
import type { Job } from "../../schemas/jobs.ts";
import type { Profile } from "../../schemas/profile.ts";
import { sum } from "../../src/util/collections.ts";
import { AS_JOB, type Client } from "./client.ts";
import { csvOf, rowsOf, type TestTable } from "./tables.ts";

type Errand = (client: Client, dataset: Dataset, specimen: TestTable) => Promise<unknown>;

function checkProfile(profile: Profile, specimen: TestTable): void {
  const rows = rowsOf(specimen);
  assert.deepEqual(
    [profile.rowCount, profile.duplicates.distinctRows, profile.columns[1]?.numeric?.sum],
    [rows.length, specimen.size, sum(rows.map(([, x]) => x))],
  );
}

const ERRANDS: Errand[] = [
  async (client, { id }, specimen) =>
    checkProfile(await client.json(`/v1/datasets/${id}/profile`), specimen),
  async (client, _dataset, specimen) =>
    checkProfile(
      await client.json("/v1/profile", 200, { method: "POST", body: csvOf(specimen) }),
      specimen,
    ),
  async (client, { id }, specimen) => {
    const job = await client.follow(
      await client.json(`/v1/datasets/${id}/profile`, 202, { headers: AS_JOB }),
    );
    checkProfile(job.result as Profile, specimen);
  },
  async (client, { id }, specimen) => {
    const { total } = await client.json<RowPage>(
      `/v1/datasets/${id}/rows?where=${encodeURIComponent("x < 500")}`,
    );
    assert.equal(total, rowsOf(specimen).filter(([, x]) => x < 500).length);
  },
  async (client, parent) => {
    const { dataset } = await client.clean(parent);
    await client.checkRows(dataset);
    await client.delete(dataset.id);
  },
  async (client, parent) => {
    const { id } = await client.clean<Job>(parent, AS_JOB);
    const { status, datasetId } = await client.json<Job>(`/v1/jobs/${id}`, 200, {
      method: "DELETE",
    });
    assert.equal(status, datasetId ? "succeeded" : "cancelled");
    if (datasetId) await client.delete(datasetId);
  },
  // A client that gives up.
  (client, { id }) =>
    fetch(`${client.url}/v1/datasets/${id}/export?format=json`, { signal: AbortSignal.timeout(30) })
      .then((response) => response.arrayBuffer())
      .catch(() => undefined),
  (client, dataset) => client.checkRows(dataset),
  (client, { id }) => client.text(`/v1/datasets/${id}/suggestions`),
  async (client, { id }) =>
    assert.match(await client.text(`/v1/datasets/${id}/charts/histogram?x=x`), /<svg/),
  (client, { id }) => client.text(`/v1/datasets/${id}/quantiles?columns=absent`, 422),
  async (client, { id }) => assert((await client.list()).some((dataset) => dataset.id === id)),
];

/** Uploads a table, runs some errands on it, checking their answers, and deletes it. */
export async function useOneDataset(
  client: Client,
  roll: (bound: number) => number,
): Promise<void> {
  const specimen = {
    seed: roll(1e6),
    size: roll(50) === 0 ? 150_000 : 100 + roll(3000),
    cleaned: false,
  };
  const dataset = await client.upload(specimen);
  for (let errand = 0; errand < 4; errand++)
    await ERRANDS[roll(ERRANDS.length)]?.(client, dataset, specimen);
  await client.delete(dataset.id);
}
