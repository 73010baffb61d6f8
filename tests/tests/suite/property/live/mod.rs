//! A random dataset, edited several times. One program in each target loads every version as a pack.
//!
//! At the start and after each load, a program prints what a fresh build would. Then for each table it takes hold of
//! every row, and prints its constants, the handles that it holds, and the rows that it holds.

mod cpp;
mod csharp;
mod edits;
mod held;
mod kotlin;
mod rust;
mod swift;
mod typescript;
mod world;

use std::collections::HashSet;

use fastrand::Rng;
use rebase_tests::Sandbox;

use super::dataset::{Dataset, Table};
use super::oracle::{self, Ask, Query};
use super::{assert_lines, fingerprint_lines, lock, random, write_data};
use held::{Held, Reference};
use world::{Version, World};

/// The versions that a program loads: each edit, two steps back, a leap ahead, and the same again.
const LOADS: [usize; 8] = [1, 2, 3, 4, 1, 0, 4, 4];

struct History {
    seed: u64,
    /// The first is compiled in.
    stages: Vec<Stage>,
    /// Holds `0.pack` and so on, and the first version as `data`.
    sandbox: Sandbox,
}

struct Stage {
    version: Version,
    queries: Vec<Query>,
    fingerprints: Vec<(String, String)>,
}

/// Whether a new row may take the name that a renamed one gave up.
#[derive(Clone, Copy, PartialEq)]
enum Names {
    Reused,
    NeverReused,
}

fn histories(names: Names) -> impl Iterator<Item = History> {
    crate::seeds(0..2).map(move |seed| History::new(seed, names))
}

fn versions(names: Names, rng: &mut Rng) -> Vec<Version> {
    let mut world = World::new(random::dataset(rng), rng);
    let mut versions = vec![world.publish()];
    for mut round in edits::rounds(rng) {
        round.retain(|(_, edit)| {
            names == Names::Reused || !matches!(edit, edits::Edit::ReuseName | edits::Edit::InheritName)
        });
        for (table, edit) in round {
            edits::apply(&mut world, table, edit, rng);
        }
        versions.push(world.publish());
    }
    versions
}

impl History {
    fn new(seed: u64, names: Names) -> Self {
        let rng = &mut Rng::with_seed(seed);
        let versions = versions(names, rng);
        let (editor, sandbox) = (crate::sandbox(), crate::sandbox());
        for each in [&editor, &sandbox] {
            write_data(each, &versions[0].data, rng);
            lock(each, &versions[0].data);
        }
        let mut stages = Vec::new();
        for (number, version) in versions.iter().enumerate() {
            write_data(&editor, &version.data, rng);
            editor.rebase("-i data --out-pack game.pack").ok();
            sandbox.write(&format!("{number}.pack"), std::fs::read(editor.path("game.pack")).unwrap());
            let mut queries = one_query_of_each_kind(&version.data, rng);
            queries.extend(queries_for_edited_rows(&versions));
            stages.push(Stage { version: version.clone(), queries, fingerprints: fingerprint_lines(&editor) });
        }
        Self { seed, stages, sandbox }
    }

    fn compiled(&self) -> &Dataset {
        &self.stages[0].version.data
    }

    /// The arms of a `switch` on a version's number, each made by `arm` from the number and the version's queries.
    fn arms(&self, arm: impl Fn(usize, &Dataset, &[Query]) -> String) -> String {
        self.stages.iter().enumerate().map(|(number, stage)| arm(number, &stage.version.data, &stage.queries)).collect()
    }

    #[track_caller]
    fn assert_printed(&self, reference: Reference, printed: &str) {
        let mut held = Held::new(reference, &self.stages[0].version);
        let mut expected = Vec::new();
        for (loads, number) in [0].into_iter().chain(LOADS).enumerate() {
            let stage = &self.stages[number];
            let mut lines = oracle::lines(&stage.version.data, &stage.queries);
            lines.extend(stage.fingerprints.clone());
            lines.extend(held.lines_after_loading(&stage.version));
            let when = format!("in version {number}, after {loads} loads");
            expected.extend(lines.into_iter().map(|(subject, line)| (format!("{when}: {subject}"), line)));
        }
        assert_lines(self.seed, printed, &expected);
    }
}

/// One for each lookup function, which keeps programs small.
fn one_query_of_each_kind(data: &Dataset, rng: &mut Rng) -> Vec<Query> {
    let mut queries = oracle::queries(data, rng);
    rng.shuffle(&mut queries);
    let mut asked = HashSet::new();
    queries.retain(|query| {
        let index = if let Ask::Key(index, _) | Ask::Range(index, _) = query.ask { Some(index) } else { None };
        asked.insert((query.table, std::mem::discriminant(&query.ask), index))
    });
    queries
}

