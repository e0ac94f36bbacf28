import { parseArgs } from "node:util";
import { VERSION } from "../src/util/version.ts";
import { HELP } from "./support/overview.ts";

const OPTIONS = {
  port: { type: "string", short: "p" },
  host: { type: "string" },
  "data-dir": { type: "string", short: "d" },
  version: { type: "boolean", short: "v" },
  help: { type: "boolean", short: "h" },
} as const;

async function listen(variables: NodeJS.ProcessEnv): Promise<void> {
  // Loaded only now, so that --help and a wrong setting answer at once.
  const settings = (await import("../src/settings/settings.ts")).readSettings(variables);
  const app = await (await import("../routes/app.ts")).buildApp(settings);
  const { port, host } = settings;

  let stoppedAt: number | undefined;
  const stop = (): void => {
    // Under npm one Ctrl-C arrives twice. A later one means "now", which loses nothing that was
    // acknowledged.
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

/** Each option stands in for an environment variable. */
export function readCommandLine(
  args: string[],
  env: NodeJS.ProcessEnv,
): { help?: boolean; version?: boolean; variables: NodeJS.ProcessEnv } {
  const { values } = parseArgs({ args, options: OPTIONS });
  const variables = {
    ...env,
    PORT: values.port ?? env.PORT,
    HOST: values.host ?? env.HOST,
    TABLEWASH_DATA_DIR: values["data-dir"] ?? env.TABLEWASH_DATA_DIR,
  };
  return { help: values.help, version: values.version, variables };
}

export async function serve(args: string[]): Promise<void> {
  try {
    const { help, version, variables } = readCommandLine(args, process.env);
    if (help || version) return console.log(help ? HELP : VERSION);
    await listen(variables);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const isUsage = String(code).startsWith("ERR_PARSE_ARGS");
    console.error(isUsage ? `${message}\nRun tablewash --help for the options.` : message);
    process.exit(isUsage ? 2 : 1);
  }
}
