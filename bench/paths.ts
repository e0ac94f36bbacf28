import { join } from "node:path";
import { PACKAGE_ROOT } from "../src/util/version.ts";

/** Generated files, virtual environments and the service's data. */
export const BENCH_CACHE: string = join(PACKAGE_ROOT, ".cache", "bench");

export const PEER_SCRIPTS: string = join(PACKAGE_ROOT, "bench", "peers");
