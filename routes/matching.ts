import type { App } from "./support/server/types.ts";

export async function matchingRoutes(_app: App): Promise<void> {}
