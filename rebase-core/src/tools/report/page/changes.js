// What changed since the version that the report was made against.

/** @import { Change } from "./data.js" */
import { rowAddress, tableAddress } from "./address.js";
import { rowsByName, summary } from "./data.js";
import { html, inSteps, section } from "./dom.js";
import { counted } from "./text.js";

/** @param {Change[]} changes */
export function changesView(changes) {
  const breaking = changes.filter((change) => change.isBreaking);
  /** @type {Map<string, Change[]>} */
  const bySubject = new Map();
  for (const change of changes.filter((change) => !change.isBreaking)) {
    if (!bySubject.get(change.subject)?.push(change)) bySubject.set(change.subject, [change]);
  }
  const verdict = breaking.length > 0 ? `${breaking.length.toLocaleString("en")} would break saves or peers.` : "None breaks saves or peers.";
  return html(
    "div",
    { class: "page" },
    html("h1", {}, "Changes"),
    html("p", { class: "doc" }, changes.length > 0 ? `${counted(changes.length, "change")}. ${verdict}` : "Nothing has changed."),
    breaking.length > 0 && section("Breaking", changeList(breaking, true)),
    [...bySubject].map(([subject, own]) => section(subject, changeList(own, false))),
  );
}

/**
 * @param {Change[]} changes
 * @param {boolean} namesSubject
 */
export function changeList(changes, namesSubject) {
  const list = html("ul", { class: changes[0].isBreaking ? "card changes breaking" : "card changes" });
  return inSteps(list, changes, 200, (change) => {
    const { kind, before, after, note } = change;
    const values =
      before !== null && after !== null
        ? [html("del", {}, ...marked(before, after)), html("span", {}, html("ins", {}, ...marked(after, before)), growth(change))]
        : [html("span", { class: "note" }, note ?? "")];
    const badge = html("span", {}, html("span", { class: `badge ${["added", "removed"].includes(kind) ? kind : ""}` }, kind));
    return html("li", {}, changedPlace(change, namesSubject), badge, values);
  });
}

/**
 * @param {Change} change
 * @param {boolean} namesSubject
 */
function changedPlace({ subject, table: position, row, field }, namesSubject) {
  const table = position === null ? null : summary.tables[position];
  const rowHref = table !== null && row !== null && rowsByName(table).has(row) && rowAddress(table, row);
  return html(
    "span",
    { class: "where" },
    (namesSubject || (row === null && field === null)) && html("a", { href: table && tableAddress("table", table) }, subject),
    row !== null && html("a", { href: rowHref }, row),
    field !== null && html("span", {}, field),
  );
}

/**
 * In a long text, the part that the other lacks is marked.
 * @param {string} text
 * @param {string} other
 * @returns {(Node | string)[]}
 */
function marked(text, other) {
  if (Math.max(text.length, other.length) < 24) return [text];
  const [own, others] = [text, other].map((whole) => whole.match(/[\p{L}\p{N}.]+|./gsu) ?? []);
  const shorter = Math.min(own.length, others.length);
  let [start, end] = [0, 0];
  while (start < shorter && own[start] === others[start]) start++;
  while (end < shorter - start && own.at(-1 - end) === others.at(-1 - end)) end++;
  const middle = own.slice(start, own.length - end).join("");
  return [own.slice(0, start).join(""), middle && html("mark", {}, middle), own.slice(own.length - end).join("")];
}

/** @param {Change} change */
function growth({ kind, before, after }) {
  const share = (Number(after) - Number(before)) / Math.abs(Number(before));
  if (kind !== "changed" || !Number.isFinite(share) || share === 0) return null;
  return html("span", { class: "growth" }, share.toLocaleString("en", { style: "percent", signDisplay: "always", maximumSignificantDigits: 2 }));
}
