const MAGIC = "ReBasePk";
const VERSION = 1;
/** Where each part of a pack's header is. */
const AT = { version: 8, checksum: 12, length: 16, layout: 24, schema: 32, data: 40, side: 48, tableCount: 52, tables: 56 };
const SIDES = ["the server", "the client", "all sides"];

function damagedPack(cause: string): never {
  throw new Error(`The pack is damaged: ${cause}.`);
}

/** What a pack must be made for. */
interface Build {
  readonly layout: bigint;
  readonly side: number;
  readonly tableCount: number;
}

/** One table as it lies in the file. */
interface TableStreams {
  readonly rowCount: number;
  readonly names: Uint8Array;
  readonly stableIds: Uint8Array;
  readonly formerNames: Uint8Array;
  readonly text: Uint8Array;
  readonly numbers: Uint8Array;
}

interface Pack {
  readonly schemaFingerprint: bigint;
  readonly dataFingerprint: bigint;
  /** Views of the caller's bytes, so nothing may keep them. */
  readonly tables: readonly TableStreams[];
}

/** Throws unless `bytes` are a whole pack for this build. */
export function openPack(bytes: Uint8Array, build: Build): Pack {
  if (!ArrayBuffer.isView(bytes)) throw new TypeError("This is not a pack: loadPack takes a Uint8Array.");
  const file = viewOf(bytes);
  checkIsWhole(file);
  checkIsFor(file, build);
  return {
    schemaFingerprint: file.getBigUint64(AT.schema, true),
    dataFingerprint: file.getBigUint64(AT.data, true),
    tables: splitTables(file, build.tableCount),
  };
}

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

function checkIsWhole(file: DataView): void {
  const size = file.byteLength;
  const hasMagic = size >= MAGIC.length && Array.from(MAGIC).every((letter, at) => file.getUint8(at) === letter.charCodeAt(0));
  if (!hasMagic) throw new Error("This is not a pack.");

  const version = size >= AT.version + 4 ? file.getUint32(AT.version, true) : VERSION;
  if (version > VERSION) throw new Error(`The pack has a newer format, version ${version}; this build reads version ${VERSION}.`);

  if (size < AT.tables) throw new Error("The pack is cut short, within its header.");
  const length = file.getBigUint64(AT.length, true);
  if (size < length) throw new Error(`The pack is cut short: it has ${size} of its ${length} bytes.`);

  if (size > length) damagedPack("it is longer than its header says");
  if (version !== VERSION) damagedPack("it has no version");
  if (checksum(file) !== file.getInt32(AT.checksum, true)) damagedPack("its checksum is wrong");
}

function checksum(file: DataView): number {
  const step = (sum: number, word: number): number => {
    const product = Math.imul(sum ^ word, 0x9e3779b1);
    return (product << 15) | (product >>> 17);
  };
  const size = file.byteLength;
  let sum = 1;
  let at = AT.length;
  for (; at + 4 <= size; at += 4) sum = step(sum, file.getInt32(at, true));
  for (; at < size; at++) sum = step(sum, file.getUint8(at));
  return sum;
}

function checkIsFor(file: DataView, build: Build): void {
  if (file.getBigUint64(AT.layout, true) === build.layout) return;
  const side = file.getUint32(AT.side, true);
  if (side === build.side) throw new Error("The schema has changed; rebuild to load this pack.");
  throw new Error(`The pack was made for ${SIDES[side] ?? damagedPack("it names no side")}, and this build is for ${SIDES[build.side]}.`);
}

function splitTables(file: DataView, count: number): TableStreams[] {
  if (file.getUint32(AT.tableCount, true) !== count) damagedPack("it has the wrong number of tables");
  let at = AT.tables;
  const take = (size: number): number => {
    if (size > file.byteLength - at) damagedPack("a table runs past its end");
    at += size;
    return at - size;
  };
  const word = (): number => file.getUint32(take(4), true);
  const stream = (): Uint8Array => {
    const size = word();
    return new Uint8Array(file.buffer, file.byteOffset + take(size), size);
  };
  const tables = Array.from({ length: count }, (): TableStreams => {
    take(8); // Its hash. Every table is read anew.
    const table = { rowCount: word(), names: stream(), stableIds: stream(), formerNames: stream(), text: stream(), numbers: stream() };
    stream(); // The keys of its texts, which only Unreal has a use for.
    return table;
  });
  if (at !== file.byteLength) damagedPack("bytes follow its last table");
  return tables;
}
