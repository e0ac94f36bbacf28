import { expect, test } from "vitest";
import { expectStatus, useService } from "../support/service.ts";

const service = useService();

test("a temporary result can be read, is left out of the list, and expires in an hour", async () => {
  const parent = await service.upload("n\n1\n1\n2\n");
  const steps = [{ op: "dropDuplicates" }];
  const { dataset } = expectStatus(await parent.post("clean", { steps }, { temporary: true }), 201);

  expect(dataset.temporary).toBe(true);
  expect(Date.parse(dataset.expiresAt) - Date.parse(dataset.createdAt)).toBe(3_600_000);
  const { rows } = (await service.get(`/v1/datasets/${dataset.id}/rows`)).body;
  expect(rows).toEqual([{ n: 1 }, { n: 2 }]);
  expect((await service.get("/v1/datasets")).body).toMatchObject({
    datasets: [{ id: parent.id }],
    total: 1,
  });
});

test("a temporary result goes with its parent, and a saved one stays", async () => {
  const parent = await service.upload("n\n1\n");
  const steps = [{ op: "addId" }];
  const { dataset } = expectStatus(await parent.post("clean", { steps }, { temporary: true }), 201);
  const saved = await parent.clean(...steps);

  expectStatus(await service.delete(parent.path), 204);
  expectStatus(await service.get(`/v1/datasets/${dataset.id}`), 404);
  expect(await saved.rows()).toEqual([[1, 1]]);
});
