import Fastify, { LogController } from "fastify";
import { z } from "zod";
import { Jobs } from "../src/jobs/jobs.ts";
import { Queue } from "../src/jobs/queue.ts";
import { SLOW_AFTER_MS, type Work } from "../src/jobs/work.ts";
import type { Settings } from "../src/settings/settings.ts";
import { Store } from "../src/store/store.ts";
import { adviceRoutes } from "./advice.ts";
import { connectionRoutes } from "./connections.ts";
import { datasetRoutes } from "./datasets.ts";
import { documentRoutes } from "./docs.ts";
import { exportRoutes } from "./exports.ts";
import { jobRoutes } from "./jobs.ts";
import { matchingRoutes } from "./matching.ts";
import { oneCallRoutes } from "./one-call.ts";
import { probeRoutes } from "./probes.ts";
import { recipeRoutes } from "./recipes.ts";
import { renderRoutes } from "./render.ts";
import { reportRoutes } from "./reports.ts";
import { rowRoutes } from "./rows.ts";
import { sparkRoutes } from "./spark.ts";
import { summaryRoutes } from "./summaries.ts";
import { addAccessControl } from "./support/request/access.ts";
import { readJsonBody } from "./support/request/bodies.ts";
import { validatorCompiler } from "./support/request/validation.ts";
import {
  handleClientError,
  handleNotFound,
  sendProblem,
  toProblem,
} from "./support/response/problems.ts";
import {
  drainOnClose,
  startMaintenance,
  warnOfUnreachableDatasets,
} from "./support/server/lifecycle.ts";
import { createLogger } from "./support/server/logging.ts";
import { collectMetrics } from "./support/server/metrics.ts";
import { requestIdOf, trackRequests } from "./support/server/request-tracking.ts";
import type { App } from "./support/server/types.ts";
import { uploadRoutes } from "./uploads.ts";
import { workbenchRoutes } from "./workbench.ts";

const PLUGINS = [
  uploadRoutes,
  datasetRoutes,
  rowRoutes,
  exportRoutes,
  sparkRoutes,
  reportRoutes,
  summaryRoutes,
  recipeRoutes,
  adviceRoutes,
  matchingRoutes,
  connectionRoutes,
  renderRoutes,
  oneCallRoutes,
  jobRoutes,
  probeRoutes,
  workbenchRoutes,
];

/** A query may name thousands of columns. */
const MAX_HEADER_BYTES = 256_000;

const NoQuery = z.strictObject({});

/** The whole service, not yet listening. Closing it closes the store. */
export async function buildApp(settings: Settings): Promise<App> {
  const store = await Store.open(settings);
  const app = Fastify({
    loggerInstance: createLogger(settings),
    logController: new LogController({
      disableRequestLogging: true,
      requestIdLogLabel: "requestId",
    }),
    genReqId: requestIdOf,
    http: { maxHeaderSize: MAX_HEADER_BYTES },
    routerOptions: { maxParamLength: MAX_HEADER_BYTES },
    frameworkErrors: sendProblem,
    clientErrorHandler: handleClientError,
    pluginTimeout: 0,
    // Draining answers for itself, and is over before the connections are closed.
    return503OnClosing: false,
    forceCloseConnections: true,
  }) as unknown as App;
  const queue = new Queue(settings.concurrency, settings.queueLength);
  app.decorate("settings", settings);
  app.decorate("store", store);
  app.decorate("workContext", {
    store,
    queue,
    timeout: settings.workTimeout,
    slowAfter: SLOW_AFTER_MS,
    open: new Set<Work>(),
  });
  app.decorate("jobs", await Jobs.open(store.database, toProblem));
  app.decorate("metrics", collectMetrics(app));

  const answers = trackRequests(app);
  await addAccessControl(app);
  drainOnClose(app, answers);
  startMaintenance(app);
  warnOfUnreachableDatasets(app);

  app.setValidatorCompiler(validatorCompiler);
  // The type checker holds handlers to the response schemas, so an answer is not validated again on
  // its way out.
  app.setSerializerCompiler(() => JSON.stringify);
  app.setErrorHandler(sendProblem);
  app.setNotFoundHandler(handleNotFound);
  // `curl -d` labels JSON as a form, so every body is read as JSON unless its route takes a file.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", readJsonBody);
  // A misspelt parameter is an error even where a route takes none.
  app.addHook("onRoute", (route) => {
    if (route.url.startsWith("/v1/")) route.schema = { querystring: NoQuery, ...route.schema };
  });

  await documentRoutes(app);
  for (const plugin of PLUGINS) await app.register((scope) => plugin(scope as unknown as App));
  await app.ready();
  return app;
}
