// Two numbers against each other, with a point for each row. A canvas draws them, since there may be very many.

/** @import { Table } from "./data.js" */
/** @import { Grouping, Leaf } from "./measures.js" */
import { rowAddress } from "./address.js";
import { frameIn } from "./charts.js";
import { rowsOf } from "./data.js";
import { html, onResize } from "./dom.js";
import { measureAt } from "./measures.js";
import { extentOf, linearScale, logScale } from "./scale.js";
import { counted, textOf } from "./text.js";
import { chip, hueOf } from "./values.js";

/** How far from a point the pointer still picks it, in pixels. */
const REACH = 14;

/**
 * @typedef {{measure: Leaf, isLog: boolean}} Dimension
 * @typedef {{row: number, x: number, y: number, group: number, left: number, top: number}} Point
 */

/**
 * @param {Table} table
 * @param {number[]} rows
 * @param {Dimension} x
 * @param {Dimension} y
 * @param {Grouping | undefined} grouping
 */
export function scatterPlot(table, rows, x, y, grouping) {
  /** @type {Point[]} */
  const points = rows
    .map((row) => ({ row, x: measureAt(x.measure, row), y: measureAt(y.measure, row), group: grouping?.groupAt(row) ?? 0, left: 0, top: 0 }))
    .filter((point) => Number.isFinite(point.x) && Number.isFinite(point.y))
    .sort((a, b) => a.x - b.x || a.y - b.y);
  const canvas = html("canvas", {});
  const axes = html("div", {});
  const ring = html("div", { class: "ring", hidden: "" });
  const tip = html("div", { class: "tip", role: "status", hidden: "" });
  const label = `${y.measure.name} against ${x.measure.name}. The arrow keys pick a point, and Enter opens its row.`;
  const box = html("div", { class: "chart scatter", tabindex: 0, role: "application", "aria-label": label }, axes, canvas, ring, tip);

  onResize(box, () => {
    const xScale = (x.isLog ? logScale : linearScale)(extentOf(points.map((point) => point.x)), Math.max(2, box.clientWidth / 110));
    const yScale = (y.isLog ? logScale : linearScale)(extentOf(points.map((point) => point.y)), 6);
    const frame = frameIn(box, { scale: xScale, type: x.measure.type }, { scale: yScale, type: y.measure.type });
    for (const point of points) [point.left, point.top] = [frame.left(point.x), frame.top(point.y)];
    axes.replaceChildren(frame.element);
    paint(canvas, box, points);
  });

  let picked = -1;
  /** @param {number} position */
  const pick = (position) => {
    picked = position;
    ring.hidden = tip.hidden = position < 0;
    box.classList.toggle("picking", position >= 0);
    if (position < 0) return;
    const point = points[position];
    const others = points.filter((other) => other.x === point.x && other.y === point.y).length - 1;
    tip.replaceChildren(
      html("strong", {}, rowsOf(table).names[point.row]),
      ...[x, y].map(({ measure }) => html("div", {}, `${measure.name} ${textOf(measure.type, measure.valueAt(point.row))}`)),
      grouping && point.group >= 0 ? chip(grouping.groups[point.group], point.group) : "",
      others > 0 ? html("div", { class: "faint" }, `and ${counted(others, "other row")} here`) : "",
    );
    place(ring, point.left, point.top);
    const left = point.left > box.clientWidth / 2 ? point.left - tip.offsetWidth - 12 : point.left + 12;
    place(tip, left, Math.min(point.top, box.clientHeight - tip.offsetHeight));
  };
  const open = () => {
    if (picked >= 0) location.hash = rowAddress(table, rowsOf(table).names[points[picked].row]);
  };
  canvas.addEventListener("pointermove", (event) => pick(nearest(points, event)));
  canvas.addEventListener("pointerleave", () => pick(-1));
  canvas.addEventListener("click", (event) => {
    pick(nearest(points, event));
    open();
  });
  box.addEventListener("keydown", (event) => {
    /** @type {Record<string, number | undefined>} */
    const goals = { ArrowRight: picked + 1, ArrowLeft: Math.max(0, picked - 1), Home: 0, End: points.length, Escape: -1 };
    const goal = event.altKey ? undefined : goals[event.key];
    if (event.key === "Enter") open();
    if (goal === undefined) return;
    event.preventDefault();
    pick(Math.min(goal, points.length - 1));
  });
  return [box, grouping ? legend(grouping, points) : null];
}

/**
 * @param {HTMLElement} element
 * @param {number} left
 * @param {number} top
 */
function place(element, left, top) {
  element.style.left = `${left}px`;
  element.style.top = `${top}px`;
}

/**
 * @param {Point[]} points
 * @param {MouseEvent} event
 * @returns {number} -1 if none is in reach.
 */
function nearest(points, { offsetX, offsetY }) {
  let [best, least] = [-1, REACH ** 2];
  points.forEach(({ left, top }, position) => {
    const distance = (left - offsetX) ** 2 + (top - offsetY) ** 2;
    if (distance < least) [best, least] = [position, distance];
  });
  return best;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Element} box
 * @param {Point[]} points
 */
function paint(canvas, box, points) {
  canvas.width = box.clientWidth * devicePixelRatio;
  canvas.height = box.clientHeight * devicePixelRatio;
  const context = canvas.getContext("2d");
  if (!context) return;
  context.scale(devicePixelRatio, devicePixelRatio);
  /** @type {Map<number, Point[]>} */
  const piles = new Map();
  for (const point of points) {
    const pixel = Math.round(point.left) * 65536 + Math.round(point.top);
    if (!piles.get(pixel)?.push(point)) piles.set(pixel, [point]);
  }
  const smallest = Math.max(1.5, Math.min(5.5, 0.08 * Math.sqrt((box.clientWidth * box.clientHeight) / piles.size)));
  for (const pile of piles.values()) paintPile(context, pile, smallest * Math.min(2.8, pile.length ** 0.25));
}

/**
 * Points in one place make a larger disc, with a slice for each group.
 * @param {CanvasRenderingContext2D} context
 * @param {Point[]} pile
 * @param {number} radius
 */
function paintPile(context, pile, radius) {
  const { left, top } = pile[0];
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const { group } of pile) counts.set(group, (counts.get(group) ?? 0) + 1);
  let angle = 0;
  for (const [group, count] of counts) {
    const end = angle + (2 * Math.PI * count) / pile.length;
    context.fillStyle = group < 0 ? "hsl(0 0% 55% / 0.8)" : `hsl(${hueOf(group)} 68% 54% / 0.85)`;
    context.beginPath();
    context.moveTo(left, top);
    context.arc(left, top, radius, angle, end);
    context.fill();
    angle = end;
  }
}

/**
 * @param {Grouping} grouping
 * @param {Point[]} points
 */
function legend(grouping, points) {
  const used = [...new Set(points.map((point) => point.group))].filter((group) => group >= 0).sort((a, b) => a - b);
  return html("div", { class: "legend" }, used.slice(0, 60).map((group) => chip(grouping.groups[group], group)));
}
