import { everything, expectEqual, names } from "./expect.js";
import { changed, golden } from "./packs.js";
import * as db from "./ts/index.js";

declare const WeakRef: new (target: object) => { deref(): object | undefined };
declare function gc(): void;
declare function setTimeout(callback: () => void): void;

const compiledIn = everything();
const fingerprint = db.DATA_FINGERPRINT;
const { Tonic: tonic, Flask: flask, Lamp: lamp } = db.ItemRows;
const lampId = db.getItemStableId(lamp);
const imp = db.MonsterRows.Imp;
const heard: number[] = [];
const unsubscribe = db.onPackLoaded(() => heard.push(db.ItemRows.Tonic.code));

// The bytes may lie anywhere in a buffer, which is the caller's again after the call.
const buffer = new Uint8Array(changed.length + 3);
buffer.set(changed, 3);
db.loadPack(buffer.subarray(3));
buffer.fill(0);

expectEqual(names(db.getItemData()), "Rope,Tonic,Vial");
expectEqual(db.getTuning().short, 4);
expectEqual(db.DATA_FINGERPRINT === fingerprint, false);
expectEqual(names(Object.values(db.ItemRows)), "Tonic,Vial,Lamp");
expectEqual(names(Object.values(db.MonsterRows)), "RAT,Owl,Imp");
expectEqual(db.findItemByCode(111), db.ItemRows.Tonic);
expectEqual(db.findItemByCode(101) ?? db.findItemByName("Flask") ?? db.findItemByStableId(lampId), undefined);
expectEqual(names(db.findItemInCodeRange(0, 200)), "Rope,Vial,Tonic");
expectEqual(db.ItemRows.Tonic.guard, db.findMonsterByName("rat"));
expectEqual(db.MonsterRows.Rat.odds.get(db.ItemRows.Flask), 0.25);

// Held rows, and the constants of removed ones.
expectEqual(tonic.code, 101);
expectEqual(tonic.guard?.likes, tonic);
expectEqual(db.ItemRows.Lamp, lamp);
expectEqual(db.MonsterRows.Imp, imp);
expectEqual(db.getItemStableId(lamp), lampId);
expectEqual(db.findItemByStableId(db.getItemStableId(flask))?.name, "Vial");
expectEqual(names(db.findAllMonsterByLikes(tonic)), "Elk,RAT");
expectEqual(db.findMonsterByDropsItemAndDropsCount(flask, 2)?.name, "RAT");
expectEqual(names(db.findAllMonsterByLikes(lamp)), "");

// Going back undoes a rename, and brings removed rows back.
const replaced = [new WeakRef(db.findItemByName("Rope")!), new WeakRef(db.ItemRows.Tonic), new WeakRef(db.getTuning())];
db.loadPack(golden);
expectEqual(everything(), compiledIn);
expectEqual(db.MonsterRows.Bat, db.findMonsterByName("Bat"));
expectEqual(db.MonsterRows.Imp, db.findMonsterByName("Imp"));
expectEqual(names(db.findAllMonsterByLikes(lamp)), "Imp");

// A listener that throws stops neither the load nor the next listener.
unsubscribe();
const stopThrowing = db.onPackLoaded(() => {
  throw new Error("listener");
});
db.onPackLoaded(() => heard.push(0));
try {
  db.loadPack(golden);
} catch {
  heard.push(-1);
}
stopThrowing();
expectEqual(heard.join(), "111,101,0,-1");

// A host without a decoder of its own.
delete (globalThis as { TextDecoder?: unknown }).TextDecoder;
db.loadPack(golden);
expectEqual(everything(), compiledIn);

setTimeout(() => {
  gc();
  for (const row of replaced) expectEqual(row.deref(), undefined);
  console.log("done");
});
