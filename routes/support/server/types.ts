import type {
  FastifyBaseLogger,
  FastifyInstance,
  FastifyTypeProvider,
  RawReplyDefaultExpression,
  RawRequestDefaultExpression,
  RawServerDefault,
} from "fastify";
import type { Registry } from "prom-client";
import type { z } from "zod";
import type { Jobs } from "../../../src/jobs/jobs.ts";
import type { WorkContext } from "../../../src/jobs/work.ts";
import type { Settings } from "../../../src/settings/settings.ts";
import type { Store } from "../../../src/store/store.ts";

interface ZodTypes extends FastifyTypeProvider {
  validator: this["schema"] extends z.ZodType ? z.output<this["schema"]> : unknown;
  serializer: this["schema"] extends z.ZodType ? z.output<this["schema"]> : unknown;
}

export type App = FastifyInstance<
  RawServerDefault,
  RawRequestDefaultExpression,
  RawReplyDefaultExpression,
  FastifyBaseLogger,
  ZodTypes
>;

declare module "fastify" {
  interface FastifyInstance {
    settings: Settings;
    store: Store;
    workContext: WorkContext;
    jobs: Jobs;
    metrics: Registry;
  }

  interface FastifyRequest {
    /** Whose datasets and jobs the request sees. */
    owner: string;
    /**
     * The name of the request's API key; undefined if the service has no keys. A bare key is its
     * own name, so compare it and never log, store or return it.
     */
    keyName: string | undefined;
    /** Aborts when the client leaves or stalls. */
    cutOff: AbortSignal;
    problemCode: string | undefined;
  }

  /** What the OpenAPI document needs beyond the zod schemas. */
  interface FastifySchema {
    /**
     * The body is a file, raw or as the multipart field `file`; perhaps with a `recipe` field
     * beside it.
     */
    upload?: "file" | "fileAndRecipe";
    /** Media types, other than JSON, of a 200 answer. */
    files?: readonly string[];
    /** `Prefer: respond-async` turns the request into a job. */
    deferrable?: boolean;
    /** Takes an Idempotency-Key, as does every route that answers 201. */
    takesIdempotencyKey?: boolean;
  }
}
