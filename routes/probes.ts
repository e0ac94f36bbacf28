import { z } from "zod";
import type { App } from "./support/types.ts";

const Health = z.object({ status: z.literal("ok") }).meta({ id: "Health", description: "The service is up." });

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
}
