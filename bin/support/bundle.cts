// Loads the commands from the one file that the build makes of them, with the bytecode that V8
// made of it then. On a small table, finding and compiling modules takes longer than the work.
import fs = require("node:fs");
import modules = require("node:module");
import path = require("node:path");
import vm = require("node:vm");

interface Commands {
  runCommand(args: string[]): Promise<void>;
}

const FILE = path.join(__dirname, "..", "commands.cjs");
/** Another Node finds none, and compiles the source. */
const BYTECODE = `${FILE}.${process.version}-${process.platform}-${process.arch}.cache`;

let script: vm.Script | undefined;

/** Undefined when this runs from the sources. */
function load(): Commands | undefined {
  if (!fs.existsSync(FILE)) return undefined;
  const cachedData = fs.existsSync(BYTECODE) ? fs.readFileSync(BYTECODE) : undefined;
  const source = `(function (module, require, __filename) {${fs.readFileSync(FILE, "utf8")}\n})`;
  script = new vm.Script(source, { filename: FILE, cachedData });
  const loaded = { exports: {} };
  script.runInThisContext()(loaded, modules.createRequire(FILE), FILE);
  return loaded.exports as Commands;
}

/** Keeps the bytecode of every function that has run so far. */
function saveBytecode(): void {
  if (script) fs.writeFileSync(BYTECODE, script.createCachedData());
}

export = { load, saveBytecode };
