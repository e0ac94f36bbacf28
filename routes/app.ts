import Fastify from "fastify";
import { pino } from "pino";
import { z } from "zod";
import type { Settings } from "../src/settings.ts";
import { newId } from "../src/store/ids.ts";
import { Store } from "../src/store/store.ts";
import { adviceRoutes } from "./advice.ts";
import { datasetRoutes } from "./datasets.ts";
import { documentRoutes } from "./docs.ts";
import { exportRoutes } from "./exports.ts";
import { oneCallRoutes } from "./one-call.ts";
import { pictureRoutes } from "./pictures.ts";
import { probeRoutes } from "./probes.ts";
import { recipeRoutes } from "./recipes.ts";
import { reportRoutes } from "./reports.ts";
import { rowRoutes } from "./rows.ts";
import { sparkRoutes } from "./spark.ts";
import { summaryRoutes } from "./summaries.ts";
import { refuseUnknownRoute, sendProblem } from "./support/problems.ts";
import type { App } from "./support/types.ts";
import { MAX_JSON_BYTES } from "./support/uploads.ts";
import { parseJson, validatorCompiler } from "./support/validation.ts";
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
  pictureRoutes,
  oneCallRoutes,
  probeRoutes,
  workbenchRoutes,
];

const NoQuery = z.strictObject({});

/** The whole service, not yet listening. Closing it closes the store. */
export async function buildApp(settings: Settings): Promise<App> {
  const store = await Store.open(settings);
  const app = Fastify({
    loggerInstance: pino({ level: settings.logLevel }),
    genReqId: newId,
    bodyLimit: MAX_JSON_BYTES,
    frameworkErrors: sendProblem,
  }) as unknown as App;
  app.decorate("settings", settings);
  app.decorate("store", store);
  app.addHook("onClose", () => store.close());

  app.setValidatorCompiler(validatorCompiler);
  // The type checker holds handlers to the response schemas, so an answer is not validated again on its way out.
  app.setSerializerCompiler(() => JSON.stringify);
  app.setErrorHandler(sendProblem);
  app.setNotFoundHandler(refuseUnknownRoute);
  // `curl -d` labels JSON as a form, so every body is read as JSON unless its route takes a file.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", { parseAs: "string" }, async (_request: unknown, body: string) =>
    body === "" ? undefined : parseJson(body, "body"),
  );
  // A misspelt parameter is an error even where a route takes none.
  app.addHook("onRoute", (route) => {
    if (route.url.startsWith("/v1/")) route.schema = { querystring: NoQuery, ...route.schema };
  });

  await documentRoutes(app);
  for (const plugin of PLUGINS) await app.register((scope) => plugin(scope as unknown as App));
  await app.ready();
  return app;
}
