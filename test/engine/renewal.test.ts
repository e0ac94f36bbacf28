import { expect, test } from "vitest";
import { useService } from "../support/service.ts";
import { PLANTS } from "../support/tables.ts";

const service = useService();
const openSession = () =>
  service.app.store.duckdb.openSession({
    signal: new AbortController().signal,
    scratch: service.dataDir,
    maxPageBytes: 0,
  });

/** How many buffers the instance that new sessions get has on record. */
async function bufferRecords() {
  const session = await openSession();
  const [[count]] = await session.queryColumns(
    "SELECT sum(approximate_size) FROM duckdb_eviction_queues()",
  );
  await session.close();
  return count;
}

test("renewing the engine forgets freed buffers, while open sessions go on", async () => {
  const { duckdb } = service.app.store;
  const dataset = await service.upload(PLANTS);
  const rows = await dataset.rows();
  await service.get(`${dataset.path}/profile`);
  const early = await openSession();
  const cached = await early.cache("SELECT range AS v FROM range(1000)");
  const before = await bufferRecords();
  expect(before).toBeGreaterThan(50);

  await duckdb.renew(() => false);
  expect(await bufferRecords()).toBeGreaterThanOrEqual(before);

  const connecting = openSession();
  await duckdb.renew(() => true);
  expect(await bufferRecords()).toBeLessThan(5);
  for (const session of [early, await connecting]) {
    const from = session === early ? cached : "range(1000) AS numbers(v)";
    expect(await session.queryColumns(`SELECT sum(v) FROM ${from}`)).toEqual([[499_500]]);
    await session.close();
  }
  expect(await dataset.rows()).toEqual(rows);
});

test("a renewed engine reaches no file outside the data directory", async () => {
  await service.upload(PLANTS);
  await service.app.store.duckdb.renew(() => true);
  const session = await openSession();
  await expect(session.query(`FROM read_text('${import.meta.filename}')`)).rejects.toThrow();
  await session.close();
});
