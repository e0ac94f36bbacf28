// The little that the walk-throughs need. Each takes the service's address as its first argument.
import { readFile } from "node:fs/promises";
import { basename } from "node:path";

const base = process.argv[2] ?? "http://127.0.0.1:8080";
const key = process.env.API_KEY;

async function call(path, { headers, ...request } = {}) {
  const response = await fetch(`${base}/v1/${path}`, {
    ...request,
    headers: { ...headers, ...(key && { authorization: `Bearer ${key}` }) },
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.detail);
  return answer;
}

export async function upload(file, options = "") {
  const body = new FormData();
  body.append("file", new Blob([await readFile(file)]), basename(String(file)));
  return call(`datasets?${options}`, { method: "POST", body });
}

export const get = (dataset, route) => call(`datasets/${dataset.id}/${route}`);

export const post = (dataset, route, body) =>
  call(`datasets/${dataset.id}/${route}`, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: JSON.stringify(body),
  });

/** Prints a heading, and a line of JSON for each item. */
export function show(heading, items) {
  console.log([`# ${heading}`, ...items.map((item) => JSON.stringify(item)), ""].join("\n"));
}
