// Which rows of a table are shown, and in what order. The choices are `q`, `sort`, `desc`, and `f.` before a column.

/** @import { Field, Table, Type, Value } from "./data.js" */
import { isNumeric, itemsOf, numberOf, remembered, rowsOf, summary, variantOf, walk, withoutOption } from "./data.js";
import { textOf } from "./text.js";

/** @typedef {{field: Field, values: Value[], origins: string}} Column */

/** @type {Field} */
const NAME_FIELD = { name: "Name", type: { kind: "string" }, typeText: "row", facts: [], doc: null, only: null };

/**
 * The rows' names, then each field.
 * @type {(table: Table) => Column[]}
 */
export const columnsOf = remembered((table) => {
  const { names, columns, origins } = rowsOf(table);
  const fields = table.fields.map((field, at) => ({ field, values: columns[at], origins: origins[at] }));
  return [{ field: NAME_FIELD, values: names, origins: "" }, ...fields];
});

/** @type {(column: Column) => string[]} */
const lowerCaseTexts = remembered(({ field, values }) =>
  values.map((value) => (value === null ? "" : textOf(field.type, value).toLowerCase())),
);

/**
 * Keys that put `Wave2` before `Wave10`.
 * @type {(texts: string[]) => string[]}
 */
const naturalKeys = remembered((texts) =>
  texts.map((text) => text.toLowerCase().replace(/\d+/g, (digits) => String.fromCharCode(48, 48 + digits.length) + digits)),
);

/**
 * A big integer stays exact.
 * @param {Value} value
 * @returns {number | bigint}
 */
function exactNumber(value) {
  return typeof value === "string" && /^-?\d+$/.test(value) ? BigInt(value) : numberOf(value);
}

/**
 * @param {Column} column
 * @returns {(row: number) => number | bigint | string}
 */
function sortKey(column) {
  const { values } = column;
  const type = withoutOption(column.field.type);
  if (isNumeric(type) || type.kind === "bool") return (row) => exactNumber(values[row]);
  if (type.kind === "enum") return (row) => variantOf(type.id, values[row]).position;
  if (type.kind === "list" || type.kind === "map") return (row) => itemsOf(values[row]).length;
  if (type.kind === "ref") {
    const keys = naturalKeys(rowsOf(summary.tables[type.id]).names);
    return (row) => keys[Number(values[row])];
  }
  const keys = naturalKeys(lowerCaseTexts(column));
  return (row) => keys[row];
}

/**
 * `None` comes last either way, and equal rows keep their order.
 * @param {number[]} rows
 * @param {Column} column
 * @param {boolean} isDescending
 */
function sorted(rows, column, isDescending) {
  const keyOf = sortKey(column);
  const direction = isDescending ? -1 : 1;
  const keyed = rows.filter((row) => column.values[row] !== null).map((row) => ({ row, key: keyOf(row) }));
  keyed.sort((a, b) => (a.key < b.key ? -direction : a.key > b.key ? direction : 0));
  return keyed.map(({ row }) => row).concat(rows.filter((row) => column.values[row] === null));
}

/**
 * Reads `5`, `>5`, `<=5` and `1..5`.
 * @param {string} filter
 * @returns {((value: number | bigint) => boolean) | null}
 */
function numberTest(filter) {
  /** @param {string} text */
  const parsed = (text) => (text.trim() === "" ? NaN : exactNumber(text.trim()));
  const [, from, to] = filter.match(/^(.+?)\.\.(.+)$/) ?? [];
  const [, operator, operand] = filter.match(/^([<>]=?|=|)(.*)$/s) ?? [];
  const [first, last] = from ? [parsed(from), parsed(to)] : [parsed(operand), parsed(operand)];
  if (Number.isNaN(first) || Number.isNaN(last)) return null;
  if (operator === "<") return (value) => value < first;
  if (operator === "<=") return (value) => value <= first;
  if (operator === ">") return (value) => value > first;
  if (operator === ">=") return (value) => value >= first;
  return (value) => first <= value && value <= last;
}

/**
 * Whether the value, or one inside it, is exactly this.
 * @param {Type} type
 * @param {Value} value
 * @param {string} text
 */
function holds(type, value, text) {
  let isFound = value === null && text === "None";
  walk(type, value, (innerType, inner) => {
    isFound ||= text === (innerType.kind === "enum" ? variantOf(innerType.id, inner).variant.name : textOf(innerType, inner));
  });
  return isFound;
}

/**
 * @param {Column} column
 * @param {string} filter
 * @returns {(row: number) => boolean}
 */
function rowTest(column, filter) {
  const { field, values } = column;
  if (filter.startsWith("!") && filter.length > 1) {
    const test = rowTest(column, filter.slice(1));
    return (row) => !test(row);
  }
  const isInRange = isNumeric(field.type) && numberTest(filter.trim());
  if (isInRange) return (row) => values[row] !== null && isInRange(exactNumber(values[row]));
  if (filter.startsWith("=")) return (row) => holds(field.type, values[row], filter.slice(1));
  const [texts, wanted] = [lowerCaseTexts(column), filter.trim().toLowerCase()];
  return (row) => texts[row].includes(wanted);
}

/**
 * @param {Table} table
 * @param {URLSearchParams} choices
 * @returns {number[]}
 */
export function chosenRows(table, choices) {
  const columns = columnsOf(table);
  let rows = Array.from({ length: table.rowCount }, (_, row) => row);
  for (const column of columns) {
    const filter = choices.get(`f.${column.field.name}`);
    if (filter) rows = rows.filter(rowTest(column, filter));
  }
  for (const word of choices.get("q")?.toLowerCase().match(/\S+/g) ?? []) {
    const texts = columns.map(lowerCaseTexts);
    rows = rows.filter((row) => texts.some((column) => column[row].includes(word)));
  }
  const sortedBy = columns.find((column) => column.field.name === choices.get("sort"));
  return sortedBy ? sorted(rows, sortedBy, choices.has("desc")) : rows;
}

/**
 * The search and the filters, which the grid and the plots share.
 * @param {URLSearchParams} choices
 */
export function filtersAmong(choices) {
  return new URLSearchParams([...choices].filter(([name]) => name === "q" || name.startsWith("f.")));
}