/// Every name and stable id that some version has and another lacks.
fn queries_for_edited_rows(versions: &[Version]) -> Vec<Query> {
    let mut queries = Vec::new();
    for table in 0..versions[0].data.tables.len() {
        let tables: Vec<&Table> = versions.iter().map(|version| &version.data.tables[table]).collect();
        let mut asks: Vec<Ask> = not_in_all(&tables, |table| &table.row_names).into_iter().map(Ask::Name).collect();
        if tables[0].stable_ids {
            asks.extend(not_in_all(&tables, |table| &table.ids).into_iter().map(Ask::Id));
        }
        queries.extend(asks.into_iter().map(|ask| Query { table, ask }));
    }
    queries
}

fn not_in_all<T: Clone + Ord>(tables: &[&Table], items_of: fn(&Table) -> &Vec<T>) -> Vec<T> {
    let mut items: Vec<T> = tables.iter().flat_map(|table| items_of(table).clone()).collect();
    items.sort();
    items.dedup();
    items.retain(|item| tables.iter().any(|table| !items_of(table).contains(item)));
    items
}

/// The names of the table's constants, as all targets but Rust spell them.
fn constants(table: &Table) -> &[String] {
    if table.constants { &table.row_names } else { &[] }
}

/// `LOADS`, for a list in any of the languages.
fn loads() -> String {
    LOADS.map(|number| number.to_string()).join(", ")
}

#[test]
fn the_usual_seeds_make_every_edit_with_and_without_stable_ids() {
    let mut seen = HashSet::new();
    for seed in 0..2 {
        let versions = versions(Names::Reused, &mut Rng::with_seed(seed));
        for (number, pair) in versions.windows(2).enumerate() {
            for (id, (old, new)) in pair[0].data.tables.iter().zip(&pair[1].data.tables).enumerate() {
                let (before, after) = (&pair[0].identities[id], &pair[1].identities[id]);
                let earlier = &versions[..number];
                let was_there = |row: &usize| earlier.iter().any(|version| version.identities[id].contains(row));
                let was_a_name = |name| earlier.iter().any(|version| version.data.tables[id].row_names.contains(name));
                let mut arrivals = after.iter().zip(&new.row_names).filter(|(row, _)| !before.contains(row));
                let kept = after.iter().filter_map(|row| before.iter().position(|other| other == row));
                let happened = [
                    ("left alone", before == after && old.row_names == new.row_names && old.rows == new.rows),
                    ("changed", before == after && old.rows != new.rows),
                    ("added", arrivals.clone().any(|(row, _)| !was_there(row))),
                    ("restored", arrivals.clone().any(|(row, _)| was_there(row))),
                    ("name reused", arrivals.any(|(row, name)| !was_there(row) && was_a_name(name))),
                    ("removed", before.iter().any(|row| !after.contains(row))),
                    ("renamed", !new.renamed_from.is_empty()),
                    ("reordered", !kept.is_sorted()),
                ];
                seen.extend(happened.iter().filter(|(_, did)| *did).map(|(edit, _)| (*edit, new.stable_ids)));
            }
        }
    }
    for edit in ["left alone", "changed", "added", "restored", "removed", "renamed", "reordered"] {
        assert!(seen.contains(&(edit, true)) && seen.contains(&(edit, false)), "{edit}");
    }
    assert!(seen.contains(&("name reused", true)));
}

#[test]
fn rust_follows_every_pack() {
    for history in histories(Names::Reused) {
        let layout = if history.seed % 2 == 0 { "literal" } else { "packed" };
        let printed = history.sandbox.run_rust(&format!("--live --rust-layout {layout}"), &rust::program(&history));
        history.assert_printed(Reference::Handle, &printed);
    }
}

#[test]
fn cpp_follows_every_pack() {
    for history in histories(Names::Reused) {
        history.assert_printed(Reference::Handle, &history.sandbox.run_cpp("--live", &cpp::program(&history, false)));
    }
}

/// A reflected handle is a name, so it means whichever row has that name.
#[test]
fn reflected_cpp_follows_every_pack() {
    for history in histories(Names::NeverReused) {
        let printed = history.sandbox.run_cpp("--live --ue-reflect --ue-prefix P", &cpp::program(&history, true));
        history.assert_printed(Reference::Handle, &printed);
    }
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn typescript_follows_every_pack() {
    for history in histories(Names::Reused) {
        history
            .assert_printed(Reference::Row, &history.sandbox.run_typescript("--live", &typescript::program(&history)));
    }
}

#[test]
#[ignore = "needs mcs and mono"]
fn csharp_follows_every_pack() {
    for history in histories(Names::Reused) {
        history.assert_printed(Reference::Row, &history.sandbox.run_csharp("--live", &csharp::program(&history)));
    }
}

#[test]
#[ignore = "needs Java, and `npm install` in tests/"]
fn kotlin_follows_every_pack() {
    for history in histories(Names::Reused) {
        history.assert_printed(Reference::Row, &history.sandbox.run_kotlin("--live", &kotlin::program(&history)));
    }
}

#[test]
#[ignore = "needs Swift"]
fn swift_follows_every_pack() {
    for history in histories(Names::Reused) {
        history.assert_printed(Reference::Row, &history.sandbox.run_swift("--live", &swift::program(&history)));
    }
}
