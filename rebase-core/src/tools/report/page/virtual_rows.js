// A list of any length, of which only the rows in sight are elements.

import { onResize } from "./dom.js";

export const ROW_HEIGHT = 34;
/** Browsers make no element taller than about this. A longer list scrolls more than a row for each row's height. */
const TALLEST = 15_000_000;
const SPARE_ROWS = 6;

export class VirtualRows {
  /** @type {Map<number, HTMLElement>} */
  #drawn = new Map();
  #count = 0;
  #scroller;
  #header;
  #body;
  #drawRow;

  /**
   * @param {HTMLElement} scroller
   * @param {HTMLElement} header It sticks to the top of `scroller`.
   * @param {HTMLElement} body
   * @param {(position: number) => HTMLElement} drawRow
   */
  constructor(scroller, header, body, drawRow) {
    this.#scroller = scroller;
    this.#header = header;
    this.#body = body;
    this.#drawRow = drawRow;
    scroller.addEventListener("scroll", () => this.#draw(), { passive: true });
    onResize(scroller, () => this.#draw());
  }

  /** @param {number} count */
  reset(count) {
    this.#count = count;
    this.#drawn.clear();
    this.#body.replaceChildren();
    this.#body.style.height = `${Math.min(count * ROW_HEIGHT, TALLEST)}px`;
    this.#scroller.scrollTop = 0;
    this.#draw();
  }

  get rowsInSight() {
    return Math.max(1, Math.floor(this.#room / ROW_HEIGHT));
  }

  /**
   * Scrolls to a row, and gives its element.
   * @param {number} position
   */
  reveal(position) {
    const top = position * ROW_HEIGHT;
    const passed = this.#scroller.scrollTop * this.#speed;
    this.#scroller.scrollTop = Math.max(Math.min(passed, top), top + ROW_HEIGHT - this.#room) / this.#speed;
    this.#draw();
    return this.#drawn.get(position);
  }

  get #room() {
    return Math.max(0, this.#scroller.clientHeight - this.#header.offsetHeight);
  }

  get #speed() {
    const height = this.#count * ROW_HEIGHT;
    return height <= TALLEST ? 1 : (height - this.#room) / (TALLEST - this.#room);
  }

  #draw() {
    const { scrollTop } = this.#scroller;
    const passed = scrollTop * this.#speed;
    const first = Math.max(0, Math.floor(passed / ROW_HEIGHT) - SPARE_ROWS);
    const end = Math.min(this.#count, Math.ceil((passed + this.#room) / ROW_HEIGHT) + SPARE_ROWS);
    for (const [position, row] of this.#drawn) {
      if (position < first || position >= end) {
        row.remove();
        this.#drawn.delete(position);
      }
    }
    // Kept in order, for the Tab key and for screen readers.
    /** @type {HTMLElement | null} */
    let next = null;
    for (let position = end - 1; position >= first; position--) {
      /** @type {HTMLElement} */
      const row = this.#drawn.get(position) ?? this.#body.insertBefore(this.#drawRow(position), next);
      row.style.top = `${position * ROW_HEIGHT - passed + scrollTop}px`;
      this.#drawn.set(position, row);
      next = row;
    }
  }
}
