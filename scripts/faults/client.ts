import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import type { Dataset, DatasetPage } from "../../schemas/dataset.ts";
import type { Job } from "../../schemas/jobs.ts";
import type { CleanResult } from "../../schemas/recipe.ts";
import { csvOf, nameOf, type TestTable, testTableNamed } from "./tables.ts";

export const AS_JOB = { prefer: "respond-async" };

const PATIENCE_MS = 120_000;

/** Calls the service, and fails on any status but the expected one. */
export class Client {
  requests = 0;

  constructor(readonly url: string) {}

  async text(path: string, status = 200, request: RequestInit = {}): Promise<string> {
    this.requests += 1;
    const response = await fetch(this.url + path, {
      signal: AbortSignal.timeout(PATIENCE_MS),
      ...request,
    });
    const text = await response.text();
    assert.equal(
      response.status,
      status,
      `${request.method ?? "GET"} ${path}: ${text.slice(0, 300)}`,
    );
    return text;
  }

  async json<Answer>(path: string, status = 200, request: RequestInit = {}): Promise<Answer> {
    return JSON.parse(await this.text(path, status, request));
  }

  upload<Answer = Dataset>(
    table: TestTable,
    headers: Record<string, string> = {},
  ): Promise<Answer> {
    return this.make(`/v1/datasets?name=${nameOf(table)}`, csvOf(table), headers);
  }

  clean<Answer = CleanResult>(
    { id, name }: Dataset,
    headers: Record<string, string> = {},
  ): Promise<Answer> {
    const cleanName = nameOf({ ...testTableNamed(name), cleaned: true });
    return this.make(
      `/v1/datasets/${id}/clean?name=${cleanName}`,
      '{"steps":[{"op":"dropDuplicates"}]}',
      headers,
    );
  }

  async delete(id: string): Promise<void> {
    await this.text(`/v1/datasets/${id}`, 204, { method: "DELETE" });
  }

  async list(): Promise<Dataset[]> {
    return (await this.json<DatasetPage>("/v1/datasets?limit=10000")).datasets;
  }

  async follow(first: Job): Promise<Job> {
    const end = Date.now() + PATIENCE_MS;
    let job = first;
    while (job.status === "queued" || job.status === "running") {
      assert(Date.now() < end, `The job ${job.id} does not end.`);
      await sleep(100);
      const { progress } = job;
      job = await this.json<Job>(`/v1/jobs/${job.id}`);
      assert(job.progress >= progress, "A job's progress fell.");
    }
    return job;
  }

  async checkRows({ id, name }: Dataset): Promise<void> {
    const exported = await this.text(`/v1/datasets/${id}/export`);
    assert(exported === csvOf(testTableNamed(name)), `The dataset ${name} has wrong rows.`);
  }

  private make<Answer>(
    path: string,
    body: string,
    headers: Record<string, string>,
  ): Promise<Answer> {
    return this.json(path, headers.prefer ? 202 : 201, { method: "POST", body, headers });
  }
}
