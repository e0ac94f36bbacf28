import { VERSION } from "../src/util/version.ts";
import { HELP, readCommandLine } from "./command-line.ts";

async function serve(variables: NodeJS.ProcessEnv): Promise<void> {
  // Loaded only now, so that --help and a wrong setting answer at once.
  const settings = (await import("../src/settings/settings.ts")).readSettings(variables);
  const app = await (await import("../routes/app.ts")).buildApp(settings);
  const { port, host } = settings;

  let stoppedAt: number | undefined;
  const stop = (): void => {
    // Under npm one Ctrl-C arrives twice. A later one means "now", which loses nothing that was acknowledged.
    if (stoppedAt && Date.now() - stoppedAt > 1000) process.exit(1);
    if (stoppedAt) return;
    stoppedAt = Date.now();
    app.log.info("draining");
    void app.close().then(() => process.exit(0));
  };
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, stop);

  const listenTextResolver = (address: string): string =>
    `Tablewash ${VERSION} is listening at ${address}`;
  await app.listen({ port, host, listenTextResolver }).catch((error: NodeJS.ErrnoException) => {
    throw error.code === "EADDRINUSE"
      ? new Error(`Port ${port} is in use. Choose another with --port or PORT.`)
      : error;
  });
}

try {
  const { help, version, variables } = readCommandLine(process.argv.slice(2), process.env);
  if (help || version) console.log(help ? HELP : VERSION);
  else await serve(variables);
} catch (error) {
  console.error((error as Error).message);
  process.exit(1);
}
