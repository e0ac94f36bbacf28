import type { FastifyRequest } from "fastify";
import { IdParams } from "../schemas/base/common.ts";
import {
  ConnectionList,
  ConnectionParams,
  DatabaseTablePage,
  Publication,
  Published,
  TableImport,
  TablesQuery,
} from "../schemas/connections.ts";
import { Dataset } from "../schemas/dataset.ts";
import { connectionsFor, findConnection, listTables } from "../src/databases/connections.ts";
import { importTable } from "../src/databases/import-table.ts";
import { publishDataset } from "../src/databases/publish-dataset.ts";
import type { NamedConnection } from "../src/settings/databases.ts";
import type { App } from "./support/server/types.ts";
import { runWork } from "./support/work/run-work.ts";

const tags = ["databases"];

export async function connectionRoutes(app: App): Promise<void> {
  const usableBy = ({ keyName }: FastifyRequest): NamedConnection[] =>
    connectionsFor(app.settings.databases, keyName);

  app.get(
    "/v1/connections",
    {
      schema: {
        operationId: "listConnections",
        summary: "List database connections",
        description: "The operator names them with TABLEWASH_CONNECTION_<NAME>.",
        tags,
        response: { 200: ConnectionList },
      },
    },
    async (request) => ({
      connections: usableBy(request).map(({ name, address, writable }) => ({
        name,
        kind: address.kind,
        writable,
      })),
    }),
  );

  app.get(
    "/v1/connections/:name/tables",
    {
      schema: {
        operationId: "listTables",
        summary: "List a database's tables and views",
        tags,
        params: ConnectionParams,
        querystring: TablesQuery,
        response: { 200: DatabaseTablePage },
      },
    },
    (request, reply) => {
      const connection = findConnection(usableBy(request), request.params.name);
      return runWork(reply, ({ signal }) => listTables(connection, request.query, signal));
    },
  );

  app.post(
    "/v1/connections/:name/import",
    {
      schema: {
        operationId: "importTable",
        summary: "Import a table as a dataset",
        description:
          "One snapshot, with the database's types, in primary-key order if there is a key. " +
          "A column that no type here holds exactly arrives as text, with a warning.",
        tags,
        deferrable: true,
        params: ConnectionParams,
        body: TableImport,
        response: { 201: Dataset },
      },
    },
    (request, reply) => {
      const connection = findConnection(usableBy(request), request.params.name);
      return runWork(reply.code(201), (workspace) =>
        importTable(workspace, connection, request.body),
      );
    },
  );

  app.post(
    "/v1/datasets/:id/publish",
    {
      schema: {
        operationId: "publishDataset",
        summary: "Write a dataset to a database",
        description:
          "All rows are written or none. A value that the table would reject, round or cut is a 422.",
        tags,
        deferrable: true,
        takesIdempotencyKey: true,
        params: IdParams,
        body: Publication,
        response: { 200: Published },
      },
    },
    (request, reply) => {
      const connection = findConnection(usableBy(request), request.body.connection, "write");
      return runWork(reply, (workspace) =>
        publishDataset(workspace, request.params.id, connection, request.body),
      );
    },
  );
}
