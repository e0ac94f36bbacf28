/**
 * Entry n takes a catalog from format n to n + 1, in one transaction. Released entries never
 * change: to alter a table or the JSON in it, append one, and add a fixture of the new format
 * beside test/fixtures/store-v1.
 *
 * The tables have no keys or indexes, which would slow each write: the service looks rows up in
 * memory.
 */
export const MIGRATIONS: string[] = [
  `CREATE TABLE datasets (id VARCHAR, owner VARCHAR, dataset VARCHAR, storage VARCHAR, history VARCHAR);
   CREATE TABLE reports (dataset_id VARCHAR, key VARCHAR, report VARCHAR);
   CREATE TABLE jobs (id VARCHAR, owner VARCHAR, retry_key VARCHAR, fingerprint VARCHAR, job VARCHAR, result VARCHAR);`,
];

export const TABLES: string[] = ["datasets", "reports", "jobs"];
