import { existsSync, readdirSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { expect } from "vitest";
import { expectStatus } from "../support/service.ts";

export const ASYNC = { prefer: "respond-async" };

export const bearer = (key) => ({ authorization: `Bearer ${key}` });

export const eventually = (read) => expect.poll(read, { timeout: 30_000, interval: 10 });

/** What lies in a folder of the data directory. */
export function filesIn({ dataDir }, folder) {
  return existsSync(join(dataDir, folder))
    ? readdirSync(join(dataDir, folder)).filter((name) => !name.startsWith("spill"))
    : [];
}

export async function jobNow(service, id, headers = {}) {
  return expectStatus(await service.get(`/v1/jobs/${id}`).set(headers), 200);
}

export async function endOf(service, accepted, headers = {}) {
  const { id } = expectStatus(accepted, 202);
  await eventually(async () => (await jobNow(service, id, headers)).status).not.toMatch(
    /queued|running/,
  );
  return jobNow(service, id, headers);
}

/** Takes every place in a lane, so that later work waits. Gives a function that frees them. */
export async function blockLane({ app }, lane = "small") {
  const places = Array.from({ length: app.settings.concurrency });
  for (const _ of places) await app.workContext.queue.enter(lane, new AbortController().signal);
  return () => {
    for (const _ of places) app.workContext.queue.leave(lane);
  };
}

/** Every row meets every other, so the join runs until it is stopped. */
export async function endlessRecipe(service) {
  const dataset = await service.upload(`k,v\n${"1,a\n".repeat(200_000)}`);
  const steps = [{ op: "join", dataset: dataset.id, on: [{ left: "k", right: "k" }] }];
  return { dataset, recipe: { steps } };
}

/** A connection that sends exactly `text`. `answer` settles with what came back, once the head and body are in. */
export function rawRequest({ url }, text) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1");
  socket.write(text);
  let received = "";
  const answer = new Promise<string>((resolve) => {
    socket.on("data", (chunk) => {
      received += chunk;
      if (received.endsWith("}")) resolve(received);
    });
    socket.on("error", () => undefined).on("close", () => resolve(received));
  });
  return { socket, answer };
}

export const head = (path, length, more = "") =>
  `POST ${path} HTTP/1.1\r\nhost: localhost\r\ncontent-length: ${length}\r\n${more}\r\n`;
