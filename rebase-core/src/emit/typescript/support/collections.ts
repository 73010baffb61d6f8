export const none: readonly never[] = [];

export function map<K, V>(entries: readonly (readonly [K, V])[]): ReadonlyMap<K, V> {
  return new Map(entries);
}

export function emptyMap<K, V>(): Map<K, V> {
  return new Map();
}

/** One long literal is more than the type checker takes. */
export function concat<T>(...parts: readonly (readonly T[])[]): T[] {
  return parts.flat();
}

/** Rows with nothing in them yet, so that tables can refer to each other while they are filled. */
export function blanks<Row>(count: number): Row[] {
  return Array.from({ length: count }, () => ({}) as Row);
}

export function fill<Row extends object>(rows: readonly Row[], values: readonly Row[]): void {
  rows.forEach((row, at) => Object.assign(row, values[at]));
}

/** V8 keeps a slice of this length or more as a view of the whole string, which a `Map` is slow to compare. */
const SHORTEST_VIEW = 13;

/** An equal key that is no view of another string. */
function ownKey<Key>(key: Key): Key {
  return typeof key === "string" && key.length >= SHORTEST_VIEW ? (JSON.parse(JSON.stringify(key)) as Key) : key;
}

/** Leaves out the rows that have no key. */
export function unique<Row, Key>(rows: readonly Row[], keyOf: (row: Row, at: number) => Key | undefined): ReadonlyMap<Key, Row> {
  const found = new Map<Key, Row>();
  rows.forEach((row, at) => {
    const key = keyOf(row, at);
    if (key !== undefined) found.set(ownKey(key), row);
  });
  return found;
}

export function grouped<Row, Key, Value>(
  rows: readonly Row[],
  keyOf: (row: Row) => Key | undefined,
  valueOf: (group: readonly Row[]) => Value,
): ReadonlyMap<Key, Value> {
  const groups = new Map<Key, Row[]>();
  for (const row of rows) {
    const key = keyOf(row);
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group === undefined) groups.set(ownKey(key), [row]);
    else group.push(row);
  }
  return new Map(Array.from(groups, ([key, group]) => [key, valueOf(group)] as const));
}

/** A row with one item of its list. */
interface Listed<Row, Item> {
  readonly row: Row;
  readonly item: Item;
}

export function eachItem<Row, Item>(rows: readonly Row[], listOf: (row: Row) => readonly Item[] | undefined): readonly Listed<Row, Item>[] {
  return rows.flatMap((row) => (listOf(row) ?? []).map((item) => ({ row, item })));
}

/** Each row once. */
export function rowsOf<Row>(listed: readonly Listed<Row, unknown>[]): readonly Row[] {
  return Array.from(new Set(listed.map(({ row }) => row)));
}

function compare<Key extends number | bigint>(left: Key, right: Key): number {
  if (left < right) return -1;
  return left > right ? 1 : 0;
}

export type Range<Row, Key> = (low: Key, high: Key) => readonly Row[];

export function ordered<Row, Key extends number | bigint>(all: readonly Row[], keyOf: (row: Row) => Key | undefined): Range<Row, Key> {
  const rows = all.filter((row) => keyOf(row) !== undefined);
  rows.sort((left, right) => compare(keyOf(left)!, keyOf(right)!));
  const keys = rows.map((row) => keyOf(row)!);
  const firstNot = (isBefore: (key: Key) => boolean): number => {
    let first = 0;
    for (let limit = keys.length; first < limit; ) {
      const middle = (first + limit) >>> 1;
      if (isBefore(keys[middle]!)) first = middle + 1;
      else limit = middle;
    }
    return first;
  };
  return (low, high) => (low <= high ? rows.slice(firstNot((key) => key < low), firstNot((key) => key <= high)) : none);
}

/** A `Float` holds 0.1 as the nearest 32-bit float, so a key must be rounded in the same way. */
export function single(key: number): number {
  return Math.fround(key);
}

/** Only ASCII letters, as in the other targets. */
export function lowerCase(name: string): string {
  return name.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
