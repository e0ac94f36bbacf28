import assert from "node:assert/strict";
import type { RowPage } from "../../schemas/base/common.ts";
import type { Dataset } from "../../schemas/dataset.ts";
import type { Job } from "../../schemas/jobs.ts";
import type { Profile } from "../../schemas/profile.ts";
import { sum } from "../../src/util/collections.ts";
import { AS_JOB, type Client } from "./client.ts";
import { csvOf, rowsOf, type TestTable } from "./tables.ts";

type Check = (client: Client, dataset: Dataset, table: TestTable) => Promise<unknown>;

function checkProfile(profile: Profile, table: TestTable): void {
  const rows = rowsOf(table);
  assert.deepEqual(
    [profile.rowCount, profile.duplicates.distinctRows, profile.columns[1]?.numeric?.sum],
    [rows.length, table.size, sum(rows.map(([, x]) => x))],
  );
}

const CHECKS: Check[] = [
  async (client, { id }, table) =>
    checkProfile(await client.json(`/v1/datasets/${id}/profile`), table),
  async (client, _dataset, table) =>
    checkProfile(
      await client.json("/v1/profile", 200, { method: "POST", body: csvOf(table) }),
      table,
    ),
  async (client, { id }, table) => {
    const job = await client.follow(
      await client.json(`/v1/datasets/${id}/profile`, 202, { headers: AS_JOB }),
    );
    checkProfile(job.result as Profile, table);
  },
  async (client, { id }, table) => {
    const { total } = await client.json<RowPage>(
      `/v1/datasets/${id}/rows?where=${encodeURIComponent("x < 500")}`,
    );
    assert.equal(total, rowsOf(table).filter(([, x]) => x < 500).length);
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

/** Uploads a table, runs some requests on it, checking their answers, and deletes it. */
export async function useOneDataset(
  client: Client,
  random: (bound: number) => number,
): Promise<void> {
  const table = {
    seed: random(1e6),
    size: random(50) === 0 ? 150_000 : 100 + random(3000),
    cleaned: false,
  };
  const dataset = await client.upload(table);
  for (let count = 0; count < 4; count++)
    await CHECKS[random(CHECKS.length)]?.(client, dataset, table);
  await client.delete(dataset.id);
}
