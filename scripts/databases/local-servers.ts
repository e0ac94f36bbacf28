// Real database servers on loopback, in a temporary folder, for the tests and the benchmark.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, chownSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Programs, providePrograms, run } from "./programs.ts";

export const USER = "washer";
/** Its punctuation must be percent-encoded in a URL. */
export const PASSWORD = "s3cr3t/p@ss#word";

export interface LocalServer {
  name: "postgres" | "mariadb" | "mysql";
  kind: "postgres" | "mysql";
  port: number;
  /** The file of its self-signed certificate, which is for 127.0.0.1. */
  certificate: string;
}

export interface LocalServers {
  servers: LocalServer[];
  programs: Programs;
  stop(): Promise<void>;
}

/** Further settings for PostgreSQL, and for both kinds of MySQL, as `--name=value`. */
export type ServerSettings = Record<LocalServer["kind"], string[]>;

/** PostgreSQL does not run as root, so root runs the servers as `nobody`. */
const ACCOUNT = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined;

export function urlOf(
  { kind, port }: Pick<LocalServer, "kind" | "port">,
  database: string,
): string {
  return `${kind}://${USER}:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/${database}`;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

interface Launch {
  folder: string;
  port: number;
  /** Runs a program to its end, as the servers' account. */
  prepare(command: string, args: string[]): Promise<unknown>;
}

async function postgresCommand({ postgres }: Programs, launch: Launch): Promise<string[]> {
  const { folder, port, prepare } = launch;
  writeFileSync(join(folder, "password"), PASSWORD);
  const access = [`--username=${USER}`, "--pwfile=password", "--auth=scram-sha-256"];
  await prepare(join(postgres, "initdb"), ["data", ...access, "--encoding=UTF8", "--no-sync"]);
  return [
    ...[join(postgres, "postgres"), "-D", "data", "-h", "127.0.0.1", "-p", `${port}`, "-k", folder],
    ...["--ssl=on", `--ssl_cert_file=${folder}/cert.pem`, `--ssl_key_file=${folder}/key.pem`],
  ];
}

function mysqlOptions({ folder, port }: Launch): string[] {
  const account = `'${USER}'@'127.0.0.1'`;
  writeFileSync(
    join(folder, "start.sql"),
    `CREATE USER ${account} IDENTIFIED BY '${PASSWORD}';
     GRANT ALL ON *.* TO ${account} WITH GRANT OPTION;\n`,
  );
  return [
    ...["--no-defaults", `--datadir=${folder}/data`, `--tmpdir=${folder}`, "--skip-name-resolve"],
    ...["--bind-address=127.0.0.1", `--port=${port}`, `--socket=${folder}/socket`],
    ...[`--ssl-cert=${folder}/cert.pem`, `--ssl-key=${folder}/key.pem`],
    `--init-file=${folder}/start.sql`,
  ];
}

async function mariadbCommand({ mariadb }: Programs, launch: Launch): Promise<string[]> {
  const base = `--basedir=${mariadb}`;
  const install = ["--no-defaults", base, `--datadir=${launch.folder}/data`, "--skip-test-db"];
  await launch.prepare(join(mariadb, "bin/mariadb-install-db"), [...install, "--force"]);
  return [join(mariadb, "sbin/mariadbd"), ...mysqlOptions(launch), base];
}

async function mysqlCommand({ mysql = "" }: Programs, launch: Launch): Promise<string[]> {
  const data = `--datadir=${launch.folder}/data`;
  await launch.prepare(mysql, ["--no-defaults", "--initialize-insecure", data]);
  return [mysql, ...mysqlOptions(launch), "--mysqlx=OFF", "--skip-log-bin"];
}

const COMMANDS = { postgres: postgresCommand, mariadb: mariadbCommand, mysql: mysqlCommand };

function untilReady(server: ChildProcess): Promise<void> {
  return new Promise((resolve, reject) => {
    let log = "";
    server
      .on("error", reject)
      .on("exit", () => reject(new Error(`A server did not start:\n${log}`)));
    server.stderr?.on("data", (text: Buffer) => {
      log = `${log}${text}`.slice(-5000);
      if (/ready (to accept|for) connections/.test(log)) resolve();
    });
  });
}

export async function startServers(settings: ServerSettings): Promise<LocalServers> {
  const root = mkdtempSync(join(tmpdir(), "tablewash-databases-"));
  chmodSync(root, 0o755);
  const running: ChildProcess[] = [];
  const signalAll = (): void => {
    // SIGQUIT ends PostgreSQL with its children at once. The data is not wanted.
    for (const server of running)
      server.kill(server.spawnfile.endsWith("postgres") ? "SIGQUIT" : "SIGKILL");
  };
  process.once("exit", signalAll);
  const stop = async (): Promise<void> => {
    const live = running.filter(({ exitCode, signalCode }) => exitCode === null && !signalCode);
    signalAll();
    await Promise.all(live.map((server) => once(server, "exit")));
    rmSync(root, { recursive: true, force: true });
  };

  const start = async (name: LocalServer["name"], programs: Programs): Promise<LocalServer> => {
    const kind = name === "postgres" ? name : "mysql";
    const folder = join(root, name);
    mkdirSync(folder);
    if (ACCOUNT) chownSync(folder, ACCOUNT.uid, ACCOUNT.gid);
    const options = { cwd: folder, env: programs.environment, ...ACCOUNT };
    const prepare: Launch["prepare"] = (command, args) => run(command, args, options);
    await prepare("openssl", [
      ...[
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-keyout",
        "key.pem",
        "-out",
        "cert.pem",
      ],
      ...["-subj", `/CN=${name}`, "-addext", "subjectAltName=IP:127.0.0.1"],
    ]);
    const port = await freePort();
    const [command = "", ...args] = await COMMANDS[name](programs, { folder, port, prepare });
    const server = spawn(command, [...args, ...settings[kind]], {
      ...options,
      stdio: ["ignore", "ignore", "pipe"],
    });
    running.push(server);
    await untilReady(server);
    return { name, kind, port, certificate: join(folder, "cert.pem") };
  };

  try {
    const programs = await providePrograms(root);
    const names = ["postgres", "mariadb", ...(programs.mysql ? ["mysql" as const] : [])] as const;
    const starts = names.map((name) => start(name, programs));
    await Promise.allSettled(starts);
    return { servers: await Promise.all(starts), programs, stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
