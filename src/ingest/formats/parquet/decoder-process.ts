import { mkdir } from "node:fs/promises";
import { dirname, join } from "node:path";
import { DuckDbEngine } from "../../../engine/duckdb/engine.ts";
import { fieldsOf, withFields } from "../../../engine/table.ts";
import { SCRATCH_FOLDER } from "../../../util/disk.ts";
import { UserError } from "../../../util/errors.ts";
import { explainLoadFailure } from "../../common/load-failure.ts";
import type { DecoderAnswer, DecoderRequest } from "./load-parquet.ts";
import { planParquet } from "./read-parquet.ts";

async function decode({ job, memoryLimit, threads }: DecoderRequest): Promise<DecoderAnswer> {
  const [dataDir, scratch] = [dirname(job.path), job.stagingPath];
  try {
    await Promise.all(
      [scratch, join(dataDir, SCRATCH_FOLDER)].map((path) => mkdir(path, { recursive: true })),
    );
    const engine = await DuckDbEngine.open({ dataDir, memoryLimit, threads });
    const session = await engine.openSession({
      signal: new AbortController().signal,
      maxPageBytes: 0,
      scratch,
    });
    const plan = await planParquet(session, job);
    const rows = await session.write({
      from: plan.from,
      fields: fieldsOf(withFields(plan.columns)),
    });
    // After a failure the whole process goes.
    await session.close();
    await engine.close();
    return { plan, rows };
  } catch (error) {
    const failure = explainLoadFailure(error, true, job.limits);
    if (!(failure instanceof UserError))
      return { fault: { ...(failure as Error), message: (failure as Error).message } };
    return {
      refusal: {
        kind: failure.kind,
        code: failure.code,
        message: failure.message,
        details: failure.details,
      },
    };
  }
}

process.on("message", async (request: DecoderRequest) => process.send?.(await decode(request)));
// An orderly exit would wait for the running query.
process.once("disconnect", () => process.kill(process.pid, "SIGKILL"));
