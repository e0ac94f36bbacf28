import type { ColumnType } from "../../../schemas/base/common.ts";
import { findColumn, withFields } from "../../engine/table.ts";
import { quoted, type UserError, type UserErrorDetails, unprocessable } from "../../util/errors.ts";

/** The `types` option, whose spelling the schema has checked. */
export class TypeOverrides {
  private readonly byName = new Map<string, ColumnType>();
  private readonly allText: boolean;

  constructor(types: string[] = []) {
    this.allText = types.includes("text");
    for (const pin of types.filter((each) => each !== "text")) {
      const colon = pin.lastIndexOf(":");
      this.byName.set(pin.slice(0, colon), pin.slice(colon + 1) as ColumnType);
    }
  }

  typeOf(name: string): ColumnType | undefined {
    return this.byName.get(name) ?? (this.allText ? "text" : undefined);
  }

  requireAmong(names: string[]): void {
    const columns = withFields(names.map((name) => ({ name, type: "text" })));
    for (const name of this.byName.keys()) findColumn({ columns }, name);
  }
}

export function typeMismatch(
  column: string,
  type: ColumnType,
  reason: string,
  details: UserErrorDetails = {},
): UserError {
  return unprocessable(
    "type_mismatch",
    `${quoted(column)} cannot be read as ${type}: ${reason}. Leave it out of types, or set nullValues, decimal or dateOrder to suit it.`,
    { column, ...details },
  );
}
