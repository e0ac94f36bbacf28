// Builders of the protocol's relations and commands, for what SQL cannot say.

export type Relation = { sql: object } | { read: object } | { project: object };
export type Plan = { root: Relation } | { command: object };

export function sqlRelation(query: string): Relation {
  return { sql: { query } };
}

export function sqlCommand(sql: string): Plan {
  return { command: { sqlCommand: { input: sqlRelation(sql) } } };
}

/** Reads exactly these paths: Spark would otherwise take each for a glob. */
export function readFiles(
  format: string,
  paths: string[],
  { schema, ...options }: Record<string, string | undefined> = {},
): Relation {
  return {
    read: {
      dataSource: { format, paths, schema, options: { ...options, __globPaths__: "false" } },
    },
  };
}

export function readTable(name: string): Relation {
  return { read: { namedTable: { unparsedIdentifier: name } } };
}

export function project(input: Relation, expressions: string[]): Relation {
  return {
    project: {
      input,
      expressions: expressions.map((expression) => ({ expressionString: { expression } })),
    },
  };
}

export function createView(name: string, input: Relation): Plan {
  return { command: { createDataframeView: { name, input } } };
}

export function writeParquet(select: string, path: string): Plan {
  return {
    command: {
      writeOperation: {
        input: sqlRelation(select),
        source: "parquet",
        path,
        mode: "ERROR_IF_EXISTS",
      },
    },
  };
}

/**
 * The protocol cannot delete, but overwriting a folder with no partitions at all leaves it empty.
 */
export function emptyFolder(path: string): Plan {
  const writeOperation = {
    input: sqlRelation("SELECT 1 AS part, 1 AS nothing WHERE FALSE"),
    source: "parquet",
    path,
    mode: "OVERWRITE",
    partitioningColumns: ["part"],
    options: {
      partitionOverwriteMode: "static",
      "mapreduce.fileoutputcommitter.marksuccessfuljobs": "false",
    },
  };
  return { command: { writeOperation } };
}
