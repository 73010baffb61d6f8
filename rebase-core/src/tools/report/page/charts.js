// Axes, histograms and curves, in SVG.

/** @import { Table, Type } from "./data.js" */
/** @import { Leaf } from "./measures.js" */
/** @import { Scale } from "./scale.js" */
import { tableAddress } from "./address.js";
import { html, onResize, svg } from "./dom.js";
import { measureAt, measureLabel } from "./measures.js";
import { extentOf, linearScale, roundStep, shortNumber } from "./scale.js";
import { counted } from "./text.js";
import { hueOf } from "./values.js";

const MARGIN = { left: 58, right: 24, top: 12, bottom: 28 };
const MOST_BARS = 30;

/**
 * @typedef {{scale: Scale, type: Type}} Axis
 * @typedef {{left: (x: number) => number, top: (y: number) => number, element: SVGSVGElement}} Frame
 */

/**
 * Grid lines and their labels, and where in them each value lies.
 * @param {Element} box
 * @param {Axis} x
 * @param {Axis} y
 * @returns {Frame}
 */
export function frameIn({ clientWidth: width, clientHeight: height }, x, y) {
  /** @param {number} value */
  const left = (value) => MARGIN.left + x.scale.share(value) * (width - MARGIN.left - MARGIN.right);
  /** @param {number} value */
  const top = (value) => height - MARGIN.bottom - y.scale.share(value) * (height - MARGIN.top - MARGIN.bottom);
  const verticals = x.scale.ticks.filter((tick) => Number.isFinite(left(tick))).flatMap((tick) => [
    svg("line", { x1: left(tick), x2: left(tick), y1: MARGIN.top, y2: height - MARGIN.bottom }),
    svg("text", { x: left(tick), y: height - 8, "text-anchor": "middle" }, measureLabel(x.type, tick)),
  ]);
  const horizontals = y.scale.ticks.filter((tick) => Number.isFinite(top(tick))).flatMap((tick) => [
    svg("line", { x1: MARGIN.left, x2: width - MARGIN.right, y1: top(tick), y2: top(tick) }),
    svg("text", { x: MARGIN.left - 8, y: top(tick) + 4, "text-anchor": "end" }, measureLabel(y.type, tick)),
  ]);
  return { left, top, element: svg("svg", { width, height }, svg("g", { class: "axes" }, verticals, horizontals)) };
}

/**
 * @param {{label: string, position: number, keys: [number, number][]}[]} curves
 */
export function curveChart(curves) {
  const box = html("div", { class: "chart curves", role: "img", "aria-label": `Curves of ${curves.map(({ label }) => label).join(", ")}` });
  const keys = curves.flatMap((curve) => curve.keys);
  onResize(box, () => {
    const xScale = linearScale(extentOf(keys.map(([x]) => x)), Math.max(2, box.clientWidth / 110));
    const yScale = linearScale(extentOf(keys.map(([, y]) => y)), 4);
    const { left, top, element } = frameIn(box, { scale: xScale, type: { kind: "float" } }, { scale: yScale, type: { kind: "float" } });
    for (const { label, position, keys } of curves.filter((curve) => curve.keys.length > 0)) {
      // A curve keeps its first and last values beyond its keys.
      const ends = [[xScale.ticks[0], keys[0][1]], ...keys, [xScale.ticks[xScale.ticks.length - 1], keys[keys.length - 1][1]]];
      const line = svg("polyline", { points: ends.map(([x, y]) => `${left(x)},${top(y)}`).join(" ") });
      const dots = keys.map(([x, y]) => svg("circle", { cx: left(x), cy: top(y), r: 3.5 }, svg("title", {}, `${label}: ${y} at ${x}`)));
      element.append(svg("g", { class: "series", style: `--hue: ${hueOf(position)}` }, line, dots));
    }
    box.replaceChildren(element);
  });
  return box;
}

/**
 * @param {Float64Array} values Sorted, and not empty.
 * @param {boolean} areWhole
 * @returns {Float64Array[]} The values of each bar.
 */
function barsOf(values, areWhole) {
  const [least, most] = [values[0], values[values.length - 1]];
  const step = Math.max(roundStep(most / MOST_BARS - least / MOST_BARS) || 1, areWhole ? 1 : 0);
  /** @param {number} value */
  const barAt = (value) => Math.min(MOST_BARS, Math.floor(value / step + 1e-9) - Math.floor(least / step + 1e-9)) || 0;
  const bars = [];
  for (let start = 0, end = 0; start < values.length; start = end) {
    while (end < values.length && barAt(values[end]) <= bars.length) end++;
    bars.push(values.subarray(start, end));
  }
  return bars;
}

/**
 * Each bar of a column leads to its rows.
 * @param {Table} table
 * @param {Leaf} measure
 * @param {number[]} rows
 * @param {URLSearchParams} filters
 */
export function histogram(table, measure, rows, filters) {
  const values = Float64Array.from(rows, (row) => measureAt(measure, row)).filter(Number.isFinite).sort();
  const title = html("h3", {}, measure.name);
  if (values.length === 0) return html("figure", { class: "card histogram" }, title, html("p", { class: "faint" }, "No values"));
  /** @param {number} value */
  const label = (value) => measureLabel(measure.type, value);

  const bars = barsOf(values, measure.type.kind !== "float");
  const tallest = Math.max(...bars.map((bar) => bar.length));
  const drawn = bars.map((bar) => {
    if (bar.length === 0) return html("span", {});
    const [first, last] = [bar[0], bar[bar.length - 1]];
    const choices = new URLSearchParams(filters);
    choices.set(`f.${measure.name}`, `${first}..${last}`);
    const text = `${label(first)}${first === last ? "" : ` to ${label(last)}`}: ${counted(bar.length, "row")}`;
    const href = measure.isColumn && tableAddress("table", table, choices);
    return html("a", { href, title: text, "aria-label": text, tabindex: -1, style: `--height: ${(100 * bar.length) / tallest}%` });
  });
  const median = (values[(values.length - 1) >> 1] + values[values.length >> 1]) / 2;
  const lacking = rows.length - values.length;
  return html(
    "figure",
    { class: "card histogram" },
    html("div", { class: "spread" }, title, lacking > 0 && html("span", { class: "faint" }, `${shortNumber(lacking)} without`)),
    html("div", { class: "bars" }, drawn),
    html("figcaption", { class: "spread" }, [label(values[0]), `median ${label(median)}`, label(values[values.length - 1])].map((text) => html("span", {}, text))),
  );
}
