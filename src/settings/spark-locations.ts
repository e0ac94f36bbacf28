import { quoted, UserError, unprocessable } from "../util/errors.ts";

/** Data on a cluster: files, or a table of its catalog. */
export type Place = { location: string } | { table: string };

/** A place in a file system, in parts that can be compared. */
export interface Location {
  scheme: string;
  authority: string;
  segments: string[];
}

export interface AllowedPlaces {
  locations: Location[];
  /** Each is the leading parts of a table's name. */
  tables: string[][];
}

export const LOCATION_FORM =
  "a URI such as s3a://bucket/sales or an absolute path, with no empty, . or .. segment and none of % * ? [ ] { } # \\";
export const TABLE_FORM = "letters, digits and _ in parts joined by dots, such as sales.orders";

function splitLocation(text: string): Location | undefined {
  const [, scheme = "file", authority = "", path] =
    /^(?:([a-z][a-z\d+.-]*):(?:\/\/([^/]*))?)?(\/.*|$)$/is.exec(text) ?? [];
  if (path === undefined || (path === "" && authority === "")) return undefined;
  return {
    scheme: scheme.toLowerCase(),
    authority,
    segments: path.replace(/\/$/, "").split("/").slice(1),
  };
}

/**
 * Refuses whatever some layer between here and the disk might decode, expand or resolve to another
 * place.
 */
export function parseLocation(text: string): Location | undefined {
  const location = /[%*?[\]{}#\\\p{C}]/u.test(text) ? undefined : splitLocation(text);
  // Spaces count for nothing here, since Hadoop trims paths.
  return location?.segments.some((segment) => /^[.\s]*$/.test(segment)) ? undefined : location;
}

export function parseTableName(text: string): string[] | undefined {
  return /^\w+(\.\w+)*$/.test(text) ? text.split(".") : undefined;
}

export function uriOf({ scheme, authority, segments }: Location): string {
  return `${scheme}://${authority}/${segments.join("/")}`;
}

/**
 * The URI of a path on the disk that the service and the cluster share. Spark takes it without
 * percent-encoding.
 */
export function sharedUri(path: string): string {
  return `file://${path}`;
}

function startsWith(parts: string[], prefix: string[]): boolean {
  return prefix.every((part, index) => part === parts[index]);
}

function contains(outer: Location, inner: Location): boolean {
  return (
    outer.scheme === inner.scheme &&
    outer.authority === inner.authority &&
    startsWith(inner.segments, outer.segments)
  );
}

/**
 * Whether a file that Spark listed lies under a location. Spark fills in the default host where
 * none was named.
 */
export function holdsFile(location: string, file: string): boolean {
  const [outer, inner] = [splitLocation(location), splitLocation(file)];
  if (!outer || !inner || inner.segments.includes("..")) return false;
  return contains({ ...outer, authority: outer.authority || inner.authority }, inner);
}

export function locationNotAllowed(detail: string): UserError {
  return new UserError("forbidden", "place_not_allowed", detail);
}

function checkLocation(text: string, allowed: Location[], reserved: string[]): string {
  const location = parseLocation(text);
  if (!location)
    throw unprocessable(
      "invalid_location",
      `${quoted(text)} is not a location. Give ${LOCATION_FORM}.`,
    );
  if (!allowed.some((prefix) => contains(prefix, location))) {
    throw locationNotAllowed(
      `${quoted(text)} is under no prefix in TABLEWASH_SPARK_LOCATIONS. Ask the operator to allow it.`,
    );
  }
  const own = reserved.flatMap((uri) => splitLocation(uri) ?? []);
  if (own.some((folder) => contains(folder, location) || contains(location, folder))) {
    throw locationNotAllowed(
      `${quoted(text)} overlaps a folder where the service keeps datasets. Choose another location.`,
    );
  }
  return uriOf(location);
}

function checkTable(text: string, allowed: string[][]): string {
  const parts = parseTableName(text.toLowerCase());
  // A name of one part could be another request's temporary view.
  if (!parts || parts.length < 2) {
    throw unprocessable(
      "invalid_table",
      `${quoted(text)} is not a table's name with its schema. Give ${TABLE_FORM}.`,
    );
  }
  if (allowed.some((prefix) => startsWith(parts, prefix))) return text;
  throw locationNotAllowed(
    `${quoted(text)} is under no prefix in TABLEWASH_SPARK_TABLES. Ask the operator to allow it.`,
  );
}

/**
 * The place in the spelling to use from now on, or an error. `reserved` are the service's own
 * folders.
 */
export function checkPlace(place: Place, allowed: AllowedPlaces, reserved: string[]): Place {
  return "table" in place
    ? { table: checkTable(place.table, allowed.tables) }
    : { location: checkLocation(place.location, allowed.locations, reserved) };
}
