import { afterAll, beforeAll } from "vitest";
import { Cluster } from "../../../src/engine/spark/cluster.ts";
import { Connection } from "../../../src/engine/spark/connection.ts";
import { sqlCommand } from "../../../src/engine/spark/plans.ts";
import { readSettings } from "../../../src/settings/settings.ts";
import { QUICK } from "./settings.ts";

/** Another user of the cluster, who makes the data that tests register and reads what they clean. */
export function useOtherUser(variables = QUICK) {
  const cluster = new Cluster(readSettings(variables).spark);
  let connection: Connection;
  beforeAll(async () => {
    connection = await Connection.open(cluster);
  });
  afterAll(() => cluster.close());
  const run = (sql) => connection.run(sqlCommand(sql));
  return {
    run,
    query: (select) => connection.query(select),
    write: (folder, select) =>
      run(`INSERT OVERWRITE DIRECTORY 'file://${folder}' USING parquet ${select}`),
  };
}
