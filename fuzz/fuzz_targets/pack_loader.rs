//! The loader of live Rust. Packs that it accepts are never freed, so run it with `-fork=1 -detect_leaks=0`.
#![no_main]

rebase_macros::rebase!("live/data", live);
include!("../live/exercise.rs");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut pack = bytes.to_vec();
    mend(&mut pack);
    if rebase_info::load_pack(&pack).is_ok() {
        std::hint::black_box((read_everything(), item::ItemRef::AXE.row(), monster::MonsterRef::RAT.row()));
    }
});
