import { buildApp } from "../routes/app.ts";
import { readSettings } from "../src/settings.ts";

try {
  const settings = readSettings(process.env);
  const app = await buildApp(settings);
  await app.listen({ port: settings.port, host: settings.host });
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => void app.close());
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}
