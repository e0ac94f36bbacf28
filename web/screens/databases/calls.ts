import type {
  Connection,
  ConnectionList,
  DatabaseTablePage,
  Publication,
  Published,
} from "../../../schemas/connections.ts";
import type { Dataset } from "../../../schemas/dataset.ts";
import { type Call, type Query, queryString } from "../../api/calls.ts";
import { useAnswer } from "../../state/use-load.ts";

const at = (connection: string): string => `v1/connections/${encodeURIComponent(connection)}`;

export const databaseApi = {
  connections: (): Call<ConnectionList> => ({ method: "GET", url: "v1/connections" }),
  tables: (connection: string, query: Query): Call<DatabaseTablePage> => ({
    method: "GET",
    url: `${at(connection)}/tables${queryString(query)}`,
  }),
  import: (connection: string, table: string, schema?: string): Call<Dataset> => ({
    method: "POST",
    url: `${at(connection)}/import`,
    body: { table, schema },
  }),
  publish: (id: string, body: Publication): Call<Published> => ({
    method: "POST",
    url: `v1/datasets/${encodeURIComponent(id)}/publish`,
    body,
  }),
};

/** Empty until they are known, so that a service without databases shows nothing of them. */
export function useConnections(): Connection[] {
  return useAnswer(databaseApi.connections()).value?.connections ?? [];
}
