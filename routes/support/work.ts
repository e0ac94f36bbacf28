import type { FastifyReply } from "fastify";
import { Refusal } from "../../src/errors.ts";
import { Workspace } from "../../src/store/workspace.ts";
import { type Received, receiveUpload } from "./uploads.ts";

const LOCAL_OWNER = "default";

/** Runs a request's work in a workspace of its own, which is gone when this settles. A client that leaves stops it. */
export async function perform<Result>(
  reply: FastifyReply,
  task: (workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  const stop = new AbortController();
  reply.raw.once("close", () => stop.abort(new Refusal("stalled", "client_left", "The client closed the connection.")));
  const workspace = new Workspace(reply.server.store, LOCAL_OWNER, stop.signal);
  try {
    return await task(workspace);
  } finally {
    await workspace.close();
  }
}

/** The same for a request whose body is a file. */
export function performOnUpload<Result>(
  reply: FastifyReply,
  task: (workspace: Workspace, received: Received) => Promise<Result>,
): Promise<Result> {
  return perform(reply, async (workspace) => task(workspace, await receiveUpload(reply.request, workspace)));
}
