import type { App } from "./support/types.ts";

export async function pictureRoutes(_app: App): Promise<void> {}
