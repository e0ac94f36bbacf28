import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import supertest from "supertest";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { urlOf } from "../../scripts/databases/local-servers.ts";
import { ServiceProcess } from "../../scripts/faults/service-process.ts";
import { ASYNC, eventually, filesIn } from "../routes/support.ts";
import { expectProblem, expectStatus } from "../support/service.ts";
import { connect, SERVERS, useDatabase } from "./support/database.ts";
import { Relay } from "./support/relay.ts";

/** Several statements' worth of rows. `MIDWAY` is repeated, since a packet may end within it. */
const CSV = `t\n${"before it\n".repeat(60_000)}${"MIDWAY\n".repeat(9)}${"after it\n".repeat(20_000)}`;

describe.each(SERVERS)("$name", (server) => {
  const relay = new Relay();
  const relayed = ({ name }) => ({
    TABLEWASH_CONNECTION_DB: `${urlOf({ ...server, port: relay.port }, name)}?sslmode=disable`,
    TABLEWASH_WRITABLE_CONNECTIONS: "db",
    TABLEWASH_LOG_LEVEL: "silent",
  });
  beforeAll(() => relay.start(server.port));
  afterAll(() => relay.stop());
  const db = useDatabase(server, relayed);
  let dataset;
  beforeAll(async () => {
    await db.sql("CREATE TABLE kept (t text); INSERT INTO kept VALUES ('old')");
    dataset = await db.service.upload(CSV, { header: true, delimiter: "," });
  });

  const otherSessions = (condition = "true") =>
    db.count(
      db.isPostgres
        ? `pg_stat_activity WHERE datname = '${db.name}' AND application_name = 'tablewash' AND ${condition}`
        : `information_schema.processlist WHERE db = '${db.name}' AND id <> connection_id() AND ${condition}`,
    );
  const expectUntouched = async () => {
    await eventually(() => otherSessions()).toBe(0);
    expect(await db.sql("SELECT t FROM kept")).toEqual([["old"]]);
    expect(await db.tables()).toEqual(["kept"]);
  };
  const cancel = async ({ id }) => (await db.service.delete(`/v1/jobs/${id}`)).body;
  const WRITES = [
    ["fresh", "create"],
    ["kept", "append"],
    ["kept", "replace"],
  ];

  test.each(WRITES)("a connection that drops leaves %s as it was, in %s", async (table, mode) => {
    relay.holdAt("MIDWAY").then(() => relay.cut());
    expectProblem(await db.tryPublish(dataset, table, mode), 502, "connection_lost");
    await expectUntouched();
    expect(filesIn(db.service, "tmp")).toEqual([]);
  });

  test("a connection that drops at the commit is not said to have changed nothing", async () => {
    const small = await db.service.upload("t\nnew\n", { header: true });
    relay.holdAt(db.isPostgres ? "COMMIT\0" : "COMMIT").then(() => relay.cut());
    expectProblem(await db.tryPublish(small, "kept", "append"), 502, "commit_unconfirmed");
    await expectUntouched();
  });

  test("a cancelled publish has shown progress, and leaves nothing", async () => {
    const held = relay.holdAt("MIDWAY");
    const job = expectStatus(await db.tryPublish(dataset, "kept", "replace").set(ASYNC), 202);
    await held;
    expect((await db.service.get(`/v1/jobs/${job.id}`)).body.progress).toBeGreaterThan(0.3);
    expect(await db.sql("SELECT t FROM kept")).toEqual([["old"]]);
    expect(await cancel(job)).toMatchObject({ status: "cancelled" });
    await expectUntouched();
  });

  test("a killed service leaves nothing", async () => {
    const folder = mkdtempSync(join(tmpdir(), "tablewash-test-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const command = [
      process.execPath,
      "--import",
      "tsx",
      "bin/tablewash.cts",
      "--data-dir",
      folder,
    ];
    const service = await ServiceProcess.start(
      { ...relayed(db), TABLEWASH_LOG_LEVEL: "info" },
      command,
    );
    onTestFinished(async () => void (await service.stop("SIGKILL")));
    const post = (path) => supertest(service.url).post(path);
    const { id } = expectStatus(await post("/v1/datasets?header=true&delimiter=,").send(CSV), 201);
    for (const [table, mode] of [WRITES[0], WRITES[2]]) {
      const held = relay.holdAt("MIDWAY");
      await post(`/v1/datasets/${id}/publish`).set(ASYNC).send({ connection: "db", table, mode });
      await held;
    }
    await service.stop("SIGKILL");
    await expectUntouched();
    expect(service.output).not.toContain("s3cr3t");
  });

  test("an import that is cut short makes no dataset", async () => {
    await db.publish(dataset, "source");
    onTestFinished(() => db.sql("DROP TABLE source"));
    const before = (await db.service.get("/v1/datasets")).body.total;
    relay.holdAt("MIDWAY").then(() => relay.cut());
    expectProblem(await db.tryImport("source"), 502, "connection_lost");
    expect((await db.service.get("/v1/datasets")).body.total).toBe(before);
    expect((await db.import("source")).info.rowCount).toBe(80_009);
  });

  test("cancelling stops a query that the server is waiting in", async () => {
    const holder = await connect(server, db.name);
    onTestFinished(() => holder.close());
    await holder.sql(db.isPostgres ? "BEGIN; LOCK TABLE kept" : "LOCK TABLES kept WRITE");
    const job = expectStatus(await db.tryImport("kept").set(ASYNC), 202);
    const isWaiting = db.isPostgres ? "wait_event_type = 'Lock'" : "state LIKE 'Waiting%'";
    await eventually(() => otherSessions(isWaiting)).toBe(1);
    expect(await cancel(job)).toMatchObject({ status: "cancelled" });
    await eventually(() => otherSessions(isWaiting)).toBe(0);
  });
});
