import { randomBytes } from "node:crypto";
import type { Scalar } from "../../../schemas/base/common.ts";
import { mapSeries } from "../../util/collections.ts";
import { Semaphore } from "../../util/semaphore.ts";
import type { Cluster, Identity } from "./cluster.ts";
import { decodeBatches, type ResultColumns } from "./decode.ts";
import { failedWith, sourceChanged } from "./errors.ts";
import { execute, type QueryControl } from "./execute.ts";
import { createView, type Plan, type Relation, sqlCommand, sqlRelation } from "./plans.ts";

const CLEAN_UP_MS = 600_000;

export function uniqueName(): string {
  return randomBytes(10).toString("hex");
}

/**
 * One piece of work's share of the Spark session: it runs plans in turn, and drops its views when
 * it closes.
 */
export class Connection {
  private readonly mutex = new Semaphore(1);
  private readonly views: string[] = [];

  private constructor(
    readonly cluster: Cluster,
    private readonly identity: Identity,
    private readonly watch: QueryControl,
  ) {}

  static async open(cluster: Cluster, watch: QueryControl = {}): Promise<Connection> {
    return new Connection(cluster, await cluster.join(watch.signal), watch);
  }

  async run(plan: Plan): Promise<ResultColumns> {
    try {
      return await decodeBatches(
        await this.mutex.run(() => execute(this.cluster, this.identity, plan, this.watch)),
      );
    } catch (error) {
      throw failedWith(error, /FAILED_READ_FILE\.FILE_NOT_EXIST/) ? sourceChanged(error) : error;
    }
  }

  async query<Result = Record<string, Scalar>>(select: string): Promise<Result[]> {
    const { names, columns } = await this.run({ root: sqlRelation(select) });
    const rowAt = (row: number): object =>
      Object.fromEntries(names.map((name, at) => [name, columns[at]?.[row]]));
    return (columns[0] ?? []).map((_, row) => rowAt(row) as Result);
  }

  /** Names a relation. Its files are listed once, now. */
  async view(relation: Relation): Promise<string> {
    const name = `tablewash_${uniqueName()}`;
    this.views.push(name);
    await this.run(createView(name, relation));
    return name;
  }

  async cache(select: string): Promise<string> {
    const name = await this.view(sqlRelation(select));
    await this.run(sqlCommand(`CACHE TABLE ${name}`));
    return name;
  }

  /** The URIs of the files under a view. */
  async inputFiles(view: string): Promise<string[]> {
    const { channel, settings } = this.cluster;
    const request = {
      ...this.identity,
      inputFiles: { plan: { root: sqlRelation(`SELECT * FROM ${view}`) } },
    };
    try {
      const answer = await channel.call(
        "AnalyzePlan",
        request,
        settings.queryTimeout,
        this.watch.signal,
      );
      return answer.inputFiles?.files ?? [];
    } catch (error) {
      this.watch.signal?.throwIfAborted();
      throw await this.cluster.explain(error, this.identity);
    }
  }

  /** Runs `cleanUp` even if the work was cancelled. */
  async close(cleanUp: Plan[]): Promise<void> {
    const runAll = (plans: Plan[]): Promise<unknown> =>
      this.mutex.run(() =>
        mapSeries(plans, (plan) =>
          execute(this.cluster, this.identity, plan, { signal: AbortSignal.timeout(CLEAN_UP_MS) }),
        ),
      );
    const cleaned = runAll(cleanUp);
    // No answer needs to wait for this, and views that cannot be dropped go with the session.
    runAll(this.views.map((view) => sqlCommand(`DROP VIEW IF EXISTS ${view}`))).catch(() => {});
    await cleaned;
  }
}
