// What stands above a table's grid and above its plots.

/** @import { Table } from "./data.js" */
import { tableAddress } from "./address.js";
import { html } from "./dom.js";
import { filtersAmong } from "./query.js";
import { counted } from "./text.js";
import { sideBadge } from "./values.js";

/**
 * @param {Table} table
 * @param {"table" | "plots"} view
 * @param {URLSearchParams} choices
 * @param {Node[]} tools
 * @returns {{element: HTMLElement, showCount: (count: number) => void}}
 */
export function tableHeader(table, view, choices, ...tools) {
  const rows = html("a", { "aria-current": view === "table" && "page" }, "Rows");
  const plots = html("a", { "aria-current": view === "plots" && "page" }, "Plots");
  const status = html("span", { class: "status", role: "status" });
  const element = html(
    "header",
    { class: "table-header" },
    html("h1", { title: table.qualified }, table.name, sideBadge(table.only)),
    table.doc && html("p", { class: "doc" }, table.doc),
    table.deprecated && html("p", { class: "doc" }, `Deprecated: ${table.deprecated}`),
    html("div", { class: "tools" }, html("nav", { class: "tabs", "aria-label": "Views" }, rows, plots), tools, status),
  );
  /** @param {number} count */
  const showCount = (count) => {
    const filters = filtersAmong(choices);
    rows.href = tableAddress("table", table, filters);
    plots.href = tableAddress("plots", table, filters);
    status.replaceChildren(counted(table.rowCount, "row"));
    if (filters.toString() !== "") {
      status.prepend(`${count.toLocaleString("en")} of `);
      status.append(" ", html("a", { href: tableAddress(view, table) }, "Show all"));
    }
  };
  return { element, showCount };
}
