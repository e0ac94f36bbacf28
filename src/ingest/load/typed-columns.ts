import type { Source, Warning } from "../../../schemas/files.ts";
import { filePattern, duckdbDialect as sql } from "../../sql/dialects/duckdb.ts";
import { quoted } from "../../util/errors.ts";
import { ColumnNames } from "../common/column-names.ts";
import { emptyFile, tooManyColumns } from "../common/errors.ts";
import type { LoadPlan, ReadJob } from "../common/read-job.ts";
import { chooseType, type TypeChoice } from "../infer-types/choose-type.ts";
import { findConventions, singleValue } from "../infer-types/conventions.ts";
import { ColumnEvidence, PADDING } from "../infer-types/evidence.ts";
import { TypeOverrides } from "../infer-types/type-overrides.ts";

/** A file that one of DuckDB's readers takes as it stands. */
export interface CellFile {
  /** A relation of its fields `f0`, `f1`, … as the given SQL types. */
  read(types: string[]): string;
  /** Fields before the first column, to be passed over. */
  leadingFields: number;
  rowCount: number;
  warnings?: Warning[];
}

/** `dialect` holds the arguments of `read_csv`, apart from the columns. */
export function csvReader(path: string, dialect: string): CellFile["read"] {
  return (types) =>
    `read_csv(${filePattern(path)}, auto_detect = false, hive_partitioning = false, compression = 'none',
      ${dialect}, columns = {${types.map((type, index) => `f${index}: '${type}'`).join(", ")}})`;
}

/**
 * The columns of a table whose cells arrive as text. Every cell is seen before any type is chosen.
 */
export class TypedColumns {
  readonly all: ColumnEvidence[] = [];
  private readonly names: ColumnNames;
  private readonly overrides: TypeOverrides;

  constructor(
    private readonly job: ReadJob,
    headings: string[] = [],
  ) {
    this.names = new ColumnNames(headings);
    this.overrides = new TypeOverrides(job.options.types);
  }

  add(
    heading: string | undefined,
    position: number | string = this.all.length + 1,
  ): ColumnEvidence {
    if (this.all.length >= this.job.limits.columns) throw tooManyColumns(this.job.limits);
    const name = this.names.add(heading, position);
    const column = new ColumnEvidence(name, this.overrides.typeOf(name), this.job.options);
    this.all.push(column);
    return column;
  }

  plan(file: CellFile, source: Source, kept = this.all): LoadPlan {
    if (kept.length === 0) throw emptyFile();
    const names = kept.map(({ name }) => name);
    this.overrides.requireAmong(names);
    const conventions = findConventions(kept, this.job.options, source.delimiter);
    const fields = new Map(
      this.all.map((column, index) => [column, `f${index + file.leadingFields}`]),
    );
    const readAs = new Map<string, string>();
    const chosen = kept.map((column, index) => {
      const choice = chooseType(column, conventions);
      const field = fields.get(column) ?? "";
      const cell = this.castable(field, column, choice);
      // The reader parses a number or date in place, which costs half as much as text and a cast.
      if (cell === field) readAs.set(field, sql.typeName(choice));
      const value = cell === field ? field : `CAST(${cell} AS ${sql.typeName(choice)})`;
      return {
        ...choice,
        name: column.name,
        select: `${value} AS c${index}`,
        nullWords: this.nullWords(column, choice),
      };
    });
    const types = Array.from(
      { length: this.all.length + file.leadingFields },
      (_, index) => readAs.get(`f${index}`) ?? "VARCHAR",
    );
    const nullValues = [...new Set(chosen.flatMap(({ nullWords }) => nullWords))].filter(Boolean);
    return {
      from: `(SELECT ${chosen.map(({ select }) => select).join(", ")} FROM ${file.read(types)})`,
      columns: chosen.map(({ name, type, scale }) => ({ name, type, scale })),
      rowCount: file.rowCount,
      source: {
        ...source,
        decimal:
          this.job.options.decimal ?? singleValue(chosen.flatMap(({ decimal }) => decimal ?? [])),
        dateOrder:
          this.job.options.dateOrder ??
          singleValue(chosen.flatMap(({ dateOrder }) => dateOrder ?? [])),
        nullValues: nullValues.length > 0 ? nullValues : undefined,
      },
      warnings: [
        ...(file.warnings ?? []),
        ...this.names.warnings(names),
        ...chosen.flatMap(({ name, doubt }) =>
          doubt
            ? {
                code: doubt.code,
                message: `${quoted(name)} stays text: ${doubt.message}.`,
                column: name,
              }
            : [],
        ),
      ],
    };
  }

  private nullWords(column: ColumnEvidence, { type }: TypeChoice): string[] {
    return type === "text" ? (this.job.options.nullValues ?? []) : [...column.nullWords].sort();
  }

  private castable(field: string, column: ColumnEvidence, choice: TypeChoice): string {
    const isText = choice.type === "text";
    const bare = isText || column.isPadded ? `trim(${field}, ${sql.text(PADDING)})` : field;
    const value = isText ? field : (choice.respell?.(bare) ?? bare);
    const nullWords = this.nullWords(column, choice).map(sql.text);
    return nullWords.length > 0
      ? `CASE WHEN ${bare} IN (${nullWords.join(", ")}) THEN NULL ELSE ${value} END`
      : value;
  }
}
