// Values as elements: chips, swatches, small plots and links.

/** @import { Field, Only, Table, Type, Value } from "./data.js" */
/** @import { Child } from "./dom.js" */
import { rowAddress } from "./address.js";
import { itemsOf, numberOf, pairsOf, rowsOf, summary, variantOf } from "./data.js";
import { html, svg } from "./dom.js";
import { extentOf } from "./scale.js";
import { hexOf, textOf } from "./text.js";

/** How many items of a list or map a cell of the grid holds. */
const ITEMS_IN_CELL = 12;

/**
 * Neighbours get hues that lie far apart.
 * @param {number} position
 */
export function hueOf(position) {
  return Math.round((215 + position * 137.5) % 360);
}

/**
 * @param {string} text
 * @param {number} position
 * @param {string | null} doc
 */
export function chip(text, position, doc = null) {
  return html("span", { class: "chip", style: `--hue: ${hueOf(position)}`, title: doc }, text);
}

/** @param {Only} only */
export function sideBadge(only) {
  return only && html("span", { class: `badge ${only}`, title: `Only the ${only} has this` }, only);
}

/**
 * @param {Table} table
 * @param {number} row
 */
export function rowLink(table, row) {
  const name = rowsOf(table).names[row];
  return html("a", { href: rowAddress(table, name) }, name || '""');
}

/** @param {string} text */
export function faint(text) {
  return html("span", { class: "faint" }, text);
}

/**
 * @param {Type} type
 * @param {Value} value
 * @param {boolean} isWhole False for the one line of a cell.
 * @returns {Node}
 */
export function valueElement(type, value, isWhole) {
  if (value === null) return faint("None");
  switch (type.kind) {
    case "bool":
      return value ? html("span", { class: "true" }, "true") : faint("false");
    case "int":
    case "float":
    case "time":
      return html("span", { class: "number" }, textOf(type, value));
    case "string":
      return value === "" ? faint('""') : html("bdi", { class: "string" }, String(value));
    case "color":
      return swatch(value, isWhole);
    case "curve":
      return html("span", {}, sparkline(value), isWhole && textOf(type, value));
    case "option":
      return valueElement(type.item, value, isWhole);
    case "list":
      return collection(itemsOf(value), isWhole, (item) => [valueElement(type.item, item, isWhole)]);
    case "map":
      return collection(pairsOf(value), isWhole, ([key, item]) => [
        valueElement(type.key, key, isWhole),
        " ",
        valueElement(type.item, item, isWhole),
      ]);
    case "struct":
      return recordElement(summary.structs[type.id].fields, itemsOf(value), isWhole);
    case "enum": {
      const { position, variant, values } = variantOf(type.id, value);
      const name = chip(variant.name, position, variant.doc);
      return values.length === 0 ? name : html("span", {}, name, " ", recordElement(variant.fields, values, isWhole));
    }
    case "ref":
      return rowLink(summary.tables[type.id], Number(value));
  }
}

/**
 * @template T
 * @param {T[]} items
 * @param {boolean} isWhole
 * @param {(item: T) => Child[]} draw
 */
function collection(items, isWhole, draw) {
  if (items.length === 0) return faint("empty");
  const shown = isWhole ? items : items.slice(0, ITEMS_IN_CELL);
  const rest = shown.length < items.length && faint(`and ${items.length - shown.length} more`);
  return html("span", { class: "items" }, shown.map((item) => html("span", { class: "item" }, draw(item))), rest);
}

/**
 * @param {Field[]} fields
 * @param {Value[]} values
 * @param {boolean} isWhole
 */
function recordElement(fields, values, isWhole) {
  const members = fields.map((field, at) =>
    html("span", { class: "member" }, faint(field.name), " ", valueElement(field.type, values[at], isWhole)),
  );
  return html("span", { class: "record" }, members);
}

/**
 * @param {Value} color
 * @param {boolean} isWhole
 */
function swatch(color, isWhole) {
  const linear = `linear ${itemsOf(color).join(", ")}`;
  const square = html("span", { class: "swatch", style: `--color: ${hexOf(color)}` });
  return html("span", { class: "color", title: linear }, square, hexOf(color), isWhole && [" ", faint(linear)]);
}

/**
 * @param {Value} curve
 * @returns {[number, number][]}
 */
export function keysOf(curve) {
  const keys = pairsOf(curve).map(([x, y]) => /** @type {[number, number]} */ ([numberOf(x), numberOf(y)]));
  return keys.filter((key) => key.every(Number.isFinite));
}

/** @param {Value} curve */
function sparkline(curve) {
  const keys = keysOf(curve);
  const [left, right] = extentOf(keys.map(([x]) => x));
  const [low, high] = extentOf(keys.map(([, y]) => y));
  /** @param {number} y */
  const height = (y) => (high === low ? 11 : 19 - (16 * (y - low)) / (high - low));
  const points = left === right ? "2,11 78,11" : keys.map(([x, y]) => `${2 + (76 * (x - left)) / (right - left)},${height(y)}`).join(" ");
  const label = textOf({ kind: "curve" }, curve);
  return svg("svg", { class: "sparkline", viewBox: "0 0 80 22", role: "img" }, svg("title", {}, label), svg("polyline", { points }));
}
