import { type Query, queryString } from "../api/calls.ts";
import { Shared } from "./shared.ts";

export type View = "data" | "clean" | "charts" | "report" | "history";

/** All that says what is on screen lies after the `#`, so it survives a reload and never reaches a log. */
export interface Address {
  path: string[];
  query: URLSearchParams;
}

function current(): Address {
  const [path = "", ...query] = location.hash.slice(1).split("?");
  return { path: path.split("/").filter(Boolean), query: new URLSearchParams(query.join("?")) };
}

export const address: Shared<Address> = new Shared(current());
addEventListener("hashchange", () => address.set(current()));

export const HOME = "#/";

export function datasetLink(id: string, view: View = "data", query: Query = {}): string {
  return `#/datasets/${id}/${view}${queryString(query)}`;
}

export function go(link: string): void {
  location.hash = link;
}

/** Changes some of the present address's parameters, without a new entry in the history. */
export function adjust(changes: Query): void {
  const { path, query } = address.value;
  const present = Object.fromEntries([...query.keys()].map((key) => [key, query.getAll(key)]));
  history.replaceState(null, "", `#/${path.join("/")}${queryString({ ...present, ...changes })}`);
  address.set(current());
}

/** A parameter that counts from 0; anything else in its place reads as absent. */
export function indexIn(query: URLSearchParams, name: string): number | undefined {
  const text = query.get(name) ?? "";
  return /^\d{1,15}$/.test(text) ? Number(text) : undefined;
}
