// From numbers to places on an axis.

/**
 * @typedef {object} Scale
 * @property {(value: number) => number} share From 0 at the axis's start to 1 at its end.
 * @property {number[]} ticks
 */

/**
 * @param {Iterable<number>} values
 * @returns {[least: number, most: number]}
 */
export function extentOf(values) {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    least = Math.min(least, value);
    most = Math.max(most, value);
  }
  return least > most ? [0, 0] : [least, most];
}

/**
 * 1, 2 or 5 times a power of ten, and at least `step`.
 * @param {number} step
 */
export function roundStep(step) {
  const power = 10 ** Math.floor(Math.log10(step));
  return power * ([1, 2, 5].find((factor) => power * factor >= step) ?? 10);
}

/**
 * @param {[number, number]} extent
 * @param {number} tickCount About how many.
 * @returns {Scale}
 */
export function linearScale([least, most], tickCount) {
  const span = most / 2 - least / 2 || Math.abs(most) / 2 || 0.5;
  const step = roundStep((2 / tickCount) * span);
  const first = Math.floor(least / step) - (least === most ? 1 : 0);
  const count = Math.min(4 * tickCount, Math.ceil(most / step) - first + (least === most ? 1 : 0)) || 1;
  const ticks = Array.from({ length: count + 1 }, (_, at) => (first + at) * step);
  return { share: (value) => (value / step - first) / count, ticks };
}

/**
 * Close to linear around zero, so that it takes any number.
 * @param {[number, number]} extent
 * @param {number} tickCount
 * @returns {Scale}
 */
export function logScale([least, most], tickCount) {
  /** @param {number} value */
  const log = (value) => Math.sign(value) * Math.log10(1 + Math.abs(value));
  const span = log(most) - log(least);
  const powers = Array.from({ length: 309 }, (_, exponent) => 10 ** exponent);
  const inside = [...powers.map((power) => -power).reverse(), 0, ...powers].filter((tick) => least <= tick && tick <= most);
  if (inside.length < 2) return linearScale([least, most], tickCount);
  const every = Math.ceil(inside.length / (tickCount + 1));
  return { share: (value) => (log(value) - log(least)) / span, ticks: inside.filter((_, at) => at % every === 0) };
}

/** @param {number} value */
export function shortNumber(value) {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return value.toExponential(1);
  return value.toLocaleString("en", { notation: size >= 1e6 ? "compact" : "standard", maximumSignificantDigits: 6 });
}
