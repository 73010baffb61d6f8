// The frame around the views, and which view an address shows.

import { currentAddress, tableAddress } from "./address.js";
import { changesView } from "./changes.js";
import { rowsByName, summary } from "./data.js";
import { dropDown, html } from "./dom.js";
import { gridView } from "./grid.js";
import { overviewView } from "./overview.js";
import { plotsView } from "./plots.js";
import { rowView } from "./row.js";

const SIDE_NOTICES = {
  all: "Holds server and client data: not for players",
  server: "Holds the server's data: not for players",
  client: "Holds the client's data only",
};

/** @type {{address: string, name: string, count: number | null}[]} */
const destinations = [
  { address: "#/", name: "Overview", count: null },
  ...(summary.changes ? [{ address: "#/changes", name: "Changes", count: summary.changes.length }] : []),
  ...summary.tables.map((table) => ({ address: tableAddress("table", table), name: table.name, count: table.rowCount })),
];
const sideLinks = destinations.map(({ address, name, count }) =>
  html("a", { href: address }, html("span", {}, name), count !== null && html("small", {}, count.toLocaleString("en"))),
);
sideLinks.at(-summary.tables.length - 1)?.classList.add("last-before-tables");
const phoneMenu = dropDown("Go to", destinations.map(({ address, name }) => [address, name]), "#/", (address) => {
  location.hash = address;
});
const content = html("main", { class: "scrolls", tabindex: -1 });

/**
 * How far each view was scrolled when it was left, by its address.
 * @type {Map<string, [number, number][]>}
 */
const scrolled = new Map();

/** @returns {{view: HTMLElement, title: string, destination: string}} */
function addressedView() {
  const { parts: [view, tableName, rowName], choices } = currentAddress();
  if (view === "") return { view: overviewView(), title: "Overview", destination: "#/" };
  if (view === "changes" && summary.changes) return { view: changesView(summary.changes), title: "Changes", destination: "#/changes" };
  const table = summary.tables.find(({ qualified }) => qualified === tableName);
  if (table) {
    const destination = tableAddress("table", table);
    const row = view === "row" ? rowsByName(table).get(rowName) : undefined;
    if (view === "table") return { view: gridView(table, choices), title: table.name, destination };
    if (view === "plots") return { view: plotsView(table, choices), title: `${table.name} plots`, destination };
    if (row !== undefined) return { view: rowView(table, row), title: rowName, destination };
  }
  const missing = html("div", { class: "page" }, html("h1", {}, "Not in this report"), html("p", { class: "doc" }, [tableName, rowName].join(" ")));
  return { view: missing, title: "Not found", destination: "" };
}

function showAddressed() {
  const { view, title, destination } = addressedView();
  content.replaceChildren(view);
  document.title = `${title} · ${summary.title}`;
  phoneMenu.value = destination;
  destinations.forEach(({ address }, at) => sideLinks[at].setAttribute("aria-current", address === destination ? "page" : "false"));
  const scrollers = [...document.querySelectorAll(".scrolls")];
  scrollers.forEach((element, at) => element.scrollTo(...(scrolled.get(location.hash)?.[at] ?? [0, 0])));
  /** @type {HTMLElement} */ (scrollers.at(-1)).focus({ preventScroll: true });
}

addEventListener("hashchange", ({ oldURL }) => {
  const scrollers = [...document.querySelectorAll(".scrolls")];
  scrolled.set(new URL(oldURL).hash, scrollers.map((element) => [element.scrollLeft, element.scrollTop]));
  showAddressed();
});
addEventListener("keydown", (event) => {
  const search = document.getElementById("search");
  if (event.key === "/" && search && !(event.target instanceof HTMLInputElement)) {
    event.preventDefault();
    search.focus();
  }
});

document.body.append(
  html(
    "header",
    { class: "top" },
    html("a", { class: "brand", href: "#/" }, summary.title),
    phoneMenu,
    html("span", { class: `notice ${summary.side}` }, SIDE_NOTICES[summary.side]),
  ),
  html("nav", { class: "side", "aria-label": "Contents" }, sideLinks),
  content,
);
showAddressed();
