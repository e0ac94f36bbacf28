import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { createReadStream, createWriteStream, readFileSync, statSync } from "node:fs";
import { mkdir, mkdtemp, rm } from "node:fs/promises";
import { type IncomingMessage, request } from "node:http";
import { join } from "node:path";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { json, text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { sum } from "../src/util/collections.ts";
import { PACKAGE_ROOT } from "../src/util/version.ts";
import { type Measurement, timed } from "./measure.ts";
import { BENCH_CACHE } from "./paths.ts";

const BOUNDARY = "tablewash-benchmark";
const COMMAND = join(PACKAGE_ROOT, "dist", "bin", "tablewash.cjs");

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
  /** The seconds that its requests have taken, by the last part of their path. */
  readonly stages = new Map<string, number>();

  private constructor(
    private readonly child: ChildProcess,
    readonly url: string,
    private readonly dataDir: string,
  ) {}

  static async start(settings: Record<string, string>, script: string = COMMAND): Promise<Service> {
    await mkdir(BENCH_CACHE, { recursive: true });
    const dataDir = await mkdtemp(join(BENCH_CACHE, "data-"));
    const child = spawn(process.execPath, [script], {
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

  /** The most memory that the process and its running children have held so far. Needs Linux. */
  get peakBytes(): number {
    const peaks = this.procFiles("status").map((status) => /VmHWM:\s*(\d+)/.exec(status)?.[1]);
    return sum(peaks.map((kilobytes = "0") => Number(kilobytes))) * 1024;
  }

  /** The processor time that the process and its children have used so far. Needs Linux. */
  get cpuSeconds(): number {
    // A process's own time and that of its finished children, in hundredths of a second.
    const ticks = this.procFiles("stat").flatMap(
      (stat) => stat.split(") ")[1]?.split(" ").slice(11, 15) ?? [],
    );
    return sum(ticks.map(Number)) / 100;
  }

  json<Answer>(path: string, body?: Body): Promise<Answer> {
    return this.asStage(path, async () => (await json(await this.send(path, body))) as Answer);
  }

  download(output: string, path: string, body?: Body): Promise<void> {
    return this.asStage(path, async () =>
      pipeline(await this.send(path, body), createWriteStream(output, { highWaterMark: 1 << 20 })),
    );
  }

  async stop(): Promise<void> {
    this.child.kill();
    if (this.child.exitCode === null) await once(this.child, "exit");
    await rm(this.dataDir, { recursive: true });
  }

  private procFiles(name: string): string[] {
    const { pid } = this.child;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, "utf8").match(/\d+/g) ?? [];
    return [pid, ...children].map((each) => readFileSync(`/proc/${each}/${name}`, "utf8"));
  }

  private async asStage<Answer>(path: string, work: () => Promise<Answer>): Promise<Answer> {
    const { seconds, answer } = await timed(work);
    const stage = path.replace(/^.*\/|\?.*/g, "").replace("datasets", "upload");
    this.stages.set(stage, (this.stages.get(stage) ?? 0) + seconds);
    return answer;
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
  script?: string,
): Promise<Result> {
  const service = await Service.start(settings, script);
  try {
    return await work(service);
  } finally {
    await service.stop();
  }
}

/** Times `work` alone, on a service that may have been prepared. */
export async function measureWork<Answer>(
  service: Service,
  work: () => Promise<Answer>,
): Promise<Measurement & { answer: Answer }> {
  service.stages.clear();
  const cpuBefore = service.cpuSeconds;
  return {
    ...(await timed(work)),
    cpuSeconds: service.cpuSeconds - cpuBefore,
    peakBytes: service.peakBytes,
    stages: new Map(service.stages),
  };
}

/** One run on a fresh process, so that nothing is cached and the peak is this run's. */
export function measureService(work: (service: Service) => Promise<unknown>): Promise<Measurement> {
  return withService((service) => measureWork(service, () => work(service)));
}
