// Each view has an address after the `#`. It holds the view's choices too, so a link or Back brings them along.

/** @import { Table } from "./data.js" */

/**
 * @param {"table" | "plots"} view
 * @param {Table} table
 * @param {URLSearchParams} choices
 */
export function tableAddress(view, table, choices = new URLSearchParams()) {
  const query = choices.toString();
  return `#/${view}/${encodeURIComponent(table.qualified).replaceAll("%3A", ":")}${query && "?"}${query}`;
}

/**
 * @param {Table} table
 * @param {string} name
 */
export function rowAddress(table, name) {
  return `${tableAddress("table", table).replace("table", "row")}/${encodeURIComponent(name)}`;
}

/** @returns {{parts: string[], choices: URLSearchParams}} */
export function currentAddress() {
  const [path, ...query] = location.hash.slice(2).split("?");
  const choices = new URLSearchParams(query.join("?"));
  try {
    return { parts: path.split("/").map(decodeURIComponent), choices };
  } catch {
    return { parts: [path], choices };
  }
}

/**
 * Changes one choice, without a step in the history. An empty value takes it out.
 * @param {URLSearchParams} choices
 * @param {string} name
 * @param {string} value
 */
export function choose(choices, name, value) {
  if (value === "") choices.delete(name);
  else choices.set(name, value);
  const query = choices.toString();
  history.replaceState(null, "", `${location.hash.split("?")[0]}${query && "?"}${query}`);
}
