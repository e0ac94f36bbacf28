// Sends requests, with the API key, and turns an error answer into an `ApiError`.
import type { Problem } from "../../schemas/problem.ts";
import type { Call } from "./calls.ts";
import { apiKey, replacementFor } from "./key.ts";

export interface Progress {
  stage: string;
  fraction?: number;
}

export interface RequestControl {
  signal?: AbortSignal;
  report?(progress: Progress): void;
}

export interface Reply {
  status: number;
  body: Blob;
  header(name: string): string | null;
}

export class ApiError extends Error {
  constructor(readonly problem: Problem) {
    super(problem.detail);
  }
}

export const problemOf = (error?: Error): Problem | undefined =>
  error instanceof ApiError ? error.problem : undefined;

function bodyOf({ file, body }: Call<unknown>): FormData | Blob | undefined {
  if (body) return new Blob([JSON.stringify(body)], { type: "application/json" });
  if (!file) return undefined;
  const form = new FormData();
  form.append("file", file);
  return form;
}

/** XMLHttpRequest, since fetch does not say how much of an upload has gone. */
function exchange(
  call: Call<unknown>,
  { signal, report }: RequestControl,
  headers: Record<string, string>,
): Promise<Reply> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted();
    const request = new XMLHttpRequest();
    const reporter = (stage: string) => (event: ProgressEvent) =>
      report?.({
        stage,
        fraction: event.lengthComputable ? event.loaded / event.total : undefined,
      });
    request.open(call.method, call.url);
    request.responseType = "blob";
    for (const [name, value] of Object.entries(headers)) request.setRequestHeader(name, value);
    if (call.file) request.upload.onprogress = reporter("Uploading");
    if (call.saveAs) request.onprogress = reporter("Downloading");
    request.onload = () =>
      resolve({
        status: request.status,
        body: request.response,
        header: (name) => request.getResponseHeader(name),
      });
    request.onabort = () => reject(signal?.reason);
    request.onerror = () => {
      const hint = call.file ? ", and that the file is unchanged and within the upload limit" : "";
      reject(new Error(`The service did not answer. Check that it is running${hint}.`));
    };
    signal?.addEventListener("abort", () => request.abort());
    request.send(bodyOf(call));
  });
}

export async function jsonOf<Answer>(reply: Reply): Promise<Answer> {
  return JSON.parse(await reply.body.text());
}

/** Sends a call, asking for an API key for as long as the service wants one. */
export async function send(
  call: Call<unknown>,
  control: RequestControl = {},
  prefer?: string,
): Promise<Reply> {
  const key = apiKey.value;
  const reply = await exchange(call, control, {
    ...(key && { authorization: `Bearer ${key}` }),
    ...(prefer && { prefer }),
  });
  if (reply.status < 400) return reply;
  if (reply.status === 401) {
    await replacementFor(key);
    return send(call, control, prefer);
  }
  if (reply.header("content-type")?.includes("problem+json"))
    throw new ApiError(await jsonOf(reply));
  throw new Error(`The service, or a proxy before it, answered with status ${reply.status}.`);
}

export async function fetchJson<Answer>(
  call: Call<Answer>,
  control?: RequestControl,
): Promise<Answer> {
  return jsonOf(await send(call, control));
}
