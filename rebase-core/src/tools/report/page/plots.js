// A table's plots, of the rows that its filters leave.

/** @import { Table } from "./data.js" */
/** @import { Leaf } from "./measures.js" */
import { choose } from "./address.js";
import { curveChart, histogram } from "./charts.js";
import { rowsByName, rowsOf } from "./data.js";
import { dropDown, html, inSteps, section } from "./dom.js";
import { groupingsOf, leavesOf, measuresOf } from "./measures.js";
import { chosenRows, filtersAmong } from "./query.js";
import { scatterPlot } from "./scatter.js";
import { tableHeader } from "./table_header.js";
import { hueOf, keysOf } from "./values.js";

const CURVES_AT_FIRST = 6;
const NO_COLOUR = "-";

/**
 * @param {Table} table
 * @param {URLSearchParams} choices
 */
export function plotsView(table, choices) {
  const rows = chosenRows(table, choices);
  const header = tableHeader(table, "plots", choices);
  header.showCount(rows.length);
  const measures = measuresOf(table);
  const curves = leavesOf(table).filter(({ type }) => type.kind === "curve");
  const histograms = inSteps(html("div", { class: "cards" }), measures, 48, (measure) => histogram(table, measure, rows, filtersAmong(choices)));
  return html(
    "div",
    { class: "page" },
    header.element,
    measures.length > 1 && section("One number against another", comparison(table, rows, choices)),
    curves.map((curve) => section(curve.name, sharedCurves(table, curve, rows, choices))),
    measures.length > 0 && section("Each number", histograms),
    measures.length + curves.length === 0 && html("p", { class: "faint" }, "This table has no numbers or curves to plot."),
  );
}

/**
 * @param {string} text
 * @param {boolean} isChecked
 * @param {(isChecked: boolean) => void} onChange
 */
function checkBox(text, isChecked, onChange) {
  const box = html("input", { type: "checkbox", checked: isChecked && "" });
  box.addEventListener("change", () => onChange(box.checked));
  return html("label", {}, box, text);
}

/**
 * @param {Table} table
 * @param {number[]} rows
 * @param {URLSearchParams} choices
 */
function comparison(table, rows, choices) {
  const [measures, groupings] = [measuresOf(table), groupingsOf(table)];
  // Ids are numbers too, but seldom the ones to balance.
  const amounts = measures.filter(({ name }) => !/(^|[._ ])(id|code)$/i.test(name) && !/[a-z]Id$/.test(name));
  const [firstX, firstY] = amounts.length > 1 ? amounts : measures;
  /** @type {(axis: string, usual: Leaf) => Leaf} */
  const measureOn = (axis, usual) => measures.find(({ name }) => name === choices.get(axis)) ?? usual;
  const colouring = () => groupings.find(({ name }) => name === (choices.get("colour") ?? name));

  const plot = html("div", {});
  const draw = () => {
    const x = { measure: measureOn("x", firstX), isLog: choices.has("logx") };
    const y = { measure: measureOn("y", firstY), isLog: choices.has("logy") };
    plot.replaceChildren(html("div", {}, scatterPlot(table, rows, x, y, colouring())));
  };
  /** @type {(name: string, value: string) => void} */
  const change = (name, value) => {
    choose(choices, name, value);
    draw();
  };
  /** @type {(items: {name: string}[]) => [string, string][]} */
  const options = (items) => items.map(({ name }) => [name, name]);
  /** @type {(axis: string, label: string, usual: Leaf) => HTMLElement} */
  const axisChoice = (axis, label, usual) =>
    html(
      "span",
      { class: "choice" },
      html("label", {}, label, dropDown(label, options(measures), measureOn(axis, usual).name, (name) => change(axis, name))),
      checkBox("log", choices.has(`log${axis}`), (isLog) => change(`log${axis}`, isLog ? "1" : "")),
    );
  const colours = dropDown("Colour", [...options(groupings), [NO_COLOUR, "Nothing"]], colouring()?.name ?? NO_COLOUR, (name) => change("colour", name));
  draw();
  const tools = [axisChoice("x", "Across", firstX), axisChoice("y", "Up", firstY), groupings.length > 0 && html("label", {}, "Colour", colours)];
  return html("div", { class: "card" }, html("div", { class: "tools" }, tools), plot);
}

/**
 * @param {Table} table
 * @param {Leaf} curve
 * @param {number[]} rows
 * @param {URLSearchParams} choices
 */
function sharedCurves(table, curve, rows, choices) {
  const { names } = rowsOf(table);
  const key = `curves.${curve.name}`;
  const offered = rows.filter((row) => curve.valueAt(row) !== null);
  const written = choices.get(key)?.split("\n").flatMap((name) => rowsByName(table).get(name) ?? []);
  const chosen = new Set(written ?? offered.slice(0, CURVES_AT_FIRST));

  const plot = html("div", {});
  const draw = () => {
    const curves = [...chosen].map((row) => ({ label: names[row], position: row, keys: keysOf(curve.valueAt(row) ?? []) }));
    plot.replaceChildren(curveChart(curves));
  };
  const boxes = inSteps(html("div", { class: "legend" }), offered, 60, (row) => {
    const label = checkBox(names[row], chosen.has(row), (isChosen) => {
      if (isChosen) chosen.add(row);
      else chosen.delete(row);
      choose(choices, key, [...chosen].map((row) => names[row]).join("\n") || "\n");
      draw();
    });
    label.className = "chip";
    label.style.setProperty("--hue", String(hueOf(row)));
    return label;
  });
  draw();
  return html("div", { class: "card" }, plot, boxes);
}
