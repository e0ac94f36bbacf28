/**
 * Dates are written at three levels, and each takes all that the one before it takes. These are the
 * plain ones, for the rule `type`. date-formats.ts has the strict ones, for reading a file, and
 * date-patterns.ts the lenient ones, for `cast` and `parseDate`.
 */

export const ISO_DATE = "[0-9]{4}-[0-9]{2}-[0-9]{2}";
export const ISO_TIME = "([01][0-9]|2[0-3]):[0-5][0-9](:[0-5][0-9]([.][0-9]+)?)?";
export const ISO_TIMESTAMP = `${ISO_DATE}([T ]${ISO_TIME})?`;
export const ISO_ZONED_TIMESTAMP = `${ISO_DATE}[T ]${ISO_TIME}(Z|[+-][0-9]{2}:?[0-9]{2})`;
