/** A row that other rows can refer to before it is filled. */
export type Blank<Row> = { -readonly [Property in keyof Row]: Row[Property] | undefined };

export function damaged(): never {
  throw new Error("The packed rows are damaged, or were made for another schema.");
}

const END_OF_STRING = "\0";

/** Reads the three streams of a table's packed rows, each from start to end. Reading past an end throws. */
export class Reader {
  readonly names: readonly string[];
  private readonly text: string;
  private readonly numbers: DataView;
  private textAt = 0;
  private numbersAt = 0;

  constructor(names: string, text: string, numbers: Uint8Array) {
    const views = names.split(END_OF_STRING);
    views.pop();
    // Names become keys, so this is `ownKey` for all of them at once.
    this.names = JSON.parse(JSON.stringify(views)) as string[];
    this.text = text;
    this.numbers = new DataView(numbers.buffer, numbers.byteOffset, numbers.byteLength);
  }

  byte(): number {
    return this.numbers.getUint8(this.numbersAt++);
  }

  flag(): boolean {
    return this.byte() !== 0;
  }

  /** LEB128, exact up to 53 bits. */
  unsigned(): number {
    let byte = this.byte();
    let value = byte & 0x7f;
    for (let scale = 0x80; byte >= 0x80; scale *= 0x80) {
      byte = this.byte();
      value += (byte & 0x7f) * scale;
    }
    return value;
  }

  /** Zigzag, of up to 32 bits. */
  signed(): number {
    const zigzag = this.unsigned();
    return (zigzag >>> 1) ^ -(zigzag & 1);
  }

  /** Zigzag, of up to 53 bits, which is more than the bitwise operators take. */
  millis(): number {
    const zigzag = this.unsigned();
    return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
  }

  /** In two halves that each fit a `number`, since every step in `bigint` allocates. */
  bigUnsigned(): bigint {
    let low = 0;
    for (let shift = 0; shift < 28; shift += 7) {
      const byte = this.byte();
      low |= (byte & 0x7f) << shift;
      if (byte < 0x80) return BigInt(low);
    }
    return (BigInt(this.unsigned()) << 28n) | BigInt(low);
  }

  bigSigned(): bigint {
    const zigzag = this.bigUnsigned();
    return (zigzag >> 1n) ^ -(zigzag & 1n);
  }

  float(): number {
    const value = this.numbers.getFloat32(this.numbersAt, true);
    this.numbersAt += 4;
    return value;
  }

  double(): number {
    const value = this.numbers.getFloat64(this.numbersAt, true);
    this.numbersAt += 8;
    return value;
  }

  string(): string {
    const start = this.textAt;
    const end = this.text.indexOf(END_OF_STRING, start);
    if (end < 0) damaged();
    this.textAt = end + 1;
    return this.text.slice(start, end);
  }

  list<Item>(readItem: () => Item): readonly Item[] {
    const items: Item[] = [];
    for (let left = this.unsigned(); left > 0; left--) items.push(readItem());
    return items;
  }

  map<Key, Value>(readKey: () => Key, readValue: () => Value): ReadonlyMap<Key, Value> {
    const entries = new Map<Key, Value>();
    for (let left = this.unsigned(); left > 0; left--) entries.set(ownKey(readKey()), readValue());
    return entries;
  }

  row<Row>(rows: readonly Row[]): Row {
    return rows[this.unsigned()] ?? damaged();
  }
}

/** The decoders that a host may have. ES2020 has none. */
interface Host {
  readonly Uint8Array: { fromBase64?(text: string): Uint8Array };
  readonly Buffer?: { from(text: string, encoding: "base64"): Uint8Array };
}

/** `text` is padded. A host's decoder is faster, since it needs no warming up. */
export function fromBase64(text: string): Uint8Array {
  const host = globalThis as unknown as Host;
  return host.Uint8Array.fromBase64?.(text) ?? host.Buffer?.from(text, "base64") ?? decodeBase64(text);
}

const BASE64_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

function decodeBase64(text: string): Uint8Array {
  const values = new Uint8Array(128);
  for (let value = 0; value < 64; value++) values[BASE64_DIGITS.charCodeAt(value)] = value;

  const bytes = new Uint8Array((text.length / 4) * 3);
  for (let from = 0, to = 0; from < text.length; from += 4, to += 3) {
    const group =
      (values[text.charCodeAt(from)]! << 18) |
      (values[text.charCodeAt(from + 1)]! << 12) |
      (values[text.charCodeAt(from + 2)]! << 6) |
      values[text.charCodeAt(from + 3)]!;
    bytes[to] = group >> 16;
    bytes[to + 1] = group >> 8;
    bytes[to + 2] = group;
  }
  const padding = text.slice(-2).split("=").length - 1;
  return bytes.subarray(0, bytes.length - padding);
}
