// Making elements. Text only ever becomes a text node or an attribute's value, so data cannot be markup.

/**
 * @typedef {Node | string | null | false} Child
 * @typedef {Record<string, string | number | null | false>} Attributes
 */

/**
 * @template {Element} E
 * @param {E} element
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 * @returns {E}
 */
function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== null && value !== false) element.setAttribute(name, String(value));
  }
  for (const child of children.flat()) {
    if (child) element.append(child);
  }
  return element;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
export function html(tag, attributes, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

/**
 * @template {keyof SVGElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Child | Child[])[]} children
 */
export function svg(tag, attributes, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * @param {string} title
 * @param {(Child | Child[])[]} children
 */
export function section(title, ...children) {
  return html("section", {}, html("h2", {}, title), ...children);
}

/**
 * @param {string} label
 * @param {[value: string, text: string][]} options
 * @param {string} chosen
 * @param {(value: string) => void} onChange
 */
export function dropDown(label, options, chosen, onChange) {
  const select = html("select", { "aria-label": label }, options.map(([value, text]) => html("option", { value }, text)));
  select.value = chosen;
  select.addEventListener("change", () => onChange(select.value));
  return select;
}

/**
 * Adds the first items, and a button that adds more.
 * @template T
 * @param {HTMLElement} container
 * @param {T[]} items
 * @param {number} step
 * @param {(item: T) => Node} draw
 * @returns {Child[]}
 */
export function inSteps(container, items, step, draw) {
  const more = html("button", { class: "more" });
  let shown = 0;
  const add = () => {
    container.append(...items.slice(shown, shown + step).map(draw));
    shown += step;
    more.hidden = shown >= items.length;
    more.textContent = `Show more (${(items.length - shown).toLocaleString("en")} left)`;
  };
  more.addEventListener("click", add);
  add();
  return [container, more];
}

/**
 * Calls `draw` once the element is laid out, and whenever its size changes.
 * @param {Element} element
 * @param {() => void} draw
 */
export function onResize(element, draw) {
  // In the next frame, since drawing may change the size again.
  new ResizeObserver(() => requestAnimationFrame(() => element.isConnected && draw())).observe(element);
}
