// Prints the nanoseconds for a lookup by name, ours and then a Map's: for hits, then for misses.

import { readFileSync } from "node:fs";
import { findKeyByName, getKeyData } from "./ts/key.ts";

const map = new Map(getKeyData().map((row) => [row.name, row]));

function ours(names) {
  let sum = 0;
  for (const name of names) sum += findKeyByName(name)?.dense ?? 0;
  return sum;
}

function theirs(names) {
  let sum = 0;
  for (const name of names) sum += map.get(name)?.dense ?? 0;
  return sum;
}

for (const file of ["hits.txt", "misses.txt"]) {
  const names = JSON.parse(JSON.stringify(readFileSync(file, "utf8").split("\n")));
  if (ours(names) !== theirs(names)) throw new Error("the lookups disagree");
  const times = [[], []];
  for (let round = 0; round < 101; round++) {
    [ours, theirs].forEach((pass, at) => {
      const start = performance.now();
      pass(names);
      times[at].push(((performance.now() - start) * 1e6) / names.length);
    });
  }
  console.log(...times.map((rounds) => rounds.sort((left, right) => left - right)[50]));
}
