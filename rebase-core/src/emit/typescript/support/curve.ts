/** Linear between its keys, and level outside them. */
export interface Curve {
  /** At least one, in the order of x. */
  readonly keys: readonly (readonly [x: number, y: number])[];
  /** Takes and gives a 32-bit float, as the other targets do. Exact at each key. NaN gives the first key's value. */
  at(x: number): number;
}

class LinearCurve implements Curve {
  readonly keys: Curve["keys"];

  constructor(keys: Curve["keys"]) {
    this.keys = keys;
  }

  at(wanted: number): number {
    const x = Math.fround(wanted);
    let last = 0;
    for (let limit = this.keys.length; limit - last > 1; ) {
      const middle = (last + limit) >>> 1;
      if (this.keys[middle]![0] <= x) last = middle;
      else limit = middle;
    }
    const before = this.keys[last]!;
    const after = this.keys[last + 1];
    const isBetweenKeys = x > before[0] && after !== undefined;
    if (!isBetweenKeys) return before[1];
    // A weighted sum loses no small value beside a huge one.
    const sum = before[1] * (after[0] - x) + after[1] * (x - before[0]);
    return Math.fround(sum / (after[0] - before[0]));
  }
}

/** `points` are in the order of x. */
export function curve(points: ReadonlyMap<number, number>): Curve {
  return new LinearCurve(Array.from(points));
}
