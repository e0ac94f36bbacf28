// The rows that the user has picked: facets and a typed filter, all kept in the address.
import type { Column, ColumnType } from "../../schemas/base/common.ts";
import type { Query } from "../api/calls.ts";
import { currentRoute, updateRoute } from "../state/route.ts";
import {
  allOf,
  anyOf,
  holdsOneOf,
  liesIn,
  liesOutside,
  negated,
  type Range,
} from "./conditions.ts";

/**
 * What is picked in one column. A row passes if it is in any of `values`, `range` and `outside`.
 */
export interface Facet {
  column: string;
  /** The type that the picks were made for. A step that changes it voids them. */
  type: ColumnType;
  kind: "values" | "range";
  /** Null stands for missing. */
  values?: unknown[];
  range?: Range;
  /** The bounds beyond which a value is an outlier. */
  outside?: { lower: number; upper: number };
  invert?: boolean;
}

export interface Selection {
  facets: Facet[];
  /** The expression in the filter box. */
  filter?: string;
  /** All of it as one expression; absent when every row is in. */
  where?: string;
}

export const withoutPicks = ({ column, type, kind }: Facet): Facet => ({ column, type, kind });

export function conditionOf(facet: Facet): string | undefined {
  const column = { name: facet.column, type: facet.type };
  const condition = anyOf([
    facet.values && holdsOneOf(column, facet.values),
    facet.range && liesIn(column, facet.range),
    facet.outside && liesOutside(column.name, facet.outside),
  ]);
  return condition && facet.invert ? negated(condition) : condition;
}

/** An address can be typed or cut short, so whatever is no facet is passed over. */
function parseFacets(query: URLSearchParams): Facet[] {
  return query.getAll("facet").flatMap((text) => {
    try {
      const facet: Facet = JSON.parse(text);
      conditionOf(facet);
      return [facet];
    } catch {
      return [];
    }
  });
}

export function whereOf(facets: Facet[], filter?: string): string | undefined {
  return allOf([...facets.map(conditionOf), filter]);
}

/** A facet of a column that a step took away waits in the address, for an undo to bring it back. */
export function selectionIn(query: URLSearchParams, columns: Column[]): Selection {
  const types = new Map(columns.map(({ name, type }) => [name, type]));
  const facets = parseFacets(query).flatMap((facet): Facet[] => {
    const type = types.get(facet.column);
    if (type === undefined) return [];
    return type === facet.type ? [facet] : [{ column: facet.column, type, kind: "values" }];
  });
  const filter = query.get("where") || undefined;
  return { facets, filter, where: whereOf(facets, filter) };
}

function changeFacets(change: (facets: Facet[]) => Facet[], more: Query = {}): void {
  const facets = change(parseFacets(currentRoute.value.query));
  updateRoute({ facet: facets.map((facet) => JSON.stringify(facet)), ...more });
}

/** Puts a facet in the place of its column's, or first if there is none. */
export function setFacet(facet: Facet): void {
  changeFacets((facets) => {
    const index = facets.findIndex(({ column }) => column === facet.column);
    return index < 0 ? [facet, ...facets] : facets.with(index, facet);
  });
}

export function closeFacet(name: string): void {
  changeFacets((facets) => facets.filter(({ column }) => column !== name));
}

/** Shows the rows of a typed filter alone, or every row. Facets stay open. */
export function selectOnly(filter?: string): void {
  changeFacets((facets) => facets.map(withoutPicks), { where: filter });
}

/** The part of an address that goes along from view to view. */
export function selectionQuery(query: URLSearchParams): Query {
  const names = ["facet", "where", "sort", "descending"];
  return Object.fromEntries(names.map((name) => [name, query.getAll(name)]));
}
