// Prints the item page of Emberhold's wiki. Its bundle holds no table but the items.

import { type Effect, ItemRows, findItemInLevelRange } from "./data/index.js";

function describe(effect: Effect): string {
  switch (effect.kind) {
    case "Stun":
      return "stuns";
    case "Heal":
      return `heals ${effect.amount}`;
    case "Blast":
      return `blasts ${effect.radius} m with ${effect.element}`;
    case "Give":
      return `leaves ${effect.count} ${effect.item.title}`;
  }
}

for (const item of findItemInLevelRange(1, 60)) {
  console.log([`${item.title}: ${item.rarity}`, `level ${item.level}`, ...item.onUse.map(describe)].join(", "));
}
console.log(`${ItemRows.Tonic.title} becomes ${ItemRows.Tonic.upgrade?.title}`);
