//! The command, against only parsing its input.

use std::path::Path;

use serde::Deserialize;

use crate::measure::{Cost, Goal, Scratch, cost, report, typical};
use crate::rows;

/// Set to a file, it makes this program the baseline.
pub const PARSE_ONLY: &str = "REBASE_BENCH_PARSE_ONLY";

#[derive(Deserialize)]
struct Table {
    records: Vec<Record>,
}

#[derive(Deserialize)]
struct Record {
    name: String,
    values: ron::Value,
}

pub fn parse_only(path: &Path) -> ! {
    let text = std::fs::read_to_string(path).expect("the benchmark's file");
    let table: Table = ron::from_str(&text).expect("valid RON");
    std::hint::black_box(table.records.last().map(|record| (&record.name, &record.values)));
    // Freeing the rows is no part of parsing them.
    std::process::exit(0)
}

/// Writes Rust and C++ for `data`, into an empty folder.
pub fn generate(scratch: &Scratch) -> Cost {
    typical(|| {
        let _ = std::fs::remove_dir_all(scratch.path("ue"));
        cost(&mut scratch.rebase("-i data --out-ue ue --out-rust-file ue/data.rs"))
    })
}

pub fn run() {
    let scratch = Scratch::new();
    rows::write_ron(&scratch.path("data/item.ron"), "Item", 100_000);
    let this = std::env::current_exe().expect("the path of this program");
    let parse = typical(|| cost(scratch.command(&this, "").env(PARSE_ONLY, "data/item.ron")));
    let ours = generate(&scratch);
    report("100,000 rows, wall time", "s", ours.wall, "ron parse", parse.wall, Goal::Within(1.6));
    report("100,000 rows, CPU time", "s", ours.cpu, "ron parse", parse.cpu, Goal::Within(1.6));
    report("100,000 rows, peak memory", "MB", ours.megabytes, "ron parse", parse.megabytes, Goal::Within(1.0));
}
