//! Live builds in Rust: lookups, loading a pack, and the time from a save until the program sees it.

use std::collections::HashMap;
use std::fs;
use std::hint::black_box;
use std::process::{Child, Stdio};
use std::sync::mpsc::channel;
use std::time::{Duration, Instant};

use serde::Deserialize;

use crate::keys::{Keys, SIZES, keys, table_ron};
use crate::live_data::{self, EDITED_WAVE};
use crate::lookups::{pass, picks, race, side_by_side};
use crate::measure::{Goal, Scratch, median, output, report};
use crate::rust_build::{Crate, OPTIMISED_MACROS};

#[allow(unsafe_code)]
mod named {
    include!(concat!(env!("OUT_DIR"), "/live_keys.rs"));
}
#[allow(unsafe_code)]
mod game {
    include!(concat!(env!("OUT_DIR"), "/live_game.rs"));
}

const ROUNDS: i32 = 9;

pub fn run() {
    let rows = std::env::var("REBASE_BENCH_ROWS").map_or(100_000, |rows| rows.parse().expect("a number of rows"));
    lookups();
    load(rows);
    save_to_seen(rows);
}

fn pack(scratch: &Scratch) -> Vec<u8> {
    output(&mut scratch.rebase("-i data --side server --out-pack game.pack"));
    fs::read(scratch.path("game.pack")).expect("the pack")
}

fn lookups() {
    by_name(&keys(SIZES[1]), "compiled in");
    for size in SIZES {
        let (scratch, keys) = (Scratch::new(), keys(size));
        scratch.write("data/key.ron", table_ron("Key", &keys));
        named::rebase_info::load_pack(&pack(&scratch)).expect("a pack of the same schema");
        by_name(&keys, "loaded");
    }
}

fn by_name(keys: &Keys, origin: &str) {
    let text = keys.names.concat();
    let map: HashMap<&str, _> = side_by_side(&keys.names, &text).into_iter().zip(named::key::get_key_data()).collect();
    for (what, names) in [("hit", &keys.names), ("miss", &keys.absent_names)] {
        let picked = picks(names);
        let text = picked.concat();
        let queries = side_by_side(&picked, &text);
        let [ours, by_map] = race(|| {
            [
                pass(&queries, |name| named::key::find_key_by_name(name).map(|row| row.dense)),
                pass(&queries, |name| map.get(name).map(|row| row.dense)),
            ]
        });
        let subject = format!("{} names, {origin}, {what}", keys.names.len());
        report(&subject, "ns", ours, "std HashMap", by_map, Goal::Faster(1.0));
    }
}

