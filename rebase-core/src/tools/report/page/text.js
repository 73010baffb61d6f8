// Values as plain text, for searching and for labels.

/** @import { Field, Type, Value } from "./data.js" */
import { itemsOf, pairsOf, rowsOf, summary, variantOf } from "./data.js";

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * @param {Type} type
 * @param {Value} value
 * @returns {string}
 */
export function textOf(type, value) {
  if (value === null) return "None";
  switch (type.kind) {
    case "bool":
    case "int":
    case "float":
    case "string":
      return String(value);
    case "time":
      return String(itemsOf(value)[1]);
    case "color":
      return hexOf(value);
    case "curve":
      return pairsOf(value).map(([x, y]) => `${x}: ${y}`).join(", ");
    case "option":
      return textOf(type.item, value);
    case "list":
      return itemsOf(value).map((item) => textOf(type.item, item)).join(", ");
    case "map":
      return pairsOf(value).map(([key, item]) => `${textOf(type.key, key)}: ${textOf(type.item, item)}`).join(", ");
    case "struct":
      return recordText(summary.structs[type.id].fields, itemsOf(value));
    case "enum": {
      const { variant, values } = variantOf(type.id, value);
      return variant.name + (values.length > 0 ? recordText(variant.fields, values) : "");
    }
    case "ref":
      return rowsOf(summary.tables[type.id]).names[Number(value)];
  }
}

/**
 * @param {Field[]} fields
 * @param {Value[]} values
 */
function recordText(fields, values) {
  return `(${fields.map((field, at) => `${field.name} ${textOf(field.type, values[at])}`).join(", ")})`;
}

/**
 * A linear colour in sRGB.
 * @param {Value} color
 */
export function hexOf(color) {
  const [red, green, blue, alpha] = itemsOf(color).map((part) => Math.min(1, Math.max(0, Number(part) || 0)));
  const encoded = [red, green, blue].map((part) => (part <= 0.0031308 ? 12.92 * part : 1.055 * part ** (1 / 2.4) - 0.055));
  const parts = alpha < 1 ? [...encoded, alpha] : encoded;
  return `#${parts.map((part) => Math.round(part * 255).toString(16).padStart(2, "0")).join("").toUpperCase()}`;
}
