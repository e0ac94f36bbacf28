import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { PACKAGE_ROOT } from "../../src/util/version.ts";

export const BUILT_COMMAND: string[] = [
  process.execPath,
  join(PACKAGE_ROOT, "dist/bin/tablewash.cjs"),
];

/** The service as a process of its own, on a free loopback port. */
export class ServiceProcess {
  url = "";
  output = "";
  /** The exit code, or null after a signal. */
  readonly exited: Promise<number | null>;

  private constructor(readonly child: ChildProcess) {
    this.exited = once(child, "close").then(([code]) => code);
  }

  /** Rejects with the service's own words if it refuses to start. */
  static async start(
    variables: Record<string, string>,
    command: string[] = BUILT_COMMAND,
  ): Promise<ServiceProcess> {
    const [program = "", ...args] = command;
    const child = spawn(program, args, {
      env: { PATH: process.env.PATH, PORT: "0", ...variables },
    });
    const service = new ServiceProcess(child);
    const kill = (): void => void child.kill("SIGKILL");
    process.once("exit", kill);
    await new Promise<void>((resolve, reject) => {
      const read = (text: string): void => {
        service.output = (service.output + text).slice(-1_000_000);
        service.url ||= /listening at (http:\/\/127\.0\.0\.1:\d+)/.exec(service.output)?.[1] ?? "";
        if (service.url) resolve();
      };
      for (const stream of [child.stdout, child.stderr])
        stream.setEncoding("utf8").on("data", read);
      service.exited
        .then(() => reject(new Error(service.output)), reject)
        .finally(() => process.off("exit", kill));
    });
    return service;
  }

  stop(signal: NodeJS.Signals = "SIGTERM"): Promise<number | null> {
    this.child.kill(signal);
    return this.exited;
  }
}
