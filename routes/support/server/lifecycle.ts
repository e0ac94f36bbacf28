import { setTimeout as sleep } from "node:timers/promises";
import type { FastifyReply } from "fastify";
import { INTERRUPTED } from "../../../src/jobs/jobs.ts";
import { LANES } from "../../../src/jobs/queue.ts";
import { DEFAULT_OWNER } from "../../../src/settings/api-keys.ts";
import { UserError } from "../../../src/util/errors.ts";
import type { App } from "./types.ts";

/** How long stopped work has to close its files and send its error. */
const STOP_GRACE_MS = 3000;

const SHUTTING_DOWN = new UserError(
  "unavailable",
  "shutting_down",
  "The service is shutting down. Try again shortly.",
);

async function waitUntil(isDone: () => boolean, limit: number): Promise<void> {
  const end = Date.now() + limit;
  while (!isDone() && Date.now() < end) await sleep(20);
}

/**
 * On closing, refuses new requests and lets running work finish. Jobs can be followed until the
 * end.
 */
export function drainOnClose(app: App, answers: ReadonlySet<FastifyReply>): void {
  const { open } = app.workContext;
  const isIdle = (): boolean => open.size === 0 && answers.size === 0;
  let isDraining = false;
  app.addHook("onRequest", async ({ routeOptions: { url } }) => {
    if (isDraining && url !== "/healthz" && !url?.startsWith("/v1/jobs")) throw SHUTTING_DOWN;
  });
  app.addHook("preClose", async () => {
    isDraining = true;
    await waitUntil(isIdle, app.settings.drainTimeout);
    for (const work of open) work.stop(INTERRUPTED);
    await waitUntil(isIdle, STOP_GRACE_MS);
  });
}

/** Forgets what has expired and keeps the catalog small, for as long as the app is open. */
export function startMaintenance(app: App): void {
  const { store, jobs, settings, workContext } = app;
  const hasOnlySmallWork = (): boolean =>
    LANES.every((lane) => lane === "small" || workContext.queue.load(lane).running === 0);
  let round: Promise<void> | undefined;
  const tidy = async (): Promise<void> => {
    const warn = (error: unknown): void => app.log.warn({ err: error }, "tidying failed");
    await jobs.forgetOlderThan(settings.jobTtl).catch(warn);
    await store.duckdb.renew(hasOnlySmallWork).catch(warn);
    await store.tidy().catch(warn);
    round = undefined;
  };
  const timer = setInterval(() => {
    round ??= tidy();
  }, settings.tidyInterval).unref();
  app.addHook("onClose", async () => {
    clearInterval(timer);
    await round;
    await store.close();
  });
}

export function warnOfUnreachableDatasets({ settings, store, log }: App): void {
  const { keys } = settings.access;
  const owners = new Set(keys.length > 0 ? keys.map(({ owner }) => owner) : [DEFAULT_OWNER]);
  const datasets = store.catalog.entries.filter(({ owner }) => !owners.has(owner)).length;
  if (datasets === 0) return;
  log.warn(
    { datasets },
    "no key reaches these datasets: in TABLEWASH_API_KEYS, `default:<key>` takes over those made without keys, " +
      "and `<old key or name>:<key>` those of an earlier key",
  );
}
