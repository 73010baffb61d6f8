use item::ItemRef;
use monster::MonsterRef;
use rebase_info::{data_fingerprint, load_pack};

/// Loads that pack, and compares all answers with those of constant code for the same rows.
macro_rules! load {
    ($name:literal) => {{
        mod fresh {
            include!(concat!($name, ".rs"));
            include!("exercise.rs");

            pub fn answers() -> (String, u64) {
                (read_everything(), rebase_info::DATA_FINGERPRINT)
            }
        }
        let loaded = load_pack(&pack($name)).unwrap();
        assert_eq!((read_everything(), data_fingerprint()), fresh::answers());
        assert_eq!(loaded.data_fingerprint, data_fingerprint());
        loaded.changed_tables
    }};
}

fn main() {
    assert!(load!("first").is_empty());
    let (old_sword, old_prices) = (ItemRef::SWORD.row(), MonsterRef::HOUND.prices);

    assert_eq!(load!("edited"), ["Item", "Monster"]);
    assert_ne!(data_fingerprint(), rebase_info::DATA_FINGERPRINT);
    assert_eq!((old_sword.code, ItemRef::SWORD.code, ItemRef::SWORD.index()), (1, 11, 3));
    assert_eq!(old_sword.upgrade.unwrap().name, "Hatchet");
    assert_eq!((ItemRef::from_name("Hatchet"), ItemRef::from_name("Axe")), (Some(ItemRef::AXE), None));
    assert!(ItemRef::SWORD < ItemRef::AXE && item::find_item_by_code(1).is_none());
    assert!(item::find_item_in_weight_range(f32::NAN, 9.0).is_empty() && item::find_item_in_weight_range(9.0, 0.0).is_empty());
    let bow = ItemRef::from_index(2).unwrap();
    for prices in [old_prices, MonsterRef::HOUND.prices] {
        let found = [ItemRef::SWORD, ItemRef::AXE, ItemRef::FLASK, bow].map(|item| prices.get(item).copied());
        assert_eq!(found, [Some(i64::MIN), Some(20), Some(30), None]);
    }
    assert_eq!((MonsterRef::RAT.level, MonsterRef::RAT.index(), MonsterRef::from_name("Rat")), (1, 1, None));

    assert_eq!(load!("returned"), ["Monster"]);
    assert_eq!((MonsterRef::RAT.name, MonsterRef::RAT.level, MonsterRef::HOUND.name), ("RAT", 2, "Wolf"));

    let items = item::get_item_data();
    assert_eq!(load!("tuned"), ["World"]);
    assert!(std::ptr::eq(items, item::get_item_data()));

    // Nothing in this pack says that the wolf is the hound, except that it once had that name.
    load!("first");
    assert_eq!((MonsterRef::HOUND.name, MonsterRef::HOUND.index(), ItemRef::AXE.name), ("Hound", 0, "Axe"));
    assert_eq!((bow.name, bow.index(), bow.stable_id(), ItemRef::from_stable_id(3)), ("Bow", 3, 3, None));
    load!("edited");
    assert_eq!(ItemRef::from_name("Bow"), Some(bow));
}
