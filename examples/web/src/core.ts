// The Rust core, behind functions that take and give rows.

import { DATA_FINGERPRINT, type ItemRow, SCHEMA_FINGERPRINT, findItemByStableId, getItemStableId } from "../data/index.js";
import coreUrl from "./core.wasm?url&no-inline";

/** As in core/src/exports.rs. */
interface Exports {
  schema_fingerprint(): bigint;
  data_fingerprint(): bigint;
  healing(level: number, ...ids: number[]): number;
  reach(level: number, ...ids: number[]): number;
  suggestion(level: number, ...ids: number[]): number;
}

export type Loadout = readonly (ItemRow | undefined)[];

export interface Verdict {
  readonly healing: number;
  readonly reach: number;
  readonly suggestion: ItemRow | undefined;
}

export type Judge = (loadout: Loadout, level: number) => Verdict;

/** Fails if the core was built from other data than this page, as when a cache holds an old one. */
export async function loadCore(): Promise<Judge> {
  const { instance } = await WebAssembly.instantiate(await (await fetch(coreUrl)).arrayBuffer());
  const core = instance.exports as unknown as Exports;
  // JavaScript takes wasm's integers for signed.
  const [schema, data] = [core.schema_fingerprint(), core.data_fingerprint()].map((hash) => BigInt.asUintN(64, hash));
  if (schema !== SCHEMA_FINGERPRINT || data !== DATA_FINGERPRINT) {
    throw new Error("The page and its core were built from different data.");
  }
  return (loadout, level) => {
    const ids = loadout.map((item) => (item === undefined ? -1 : getItemStableId(item)));
    return {
      healing: core.healing(level, ...ids),
      reach: core.reach(level, ...ids),
      suggestion: findItemByStableId(core.suggestion(level, ...ids)),
    };
  };
}
