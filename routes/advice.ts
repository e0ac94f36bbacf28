import type { App } from "./support/types.ts";

export async function adviceRoutes(_app: App): Promise<void> {}
