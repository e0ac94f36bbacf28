import type { ColumnRole } from "../../schemas/profile.ts";
import type { Table, TableColumn } from "../engine/table.ts";
import { mapSeries } from "../util/collections.ts";
import { isTemporal } from "../values/types.ts";
import { distributionOf } from "./distribution/choose.ts";
import { type FrequencyTable, frequencyTables } from "./distribution/frequency-table.ts";

const ID_NAME =
  /(^| )(id|uuid|guid|key|pk|fk|sk|identifier|parent|index|idx|serial|mã)$|^(id|mã) |(^| )(no|nr)$|. number$|^(rowid|unnamed 0|[cegopstu]id|(user|order|customer|product|item|session|patient|account)id)$|编号$|編號$|序号$/;
const CODE_NAME =
  /(^| )(code|cd|zip|zipcode|postcode|postal|fips|phone|telephone|mobile|fax|ssn|isbn|ean|sku|version)( no| nr| number)?$|代码$/;
const KIND_NAME =
  /(^| )(type|class|category|cat|group|gender|sex|status|flag|state|region|label|cluster|month|weekday|quarter)$|^(is|has) |(类型|性别|状态)$/;
const AMOUNT_NAME =
  /(^| )(count|num|number of|qty|quantity|amount|total|sum|age|score|price|salary|income|weight|height|value|days|hours|minutes|children)( |$)/;
const YEAR_NAME = /(^| )(year|yr|năm)( |$)|年份?$/;

const KEY = /^[\w.:/-]*\d[\w.:/-]*$/;
const FRACTION_OR_DATE =
  /^-?\d*\.\d+$|^\d{4}[-/.]\d\d?[-/.]\d\d?(T|$)|^\d\d?[-/.]\w{1,3}[-/.]\d{2,4}$/;

const MAX_CODES = 12;
const MAX_CATEGORIES = 50;
/** Fewer values than this can be unique or consecutive by chance. */
const CONVINCING_COUNT = 20;

/** `customerID` and `customer_id` both give "customer id". */
export function nameWords(name: string): string {
  return name
    .normalize("NFC")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** A price index is no id, and a phone number is a code. */
export function isIdName(name: string): boolean {
  return (
    ID_NAME.test(nameWords(name)) &&
    !/. index$/.test(nameWords(name)) &&
    !CODE_NAME.test(nameWords(name))
  );
}

/** Whether the name is that of an id or a code, whose digits are no amount. */
export function isCodeName(name: string): boolean {
  return isIdName(name) || CODE_NAME.test(nameWords(name));
}

/** Whether the name is that of a kind, such as a class or a region. */
export function isKindName(name: string): boolean {
  return KIND_NAME.test(nameWords(name));
}

export function isAmountName(name: string): boolean {
  return AMOUNT_NAME.test(nameWords(name));
}

function integerRole(
  { column, count, distinct }: FrequencyTable,
  min: number,
  max: number,
): ColumnRole {
  const name = nameWords(column.name);
  const span = max - min + 1;
  if (YEAR_NAME.test(name) && min >= 1000 && max <= 2999) return "time";
  if (CODE_NAME.test(name) || KIND_NAME.test(name)) return "category";
  if (AMOUNT_NAME.test(name)) return "measure";
  const countsRows =
    count >= CONVINCING_COUNT && distinct >= 0.9 * count && span <= 1.1 * count && min >= 0;
  if (countsRows) return "id";
  const isFewCodes = span <= MAX_CODES && min >= -1 && max <= MAX_CODES;
  return isFewCodes && count >= (span === 2 ? 2 : 5) * distinct ? "category" : "measure";
}

function textRole({ column, count, distinct, top }: FrequencyTable): ColumnRole {
  if (CODE_NAME.test(nameWords(column.name))) return "category";
  const looksLikeKeys = top.every(
    ({ value }) => KEY.test(`${value}`) && !FRACTION_OR_DATE.test(`${value}`),
  );
  const sameLength = new Set(top.map(({ value }) => String(value).length)).size === 1;
  if (count >= CONVINCING_COUNT && distinct >= 0.95 * count && looksLikeKeys && sameLength)
    return "id";
  const repeats = distinct < count;
  return repeats && (distinct <= MAX_CATEGORIES ? distinct <= 0.8 * count : distinct <= 0.2 * count)
    ? "category"
    : "text";
}

/** Tools that have no missing integer write ids and years as `17850.0`. */
function fractionalRole({ column, count, distinct, top }: FrequencyTable): ColumnRole {
  const values = top.map(({ value }) => Number(value));
  if (!values.every(Number.isInteger)) return "measure";
  if (isIdName(column.name)) return distinct > count / 2 ? "id" : "category";
  if (isCodeName(column.name)) return "category";
  const areYears = values.every((value) => value >= 1000 && value <= 2999);
  return areYears && YEAR_NAME.test(nameWords(column.name)) ? "time" : "measure";
}

async function roleOf(table: Table, frequencies: FrequencyTable): Promise<ColumnRole> {
  const { column, count, distinct } = frequencies;
  if (count === 0) return "empty";
  if (distinct === 1 && count > 1) return "constant";
  if (isTemporal(column.type)) return "time";
  if (column.type === "boolean") return "category";
  if (column.type === "json") return "text";
  if (column.type === "float" || column.type === "decimal") return fractionalRole(frequencies);
  // An id that mostly repeats points at another table's rows.
  if (isIdName(column.name)) return distinct > count / 2 ? "id" : "category";
  if (column.type === "text") return textRole(frequencies);
  const values = await distributionOf(table, column);
  return integerRole(frequencies, Number(values?.min), Number(values?.max));
}

/**
 * What each column is for. A judgement, from type, values and name, that only ever sets defaults.
 */
export async function rolesOf(table: Table, columns: TableColumn[]): Promise<ColumnRole[]> {
  return mapSeries(await frequencyTables(table, columns), (frequencies) =>
    roleOf(table, frequencies),
  );
}
