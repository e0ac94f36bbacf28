import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createReadStream, createWriteStream, readFileSync, statSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { type IncomingMessage, request } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { json, text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { PACKAGE_ROOT } from "../src/util/version.ts";
import { BENCH_CACHE } from "./paths.ts";

const BOUNDARY = "tablewash-benchmark";

/** A file to send as a form, with a recipe beside it if there is one; or just JSON. */
export interface Body {
  file?: string;
  recipe?: object;
}

async function* form({ file = "", recipe }: Body): AsyncGenerator<string | Buffer> {
  const part = (name: string): string =>
    `--${BOUNDARY}\r\nContent-Disposition: form-data; name="${name}"\r\n\r\n`;
  yield `${part("recipe")}${JSON.stringify(recipe)}\r\n${part("file")}`;
  yield* createReadStream(file, { highWaterMark: 1 << 20 });
  yield `\r\n--${BOUNDARY}--\r\n`;
}

/** The built service in a process of its own, with an empty data directory. */
export class Service {
  private constructor(
    private readonly child: ChildProcess,
    private readonly url: string,
    private readonly dataDir: string,
  ) {}

  static async start(settings: Record<string, string>): Promise<Service> {
    const dataDir = await mkdtemp(join(BENCH_CACHE, "data-"));
    const child = spawn(process.execPath, [join(PACKAGE_ROOT, "dist", "bin", "tablewash.cjs")], {
      env: {
        ...process.env,
        PORT: "0",
        HOST: "127.0.0.1",
        TABLEWASH_DATA_DIR: dataDir,
        ...settings,
      },
      stdio: ["ignore", "pipe", "inherit"],
    });
    for await (const line of createInterface({ input: child.stdout })) {
      const url = /http:\/\/127\.0\.0\.1:\d+/.exec(line)?.[0];
      if (!url) continue;
      setImmediate(() => child.stdout.resume());
      return new Service(child, url, dataDir);
    }
    throw new Error("The service did not start.");
  }

  /** The most memory that the process has held so far. Needs Linux. */
  get peakBytes(): number {
    return (
      Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${this.child.pid}/status`, "utf8"))?.[1]) *
      1024
    );
  }

  /** The processor time that the process has used so far. Needs Linux, whose clock ticks at 100 Hz. */
  get cpuSeconds(): number {
    const fields = readFileSync(`/proc/${this.child.pid}/stat`, "utf8").split(") ")[1]?.split(" ");
    return (Number(fields?.[11]) + Number(fields?.[12])) / 100;
  }

  async json<Answer>(path: string, body?: Body): Promise<Answer> {
    return (await json(await this.send(path, body))) as Answer;
  }

  async download(output: string, path: string, body?: Body): Promise<void> {
    await pipeline(
      await this.send(path, body),
      createWriteStream(output, { highWaterMark: 1 << 20 }),
    );
  }

  async stop(): Promise<void> {
    this.child.kill();
    if (this.child.exitCode === null) await once(this.child, "exit");
    await rm(this.dataDir, { recursive: true });
  }

  private async send(path: string, body?: Body): Promise<Readable> {
    const sent = request(this.url + path, { method: body ? "POST" : "GET" });
    const answered = once(sent, "response") as Promise<[IncomingMessage]>;
    if (body?.file && body.recipe) {
      await pipeline(
        form(body),
        sent.setHeader("content-type", `multipart/form-data; boundary=${BOUNDARY}`),
      );
    } else if (body?.file) {
      sent.setHeader("content-length", statSync(body.file).size);
      await pipeline(createReadStream(body.file, { highWaterMark: 1 << 20 }), sent);
    } else sent.end(body && JSON.stringify(body.recipe));
    const [response] = await answered;
    if ((response.statusCode ?? 500) >= 300) throw new Error(`${path}: ${await text(response)}`);
    return response;
  }
}

export async function withService<Result>(
  work: (service: Service) => Promise<Result>,
  settings: Record<string, string> = {},
): Promise<Result> {
  const service = await Service.start(settings);
  try {
    return await work(service);
  } finally {
    await service.stop();
  }
}
