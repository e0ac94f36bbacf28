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

/** A table that is not temporary is seen by every session of its instance. */
async function seesMarker() {
  const session = await openSession();
  const tables = await session.query(
    "SELECT table_name FROM duckdb_tables() WHERE table_name = 'marker'",
  );
  await session.close();
  return tables.length === 1;
}

test("renewing the engine gives new sessions a new instance, while open sessions go on", async () => {
  const { duckdb } = service.app.store;
  const dataset = await service.upload(PLANTS);
  const rows = await dataset.rows();
  const early = await openSession();
  const cached = await early.cache("SELECT range AS v FROM range(1000)");
  await early.query("CREATE TABLE marker (v INTEGER)");

  await duckdb.renew(() => false);
  expect(await seesMarker()).toBe(true);
  // Large work begins while the new instance opens.
  const answers = [true, false];
  await duckdb.renew(() => answers.shift());
  expect(await seesMarker()).toBe(true);

  const connecting = openSession();
  await duckdb.renew(() => true);
  expect(await seesMarker()).toBe(false);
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
  await expect(session.query(`FROM read_text('${import.meta.filename}')`)).rejects.toThrow(
    /Permission/,
  );
  await session.close();
});
