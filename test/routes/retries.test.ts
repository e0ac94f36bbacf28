import { expect, test } from "vitest";
import { expectProblem, expectStatus, useService } from "../support/service.ts";
import { PLANTS } from "../support/tables.ts";
import { ASYNC, endOf } from "./support.ts";

const service = useService();
const upload = (key, file = PLANTS, query = {}) =>
  service.form("/v1/datasets", file, query).set("idempotency-key", key);
const total = async () => (await service.get("/v1/datasets")).body.total;

test("a retried upload gives the first answer, also at the same moment and after a restart", async () => {
  const tries = await Promise.all([1, 2, 3, 4].map(() => upload("a")));
  await service.restart();
  tries.push(await upload("a"));
  expect(tries[0].body.rowCount).toBe(7);
  for (const answer of tries) expect(expectStatus(answer, 201)).toEqual(tries[0].body);
  expect(tries.filter(({ headers }) => headers["idempotent-replayed"])).toHaveLength(4);
  expect(await total()).toBe(1);
});

test("a retried clean, or job, makes no second dataset", async () => {
  const dataset = await service.upload(PLANTS);
  const before = await total();
  const clean = () =>
    dataset.post("clean", { steps: [{ op: "dropDuplicates" }] }).set("idempotency-key", "b");
  const [first, second] = [await clean().set(ASYNC), await clean().set(ASYNC)];
  expect(second.headers.location).toBe(`/v1/jobs/${expectStatus(first, 202).id}`);
  expect(expectStatus(await clean(), 201)).toEqual((await endOf(service, first)).result);
  expect(await total()).toBe(before + 1);
});

test("a key is refused for another file or other options", async () => {
  expectStatus(await upload("c"), 201);
  expectProblem(await upload("c", PLANTS.replace("fern", "firn")), 422, "idempotency_key_reused");
  expectProblem(await upload("c", PLANTS, { name: "other" }), 422, "idempotency_key_reused");
  expectProblem(await upload("k".repeat(256)), 400);
});

test("a failure does not use its key up", async () => {
  expectProblem(await upload("d", ""), 422);
  expectStatus(await upload("d"), 201);
});
