import { parseArgs } from "node:util";

export const HELP = `Tablewash profiles and cleans tables over HTTP.

Usage: tablewash [options]

  -p, --port <number>     Port to listen on; 0 picks a free one (PORT, 8080)
      --host <address>    Address to listen on (HOST, 127.0.0.1)
  -d, --data-dir <path>   Where datasets are kept (TABLEWASH_DATA_DIR, ./data)
  -v, --version           Print the version
  -h, --help              Print this

The workbench is at / and the API reference at /docs. API keys (TABLEWASH_API_KEYS)
and limits are environment variables, listed in docs/deployment.md.`;

export interface CommandLine {
  help: boolean | undefined;
  version: boolean | undefined;
  /** The environment, with each option in place of the variable that it stands for. */
  variables: NodeJS.ProcessEnv;
}

export function readCommandLine(args: string[], environment: NodeJS.ProcessEnv): CommandLine {
  try {
    const { values } = parseArgs({
      args,
      options: {
        port: { type: "string", short: "p" },
        host: { type: "string" },
        "data-dir": { type: "string", short: "d" },
        version: { type: "boolean", short: "v" },
        help: { type: "boolean", short: "h" },
      },
    });
    const variables = {
      ...environment,
      PORT: values.port ?? environment.PORT,
      HOST: values.host ?? environment.HOST,
      TABLEWASH_DATA_DIR: values["data-dir"] ?? environment.TABLEWASH_DATA_DIR,
    };
    return { help: values.help, version: values.version, variables };
  } catch (error) {
    throw new Error(`${(error as Error).message}\nRun tablewash --help for the options.`);
  }
}
