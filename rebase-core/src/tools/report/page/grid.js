// A table's rows, to sort, filter and search.

/** @import { Table } from "./data.js" */
/** @import { Column } from "./query.js" */
import { choose } from "./address.js";
import { isNumeric, summary, withoutOption } from "./data.js";
import { dropDown, html } from "./dom.js";
import { chosenRows, columnsOf } from "./query.js";
import { tableHeader } from "./table_header.js";
import { textOf } from "./text.js";
import { rowLink, sideBadge, valueElement } from "./values.js";
import { VirtualRows } from "./virtual_rows.js";

const RULER = html("canvas", {}).getContext("2d");

/**
 * @param {Table} table
 * @param {URLSearchParams} choices
 */
export function gridView(table, choices) {
  const columns = columnsOf(table);
  /** @type {number[]} */
  let rows = [];

  /** @type {(name: string, value: string) => void} */
  const change = (name, value) => {
    choose(choices, name, value);
    refresh();
  };
  /** @param {string} name */
  const sortBy = (name) => {
    const isSorted = choices.get("sort") === name;
    const isLastStep = isSorted && choices.has("desc");
    choose(choices, "desc", isSorted && !isLastStep ? "1" : "");
    change("sort", isLastStep ? "" : name);
  };
  const headings = columns.map((column) => heading(column, choices, sortBy, change));
  const head = html("div", { class: "grid-row grid-head", role: "row", "aria-rowindex": 1 }, headings);
  const body = html("div", { class: "grid-body", role: "rowgroup" });
  const [nameWidth, ...widths] = columns.map(widthOf);
  const style = `--columns: min(${nameWidth}px, 42vw) ${widths.map((width) => `${width}px`).join(" ")} 1fr`;
  const scroller = html("div", { class: "grid scrolls", role: "table", "aria-label": table.name, tabindex: 0, style }, head, body);
  const list = new VirtualRows(scroller, head, body, (position) => gridRow(table, rows[position], position));
  scroller.addEventListener("keydown", (event) => moveFocus(event, list, rows.length));

  const search = textBox("Search", "Search all columns  /", choices.get("q"), (text) => change("q", text));
  search.id = "search";
  const header = tableHeader(table, "table", choices, search);

  function refresh() {
    rows = chosenRows(table, choices);
    columns.forEach(({ field }, at) => {
      const order = choices.has("desc") ? "descending" : "ascending";
      headings[at].setAttribute("aria-sort", choices.get("sort") === field.name ? order : "none");
    });
    scroller.setAttribute("aria-rowcount", String(rows.length + 1));
    header.showCount(rows.length);
    list.reset(rows.length);
  }
  refresh();
  return html("div", { class: "grid-view" }, header.element, scroller);
}

/**
 * @param {string} label
 * @param {string} placeholder
 * @param {string | null} value
 * @param {(text: string) => void} onInput
 */
function textBox(label, placeholder, value, onInput) {
  const input = html("input", { type: "search", "aria-label": label, placeholder, value, spellcheck: "false" });
  input.addEventListener("input", () => onInput(input.value));
  return input;
}

/**
 * @param {Column} column
 * @param {URLSearchParams} choices
 * @param {(name: string) => void} sortBy
 * @param {(name: string, value: string) => void} change
 */
function heading({ field }, choices, sortBy, change) {
  const title = [field.typeText, ...field.facts, field.doc ?? ""].join("\n").trim();
  const button = html("button", { title }, html("span", {}, field.name), sideBadge(field.only));
  button.addEventListener("click", () => sortBy(field.name));

  const [key, label] = [`f.${field.name}`, `Filter ${field.name}`];
  const type = withoutOption(field.type);
  const names = type.kind === "enum" ? summary.enums[type.id].variants.map(({ name }) => name) : type.kind === "bool" ? ["true", "false"] : null;
  /** @type {[string, string][] | undefined} */
  const options = names?.concat(field.type.kind === "option" ? ["None"] : []).map((name) => [`=${name}`, name]);
  const filter = options
    ? dropDown(label, [["", "Any"], ...options], choices.get(key) ?? "", (value) => change(key, value))
    : textBox(label, isNumeric(type) ? ">5, 1..9" : "Filter", choices.get(key), (text) => change(key, text));
  return html("div", { role: "columnheader", class: isNumeric(type) && "numeric" }, button, filter);
}

/**
 * In pixels, from a sample of the rows.
 * @param {Column} column
 */
function widthOf({ field, values }) {
  /** @param {string} text */
  const measured = (text) => RULER?.measureText(text.slice(0, 80)).width ?? 0;
  if (RULER) RULER.font = `600 14px ${getComputedStyle(document.body).fontFamily}`;
  const step = Math.ceil(values.length / 200);
  let widest = 0;
  for (let row = values.length - 1; row >= 0; row -= step) widest = Math.max(widest, measured(textOf(field.type, values[row])));
  const { kind } = withoutOption(field.type);
  const content = kind === "curve" ? 90 : widest + (["int", "float", "string", "ref"].includes(kind) ? 6 : 40);
  const title = measured(field.name) + (field.only ? 74 : 16);
  return Math.round(24 + Math.min(420, Math.max(72, content, title)));
}

/**
 * @param {Table} table
 * @param {number} row
 * @param {number} position
 */
function gridRow(table, row, position) {
  const cells = columnsOf(table).slice(1).map(({ field, values, origins }) => {
    const classes = [isNumeric(field.type) && "numeric", origins[row] === "o" && "overlaid"].filter(Boolean).join(" ");
    return html("div", { role: "cell", class: classes || null }, valueElement(field.type, values[row], false));
  });
  const name = html("div", { role: "rowheader" }, rowLink(table, row));
  return html("div", { class: "grid-row", role: "row", "aria-rowindex": position + 2 }, name, cells);
}

/**
 * @param {KeyboardEvent} event
 * @param {VirtualRows} list
 * @param {number} count
 */
function moveFocus(event, list, count) {
  const target = /** @type {HTMLElement} */ (event.target);
  const isTyping = target.matches("select") || (target.matches("input") && event.key !== "ArrowDown");
  if (isTyping || event.altKey) return;
  const from = Number(target.closest("[aria-rowindex]")?.getAttribute("aria-rowindex") ?? 1) - 2;
  /** @type {Record<string, number | undefined>} */
  const goals = {
    ArrowDown: from + 1,
    ArrowUp: from - 1,
    PageDown: from + list.rowsInSight,
    PageUp: from - list.rowsInSight,
    Home: 0,
    End: count - 1,
  };
  const goal = goals[event.key];
  if (goal === undefined) return;
  event.preventDefault();
  list.reveal(Math.max(0, Math.min(count - 1, goal)))?.querySelector("a")?.focus({ preventScroll: true });
}
