// Times an import and a publish against psql's \copy, on a PostgreSQL that it starts itself, and
// the same on MariaDB and MySQL. Options: --rows, --repeats.
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import mysql from "mysql2/promise";
import { type LocalServer, startServers, urlOf } from "../../scripts/databases/local-servers.ts";
import { run } from "../../scripts/databases/programs.ts";
import { ServiceProcess } from "../../scripts/faults/service-process.ts";

const { values: options } = parseArgs({
  options: {
    rows: { type: "string", default: "1000000" },
    repeats: { type: "string", default: "3" },
  },
});
const [rowCount, repeats] = [Number(options.rows), Number(options.repeats)];

const MIXED_ROWS = `SELECT n AS id, (n * 7919 % 100000)::int AS customer,
  (ARRAY['Lyon', 'São Paulo', 'Oslo', 'Pune'])[n % 4 + 1] AS city,
  CASE WHEN n % 10 > 0 THEN 'Order ' || md5(n::text) END AS note,
  (n * 31 % 1000000 / 100.0)::numeric(12, 2) AS total, sin(n) * 100 AS score, n % 3 = 0 AS paid,
  date '2015-01-01' + (n % 3650)::int AS day,
  timestamptz '2020-01-01 00:00+00' + n * interval '61.000017 s' AS placed`;

const folder = mkdtempSync(join(tmpdir(), "tablewash-bench-"));
const { servers, programs, stop } = await startServers({ postgres: [], mysql: [] });
const DATABASES = { postgres: "postgres", mysql: "bench" };
const urlFor = (server: LocalServer): string => urlOf(server, DATABASES[server.kind]);

function psql(...commands: string[]): Promise<string> {
  const url = `${urlFor(servers[0] as LocalServer)}?sslmode=disable`;
  const args = [
    "-X",
    "-v",
    "ON_ERROR_STOP=1",
    url,
    ...commands.flatMap((command) => ["-c", command]),
  ];
  return run(join(programs.postgres, "psql"), args, { env: programs.environment, cwd: folder });
}

async function seconds(task: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await task();
  return (performance.now() - start) / 1000;
}

async function post(service: ServiceProcess, path: string, body: object): Promise<{ id: string }> {
  const response = await fetch(`${service.url}/v1/${path}`, {
    method: "POST",
    body: JSON.stringify(body),
  });
  if (!response.ok) throw new Error(await response.text());
  return (await response.json()) as { id: string };
}

function startService(): Promise<ServiceProcess> {
  // Loopback needs no TLS, and MySQL signs in without it only with its public key.
  const plain = "?sslmode=disable&allowPublicKeyRetrieval=true";
  const connections = servers.map((server) => [
    `TABLEWASH_CONNECTION_${server.name.toUpperCase()}`,
    urlFor(server) + plain,
  ]);
  return ServiceProcess.start({
    ...Object.fromEntries(connections),
    TABLEWASH_WRITABLE_CONNECTIONS: servers.map(({ name }) => name).join(),
    TABLEWASH_DATA_DIR: mkdtempSync(join(folder, "data-")),
  });
}

function peakMemory({ child }: ServiceProcess): string {
  const kilobytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))?.[1];
  return `${Math.round(Number(kilobytes) / 1000)} MB`;
}

function report(
  task: string,
  rows: number,
  own: number,
  peer: number | undefined,
  memory: string,
): void {
  const against = peer ? [`${peer.toFixed(2)} s`, `${(own / peer).toFixed(2)}×`] : ["", ""];
  console.log(
    `| ${[task, rows.toLocaleString("en-US"), `${own.toFixed(2)} s`, ...against, memory].join(" | ")} |`,
  );
}

async function measurePostgres(service: ServiceProcess, rows: number): Promise<string> {
  await psql(
    "DROP TABLE IF EXISTS orders",
    `CREATE TABLE orders AS ${MIXED_ROWS} FROM generate_series(1, ${rows}::bigint) AS n`,
    "ALTER TABLE orders ADD PRIMARY KEY (id)",
    "VACUUM ANALYZE orders",
  );
  let id = "";
  const best = { copyTo: Infinity, import: Infinity, copyFrom: Infinity, publish: Infinity };
  const time = async (name: keyof typeof best, task: () => Promise<unknown>): Promise<void> => {
    await psql("DROP TABLE IF EXISTS target", "CREATE TABLE target (LIKE orders)", "CHECKPOINT");
    best[name] = Math.min(best[name], await seconds(task));
  };
  for (let repeat = 0; repeat < repeats; repeat++) {
    await time("copyTo", () => psql("\\copy orders TO orders.csv CSV"));
    await time("import", async () => {
      ({ id } = await post(service, "connections/postgres/import", { table: "orders" }));
    });
    await time("copyFrom", () => psql("\\copy target FROM orders.csv CSV"));
    await time("publish", () =>
      post(service, `datasets/${id}/publish`, {
        connection: "postgres",
        table: "target",
        mode: "append",
      }),
    );
  }
  const counts = await psql(
    "SELECT count(*) AS differing FROM (TABLE orders EXCEPT TABLE target) AS lost",
  );
  if (!/^\s*0$/m.test(counts)) throw new Error("The published rows differ from the imported ones.");
  report("PostgreSQL import", rows, best.import, best.copyTo, peakMemory(service));
  report("PostgreSQL publish", rows, best.publish, best.copyFrom, peakMemory(service));
  return id;
}

async function measureMysql(
  service: ServiceProcess,
  server: LocalServer,
  id: string,
): Promise<void> {
  const admin = await mysql.createConnection({
    uri: urlOf(server, "mysql"),
    ssl: { rejectUnauthorized: false },
  });
  await admin.query(`CREATE DATABASE ${DATABASES.mysql}`);
  await admin.end();
  const title = server.name === "mysql" ? "MySQL" : "MariaDB";
  const target = { connection: server.name, table: "orders" };
  const published = await seconds(() => post(service, `datasets/${id}/publish`, target));
  const imported = await seconds(() =>
    post(service, `connections/${server.name}/import`, { table: "orders" }),
  );
  report(`${title} import`, rowCount, imported, undefined, peakMemory(service));
  report(`${title} publish, new table`, rowCount, published, undefined, peakMemory(service));
}

try {
  console.log("| Task | Rows | Tablewash | `\\copy` | Ratio | Service's peak memory |");
  console.log("| --- | ---: | ---: | ---: | ---: | ---: |");
  // The larger size shows whether memory stays flat.
  for (const rows of [rowCount, 2 * rowCount]) {
    const service = await startService();
    const id = await measurePostgres(service, rows);
    if (rows === rowCount)
      for (const server of servers.slice(1)) await measureMysql(service, server, id);
    await service.stop();
  }
} finally {
  await stop();
  rmSync(folder, { recursive: true, force: true });
}
process.exit();
