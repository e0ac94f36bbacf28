import type { App } from "./support/types.ts";

export async function summaryRoutes(_app: App): Promise<void> {}
