import { randomUUID } from "node:crypto";
import type { ServiceError } from "@grpc/grpc-js";
import type { SparkSettings } from "../../settings/spark.ts";
import { Channel } from "./channel.ts";
import { CAUSED_BY, explainFailure, failedWith } from "./errors.ts";

/** What the answers depend on, whatever the cluster's own defaults are. */
const REQUIRED_CONF = {
  "spark.sql.ansi.enabled": "true",
  // Else `(SELECT …) WHERE (c0)` is read as a table called WHERE with one column.
  "spark.sql.ansi.enforceReservedKeywords": "true",
  "spark.sql.session.timeZone": "UTC",
  "spark.sql.timestampType": "TIMESTAMP_LTZ",
  "spark.sql.caseSensitive": "false",
  // Else a sum of two DECIMAL(38, 20) is rounded to 19 places.
  "spark.sql.decimalOperations.allowPrecisionLoss": "false",
  "spark.sql.variable.substitute": "false",
  "spark.sql.parser.escapedStringLiterals": "false",
  "spark.sql.runSQLOnFiles": "false",
  "spark.sql.files.ignoreCorruptFiles": "false",
  "spark.sql.files.ignoreMissingFiles": "false",
  "spark.sql.parquet.inferTimestampNTZ.enabled": "true",
  "spark.sql.parquet.outputTimestampType": "TIMESTAMP_MICROS",
  // The Gregorian calendar throughout, as in ISO 8601 and DuckDB.
  "spark.sql.parquet.datetimeRebaseModeInRead": "CORRECTED",
  "spark.sql.parquet.datetimeRebaseModeInWrite": "CORRECTED",
  // Else the folder `zip=01234` is read as the number 1234.
  "spark.sql.sources.partitionColumnTypeInference.enabled": "false",
};

const DEFAULT_CONF = {
  // It takes exponential time over the aliases of a long recipe.
  "spark.sql.constraintPropagation.enabled": "false",
  "spark.sql.optimizer.canChangeCachedPlanOutputPartitioning": "true",
  "spark.sql.parquet.compression.codec": "snappy",
};

const RELEASE_TIMEOUT_MS = 2000;

/** What every request starts with. */
export interface Identity {
  sessionId: string;
  userContext: { userId: string };
  /**
   * With this, a server that has restarted refuses the request, where it would run it without our
   * settings.
   */
  clientObservedServerSideSessionId?: string;
}

/**
 * The service's one Spark session. All work shares it, since Spark loads and compiles classes anew
 * for each.
 */
export class Cluster {
  readonly channel: Channel;
  readonly name: string;
  private sessionId = randomUUID();
  private wasReached = false;

  constructor(readonly settings: SparkSettings) {
    this.channel = new Channel(settings.address);
    this.name = `sc://${settings.address.target}`;
  }

  /** Checks that the cluster is up, and that the session exists and has its settings. */
  async join(signal?: AbortSignal): Promise<Identity> {
    const conf = { ...DEFAULT_CONF, ...this.settings.conf, ...REQUIRED_CONF };
    const { identity } = this;
    try {
      const serverSideId = await this.configure(identity, conf, signal);
      this.wasReached = true;
      return { ...identity, clientObservedServerSideSessionId: serverSideId };
    } catch (error) {
      signal?.throwIfAborted();
      if (!this.wasReached || !failedWith(error, /INVALID_HANDLE\.SESSION/))
        throw explainFailure(error, this.name);
    }
    // Spark closes a session that lies idle, and never takes its id again.
    if (this.sessionId === identity.sessionId)
      [this.sessionId, this.wasReached] = [randomUUID(), false];
    return this.join(signal);
  }

  /** With no settings, this only asks for a sign of life. */
  async configure(
    identity: Identity,
    conf: object = {},
    signal?: AbortSignal,
  ): Promise<string | undefined> {
    const operation = {
      set: { pairs: Object.entries(conf).map(([key, value]) => ({ key, value })) },
    };
    const answer = await this.channel.call(
      "Config",
      { ...identity, operation },
      this.settings.connectTimeout,
      signal,
    );
    return answer.serverSideSessionId;
  }

  /**
   * A failed call as a `UserError`, where it is one. Spark sends only the outermost error, and the
   * rest on request.
   */
  async explain(error: unknown, identity: Identity): Promise<unknown> {
    const [trailer = ""] =
      (error as Partial<ServiceError>).metadata?.get("grpc-status-details-bin") ?? [];
    const [, errorId] = /errorId..([\da-f-]{36})/s.exec(trailer.toString("latin1")) ?? [];
    const answer = errorId
      ? await this.channel
          .call("FetchErrorDetails", { ...identity, errorId }, this.settings.connectTimeout)
          .catch(() => {})
      : undefined;
    for (const { errorTypeHierarchy, message } of answer?.errors.slice(1) ?? []) {
      (error as Error).message += `${CAUSED_BY}${errorTypeHierarchy[0]}: ${message}`;
    }
    return explainFailure(error, this.name);
  }

  async close(): Promise<void> {
    // A session that cannot be released expires by itself.
    if (this.wasReached)
      await this.channel.call("ReleaseSession", this.identity, RELEASE_TIMEOUT_MS).catch(() => {});
    this.channel.close();
  }

  private get identity(): Identity {
    return { sessionId: this.sessionId, userContext: { userId: this.settings.address.user } };
  }
}
