// One row: its values, where each came from, and the rows that refer to it.

/** @import { Field, Table } from "./data.js" */
import { rowAddress, tableAddress } from "./address.js";
import { changeList } from "./changes.js";
import { curveChart } from "./charts.js";
import { rowsOf, summary, walk, withoutOption } from "./data.js";
import { html, inSteps, section } from "./dom.js";
import { counted } from "./text.js";
import { keysOf, rowLink, sideBadge, valueElement } from "./values.js";

/**
 * @param {Table} table
 * @param {number} row
 */
export function rowView(table, row) {
  const { names, docs, ids } = rowsOf(table);
  const position = summary.tables.indexOf(table);
  const changes = summary.changes?.filter((change) => change.table === position && change.row === names[row]) ?? [];
  /** @type {(other: number, text: string) => HTMLElement | false} */
  const step = (other, text) => other in names && html("a", { href: rowAddress(table, names[other]), title: names[other] }, text);
  const facts = [placeOf(table, row), row in ids && `stable id ${ids[row]}`].filter((fact) => fact !== false);
  const referrers = referrersOf(table, row);
  return html(
    "div",
    { class: "page" },
    html(
      "div",
      { class: "spread" },
      html("a", { class: "crumb", href: tableAddress("table", table) }, table.name),
      html("nav", { class: "steps", "aria-label": "Neighbouring rows" }, step(row - 1, "‹ Previous"), step(row + 1, "Next ›")),
    ),
    html("h1", {}, names[row], sideBadge(table.only)),
    row in docs && html("p", { class: "doc" }, docs[row]),
    facts.length > 0 && html("p", { class: "place" }, facts.join(" · ")),
    table.fields.length > 0 && html("dl", { class: "card fields" }, table.fields.map((field, column) => fieldLine(table, row, field, column))),
    changes.length > 0 && section("Changes", changeList(changes, false)),
    section("Referred to by", referrers.length > 0 ? referrers : html("p", { class: "faint" }, "No row refers to this one.")),
  );
}

/**
 * @param {Table} table
 * @param {number} row
 */
function placeOf(table, row) {
  const run = rowsOf(table).places.findLast(([first]) => first <= row);
  return run !== undefined && `${summary.files[run[1]]}:${run[2] + row - run[0]}`;
}

/**
 * @param {Table} table
 * @param {number} row
 * @param {Field} field
 * @param {number} column
 */
function fieldLine(table, row, field, column) {
  const value = rowsOf(table).columns[column][row];
  const isCurve = withoutOption(field.type).kind === "curve" && value !== null && keysOf(value).length > 1;
  return html(
    "div",
    {},
    html("dt", {}, field.name, sideBadge(field.only), html("small", { title: field.facts.join("\n") }, field.typeText)),
    html(
      "dd",
      {},
      html("div", { class: "spread" }, html("span", { class: "value" }, valueElement(field.type, value, true)), originBadge(table, row, column)),
      isCurve && curveChart([{ label: field.name, position: 0, keys: keysOf(value) }]),
      field.doc && html("small", {}, field.doc),
    ),
  );
}

/**
 * @param {Table} table
 * @param {number} row
 * @param {number} column
 */
function originBadge(table, row, column) {
  const { origins, bases, overlaid } = rowsOf(table);
  switch (origins[column][row]) {
    case "d":
      return html("span", { class: "badge origin" }, "default");
    case "b":
      return html("span", { class: "badge origin" }, "from base ", rowLink(table, bases[row]));
    case "o": {
      const place = overlaid[`${row} ${column}`];
      return html("span", { class: "badge origin overlay" }, "overlay", place && ` ${summary.files[place[0]]}:${place[1]}`);
    }
    default:
      return null;
  }
}

/**
 * A card for each field that refers to the row.
 * @param {Table} table
 * @param {number} row
 */
function referrersOf(table, row) {
  const id = summary.tables.indexOf(table);
  return summary.tables.filter((other) => other.refersTo.includes(id)).flatMap((other) =>
    other.fields.flatMap((field, column) => {
      /** @type {Set<number>} */
      const rows = new Set();
      rowsOf(other).columns[column].forEach((value, otherRow) => {
        walk(field.type, value, (type, inner) => type.kind === "ref" && type.id === id && inner === row && rows.add(otherRow));
      });
      if (rows.size === 0) return [];
      const filter = new URLSearchParams({ [`f.${field.name}`]: `=${rowsOf(table).names[row]}` });
      const inGrid = html("a", { href: tableAddress("table", other, filter) }, counted(rows.size, "row"));
      const links = inSteps(html("div", { class: "links" }), [...rows], 60, (otherRow) => rowLink(other, otherRow));
      return [html("div", { class: "card referrers" }, html("div", { class: "spread" }, html("h3", {}, `${other.name}.${field.name}`), inGrid), links)];
    }),
  );
}
