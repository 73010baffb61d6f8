// What a table has to plot: its numbers, its curves, and the fields that sort its rows into groups.

/** @import { Field, Table, Type, Value } from "./data.js" */
import { isNumeric, itemsOf, numberOf, remembered, rowsOf, summary, variantOf, withoutOption } from "./data.js";
import { shortNumber } from "./scale.js";

/** With more rows than this, the table that a reference leads to has too many to tell apart by colour. */
const MOST_GROUPS = 32;

/**
 * A field, or one inside its structs. `name` is its dotted path.
 * @typedef {{name: string, type: Type, isColumn: boolean, valueAt: (row: number) => Value}} Leaf
 * @typedef {{name: string, groups: string[], groupAt: (row: number) => number}} Grouping
 */

/**
 * @param {string} name
 * @param {Field} field
 * @param {(row: number) => Value} valueAt
 * @returns {Leaf[]}
 */
function leavesWithin(name, field, valueAt) {
  const type = withoutOption(field.type);
  if (type.kind !== "struct") return [{ name, type, isColumn: name === field.name, valueAt }];
  return summary.structs[type.id].fields.flatMap((member, at) =>
    leavesWithin(`${name}.${member.name}`, member, (row) => itemsOf(valueAt(row))?.[at] ?? null),
  );
}

/** @type {(table: Table) => Leaf[]} */
export const leavesOf = remembered((table) =>
  table.fields.flatMap((field, at) => {
    const column = rowsOf(table).columns[at];
    return leavesWithin(field.name, field, (row) => column[row]);
  }),
);

/** @param {Table} table */
export function measuresOf(table) {
  return leavesOf(table).filter(({ type }) => isNumeric(type));
}

/**
 * Not finite where the row has none to plot.
 * @param {Leaf} measure
 * @param {number} row
 */
export function measureAt(measure, row) {
  const value = measure.valueAt(row);
  return value === null ? NaN : numberOf(value);
}

/**
 * @param {Type} type
 * @param {number} value
 */
export function measureLabel(type, value) {
  if (type.kind !== "time") return shortNumber(value);
  return type.isDuration ? `${shortNumber(value / 1000)}s` : (new Date(value).toJSON()?.slice(0, 10) ?? "");
}

/**
 * Enums come first. A row without a value is in the group -1.
 * @param {Table} table
 * @returns {Grouping[]}
 */
export function groupingsOf(table) {
  const leaves = ["enum", "ref", "bool"].flatMap((kind) => leavesOf(table).filter(({ type }) => type.kind === kind));
  return leaves.flatMap(({ name, type, valueAt }) => {
    if (type.kind === "ref" && summary.tables[type.id].rowCount > MOST_GROUPS) return [];
    let groups = ["false", "true"];
    if (type.kind === "enum") groups = summary.enums[type.id].variants.map((variant) => variant.name);
    if (type.kind === "ref") groups = rowsOf(summary.tables[type.id]).names;
    /** @param {number} row */
    const groupAt = (row) => {
      const value = valueAt(row);
      if (value === null) return -1;
      return type.kind === "enum" ? variantOf(type.id, value).position : Number(value);
    };
    return [{ name, groups, groupAt }];
  });
}
