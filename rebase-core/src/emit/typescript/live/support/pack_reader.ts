/** Of lists and maps, through which alone a type holds itself. Data nests 16 deep, and defaults can add to that. */
const DEEPEST_NESTING = 64;

interface TextHost {
  readonly TextDecoder?: new (label: "utf-8", options: { fatal: true; ignoreBOM: true }) => { decode(bytes: Uint8Array): string };
}

function decodeUtf8(bytes: Uint8Array): string {
  const { TextDecoder } = globalThis as unknown as TextHost;
  try {
    // A copy, since browsers decode no shared memory.
    if (TextDecoder !== undefined) return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(new Uint8Array(bytes));
    // The one decoder in ES2020 itself.
    return decodeURIComponent(Array.from(bytes, (byte) => (byte < 16 ? "%0" : "%") + byte.toString(16)).join(""));
  } catch {
    return damagedPack("some text is not UTF-8");
  }
}

/** Reads values as `Reader` does, but trusts no byte: it throws at whatever checked data could not hold. */
export class PackReader {
  private readonly bytes: Uint8Array;
  private readonly numbers: DataView;
  private readonly text: string;
  private numbersAt = 0;
  private textAt = 0;
  private depth = 0;

  constructor(numbers: Uint8Array, text = "") {
    this.bytes = numbers;
    this.numbers = viewOf(numbers);
    this.text = text;
  }

  /** Every value takes at least one of these. */
  unitsLeft(): number {
    return this.bytes.length - this.numbersAt + this.text.length - this.textAt;
  }

  finish(): void {
    if (this.unitsLeft() > 0) damagedPack("a stream has bytes left over");
  }

  /** Moves past `size` bytes, and gives where they start. */
  private take(size: number): number {
    if (size > this.bytes.length - this.numbersAt) damagedPack("a stream ends early");
    this.numbersAt += size;
    return this.numbersAt - size;
  }

  byte(): number {
    return this.bytes[this.take(1)]!;
  }

  within(value: number, least: number, most: number): number {
    return value >= least && value <= most ? value : damagedPack("a number is out of range");
  }

  flag(): boolean {
    return this.within(this.byte(), 0, 1) === 1;
  }

  /** LEB128. Exact up to 53 bits, and a larger number is out of every range that it is read for. */
  unsigned(): number {
    let byte = this.byte();
    let value = byte & 0x7f;
    for (let scale = 0x80; byte >= 0x80; scale *= 0x80) {
      if (scale > 2 ** 63) damagedPack("a number is too long");
      byte = this.byte();
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  signed(): number {
    const zigzag = this.unsigned();
    return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
  }

  millis(): number {
    return this.signed();
  }

  bigUnsigned(): bigint {
    const start = this.numbersAt;
    const rounded = this.unsigned();
    if (rounded <= Number.MAX_SAFE_INTEGER) return BigInt(rounded);
    const exact = this.bytes.subarray(start, this.numbersAt).reduceRight((high, byte) => (high << 7n) | BigInt(byte & 0x7f), 0n);
    return exact >> 64n === 0n ? exact : damagedPack("a number is out of range");
  }

  bigSigned(): bigint {
    const zigzag = this.bigUnsigned();
    return (zigzag >> 1n) ^ -(zigzag & 1n);
  }

  /** NaN is within no range. */
  float(): number {
    return this.within(this.numbers.getFloat32(this.take(4), true), -Infinity, Infinity);
  }

  double(): number {
    return this.within(this.numbers.getFloat64(this.take(8), true), -Infinity, Infinity);
  }

  string(): string {
    const start = this.textAt;
    const end = this.text.indexOf(END_OF_STRING, start);
    if (end < 0) damagedPack("a stream ends early");
    this.textAt = end + 1;
    return this.text.slice(start, end);
  }

  /** A string that stands among the numbers. */
  inlineString(): string {
    const start = this.numbersAt;
    while (this.byte() !== 0);
    return decodeUtf8(this.bytes.subarray(start, this.numbersAt - 1));
  }

  /** Starts a list or map, and gives its count. */
  private enter(): number {
    if (++this.depth > DEEPEST_NESTING) damagedPack("a value nests too deeply");
    return this.within(this.unsigned(), 0, this.unitsLeft());
  }

  /** It grows as it reads, since nested counts could each claim all that is left. */
  list<Item>(readItem: () => Item): readonly Item[] {
    const items: Item[] = [];
    for (let left = this.enter(); left > 0; left--) items.push(readItem());
    this.depth--;
    return items;
  }

  map<Key, Value>(readKey: () => Key, readValue: () => Value): ReadonlyMap<Key, Value> {
    const entries = new Map<Key, Value>();
    const count = this.enter();
    for (let left = count; left > 0; left--) entries.set(ownKey(readKey()), readValue());
    this.depth--;
    return entries.size === count ? entries : damagedPack("a map repeats a key");
  }

  curvePoints(points: ReadonlyMap<number, number>): ReadonlyMap<number, number> {
    if (points.size === 0) damagedPack("a curve has no key");
    let lastX = -Infinity;
    for (const [x, y] of points) {
      if (!Number.isFinite(x) || !Number.isFinite(y) || x <= lastX) damagedPack("a curve's keys are not finite and ascending");
      lastX = x;
    }
    return points;
  }

  row<Row>(rows: readonly Row[]): Row {
    return rows[this.unsigned()] ?? damagedPack("a reference is past its table's end");
  }
}
