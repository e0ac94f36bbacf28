import type { App } from "./support/server/types.ts";

export async function connectionRoutes(_app: App): Promise<void> {}
