import { spawn, spawnSync } from "node:child_process";
import {
  closeSync,
  existsSync,
  mkdirSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { CACHE, LOOPBACK, sparkEnvironment } from "./pyspark.ts";

const CONNECT_PORT = 15_002;
const START_TIMEOUT_MS = 240_000;
/** Logs, shuffle files and the list of processes. */
export const RUN: string = join(CACHE, "run");
const STATE = join(RUN, "cluster.json");

export const WORKERS = ["worker1", "worker2"] as const;
type Member = "master" | "connect" | (typeof WORKERS)[number];

export interface Cluster {
  url: string;
  masterUrl: string;
  pids: Partial<Record<Member, number>>;
}

/**
 * Short-lived JVMs that run small queries gain nothing from the optimising compiler or a parallel
 * collector.
 */
const JVM = "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m -XX:+UseSerialGC -Xss8m";

function freePort(wanted = 0): Promise<number> {
  return new Promise((resolve, reject) => {
    const server = createServer().once("error", (error) =>
      wanted ? resolve(freePort()) : reject(error),
    );
    server.listen(wanted, LOOPBACK, () => {
      const { port } = server.address() as AddressInfo;
      server.close(() => resolve(port));
    });
  });
}

/**
 * A process id may have passed to another program since it was noted, so the command line is
 * checked too.
 */
function isRunning(pid: number | undefined): pid is number {
  if (pid === undefined) return false;
  return spawnSync("ps", ["-ww", "-o", "args=", "-p", String(pid)], {
    encoding: "utf8",
  }).stdout.includes(CACHE);
}

function readState(): Cluster | undefined {
  return existsSync(STATE) ? JSON.parse(readFileSync(STATE, "utf8")) : undefined;
}

function launch(cluster: Cluster, member: Member, className: string, parameters: string[]): void {
  const environment = sparkEnvironment();
  const log = openSync(join(RUN, `${member}.log`), "w");
  const child = spawn(
    "nice",
    [
      join(environment.SPARK_HOME, "bin", "spark-class"),
      `org.apache.spark.deploy.${className}`,
      ...parameters,
    ],
    {
      cwd: RUN,
      // Its own process group, which a worker's executor joins.
      detached: true,
      stdio: ["ignore", log, log],
      env: {
        ...environment,
        SPARK_LOCAL_DIRS: join(RUN, "local"),
        SPARK_DAEMON_MEMORY: member === "connect" ? "2g" : "256m",
        SPARK_DAEMON_JAVA_OPTS: JVM,
      },
    },
  );
  child.unref();
  closeSync(log);
  cluster.pids[member] = child.pid;
  writeFileSync(STATE, JSON.stringify(cluster));
}

async function waitForLog(cluster: Cluster, member: Member, line: RegExp): Promise<void> {
  const path = join(RUN, `${member}.log`);
  for (const deadline = Date.now() + START_TIMEOUT_MS; ; ) {
    await setTimeout(500);
    const log = readFileSync(path, "utf8");
    if (line.test(log)) return;
    if (Date.now() > deadline || !isRunning(cluster.pids[member])) {
      throw new Error(`Spark's ${member} did not start. ${path} ends:\n${log.slice(-2000)}`);
    }
  }
}

export async function startWorker(cluster: Cluster, worker: Member): Promise<void> {
  const size = ["--cores", "1", "--memory", "2g"];
  const place = ["--host", LOOPBACK, "--webui-port", "0", "--work-dir", join(RUN, worker)];
  launch(cluster, worker, "worker.Worker", [...size, ...place, cluster.masterUrl]);
  await waitForLog(cluster, worker, /Asked to launch executor/);
}

/** Ends a member and its children at once, as a power cut would. */
export async function kill({ pids }: Cluster, member: Member): Promise<void> {
  const pid = pids[member];
  if (!isRunning(pid)) return;
  process.kill(-pid, "SIGKILL");
  while (isRunning(pid)) await setTimeout(50);
}

/** The cluster, if all of it is up. */
export function runningCluster(): Cluster | undefined {
  const cluster = readState();
  const members: Member[] = ["master", "connect", ...WORKERS];
  return members.every((member) => isRunning(cluster?.pids[member])) ? cluster : undefined;
}

export async function stopCluster(): Promise<void> {
  const cluster = readState();
  if (!cluster) return;
  for (const member of Object.keys(cluster.pids)) await kill(cluster, member as Member);
  for (const path of [STATE, join(RUN, "local")]) rmSync(path, { recursive: true, force: true });
}

export async function startCluster(): Promise<Cluster> {
  await stopCluster();
  rmSync(RUN, { recursive: true, force: true });
  mkdirSync(RUN, { recursive: true });
  const [masterPort, connectPort] = await Promise.all([freePort(), freePort(CONNECT_PORT)]);
  const cluster = {
    url: `sc://${LOOPBACK}:${connectPort}`,
    masterUrl: `spark://${LOOPBACK}:${masterPort}`,
    pids: {},
  };
  try {
    launch(cluster, "master", "master.Master", [
      "--host",
      LOOPBACK,
      "--port",
      String(masterPort),
      "--webui-port",
      "0",
    ]);
    await waitForLog(cluster, "master", /elected leader/);
    launch(cluster, "connect", "SparkSubmit", [
      ...["--master", cluster.masterUrl, "--driver-java-options", `${JVM} -Xms1g -Xmn500m`],
      ...["--conf", `spark.executor.extraJavaOptions=${JVM}`],
      ...["--conf", `spark.connect.grpc.binding.port=${connectPort}`],
      ...["--class", "org.apache.spark.sql.connect.service.SparkConnectServer", "spark-internal"],
    ]);
    await Promise.all([
      waitForLog(cluster, "connect", /Spark Connect server started/),
      ...WORKERS.map((worker) => startWorker(cluster, worker)),
    ]);
  } catch (error) {
    await stopCluster();
    throw error;
  }
  return cluster;
}
