// The first view: what the data holds.

/** @import { Enum, Table } from "./data.js" */
import { tableAddress } from "./address.js";
import { summary } from "./data.js";
import { html, inSteps, section } from "./dom.js";
import { referenceGraph } from "./graph.js";
import { counted } from "./text.js";
import { chip, faint, sideBadge } from "./values.js";

const VARIANTS_SHOWN = 24;

export function overviewView() {
  const { title, tables, enums, warnings, changes, fingerprints } = summary;
  const breaking = changes?.filter((change) => change.isBreaking).length ?? 0;
  const graph = referenceGraph();
  return html(
    "div",
    { class: "page" },
    html("h1", {}, title),
    html("p", { class: "place" }, `schema ${fingerprints.schema} · data ${fingerprints.data}`),
    html(
      "div",
      { class: "totals" },
      total(tables.length, "table"),
      total(tables.reduce((sum, table) => sum + table.rowCount, 0), "row"),
      summary.side !== "client" && total(warnings.length, "warning"),
      changes && total(changes.length, "change", "#/changes"),
      breaking > 0 && total(breaking, "breaking change", "#/changes"),
    ),
    warnings.length > 0 && section("Warnings", inSteps(html("ul", { class: "card warnings" }), warnings, 5, warningLine)),
    section("Tables", html("div", { class: "cards" }, tables.map(tableCard))),
    graph && section("Which table refers to which", graph),
    enums.length > 0 && section("Enums", inSteps(html("dl", { class: "card fields" }), enums, 30, enumLine)),
  );
}

/**
 * @param {number} count
 * @param {string} noun
 * @param {string | null} href
 */
function total(count, noun, href = null) {
  const [number, ...words] = counted(count, noun).split(" ");
  return html("a", { class: "card", href }, html("strong", {}, number), " ", words.join(" "));
}

/** @param {{message: string, place: string, notes: string[]}} warning */
function warningLine({ message, place, notes }) {
  return html("li", {}, html("div", {}, message), notes.map((note) => html("small", {}, note)), html("div", { class: "place" }, place));
}

/** @param {Table} table */
function tableCard(table) {
  return html(
    "a",
    { class: "card table-card", href: tableAddress("table", table) },
    html("h3", {}, table.name, sideBadge(table.only)),
    faint(`${counted(table.rowCount, "row")} · ${counted(table.fields.length, "field")}`),
    table.doc && html("p", {}, table.doc),
  );
}

/** @param {Enum} declared */
function enumLine({ name, doc, variants }) {
  const chips = variants.slice(0, VARIANTS_SHOWN).map((variant, position) => chip(variant.name, position, variant.doc));
  const rest = variants.length > VARIANTS_SHOWN && faint(`and ${variants.length - VARIANTS_SHOWN} more`);
  return html("div", {}, html("dt", {}, name), html("dd", {}, html("div", { class: "legend" }, chips, rest), doc && html("small", {}, doc)));
}
