// Tries the built service with crashes and with load, on loopback: [--kills 50] [--seconds 300]. 0 skips a part.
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
  },
});
const [kills, seconds] = [Number(values.kills), Number(values.seconds)];
if (!Number.isInteger(kills) || !Number.isInteger(seconds))
  throw new Error("--kills and --seconds take whole numbers.");

const folder = await mkdtemp(join(tmpdir(), "tablewash-faults-"));
console.log(`The data is in ${folder}, and stays there if a check fails.`);
if (kills > 0) console.table(await killDuringWrites(join(folder, "kills"), kills));
if (seconds > 0) await soak(join(folder, "soak"), seconds);
await rm(folder, { recursive: true });
console.log("Every check passed.");
