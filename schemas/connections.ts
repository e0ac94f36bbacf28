import { z } from "zod";
import { ColumnNames, EngineName, Paging } from "./base/common.ts";
import { Warning } from "./files.ts";

export const DatabaseKind = z
  .enum(["postgres", "mysql"])
  .meta({ id: "DatabaseKind", description: "The kind of a database. MariaDB is `mysql`." });
export type DatabaseKind = z.infer<typeof DatabaseKind>;

export const Connection = z
  .object({
    name: z.string(),
    kind: DatabaseKind,
    writable: z.boolean().describe("Whether datasets may be published to it."),
  })
  .meta({ id: "Connection", description: "A database that the operator has named." });
export type Connection = z.infer<typeof Connection>;

export const ConnectionList = z.object({ connections: z.array(Connection) }).meta({
  id: "ConnectionList",
  description: "The connections that this key may use, by name.",
  examples: [{ connections: [{ name: "shop", kind: "postgres", writable: false }] }],
});
export type ConnectionList = z.infer<typeof ConnectionList>;

export const ConnectionParams = z.object({ name: z.string().describe("The connection's name.") });

const Identifier = z
  .string()
  .min(1)
  .max(1000)
  .refine((name) => !/\0|\p{Cs}/u.test(name), "Expected no NUL character or lone surrogate");

const TableName = Identifier.describe("The table's name, unquoted and in its own case.");
const SchemaName = Identifier.optional().describe(
  "Default: PostgreSQL's search path, or the database of a MySQL URL.",
);

export const TablesQuery = Paging.extend({
  schema: Identifier.optional().describe("Only this schema's tables."),
  search: z.string().max(1000).optional().describe("Only names that hold this text, in any case."),
});
export type TablesQuery = z.infer<typeof TablesQuery>;

export const DatabaseTable = z
  .object({ schema: z.string(), name: z.string() })
  .meta({ id: "DatabaseTable", description: "A table or view of a database." });
export type DatabaseTable = z.infer<typeof DatabaseTable>;

export const DatabaseTablePage = z.object({ tables: z.array(DatabaseTable), total: z.int() }).meta({
  id: "DatabaseTablePage",
  description: "One page of the tables and views that the connection may read, by schema and name.",
  examples: [{ tables: [{ schema: "public", name: "orders" }], total: 1 }],
});
export type DatabaseTablePage = z.infer<typeof DatabaseTablePage>;

export const TableImport = z
  .strictObject({
    table: TableName,
    schema: SchemaName,
    columns: ColumnNames.optional().describe("The columns to read, in this order. Default: all."),
    name: z.string().min(1).max(255).optional().describe("The dataset's name. Default: `table`."),
    engine: EngineName.default("duckdb"),
  })
  .meta({
    id: "TableImport",
    description: "Which table or view to copy into a dataset.",
    examples: [{ table: "orders" }],
  });
export type TableImport = z.infer<typeof TableImport>;

export const PublishMode = z.enum(["create", "append", "replace"]).meta({
  id: "PublishMode",
  description:
    "`create` makes a new table, `append` adds rows to one, and `replace` swaps its rows or makes it.",
});
export type PublishMode = z.infer<typeof PublishMode>;

export const Publication = z
  .strictObject({
    connection: z.string().min(1).max(1000).describe("The name of a writable connection."),
    table: TableName,
    schema: SchemaName,
    mode: PublishMode.default("create"),
  })
  .meta({
    id: "Publication",
    description: "Where to write a dataset's rows.",
    examples: [{ connection: "shop", table: "orders_clean", mode: "create" }],
  });
export type Publication = z.infer<typeof Publication>;

export const Published = z
  .object({
    rowCount: z.int().describe("Rows written."),
    warnings: z.array(Warning).optional().describe("Left out if there are none."),
  })
  .meta({ id: "Published", description: "A finished publish.", examples: [{ rowCount: 7 }] });
export type Published = z.infer<typeof Published>;
