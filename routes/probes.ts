import { z } from "zod";
import { checkMetricsReader } from "./support/request/access.ts";
import type { App } from "./support/server/types.ts";

const Health = z
  .object({ status: z.literal("ok") })
  .meta({ id: "Health", description: "The service is up." });

export async function probeRoutes(app: App): Promise<void> {
  app.get(
    "/healthz",
    {
      schema: {
        operationId: "getHealth",
        summary: "Check that the process is alive",
        tags: ["service"],
        response: { 200: Health },
      },
    },
    async () => ({ status: "ok" as const }),
  );

  app.get(
    "/readyz",
    {
      schema: {
        operationId: "getReadiness",
        summary: "Check that the service takes work",
        description:
          "Answers 503 while it shuts down, or if its catalog or data directory is out of reach.",
        tags: ["service"],
        response: { 200: Health },
      },
    },
    async () => {
      await app.store.checkReady();
      return { status: "ok" as const };
    },
  );

  app.get(
    "/metrics",
    {
      schema: {
        operationId: "getMetrics",
        summary: "Read Prometheus metrics",
        description: "If TABLEWASH_METRICS_READERS is set, only the keys that it names may.",
        tags: ["service"],
        files: ["text/plain"],
      },
    },
    async (request, reply) => {
      checkMetricsReader(request);
      return reply.type(app.metrics.contentType).send(await app.metrics.metrics());
    },
  );
}
