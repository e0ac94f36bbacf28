import { randomBytes } from "node:crypto";
import type { Scalar } from "../../../schemas/common.ts";
import { Turns } from "../turns.ts";
import type { Cluster, Identity } from "./cluster.ts";
import { decodeBatches, type ResultColumns } from "./decode.ts";
import { explainFailure, failedWith, sourceChanged } from "./errors.ts";
import { execute, type Watch } from "./execute.ts";
import { createView, type Plan, type Relation, selection, statement } from "./plans.ts";

export function uniqueName(): string {
  return randomBytes(10).toString("hex");
}

/** One piece of work's share of the Spark session: it runs plans in turn, and drops its views when it closes. */
export class Connection {
  private readonly turns = new Turns(1);
  private readonly views: string[] = [];

  private constructor(
    readonly cluster: Cluster,
    private readonly identity: Identity,
    private readonly watch: Watch,
  ) {}

  static async open(cluster: Cluster, watch: Watch = {}): Promise<Connection> {
    return new Connection(cluster, await cluster.join(watch.signal), watch);
  }

  async run(plan: Plan): Promise<ResultColumns> {
    try {
      return await decodeBatches(await this.turns.run(() => execute(this.cluster, this.identity, plan, this.watch)));
    } catch (error) {
      throw failedWith(error, /FAILED_READ_FILE\.FILE_NOT_EXIST/) ? sourceChanged(error) : error;
    }
  }

  async query<Result = Record<string, Scalar>>(select: string): Promise<Result[]> {
    const { names, columns } = await this.run({ root: selection(select) });
    const rowAt = (row: number): object => Object.fromEntries(names.map((name, at) => [name, columns[at]?.[row]]));
    return (columns[0] ?? []).map((_, row) => rowAt(row) as Result);
  }

  /** Names a relation. Its files are listed once, now. */
  async view(relation: Relation): Promise<string> {
    const name = this.newView();
    await this.run(createView(name, relation));
    return name;
  }

  async cache(select: string): Promise<string> {
    const name = await this.view(selection(select));
    await this.run(statement(`CACHE TABLE ${name}`));
    return name;
  }

  /** The URIs of the files under a view. */
  async inputFiles(view: string): Promise<string[]> {
    const { channel, name, settings } = this.cluster;
    const request = { ...this.identity, inputFiles: { plan: { root: selection(`SELECT * FROM ${view}`) } } };
    try {
      const answer = await channel.call("AnalyzePlan", request, settings.querySeconds, this.watch.signal);
      return answer.inputFiles?.files ?? [];
    } catch (error) {
      this.watch.signal?.throwIfAborted();
      throw explainFailure(error, name);
    }
  }

  /** Runs `cleanUp` even if the work was cancelled. It stops at the first failure, as the cluster may be gone. */
  close(cleanUp: Plan[] = []): Promise<void> {
    const drops = this.views.reverse().map((view) => statement(`DROP VIEW IF EXISTS ${view}`));
    return this.turns.run(async () => {
      for (const plan of [...drops, ...cleanUp]) {
        const signal = AbortSignal.timeout(this.cluster.settings.answerSeconds * 1000);
        await execute(this.cluster, this.identity, plan, { signal });
      }
    });
  }

  private newView(): string {
    const name = `tablewash_${uniqueName()}`;
    this.views.push(name);
    return name;
  }
}
