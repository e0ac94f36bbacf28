import type { App } from "./support/types.ts";

export async function sparkRoutes(_app: App): Promise<void> {}
