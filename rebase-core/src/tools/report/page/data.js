// The JSON that the page holds. A table's rows are parsed when they are first needed.

/**
 * `id` is a position among the structs, enums or tables.
 * @typedef {{kind: "bool" | "int" | "float" | "string" | "color" | "curve"}
 *   | {kind: "time", isDuration: boolean}
 *   | {kind: "option" | "list", item: Type}
 *   | {kind: "map", key: Type, item: Type}
 *   | {kind: "struct" | "enum" | "ref", id: number}} Type
 */

/**
 * Its type says how to read it.
 * - An integer past 2^53 and an infinite float are strings.
 * - A time is its milliseconds and its text.
 * - A struct or colour is its fields, and a map or curve its pairs.
 * - A variant is its position, or that and its fields.
 * - A reference is its row's position.
 * @typedef {null | boolean | number | string | Values} Value
 * @typedef {Value[]} Values
 */

/**
 * @typedef {"server" | "client" | null} Only
 * @typedef {{name: string, type: Type, typeText: string, facts: string[], doc: string | null, only: Only}} Field
 * @typedef {{name: string, doc: string | null, fields: Field[]}} Variant
 * @typedef {{name: string, doc: string | null, variants: Variant[]}} Enum
 */

/**
 * @typedef {object} Table
 * @property {string} name Qualified only where two tables share it.
 * @property {string} qualified
 * @property {string | null} doc
 * @property {Only} only
 * @property {string | null} deprecated
 * @property {number} rowCount
 * @property {Field[]} fields
 * @property {number[]} refersTo
 */

/**
 * @typedef {object} Rows
 * @property {string[]} names
 * @property {Value[][]} columns
 * @property {Record<number, string>} docs
 * @property {number[]} ids
 * @property {string[]} origins For each column a letter for each row: default, base, overlay, or else written.
 * @property {Record<number, number>} bases
 * @property {Record<string, [number, number]>} overlaid The file and line, by "row column".
 * @property {[number, number, number][]} places A row, its file and its line. Those after it follow line by line.
 */

/**
 * @typedef {object} Change
 * @property {string} subject
 * @property {number | null} table
 * @property {string | null} row
 * @property {string | null} field
 * @property {string} kind
 * @property {string | null} before
 * @property {string | null} after
 * @property {string | null} note
 * @property {boolean} isBreaking
 */

/**
 * @typedef {object} Summary
 * @property {string} title
 * @property {"all" | "server" | "client"} side
 * @property {{schema: string, data: string}} fingerprints
 * @property {Table[]} tables
 * @property {Enum[]} enums
 * @property {{fields: Field[]}[]} structs
 * @property {string[]} files
 * @property {{message: string, place: string, notes: string[]}[]} warnings
 * @property {Change[] | null} changes
 */

/**
 * @param {string} id
 * @returns {unknown}
 */
function embedded(id) {
  return JSON.parse(document.getElementById(id)?.textContent ?? "null");
}

/**
 * @template K, V
 * @param {(key: K) => V} make
 * @returns {(key: K) => V}
 */
export function remembered(make) {
  /** @type {Map<K, V>} */
  const made = new Map();
  return (key) => {
    const value = made.get(key) ?? make(key);
    made.set(key, value);
    return value;
  };
}

export const summary = /** @type {Summary} */ (embedded("summary"));

/** @type {(table: Table) => Rows} */
export const rowsOf = remembered((table) => /** @type {Rows} */ (embedded(`rows-${summary.tables.indexOf(table)}`)));

/** @type {(table: Table) => Map<string, number>} */
export const rowsByName = remembered((table) => new Map(rowsOf(table).names.map((name, row) => [name, row])));

/** @param {Value} value */
export function itemsOf(value) {
  return /** @type {Value[]} */ (value);
}

/** @param {Value} value */
export function pairsOf(value) {
  return /** @type {[Value, Value][]} */ (value);
}

/**
 * @param {number} id
 * @param {Value} value
 * @returns {{position: number, variant: Variant, values: Value[]}}
 */
export function variantOf(id, value) {
  const [position, values] = /** @type {[number, Value[]]} */ (Array.isArray(value) ? value : [value, []]);
  return { position, variant: summary.enums[id].variants[position], values };
}

/**
 * Of an integer, float or time. The largest integers are rounded.
 * @param {Value} value
 * @returns {number}
 */
export function numberOf(value) {
  if (Array.isArray(value)) return Number(value[0]);
  return typeof value === "string" ? Number(value.replace("inf", "Infinity")) : Number(value);
}

/** @param {Type} type */
export function withoutOption(type) {
  return type.kind === "option" ? type.item : type;
}

/** @param {Type} type */
export function isNumeric(type) {
  return ["int", "float", "time"].includes(withoutOption(type).kind);
}

/**
 * Calls `visit` with the value, and with each one inside it.
 * @param {Type} type
 * @param {Value} value
 * @param {(type: Type, value: Value) => void} visit
 * @returns {void}
 */
export function walk(type, value, visit) {
  if (value === null) return;
  if (type.kind === "option") return walk(type.item, value, visit);
  visit(type, value);
  if (type.kind === "list") {
    for (const item of itemsOf(value)) walk(type.item, item, visit);
  } else if (type.kind === "map") {
    for (const [key, item] of pairsOf(value)) {
      walk(type.key, key, visit);
      walk(type.item, item, visit);
    }
  } else if (type.kind === "struct") {
    summary.structs[type.id].fields.forEach((field, at) => walk(field.type, itemsOf(value)[at], visit));
  } else if (type.kind === "enum") {
    const { variant, values } = variantOf(type.id, value);
    variant.fields.forEach((field, at) => walk(field.type, values[at], visit));
  }
}
