import * as db from "./ts/index.js";

export function expectEqual(actual: unknown, expected: unknown): void {
  if (!Object.is(actual, expected)) throw new Error(`expected ${String(expected)}, but got ${String(actual)}`);
}

export function names(rows: readonly { readonly name: string }[]): string {
  return rows.map((row) => row.name).join();
}

/** A value as text. A row within it is only named. */
function show(value: unknown): string {
  if (Object.is(value, -0)) return "-0";
  if (typeof value !== "object" || value === null) return `${typeof value} ${String(value)}`;
  if ("name" in value) return `row ${String(value.name)}`;
  const parts: unknown[] = value instanceof Map || Array.isArray(value) ? [...value] : Object.entries(value);
  return `(${parts.map(show).join()})`;
}

/** Every value, and what every lookup finds for each row. */
export function everything(): string {
  const items = db.getItemData().map((item) => [
    Object.entries(item),
    db.findItemByName(item.name),
    db.findItemByCode(item.code),
    db.findItemInCodeRange(0, item.code),
    db.findAllItemByTier(item.tier),
    db.findItemByStableId(db.getItemStableId(item)),
    db.getItemStableId(item),
    db.findAllMonsterByLikes(item),
  ]);
  const monsters = db.getMonsterData().map((monster) => [
    Object.entries(monster),
    db.findMonsterByName(monster.name),
    monster.drops.map(({ item, count }) => db.findMonsterByDropsItemAndDropsCount(item, count)),
  ]);
  const tuning = db.getTuning();
  const constants = [Object.values(db.ItemRows), Object.values(db.MonsterRows)];
  return show([items, monsters, Object.entries(tuning), tuning.growth.at(5), constants, db.SCHEMA_FINGERPRINT, db.DATA_FINGERPRINT]);
}
