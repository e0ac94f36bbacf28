import { describe, expect, test } from "vitest";
import {
  ASYNC,
  blockLane,
  endlessRecipe,
  endOf,
  eventually,
  filesIn,
  head,
  jobNow,
  rawRequest,
} from "../routes/support.ts";
import { expectProblem, expectStatus, useService } from "../support/service.ts";
import { PLANTS } from "../support/tables.ts";

const ANY_JOIN = { TABLEWASH_MAX_JOIN_ROWS: "1000000000000" };

describe("jobs", () => {
  const service = useService({ ...ANY_JOIN, TABLEWASH_CONCURRENCY: "1", TABLEWASH_MAX_QUEUE: "2" });
  const uploadAsJob = (file = PLANTS) => service.form("/v1/datasets", file).set(ASYNC);
  const running = (lane) => service.app.workContext.queue.load(lane).running;

  test("an upload, a profile and a clean give what the plain call gives", async () => {
    const accepted = await uploadAsJob();
    expect(accepted.headers.location).toBe(`/v1/jobs/${accepted.body.id}`);
    const upload = await endOf(service, accepted);
    expect(upload).toMatchObject({ operation: "uploadDataset", status: "succeeded", progress: 1 });
    const path = `/v1/datasets/${upload.datasetId}`;
    expect(upload.result).toMatchObject({ id: upload.datasetId, rowCount: 7 });
    expect(upload.result).toEqual((await service.get(path)).body);

    const profile = await endOf(
      service,
      await service.get(`${path}/profile`).set({ prefer: "wait=1, respond-async" }),
    );
    expect(profile.result).toMatchObject({ rowCount: 7, duplicates: { duplicateRows: 1 } });
    expect(profile.result).toEqual((await service.get(`${path}/profile`)).body);

    const recipe = { steps: [{ op: "dropDuplicates" }] };
    const clean = await endOf(service, await service.post(`${path}/clean`).set(ASYNC).send(recipe));
    expect(clean.result.dataset).toMatchObject({ id: clean.datasetId, rowCount: 6 });

    const { jobs } = expectStatus(await service.get("/v1/jobs"), 200);
    expect(jobs).toEqual([clean, profile, upload].map(({ result: _, ...job }) => job));
    await service.restart();
    expect(await jobNow(service, clean.id)).toEqual(clean);
  });

  test("a failure carries its problem, and what is plainly wrong never becomes a job", async () => {
    const { path } = await service.upload(PLANTS);
    const steps = [{ op: "dropColumns", columns: ["hieght"] }];
    const job = await endOf(
      service,
      await service.post(`${path}/clean`).set(ASYNC).send({ steps }),
    );
    expect(job).toMatchObject({
      status: "failed",
      error: { status: 422, code: "unknown_column", step: 0 },
    });
    expectProblem(await service.post(`${path}/clean`).set(ASYNC).send({ stpes: [] }), 400);
    expectProblem(
      await service.get("/v1/datasets/absent/profile").set(ASYNC),
      404,
      "dataset_not_found",
    );
    expectProblem(await service.get("/v1/jobs/absent"), 404, "job_not_found");
    expectStatus(await service.get(`${path}/rows`).set(ASYNC), 200);
  });

  test("a full queue refuses, before the body arrives; lists and probes do not wait", async () => {
    const dataset = await service.upload(PLANTS);
    const free = await blockLane(service);
    const [first, second] = [await uploadAsJob(), await uploadAsJob()];
    expect(first.body).toMatchObject({ status: "queued", progress: 0 });

    const refused = await dataset.fetch("rows");
    expectProblem(refused, 429, "queue_full");
    expect(Number(refused.headers["retry-after"])).toBeGreaterThan(0);
    const unsent = rawRequest(service, head("/v1/datasets", 1000));
    expect(await unsent.answer).toContain("queue_full");
    unsent.socket.destroy();
    for (const path of ["/v1/datasets", dataset.path, "/v1/jobs", "/readyz"])
      expectStatus(await service.get(path), 200);

    expect((await service.delete(first.headers.location)).body.status).toBe("cancelled");
    free();
    expect((await endOf(service, second)).status).toBe("succeeded");
    expect((await service.delete(second.headers.location)).body.status).toBe("succeeded");
    expect(filesIn(service, "tmp")).toEqual([]);
  });

  test("small work passes large work", async () => {
    const free = await blockLane(service, "large");
    expect((await (await service.upload(PLANTS)).get("profile")).rowCount).toBe(7);
    free();
  });

  test("cancelling, or leaving, stops a running query and keeps nothing", async () => {
    const { dataset, recipe } = await endlessRecipe(service);
    const before = filesIn(service, "datasets");
    const accepted = await dataset.post("clean", recipe).set(ASYNC);
    await eventually(() => filesIn(service, "tmp")).toHaveLength(1);
    expect((await jobNow(service, accepted.body.id)).status).toBe("running");
    expect((await service.delete(accepted.headers.location)).body.status).toBe("cancelled");
    expect(filesIn(service, "tmp")).toEqual([]);

    const body = JSON.stringify(recipe);
    const { socket } = rawRequest(service, head(`${dataset.path}/clean`, body.length) + body);
    await eventually(() => filesIn(service, "tmp")).toHaveLength(1);
    socket.destroy();
    await eventually(
      () => running("small") + running("slow") + filesIn(service, "tmp").length,
    ).toBe(0);
    expect(filesIn(service, "datasets")).toEqual(before);
  });
});

