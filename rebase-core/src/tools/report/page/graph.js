// A drawing of which table refers to which. Tables stand in columns, and most arrows point to the right.

import { tableAddress } from "./address.js";
import { summary } from "./data.js";
import { html, svg } from "./dom.js";
import { counted } from "./text.js";

const BOX = { height: 46, gapAcross: 76, gapDown: 28, margin: 20 };

/**
 * A table's box. Without a table, a gap through which an arrow crosses the column.
 * @typedef {{table: number | null, before: Stop[], left: number, middle: number, width: number}} Stop
 * @typedef {{from: number, to: number, stops: Stop[]}} Arrow
 */

/**
 * Each table's column: one to the left of the nearest that it refers to, unless that closes a circle.
 * @param {number[]} tables
 * @returns {Map<number, number>}
 */
function graphColumns(tables) {
  /** @type {Map<number, number>} */
  const heights = new Map();
  /** @type {(table: number) => number} */
  const heightOf = (table) => {
    if (!heights.has(table)) {
      heights.set(table, -1);
      heights.set(table, 1 + Math.max(-1, ...summary.tables[table].refersTo.map(heightOf)));
    }
    return heights.get(table) ?? 0;
  };
  const highest = Math.max(...tables.map(heightOf));
  return new Map(tables.map((table) => [table, highest - heightOf(table)]));
}

/**
 * @param {number[]} tables
 * @returns {{boxes: Map<number, Stop>, arrows: Arrow[], width: number, height: number}}
 */
function layOut(tables) {
  const columnOf = graphColumns(tables);
  /** @type {Stop[][]} */
  const columns = Array.from({ length: 1 + Math.max(...columnOf.values()) }, () => []);
  /** @type {(column: number, table: number | null) => Stop} */
  const addStop = (column, table) => {
    const stop = { table, before: [], left: 0, middle: 0, width: 0 };
    columns[column].push(stop);
    return stop;
  };
  const boxes = new Map([...columnOf].map(([table, column]) => [table, addStop(column, table)]));
  const arrows = tables.flatMap((from) =>
    summary.tables[from].refersTo.map((to) => {
      const [start, end] = [columnOf.get(from) ?? 0, columnOf.get(to) ?? 0];
      const gaps = Array.from({ length: Math.max(0, Math.abs(end - start) - 1) }, (_, at) => addStop(Math.min(start, end) + at + 1, null));
      const [first, last] = (start <= end ? [from, to] : [to, from]).flatMap((table) => boxes.get(table) ?? []);
      const stops = [first, ...gaps, last];
      if (start !== end) stops.slice(1).forEach((stop, at) => stop.before.push(stops[at]));
      return { from, to, stops };
    }),
  );

  /** @param {Stop} stop */
  const roomOf = (stop) => (stop.table === null ? 12 : BOX.height + BOX.gapDown);
  const totals = columns.map((column) => column.reduce((sum, stop) => sum + roomOf(stop), 0));
  const height = Math.max(...totals) + 2 * BOX.margin;
  let left = BOX.margin;
  columns.forEach((column, at) => {
    /** @param {Stop} stop */
    const pull = ({ before }) => (before.length > 0 ? before.reduce((sum, stop) => sum + stop.middle, 0) / before.length : height);
    const width = Math.max(110, ...column.map(({ table }) => (table === null ? 0 : 28 + 8.2 * summary.tables[table].name.length)));
    let top = (height - totals[at]) / 2;
    for (const stop of column.sort((a, b) => pull(a) - pull(b))) {
      Object.assign(stop, { left, width, middle: top + roomOf(stop) / 2 });
      top += roomOf(stop);
    }
    left += width + BOX.gapAcross;
  });
  return { boxes, arrows, width: left - BOX.gapAcross + BOX.margin, height };
}

/** @param {Arrow} arrow */
function arrowPath({ from, to, stops }) {
  const [first, last] = [stops[0], stops[stops.length - 1]];
  const right = first.left + first.width;
  if (from === to) return `M${right - 40},${first.middle - BOX.height / 2} c0,-19 24,-19 24,0`;
  if (first.left === last.left) return `M${right},${first.middle} C${right + 40},${first.middle} ${right + 40},${last.middle} ${right},${last.middle}`;
  const curves = stops.slice(1).map((stop, at) => {
    const halfway = stop.left - BOX.gapAcross / 2;
    return `C${halfway},${stops[at].middle} ${halfway},${stop.middle} ${stop.left},${stop.middle}${stop === last ? "" : ` h${stop.width}`}`;
  });
  return `M${right},${first.middle} ${curves.join(" ")}`;
}

/** `null` where no table refers to any. */
export function referenceGraph() {
  const linked = new Set(summary.tables.flatMap((table, at) => (table.refersTo.length > 0 ? [at, ...table.refersTo] : [])));
  if (linked.size === 0) return null;
  const { boxes, arrows, width, height } = layOut([...linked].sort((a, b) => a - b));
  const paths = arrows.map((arrow) => {
    const end = arrow.stops[0].table === arrow.from ? "marker-end" : "marker-start";
    const label = `${summary.tables[arrow.from].name} refers to ${summary.tables[arrow.to].name}`;
    return svg("path", { class: "arrow", d: arrowPath(arrow), [end]: "url(#head)" }, svg("title", {}, label));
  });
  /** @param {number | null} table */
  const light = (table) => arrows.forEach(({ from, to }, at) => paths[at].classList.toggle("lit", from === table || to === table));
  const links = [...boxes].map(([position, { left, middle, width }]) => {
    const table = summary.tables[position];
    const link = svg(
      "a",
      { href: tableAddress("table", table) },
      svg("rect", { x: left, y: middle - BOX.height / 2, width, height: BOX.height, rx: 8 }),
      svg("text", { x: left + 14, y: middle - 3 }, table.name),
      svg("text", { x: left + 14, y: middle + 13, class: "count" }, counted(table.rowCount, "row")),
    );
    for (const event of ["pointerenter", "focus"]) link.addEventListener(event, () => light(position));
    for (const event of ["pointerleave", "blur"]) link.addEventListener(event, () => light(null));
    return link;
  });
  const head = svg(
    "marker",
    { id: "head", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 8, markerHeight: 8, markerUnits: "userSpaceOnUse", orient: "auto-start-reverse" },
    svg("path", { d: "M0,0 L8,4 L0,8 z" }),
  );
  const style = `max-width: ${width}px; min-width: ${0.75 * width}px`;
  return html("div", { class: "card graph" }, svg("svg", { viewBox: `0 0 ${width} ${height}`, style }, head, paths, links));
}
