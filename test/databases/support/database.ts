import { randomBytes } from "node:crypto";
import mysql from "mysql2/promise";
import pg from "pg";
import { afterAll, beforeAll, expect, inject } from "vitest";
import { urlOf } from "../../../scripts/databases/local-servers.ts";
import { expectProblem, expectStatus, TestDataset, TestService } from "../../support/service.ts";

export const SERVERS = inject("servers");
export const MYSQL_SERVERS = SERVERS.filter(({ kind }) => kind === "mysql");
export const POSTGRES = SERVERS.find(({ kind }) => kind === "postgres");

/** A direct connection, on which double quotes surround names and a backslash is a character. */
export async function connect(server, database) {
  const uri = urlOf(server, database);
  if (server.kind === "postgres") {
    const client = new pg.Client(uri);
    await client.connect();
    await client.query("SET standard_conforming_strings = on; SET datestyle = ISO");
    const sql = async (text) => [await client.query({ text, rowMode: "array" })].flat().at(-1).rows;
    return { sql, close: () => client.end() };
  }
  const ssl = { rejectUnauthorized: false };
  const client = await mysql.createConnection({ uri, ssl, multipleStatements: true });
  await client.query("SET sql_mode = 'ANSI_QUOTES,NO_BACKSLASH_ESCAPES,NO_AUTO_VALUE_ON_ZERO'");
  const sql = async (text) => (await client.query({ sql: text, rowsAsArray: true }))[0];
  return { sql, close: () => client.end() };
}

/** A database of its own on a server, and a service whose writable connection `db` leads to it. */
export class TestDatabase {
  name = `test_${randomBytes(5).toString("hex")}`;
  service;
  direct;

  constructor(readonly server) {}

  get isPostgres() {
    return this.server.kind === "postgres";
  }
  get schema() {
    return this.isPostgres ? "public" : this.name;
  }
  get url() {
    return urlOf(this.server, this.name);
  }

  async start(variables) {
    const admin = await connect(this.server, this.isPostgres ? "postgres" : "mysql");
    await admin.sql(`CREATE DATABASE ${this.name}`);
    await admin.close();
    this.direct = await connect(this.server, this.name);
    this.service = await new TestService({
      TABLEWASH_CONNECTION_DB: this.url,
      TABLEWASH_WRITABLE_CONNECTIONS: "db",
      ...(await variables(this)),
    }).start();
  }

  sql(text) {
    return this.direct.sql(text);
  }
  async count(from) {
    return Number((await this.sql(`SELECT count(*) FROM ${from}`))[0][0]);
  }
  async tables() {
    const where = `table_schema = '${this.schema}'`;
    return (await this.sql(`SELECT table_name FROM information_schema.tables WHERE ${where}`))
      .flat()
      .sort();
  }
  /** By the database's own comparison. MySQL's passes over case and spaces, so it compares bytes. */
  async expectEqual(one, other, columns = "*") {
    const [left, right] = [one, other].map((table) => `SELECT ${columns} FROM ${table}`);
    expect(await this.count(one)).toBeGreaterThan(0);
    expect(await this.count(other)).toBe(await this.count(one));
    expect(await this.sql(`${left} EXCEPT ALL ${right}`)).toEqual([]);
  }

  tryImport(table, rest = {}, connection = "db") {
    return this.service.post(`/v1/connections/${connection}/import`).send({ table, ...rest });
  }
  async import(table, rest = {}) {
    return new TestDataset(this.service, expectStatus(await this.tryImport(table, rest), 201));
  }
  tryPublish(dataset, table, mode?, rest = {}) {
    return dataset.post("publish", { connection: "db", table, mode, ...rest });
  }
  async publish(dataset, table, mode?) {
    return expectStatus(await this.tryPublish(dataset, table, mode), 200);
  }
  /** The 422 that publishing this CSV is answered with. */
  async refusal(csv, table, mode, code, options = {}) {
    const dataset = await this.service.upload(csv, { header: true, ...options });
    return expectProblem(await this.tryPublish(dataset, table, mode), 422, code);
  }
}

export function useDatabase(server, variables = (_database) => ({})) {
  const database = new TestDatabase(server);
  beforeAll(() => database.start(variables));
  afterAll(async () => {
    await database.service?.stop();
    await database.direct?.close();
  });
  return database;
}
