import { everything, expectEqual } from "./expect.js";
import { golden, otherSchema, server } from "./packs.js";
import { loadPack, onPackLoaded } from "./ts/index.js";

let loads = 0;
onPackLoaded(() => loads++);
let state = everything();

/** Why it is refused, or "loaded". */
function tryLoad(pack: Uint8Array): string {
  const loadsBefore = loads;
  try {
    loadPack(pack);
  } catch (error) {
    expectEqual(everything(), state);
    expectEqual(loads, loadsBefore);
    return (error as Error).message;
  }
  state = everything();
  return "loaded";
}

function expectOutcome(pack: Uint8Array, words: RegExp): void {
  const outcome = tryLoad(pack);
  if (!words.test(outcome)) throw new Error(`expected ${words.source}, but got: ${outcome}`);
}

/** With the length and the checksum that its bytes call for. */
function mended(bytes: readonly number[]): Uint8Array {
  const pack = new Uint8Array(bytes);
  const view = new DataView(pack.buffer);
  view.setBigUint64(16, BigInt(pack.length), true);
  let sum = 1;
  for (let at = 16; at < pack.length; ) {
    const isWord = at + 4 <= pack.length;
    const product = Math.imul(sum ^ (isWord ? view.getInt32(at, true) : view.getUint8(at)), 0x9e3779b1);
    sum = (product << 15) | (product >>> 17);
    at += isWord ? 4 : 1;
  }
  view.setInt32(12, sum, true);
  return pack;
}

function withByte(at: number, byte: number): number[] {
  return Array.from(golden, (old, position) => (position === at ? byte : old));
}

const TABLES = { item: 0, monster: 1, tuning: 2 };
const STREAMS = { names: 0, stableIds: 1, formerNames: 2, text: 3, numbers: 4 };

/** The golden pack with `to` in place of the first `from` in one stream. Both have a character for each byte. */
function replacing(table: keyof typeof TABLES, stream: keyof typeof STREAMS, from: string | RegExp, to: string): Uint8Array {
  const view = new DataView(golden.buffer);
  let at = 56 + 12;
  for (let passed = 1; passed <= TABLES[table] * 6 + STREAMS[stream]; passed++) {
    at += 4 + view.getUint32(at, true) + (passed % 6 === 0 ? 12 : 0);
  }
  const end = at + 4 + view.getUint32(at, true);
  const text = String.fromCharCode(...golden.subarray(at + 4, end)).replace(from, to);
  const length = [0, 8, 16, 24].map((shift) => (text.length >> shift) & 0xff);
  return mended([...golden.subarray(0, at), ...length, ...Array.from(text, (byte) => byte.charCodeAt(0)), ...golden.subarray(end)]);
}

expectOutcome(new Uint8Array(withByte(0, 0)), /not a pack/);
expectOutcome(new Uint8Array(withByte(8, 2)), /newer format/);
expectOutcome(new Uint8Array(withByte(70, 0xee)), /damaged.*checksum/);
expectOutcome(new Uint8Array([...golden, 0]), /damaged.*longer/);
expectOutcome(server, /made for the server.*the client/);
expectOutcome(otherSchema, /schema has changed; rebuild/);
expectOutcome(mended(withByte(52, 2)), /damaged.*number of tables/);
expectOutcome(mended([...golden, 0]), /damaged.*follow/);
expectOutcome(replacing("monster", "names", "Bat", "rAT"), /damaged.*one name/);
expectOutcome(replacing("item", "stableIds", /.*/s, "\x01\x01\x02"), /damaged.*one stable id/);
expectOutcome(replacing("monster", "formerNames", "\x01", "\x03"), /damaged.*range/);
expectOutcome(replacing("item", "text", "Tonic", "\xed\xa0\x80"), /damaged.*UTF-8/);
expectOutcome(replacing("item", "text", /$/, "\0"), /damaged.*left over/);
expectOutcome(replacing("monster", "numbers", /^./s, "\x03"), /damaged.*reference/);
expectOutcome(replacing("tuning", "text", "b\0", "\0"), /damaged.*repeats a key/);
const BAD_NUMBERS: readonly (readonly [from: string | RegExp, to: string, cause: RegExp])[] = [
  [/^\x01/, "\x02", /range/], // A bool.
  [/^\x01\x02/, "\x01\xff\xff\xff\x7f", /range/], // A count.
  ["\xff\x01", "\x81\x02", /range/], // An i8 of -129.
  ["\xff\x01", "\x80".repeat(10) + "\0", /too long/],
  ["\x01\xcd\xcc\xcc\x3d", "\x02\xcd\xcc\xcc\x3d", /range/], // A u64's 65th bit.
  ["\xcd\xcc\xcc\x3d", "\0\0\xc0\x7f", /range/], // NaN.
  ["\0\0\x20\x41", "\0\0\x20\xc1", /curve/],
  ["\xa0\xfe\x0a", "\x01", /range/], // A duration of -1.
  [/\x01\x07$/, "\x09", /packed rows/], // A variant.
  [/\x01\x07$/, "\x02\x01".repeat(100_000) + "\0", /nests/],
];
for (const [from, to, cause] of BAD_NUMBERS) expectOutcome(replacing("tuning", "numbers", from, to), cause);
expectEqual(loads, 0);
// The side only words a refusal.
expectOutcome(mended(withByte(48, 0)), /loaded/);

for (let length = 0; length < golden.length; length++) {
  expectOutcome(golden.subarray(0, length), length < 8 ? /not a pack/ : /cut/);
  if (length >= 56) expectOutcome(mended([...golden.subarray(0, length)]), /damaged/);
}

let seed = 1;
function below(limit: number): number {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return (seed >>> 8) % limit;
}
for (let round = 0; round < 4000; round++) {
  const bytes = [...golden];
  for (let changes = 1 + below(3); changes > 0; changes--) {
    bytes[52 + below(bytes.length - 52)] = [0, 1, 2, 0x7f, 0x80, 0xff, below(256)][below(7)]!;
  }
  expectOutcome(mended(bytes), /loaded|damaged/);
}
expectEqual(loads > 200 && loads < 3000, true);
console.log("done");
