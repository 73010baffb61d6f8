// Prints the milliseconds until a first lookup has answered: from the module, or from the JSON that `write` leaves.

import { readFileSync, writeFileSync } from "node:fs";

const [mode, name] = process.argv.slice(2);
if (mode === "write") {
  writeFileSync("rows.json", JSON.stringify((await import("./data.mjs")).getItemData()));
} else {
  const start = performance.now();
  const row =
    mode === "file"
      ? new Map(JSON.parse(readFileSync("rows.json", "utf8")).map((row) => [row.name, row])).get(name)
      : (await import("./data.mjs")).findItemByName(name);
  console.log(performance.now() - start);
  if (row.name !== name) throw new Error("the wrong row");
}
