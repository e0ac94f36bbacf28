import type { Source } from "../../../../schemas/files.ts";
import { tooManyColumns } from "../../common/errors.ts";
import type { LoadPlan, ReadJob } from "../../common/read-job.ts";
import type { CellKind } from "../../infer-types/evidence.ts";
import { Staging } from "../../load/staging.ts";
import { TypedColumns } from "../../load/typed-columns.ts";
import type { JsonCursor } from "./cursor.ts";

/** A key, at its place among the nested objects of a record. */
interface Key {
  path: string;
  children: Map<string, Key>;
  /** Given when it first holds something other than an object with keys. */
  column?: number;
  holdsValue?: boolean;
  lastRow?: number;
  /** Takes the second value, where an object repeats the key. */
  twin?: Key;
}

const newKey = (path: string): Key => ({ path, children: new Map() });

/** Turns JSON values into rows. Keys become columns as they appear, however late. */
export class Records {
  private readonly columns: TypedColumns;
  private readonly staging: Staging;
  private readonly root = newKey("value");
  private keyCount = 0;
  private row = 0;
  private cells: string[] = [];
  private kinds: CellKind[] = [];

  /** `headings` name the places in rows that are arrays. */
  constructor(
    private readonly job: ReadJob,
    private readonly headings: string[] = [],
  ) {
    this.columns = new TypedColumns(job);
    this.staging = new Staging(job, this.columns);
  }

  /** Reads the next value as a row. `label` is its key, where an object holds the rows. */
  add(cursor: JsonCursor, label?: string): void {
    const next = cursor.peek();
    const { line } = cursor;
    this.row += 1;
    this.cells = [];
    this.kinds = [];
    if (label !== undefined) this.set(this.child(this.root, "key"), label, "plain");
    if (next === "{") cursor.eachMember((name) => this.read(cursor, this.child(this.root, name)));
    else if (next === "[") {
      let index = 0;
      cursor.eachElement(() =>
        this.read(cursor, this.child(this.root, this.headings[index++] ?? `column_${index}`)),
      );
    } else this.read(cursor, this.root);
    this.staging.add(line, this.cells, this.kinds);
  }

  finish(source: Source): LoadPlan {
    // An object's keys stay together. Where it is null or empty in some rows, that is no column of
    // its own.
    const order = (key: Key): number[] => [
      ...(key.column !== undefined && (key.holdsValue || key.children.size === 0)
        ? [key.column]
        : []),
      ...[...key.children.values()].flatMap(order),
      ...(key.twin ? order(key.twin) : []),
    ];
    const kept = order(this.root).flatMap((index) => this.columns.all[index] ?? []);
    return this.columns.plan(this.staging.finish(), source, kept);
  }

  private child(parent: Key, name: string): Key {
    let key = parent.children.get(name);
    if (!key) {
      if (++this.keyCount > 4 * this.job.limits.columns) throw tooManyColumns(this.job.limits);
      key = newKey(parent === this.root ? name : `${parent.path}.${name}`);
      parent.children.set(name, key);
    }
    while (key.lastRow === this.row) {
      key.twin ??= newKey(key.path);
      key = key.twin;
    }
    key.lastRow = this.row;
    return key;
  }

  private read(cursor: JsonCursor, key: Key): void {
    const next = cursor.peek();
    if (next === '"') this.set(key, cursor.string(), "string");
    else if (next === "[") this.set(key, cursor.compactValue(), "nested");
    else if (next === "{") {
      let isEmpty = true;
      cursor.eachMember((name) => {
        isEmpty = false;
        this.read(cursor, this.child(key, name));
      });
      if (isEmpty) this.set(key, "{}", "nested");
    } else {
      const literal = cursor.literal();
      this.set(key, literal === "null" || literal === "NaN" ? "" : literal, "literal");
    }
  }

  private set(key: Key, cell: string, kind: CellKind): void {
    if (key.column === undefined) {
      key.column = this.columns.all.length;
      this.columns.add(key.path);
    }
    key.holdsValue ||= kind === "string" || (cell !== "" && cell !== "{}");
    this.cells[key.column] = cell;
    this.kinds[key.column] = kind;
  }
}
