#!/usr/bin/env node
// Each running query holds one of libuv's threads: two for each place in the three lanes, and a few
// more for files. The pool takes its size on first use, and loading an ES module already uses it,
// so this entry is CommonJS.
process.env.UV_THREADPOOL_SIZE ??= String(6 * (Number(process.env.TABLEWASH_CONCURRENCY) || 4) + 4);

const args = process.argv.slice(2);

if (args[0] === undefined || args[0].startsWith("-")) {
  void import("./serve.ts").then(({ serve }) => serve(args));
} else {
  const bundle: typeof import("./support/bundle.cts") = require("./support/bundle.cjs");
  void Promise.resolve(bundle.load() ?? import("./run-command.ts")).then(({ runCommand }) =>
    runCommand(args),
  );
}
