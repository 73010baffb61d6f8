//! What the page can call. An item crosses as its stable id, and no item as -1.

#![allow(unsafe_code, reason = "exporting a function under its own name counts as unsafe")]

use crate::game::item::ItemRef;
use crate::{Loadout, rebase_info};

fn loadout(ids: [i32; 3]) -> Loadout {
    ids.map(|id| ItemRef::from_stable_id(id.try_into().ok()?))
}

#[unsafe(no_mangle)]
extern "C" fn schema_fingerprint() -> u64 {
    rebase_info::SCHEMA_FINGERPRINT
}

#[unsafe(no_mangle)]
extern "C" fn data_fingerprint() -> u64 {
    rebase_info::DATA_FINGERPRINT
}

#[unsafe(no_mangle)]
extern "C" fn healing(level: u8, first: i32, second: i32, third: i32) -> u32 {
    crate::healing(loadout([first, second, third]), level)
}

#[unsafe(no_mangle)]
extern "C" fn reach(level: u8, first: i32, second: i32, third: i32) -> f32 {
    crate::reach(loadout([first, second, third]), level)
}

#[unsafe(no_mangle)]
extern "C" fn suggestion(level: u8, first: i32, second: i32, third: i32) -> i32 {
    crate::suggestion(loadout([first, second, third]), level).map_or(-1, |item| item.stable_id() as i32)
}

#[cfg(target_arch = "wasm32")]
#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    core::arch::wasm32::unreachable()
}
