// Hands over to the service or to a command on a file. Each is loaded only if it is asked for.
const args = process.argv.slice(2);

if (args[0] === undefined || args[0].startsWith("-"))
  await (await import("./serve.ts")).serve(args);
else await (await import("./run-command.ts")).runCommand(args);

export {};