#[derive(Deserialize)]
struct JsonTables {
    #[serde(rename = "Item")]
    items: Vec<JsonItem>,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
#[allow(dead_code, reason = "only reading them is measured")]
struct JsonItem {
    #[serde(rename = "name")]
    name: String,
    id: String,
    title: String,
    range: f32,
    weight: f64,
    cost: i32,
    level: i32,
    bonus: i32,
    rare: bool,
    element: JsonElement,
    muzzle: JsonVector,
}

#[derive(Deserialize)]
#[allow(dead_code, reason = "only reading them is measured")]
struct JsonVector {
    x: f32,
    y: f32,
    z: f32,
}

#[derive(Deserialize)]
enum JsonElement {
    Air,
    Earth,
    Fire,
    Ice,
    Shadow,
    Water,
}

/// The milliseconds that `work` takes, without dropping its result.
fn timed<T>(work: impl FnOnce() -> T) -> (f64, T) {
    let start = Instant::now();
    let result = black_box(work());
    (start.elapsed().as_secs_f64() * 1e3, result)
}

/// Takes turns between two packs that differ in the large table, so that no load can keep it.
fn load(rows: usize) {
    let scratch = Scratch::new();
    let packs = [rows + 1, rows].map(|rows| {
        live_data::write(&scratch.path("data"), rows);
        pack(&scratch)
    });
    output(&mut scratch.rebase("-i data --out-json rows.json"));
    let json = compact_items(&fs::read(scratch.path("rows.json")).expect("the JSON"));
    let name = crate::rows::first_name();

    let (mut ours, mut theirs, mut kept) = (Vec::new(), Vec::new(), Vec::new());
    for pack in packs.iter().cycle().take(1 + ROUNDS as usize) {
        let (time, (loaded, cost)) = timed(|| {
            let loaded = game::rebase_info::load_pack(pack).expect("a pack of the same schema");
            (loaded, game::item::find_item_by_name(&name).map(|row| row.cost))
        });
        assert!(loaded.changed_tables.contains(&"Item"));
        ours.push(time);
        let (time, (items, positions)) = timed(|| {
            let JsonTables { items } = serde_json::from_slice(&json).expect("the benchmark's rows");
            let positions: HashMap<String, usize> = items.iter().map(|item| item.name.clone()).zip(0..).collect();
            (items, positions)
        });
        assert_eq!(cost, Some(items[positions[&name]].cost));
        theirs.push(time);
        // As a live build keeps its old rows, so that both fill fresh memory.
        kept.push((items, positions));
    }
    let [first, first_by_json] = [ours.remove(0), theirs.remove(0)];
    report(&format!("first load, {rows} new rows"), "ms", first, "serde_json", first_by_json, Goal::Faster(3.0));
    report(&format!("load, {rows} known rows"), "ms", median(ours), "serde_json", median(theirs), Goal::Faster(3.0));
}

/// Only the large table, and no spaces to slow the baseline.
fn compact_items(json: &[u8]) -> Vec<u8> {
    let tables: serde_json::Value = serde_json::from_slice(json).expect("valid JSON");
    let compact = format!("{{\"Item\":{}}}", tables["Item"]);
    // Freed, its millions of blocks would be tidied by the next large allocation, inside the first load's time.
    std::mem::forget(tables);
    compact.into_bytes()
}

struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill().and_then(|()| self.0.wait());
    }
}

fn save_to_seen(rows: usize) {
    let ours = median(saves(rows));
    println!("from a save until it is seen: {ours:.0} ms (the aim is under 200)");

    let game = Crate::new(if cfg!(debug_assertions) { "" } else { OPTIMISED_MACROS });
    let data = game.scratch.path("data");
    live_data::write(&data, rows);
    let print = format!("print!(\"{{}}\", wave::find_wave_by_name({EDITED_WAVE:?}).unwrap().cost);");
    game.scratch.write("src/main.rs", format!("rebase_macros::rebase!(\"data\");\nfn main() {{ {print} }}\n"));
    assert_eq!(output(&mut game.cargo("run")), "0");
    let (rebuild, printed) = timed(|| {
        live_data::save_waves(&data, 1);
        output(&mut game.cargo("run"))
    });
    assert_eq!(printed, "1");
    report(&format!("one cell beside {rows} rows"), "ms", ours, "cargo run", rebuild, Goal::Faster(5.0));
}

/// The milliseconds from each save until a lookup gives its value, by way of `--watch` and `watch_pack`.
fn saves(rows: usize) -> Vec<f64> {
    let scratch = Scratch::new();
    let data = scratch.path("data");
    live_data::write(&data, rows);
    let mut command = scratch.rebase("-i data --side server --out-pack game.pack --watch");
    let _command = Running(command.stdout(Stdio::null()).spawn().expect("the command"));
    let (sender, costs) = channel();
    let _watcher = game::rebase_info::watch_pack(scratch.path("game.pack"), move |result| {
        let _ = sender.send(result.map(|_| game::wave::find_wave_by_name(EDITED_WAVE).map(|wave| wave.cost)));
    });
    let next_cost = || costs.recv_timeout(Duration::from_secs(60)).expect("another pack").expect("a good pack");
    assert_eq!(next_cost(), Some(0));
    let save = |cost: i32| {
        // Uneven, so that saves do not fall in step with the polling.
        std::thread::sleep(Duration::from_millis(500 + 7 * cost as u64));
        let (time, seen) = timed(|| {
            live_data::save_waves(&data, cost);
            next_cost()
        });
        assert_eq!(seen, Some(cost));
        time
    };
    (1..=ROUNDS).map(save).collect()
}
