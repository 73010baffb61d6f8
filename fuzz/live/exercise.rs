// Stands beside the live code of `data`, in the fuzz target `pack_loader` and in the tests of live Rust.

/// Makes the length and the checksum right. Each table gets a hash of its bytes, or the loader would pass over it.
fn mend(pack: &mut [u8]) {
    if pack.len() < 56 {
        return;
    }
    let mut start = 56;
    while let Some(end) = end_of_table(pack, start) {
        let mut hasher = std::hash::DefaultHasher::new();
        std::hash::Hash::hash(&pack[56..start], &mut hasher);
        std::hash::Hash::hash(&pack[start + 8..end], &mut hasher);
        pack[start..start + 8].copy_from_slice(&std::hash::Hasher::finish(&hasher).to_le_bytes());
        start = end;
    }
    let length = pack.len() as u64;
    pack[16..24].copy_from_slice(&length.to_le_bytes());
    let (words, rest) = pack[16..].as_chunks::<4>();
    let words = words.iter().map(|word| u32::from_le_bytes(*word)).chain(rest.iter().map(|byte| u32::from(*byte)));
    let sum = words.fold(1, |sum: u32, word| (sum ^ word).wrapping_mul(0x9e37_79b1).rotate_left(15));
    pack[12..16].copy_from_slice(&sum.to_le_bytes());
}

fn end_of_table(pack: &[u8], start: usize) -> Option<usize> {
    let after_stream = |at: usize, _| Some(at + 4 + u32::from_le_bytes(*pack.get(at..)?.first_chunk()?) as usize);
    (0..6).try_fold(start + 12, after_stream).filter(|end| *end <= pack.len())
}

/// Every row and the answer of every lookup, as text. Panics if they contradict each other.
fn read_everything() -> String {
    let world = world::get_world();
    assert!(!world.growth.at(4.0).is_nan());
    let mut text = format!("{world:?}\n{:?}\n", item::find_item_in_weight_range(f32::NEG_INFINITY, f32::INFINITY));
    for (position, handle) in item::ItemRef::all().enumerate() {
        let row = &item::get_item_data()[position];
        assert_eq!((handle.index(), handle.row()), (position, row));
        assert_eq!(item::ItemRef::from_name(row.name), Some(handle));
        assert_eq!(item::ItemRef::from_stable_id(handle.stable_id()), Some(handle));
        assert_eq!(item::find_item_by_code(row.code).map(|found| found.code), Some(row.code));
        assert!(item::find_item_in_weight_range(row.weight, row.weight).contains(&handle));
        let alike: Vec<_> = row.tags.iter().map(|tag| item::find_all_item_by_tags_and_rarity(tag.as_str(), row.rarity)).collect();
        assert!(alike.iter().all(|rows| rows.contains(&handle)));
        let timed = row.cooldown.map(|time| (item::find_item_by_cooldown(time), item::find_item_in_cooldown_range(time, time)));
        let holders = (item::find_all_item_by_upgrade(handle), monster::find_all_monster_by_drops_item(handle));
        text += &format!("{} {row:?} {alike:?} {timed:?} {holders:?}\n", handle.stable_id());
    }
    for row in monster::get_monster_data() {
        assert_eq!(monster::find_monster_by_name(&row.name.to_ascii_uppercase()), Some(row));
        assert!(row.prices.iter().all(|(item, _)| row.prices.get(*item).is_some()));
        let neighbours = row.home.and_then(|home| home.count).map(monster::find_all_monster_by_home_count);
        text += &format!("{row:?} {neighbours:?} {:?} {:?}\n", row.flags.get("wild"), row.effects.get(Rarity::Rare));
    }
    text
}
