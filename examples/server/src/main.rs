//! Emberhold's server. It prints the same rows as the client, and then what only it knows. Given a
//! client's hello, it answers that instead.

rebase_macros::rebase!("../data");

use game::item::{Effect, ItemRef, find_all_item_by_tags, find_item_by_code, find_item_in_level_range, get_item_data};
use game::monster::{Element, get_monster_data};
use game::tower::{TowerRow, find_tower_by_name, get_tower_data};

// A typo here fails the build.
const STARTER: &TowerRow = find_tower_by_name("Ballista").unwrap();

fn describe(effect: &Effect) -> String {
    match effect {
        Effect::Stun => "stuns".to_owned(),
        Effect::Heal { amount } => format!("heals {amount}"),
        Effect::Blast { element, radius } => format!("blasts {radius} m with {element}"),
        Effect::Give { item, count } => format!("leaves {count} {}", item.title),
    }
}

/// Answers a client's first message: its two fingerprints, in hex.
fn handshake(hello: &str) -> &'static str {
    let sent: Vec<u64> = hello.split_whitespace().filter_map(|word| u64::from_str_radix(word, 16).ok()).collect();
    match sent[..] {
        [rebase_info::SCHEMA_FINGERPRINT, rebase_info::DATA_FINGERPRINT] => "Welcome",
        [rebase_info::SCHEMA_FINGERPRINT, _] => "Refused: your data is out of date",
        _ => "Refused: your client is out of date",
    }
}

fn main() {
    if let Some(hello) = std::env::args().nth(1) {
        return println!("{}", handshake(&hello));
    }
    for tower in get_tower_data() {
        println!("Tower {}: {} m, targets {}, fires from {} m", tower.name, tower.range, tower.targets, tower.muzzle.z);
    }
    for item in get_item_data() {
        let effects: String = item.on_use.iter().map(|effect| format!(", {}", describe(effect))).collect();
        println!("Item {}: {}, level {}{effects}", item.title, item.rarity, item.level);
    }
    for monster in get_monster_data() {
        let fire = monster.resists.get(Element::Fire).unwrap_or(&0.0);
        println!("Monster {}: {} health, resists {fire} of fire", monster.name, monster.health);
    }
    for wave in game::wave::get_wave_data() {
        let prize = wave.prize.map_or("nothing", |item| item.name);
        println!("Wave {} at minute {}: led by {}, for {prize}", wave.name, wave.minute, wave.monsters[0].name);
        let fury = wave.monsters[0].fury.at(wave.minute.into());
        println!("  Its fury is {fury}, and {} s of rest follow", wave.rest.as_secs());
    }
    let best = std::iter::successors(Some(ItemRef::TONIC), |item| item.upgrade).last().unwrap_or(ItemRef::TONIC);
    println!("Start with {} and {}", STARTER.name, best.title);
    println!("A save holds {} as {}", ItemRef::FLASK.name, ItemRef::FLASK.stable_id());
    println!("The till's 201 is {}", find_item_by_code(201).map_or("unknown", |item| item.name));
    for item in find_item_in_level_range(2, 10) {
        println!("Levels 2 to 10 unlock {}", item.name);
    }

    for item in find_all_item_by_tags("Item.Thrown") {
        println!("Towers can throw {}", item.name);
    }
    for monster in get_monster_data() {
        for loot in monster.drops {
            println!("Secret: {} drops {} at {}", monster.name, loot.item.name, loot.chance);
        }
    }
}
