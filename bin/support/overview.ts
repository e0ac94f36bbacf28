export const HELP = `Tablewash profiles and cleans tables, in the shell or over HTTP.

Usage: tablewash COMMAND FILE [options]
       tablewash [options]

Commands, which need no service. FILE may be - for standard input.
  profile    Say what a table holds and what is wrong with it
  suggest    Write a recipe that cleans it
  clean      Write the cleaned table
  rules      Write rules that a good table passes
  validate   Check a table against rules

Examples
  tablewash profile sales.csv
  tablewash clean sales.csv -o sales.parquet
  tablewash clean --help

With no command it serves the API, the workbench at / and a reference at /docs.
  -p, --port <number>     Port to listen on; 0 picks a free one (PORT, 8080)
      --host <address>    Address to listen on (HOST, 127.0.0.1)
  -d, --data-dir <path>   Where datasets are kept (TABLEWASH_DATA_DIR, ./data)
  -v, --version           Print the version
  -h, --help              Print this

API keys (TABLEWASH_API_KEYS) and limits are environment variables, listed in
docs/deployment.md.`;
