import { type ReactElement, useState } from "react";
import { type Effect, type ItemRow, getItemData } from "../data/index.js";
import type { Judge, Loadout } from "./core.js";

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

export function Planner({ judge }: { judge: Judge }): ReactElement {
  const [level, setLevel] = useState(1);
  const [loadout, setLoadout] = useState<Loadout>([undefined, undefined, undefined]);
  const { healing, reach, suggestion } = judge(loadout, level);
  const free = loadout.indexOf(undefined);
  const put = (slot: number, item: ItemRow | undefined): void => setLoadout(loadout.map((held, at) => (at === slot ? item : held)));

  return (
    <>
      <h1>Emberhold loadouts</h1>
      <label>
        Level {level} <input type="range" min={1} max={10} value={level} onChange={(event) => setLevel(event.target.valueAsNumber)} />
      </label>

      <h2>Your pack</h2>
      <div className="cards">
        {loadout.map((item, slot) => (
          <button key={slot} disabled={item === undefined} onClick={() => put(slot, undefined)}>
            {item === undefined ? "Empty" : `Drop ${item.title}`}
          </button>
        ))}
      </div>
      <p role="status">
        Heals {healing}, reaches {reach} m. {suggestion !== undefined && `Try ${suggestion.title}.`}
      </p>

      <h2>Items</h2>
      <div className="cards">
        {getItemData().map((item) => (
          <button key={item.name} disabled={free < 0 || loadout.includes(item)} onClick={() => put(free, item)}>
            <strong>{item.title}</strong>
            <small>{[item.rarity, `level ${item.level}`, ...item.onUse.map(describe)].join(", ")}</small>
          </button>
        ))}
      </div>
    </>
  );
}
