//! The rules of Emberhold's loadouts. Any shell can draw them; here it is a web page, which calls `exports`.

#![cfg_attr(target_arch = "wasm32", no_std)]

mod exports;

rebase_macros::rebase!("../../data", side = "client");

use game::Effect;
use game::item::{ItemRef, find_item_in_level_range};

/// An item for each slot that is filled.
type Loadout = [Option<ItemRef>; 3];

fn effects(loadout: Loadout, level: u8) -> impl Iterator<Item = &'static Effect> {
    let usable = loadout.into_iter().flatten().filter(move |item| item.level <= level);
    usable.flat_map(|item| item.row().on_use)
}

fn healing(loadout: Loadout, level: u8) -> u32 {
    effects(loadout, level)
        .map(|effect| if let Effect::Heal { amount } = effect { u32::from(*amount) } else { 0 })
        .sum()
}

/// In metres.
fn reach(loadout: Loadout, level: u8) -> f32 {
    let radii =
        effects(loadout, level).map(|effect| if let Effect::Blast { radius, .. } = effect { *radius } else { 0.0 });
    radii.fold(0.0, f32::max)
}

/// The usable item that would add the most, where a metre of reach is worth five points of healing.
fn suggestion(loadout: Loadout, level: u8) -> Option<ItemRef> {
    let free = loadout.iter().position(Option::is_none)?;
    let worth = |item: Option<ItemRef>| {
        let mut tried = loadout;
        tried[free] = item;
        healing(tried, level) as f32 + 5.0 * reach(tried, level)
    };
    let candidates = find_item_in_level_range(1, level).iter().copied().filter(|item| !loadout.contains(&Some(*item)));
    candidates
        .filter(|item| worth(Some(*item)) > worth(None))
        .max_by(|a, b| worth(Some(*a)).total_cmp(&worth(Some(*b))))
}
