import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { urlOf } from "../../scripts/databases/local-servers.ts";
import { bearer } from "../routes/support.ts";
import { expectProblem, expectStatus, TestService } from "../support/service.ts";
import { SERVERS, useDatabase } from "./support/database.ts";
import { Relay } from "./support/relay.ts";

async function serviceWith(variables) {
  const service = await new TestService({ TABLEWASH_LOG_LEVEL: "silent", ...variables }).start();
  onTestFinished(() => service.stop());
  return service;
}

describe.each(SERVERS)("$name", (server) => {
  const db = useDatabase(server);
  const importFrom = async (url, table, variables = {}) =>
    (await serviceWith({ TABLEWASH_CONNECTION_SHOP: url, ...variables }))
      .post("/v1/connections/shop/import")
      .send({ table });
  beforeAll(() =>
    db.sql(`CREATE TABLE notes (t text); INSERT INTO notes VALUES (repeat('x', 5000))`),
  );

  test("a connection is read-only unless named, and only its keys know of it", async () => {
    const service = await serviceWith({
      TABLEWASH_API_KEYS: "ann:one,bob:two",
      TABLEWASH_CONNECTION_SHOP: db.url,
      TABLEWASH_KEYS_FOR_SHOP: "ann",
    });
    const list = async (key) => (await service.get("/v1/connections").set(bearer(key))).body;
    expect(await list("one")).toEqual({
      connections: [{ name: "shop", kind: server.kind, writable: false }],
    });
    expect(await list("two")).toEqual({ connections: [] });
    const read = (key) =>
      service.post("/v1/connections/shop/import").set(bearer(key)).send({ table: "notes" });
    expectProblem(await read("two"), 404, "connection_not_found");
    const { id } = expectStatus(await read("one"), 201);
    const write = service.post(`/v1/datasets/${id}/publish`).set(bearer("one"));
    expectProblem(
      await write.send({ connection: "shop", table: "t" }),
      403,
      "connection_read_only",
    );
  });

  test("a database that cannot be used is a 502 that names only the connection", async () => {
    const gone = new Relay();
    await gone.start(server.port);
    gone.stop();
    for (const [url, words] of [
      [urlOf({ ...server, port: gone.port }, db.name), "nothing listens"],
      [db.url.replace("s3cr3t", "s3cr3t2"), "password"],
      [`${db.url}_absent`, "does not exist"],
    ]) {
      const { detail } = expectProblem(await importFrom(url, "notes"), 502, "database_unreachable");
      expect(detail).toMatch(new RegExp(`"shop".*${words}`));
      expect(detail).not.toMatch(/s3cr3t|washer|127/);
    }
  });

  test("TLS follows the URL", async () => {
    const other = SERVERS.find(({ name }) => name !== server.name).certificate;
    const byName = db.url.replace("127.0.0.1", "localhost");
    for (const [url, status] of [
      [`${db.url}?sslmode=verify-full&sslrootcert=${server.certificate}`, 201],
      [`${byName}?ssl-mode=VERIFY_CA&ssl-ca=${server.certificate}`, 201],
      [`${byName}?sslmode=verify-full&sslrootcert=${server.certificate}`, 502],
      [`${db.url}?sslmode=require&sslrootcert=${other}`, 502],
      [`${db.url}?sslmode=verify-full`, 502],
    ]) {
      const { detail = "certificate" } = expectStatus(await importFrom(url, "notes"), status);
      expect(detail).toContain("certificate");
    }

    const relay = new Relay();
    await relay.start(server.port);
    onTestFinished(() => relay.stop());
    const url = urlOf({ ...server, port: relay.port }, db.name);
    relay.holdAt("xxxxxxxxxx").then(() => relay.cut());
    for (const query of ["", "?sslmode=require"])
      expectStatus(await importFrom(url + query, "notes"), 201);
    expectProblem(await importFrom(`${url}?sslmode=disable`, "notes"), 502, "connection_lost");
  });

  test("the database's privileges hold", async () => {
    const user = `${db.name}_user`;
    const account = db.isPostgres ? user : `${user}@'127.0.0.1'`;
    await db.sql(`CREATE USER ${account} ${db.isPostgres ? "PASSWORD" : "IDENTIFIED BY"} 'pw';
      GRANT SELECT ON notes TO ${account}`);
    const service = await serviceWith({
      TABLEWASH_CONNECTION_DB: db.url.replace(/washer:.*@/, `${user}:pw@`),
      TABLEWASH_WRITABLE_CONNECTIONS: "db",
    });
    const { id } = expectStatus(
      await service.post("/v1/connections/db/import").send({ table: "notes" }),
      201,
    );
    const write = service
      .post(`/v1/datasets/${id}/publish`)
      .send({ connection: "db", table: "notes", mode: "replace" });
    expect(expectProblem(await write, 403, "database_denied").detail).not.toContain(user);
  });

  test("the service's limits hold", async () => {
    expectProblem(
      await importFrom(db.url, "notes", { TABLEWASH_MAX_CELL: "4kB" }),
      413,
      "cell_too_long",
    );
    expectProblem(
      await importFrom(db.url, "notes", { TABLEWASH_MAX_UNPACKED: "4kB" }),
      413,
      "table_too_large",
    );
  });
});
