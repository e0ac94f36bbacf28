import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import { LANES } from "../../../src/jobs/queue.ts";
import { sum } from "../../../src/util/collections.ts";
import type { App } from "./types.ts";

/** The process's collectors cannot be stopped, so every app in it shares one set. */
const processMetrics = new Registry();
collectDefaultMetrics({ register: processMetrics, eventLoopMonitoringPrecision: 100 });

/** Call it on the root app, so that it counts every route. */
export function collectMetrics(app: App): Registry {
  const { store, workContext } = app;
  const registry = Registry.merge([processMetrics]);
  const registers = [registry];

  const requests = new Counter({
    name: "tablewash_requests_total",
    help: "Requests answered.",
    labelNames: ["operation", "status"],
    registers,
  });
  const durations = new Histogram({
    name: "tablewash_request_duration_seconds",
    help: "Time from a request's headers to the end of its answer.",
    labelNames: ["operation"],
    buckets: [0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, 300, 1800],
    registers,
  });
  app.addHook("onResponse", async ({ routeOptions }, { statusCode, elapsedTime }) => {
    const operation = routeOptions.schema?.operationId ?? "other";
    requests.inc({ operation, status: statusCode });
    durations.observe({ operation }, elapsedTime / 1000);
  });

  new Gauge({
    name: "tablewash_work",
    help: "Work that is running, or waiting in the queue.",
    labelNames: ["lane", "state"],
    registers,
    collect() {
      for (const lane of LANES) {
        for (const [state, count] of Object.entries(workContext.queue.load(lane)))
          this.set({ lane, state }, count);
      }
    },
  });
  const addGauge = (name: string, help: string, read: () => number): Gauge =>
    new Gauge({
      name,
      help,
      registers,
      collect() {
        this.set(read());
      },
    });
  addGauge("tablewash_datasets", "Datasets stored.", () => store.catalog.entries.length);
  addGauge("tablewash_stored_bytes", "Bytes that datasets take in the data directory.", () =>
    sum(store.catalog.entries.map(({ storage }) => storage.bytes)),
  );
  return registry;
}
