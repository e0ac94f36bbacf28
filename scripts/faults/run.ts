// Tries the built service with crashes and with load, on loopback:
// [--kills 50] [--seconds 300] [--clients 32] [--pause 0]. 0 kills or seconds skips that part.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { killDuringWrites } from "./kills.ts";
import { soak } from "./soak.ts";

const { values } = parseArgs({
  options: {
    kills: { type: "string", default: "50" },
    seconds: { type: "string", default: "300" },
    clients: { type: "string", default: "32" },
    pause: { type: "string", default: "0" },
  },
});
for (const [name, value] of Object.entries(values))
  if (!/^\d+$/.test(value)) throw new Error(`--${name} takes a whole number.`);
const [kills, seconds] = [Number(values.kills), Number(values.seconds)];
const load = { seconds, clients: Number(values.clients), pause: Number(values.pause) };

const folder = await mkdtemp(join(tmpdir(), "tablewash-faults-"));
console.log(`The data is in ${folder}, and stays there if a check fails.`);
if (kills > 0) console.table(await killDuringWrites(join(folder, "kills"), kills));
if (seconds > 0) await soak(join(folder, "soak"), load);
await rm(folder, { recursive: true });
console.log("Every check passed.");
