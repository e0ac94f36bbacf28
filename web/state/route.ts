import { type Query, queryString } from "../api/calls.ts";
import { Shared } from "../util/shared.ts";

export type View = "data" | "clean" | "charts" | "report" | "history";

/**
 * All that says what is on screen lies after the `#`, so it survives a reload and never reaches a
 * log.
 */
export interface Route {
  path: string[];
  query: URLSearchParams;
}

function current(): Route {
  const [path = "", ...query] = location.hash.slice(1).split("?");
  return { path: path.split("/").filter(Boolean), query: new URLSearchParams(query.join("?")) };
}

export const currentRoute: Shared<Route> = new Shared(current());
addEventListener("hashchange", () => currentRoute.set(current()));

export const HOME = "#/";

export function datasetLink(id: string, view: View = "data", query: Query = {}): string {
  return `#/datasets/${id}/${view}${queryString(query)}`;
}

export function navigate(link: string): void {
  location.hash = link;
}

/** Changes some of the present address's parameters, without a new entry in the history. */
export function updateRoute(changes: Query): void {
  const { path, query } = currentRoute.value;
  const present = Object.fromEntries([...query.keys()].map((key) => [key, query.getAll(key)]));
  history.replaceState(null, "", `#/${path.join("/")}${queryString({ ...present, ...changes })}`);
  currentRoute.set(current());
}

/** A parameter that counts from 0; anything else in its place reads as absent. */
export function indexIn(query: URLSearchParams, name: string): number | undefined {
  const text = query.get(name) ?? "";
  return /^\d{1,15}$/.test(text) ? Number(text) : undefined;
}