describe("long work on small inputs", () => {
  const service = useService({ ...ANY_JOIN, TABLEWASH_CONCURRENCY: "1" });
  const load = (lane) => service.app.workContext.queue.load(lane);

  test("makes way for quick work, however much of it there is", async () => {
    const quick = await service.upload(PLANTS);
    const { dataset, recipe } = await endlessRecipe(service);
    service.app.workContext.slowAfter = 30;
    const jobs = [];
    for (let count = 0; count < 3; count++)
      jobs.push(await dataset.post("clean", recipe).set(ASYNC));
    await eventually(() => load("slow")).toEqual({ running: 1, waiting: 2 });
    service.app.workContext.slowAfter = 60_000;
    expect(await quick.rows()).toHaveLength(7);

    for (const { headers } of jobs.reverse())
      expect((await service.delete(headers.location)).body.status).toBe("cancelled");
    expect([load("small"), load("slow")]).toEqual(Array(2).fill({ running: 0, waiting: 0 }));
    expect(filesIn(service, "tmp")).toEqual([]);
  });

  test("gives the right rows after it was paused", async () => {
    const numbers = Array.from({ length: 600 }, (_, index) => `1,${index}\n`);
    const dataset = await service.upload(`k,v\n${numbers.join("")}`);
    const free = await blockLane(service, "slow");
    service.app.workContext.slowAfter = 10;
    const steps = [{ op: "join", dataset: dataset.id, on: [{ left: "k", right: "k" }] }];
    const cleaning = dataset.clean(...steps);
    await eventually(() => load("slow").waiting).toBe(1);
    free();
    const joined = await cleaning;
    expect(joined.info.rowCount).toBe(600 * 600);
    expect(await joined.rows({ offset: 600 * 600 - 1 })).toEqual([[1, 599, 599]]);
  });
});

describe("deadlines", () => {
  const service = useService({ ...ANY_JOIN, TABLEWASH_DRAIN_TIMEOUT: "1ms" });

  test("work that passes its deadline is stopped", async () => {
    const { dataset, recipe } = await endlessRecipe(service);
    service.app.workContext.timeout = 200;
    const { detail } = expectProblem(await dataset.post("clean", recipe), 422, "time_limit");
    expect(detail).toContain("TABLEWASH_WORK_TIMEOUT");
    expect(filesIn(service, "tmp")).toEqual([]);
    await service.restart();
  });

  test("a job that outlasts the drain says that it was interrupted", async () => {
    const { dataset, recipe } = await endlessRecipe(service);
    const { id } = expectStatus(await dataset.post("clean", recipe).set(ASYNC), 202);
    await service.restart();
    expect(await jobNow(service, id)).toMatchObject({
      status: "failed",
      error: { code: "interrupted" },
    });
  });
});
