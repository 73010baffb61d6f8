//! Random datasets, compiled and run in each target, and compared with the values that they were made from.
//! `REBASE_SEEDS=100..200` tries others.

mod cpp;
mod csharp;
mod curves;
mod dataset;
mod indexes;
mod kotlin;
mod live;
mod natives;
mod oracle;
mod random;
mod ron;
mod rust;
mod swift;
mod typescript;
mod words;

use rebase_tests::Sandbox;

use dataset::Dataset;
use oracle::Query;

struct Case {
    seed: u64,
    dataset: Dataset,
    queries: Vec<Query>,
    sandbox: Sandbox,
}

fn cases() -> impl Iterator<Item = Case> {
    cases_with(|_| {})
}

fn cases_with(adjust: fn(&mut Dataset)) -> impl Iterator<Item = Case> {
    crate::seeds(0..3).map(move |seed| {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut dataset = random::dataset(&mut rng);
        adjust(&mut dataset);
        let sandbox = crate::sandbox();
        write_data(&sandbox, &dataset, &mut rng);
        lock(&sandbox, &dataset);
        Case { seed, queries: oracle::queries(&dataset, &mut rng), dataset, sandbox }
    })
}

/// A sandbox whose `data` has every kind of type and index.
pub fn random_data(seed: u64) -> Sandbox {
    let mut rng = fastrand::Rng::with_seed(seed);
    let (dataset, sandbox) = (random::dataset(&mut rng), crate::sandbox());
    write_data(&sandbox, &dataset, &mut rng);
    lock(&sandbox, &dataset);
    sandbox
}

fn write_data(sandbox: &Sandbox, dataset: &Dataset, rng: &mut fastrand::Rng) {
    for (name, text) in ron::files(dataset, rng) {
        sandbox.write(&format!("data/{name}"), text);
    }
}

/// A new lock numbers rows by position, so this spreads them out as years of edits would.
fn lock(sandbox: &Sandbox, dataset: &Dataset) {
    sandbox.rebase("lock -i data").ok();
    let text = sandbox.read("data/rebase.lock");
    let (enums, tables) = text.split_once("\n    tables:").unwrap();
    let renumber = |line: &str| match line.rsplit_once(", number: ") {
        Some((start, row)) => {
            // The first table is the longest, and the ids of the others start as its own do.
            let row: usize = row.trim_end_matches("),").parse().unwrap();
            format!("{start}, number: {}),\n", dataset.tables[0].ids[row])
        }
        None => format!("{line}\n"),
    };
    sandbox
        .write("data/rebase.lock", format!("{enums}\n    tables:{}", tables.lines().map(renumber).collect::<String>()));
}

impl Case {
    #[track_caller]
    fn assert_printed(&self, printed: &str) {
        let mut expected = oracle::lines(&self.dataset, &self.queries);
        expected.extend(fingerprint_lines(&self.sandbox));
        assert_lines(self.seed, printed, &expected);
    }
}

fn fingerprint_lines(sandbox: &Sandbox) -> Vec<(String, String)> {
    let fingerprints = crate::fingerprints::fingerprints(sandbox);
    fingerprints.iter().map(|hex| ("a fingerprint".to_owned(), hex.trim_start_matches('0').to_owned())).collect()
}

/// `expected` has each line after what it is about.
#[track_caller]
fn assert_lines(seed: u64, printed: &str, expected: &[(String, String)]) {
    for ((subject, expected), printed) in expected.iter().zip(printed.lines()) {
        assert!(curves::agree(printed, expected), "seed {seed}: {subject}\n printed {printed}\nexpected {expected}");
    }
    assert_eq!(printed.lines().count(), expected.len(), "seed {seed}");
}

#[test]
fn the_usual_seeds_draw_every_type_and_index() {
    let text: String = (0..3)
        .flat_map(|seed| {
            let mut rng = fastrand::Rng::with_seed(seed);
            ron::files(&random::dataset(&mut rng), &mut rng)
        })
        .map(|(_, text)| text)
        .collect();
    let nested = [
        "Option(",
        "List(",
        "Map(",
        "Struct(",
        "Enum(",
        "Ref(",
        ".Code)",
        "List(List(",
        "Option(List(",
        "List(Option(",
    ];
    let indexes = [
        "unique: true, ordered: false",
        "unique: false, ordered: false",
        "unique: false, ordered: true",
        "unique: true, ordered: true",
    ];
    for part in dataset::scalars().iter().map(|ty| ron::scalar_name(ty)).chain(nested).chain(indexes).chain([
        "ignore_case: true",
        "base:",
        "default:",
        "extends:",
        "LOCTABLE(",
        ": \"#",
        "(B: ",
        "(TagName: ",
    ]) {
        assert!(text.contains(part), "{part}");
    }
}

#[test]
fn rust_holds_the_source_values_in_both_layouts() {
    for case in cases() {
        let program = rust::program(&case.dataset, &case.queries);
        for layout in ["literal", "packed"] {
            case.assert_printed(&case.sandbox.run_rust(&format!("--rust-layout {layout}"), &program));
        }
    }
}

#[test]
fn cpp_holds_the_source_values() {
    for case in cases() {
        case.assert_printed(&case.sandbox.run_cpp("", &cpp::program(&case.dataset, &case.queries, false)));
    }
}

#[test]
fn reflected_cpp_holds_them_too_and_blueprints_get_the_same() {
    for case in cases() {
        case.assert_printed(
            &case.sandbox.run_cpp("--ue-reflect --ue-prefix P", &cpp::program(&case.dataset, &case.queries, true)),
        );
    }
}

#[test]
fn a_plugin_holds_them_for_another_module() {
    for case in cases() {
        case.sandbox.rebase("-i data --ue-plugin Plugins/P").ok();
        let program = cpp::program(&case.dataset, &case.queries, true);
        case.assert_printed(&case.sandbox.build_with_plugins(&["P"], &[], &program).run_game());
    }
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn typescript_holds_the_source_values_as_literals_and_packed() {
    let mut literal_tables = 0;
    for case in cases() {
        case.assert_printed(&case.sandbox.run_typescript("", &typescript::program(&case.dataset, &case.queries)));
        literal_tables += case.sandbox.files("ts").values().filter(|text| text.contains("$part0()")).count();
    }
    assert!(literal_tables > 0);
    for case in cases_with(typescript::pad_until_packed) {
        case.assert_printed(&case.sandbox.run_typescript("", &typescript::program(&case.dataset, &case.queries)));
        assert!(case.sandbox.files("ts").values().all(|text| !text.contains("$part0()")));
    }
}

#[test]
#[ignore = "needs mcs and mono"]
fn csharp_holds_the_source_values_as_code_and_packed() {
    let past_the_limit = |dataset: &mut Dataset| {
        let names = dataset.tables.iter_mut().filter_map(|table| table.row_names.first_mut());
        names.for_each(|name| *name += &"x".repeat(9000));
    };
    for (case, is_packed) in
        cases().map(|case| (case, false)).chain(cases_with(past_the_limit).map(|case| (case, true)))
    {
        case.assert_printed(&case.sandbox.run_csharp("", &csharp::program(&case.dataset, &case.queries)));
        let layout = if is_packed { "FillPart(" } else { "Rows[0].fill(" };
        assert!(case.sandbox.files("cs").values().any(|text| text.contains(layout)));
    }
}

#[test]
#[ignore = "needs Java, and `npm install` in tests/"]
fn kotlin_holds_the_source_values() {
    for case in cases() {
        case.assert_printed(&case.sandbox.run_kotlin("", &kotlin::program(&case.dataset, &case.queries)));
    }
}

#[test]
#[ignore = "needs Swift"]
fn swift_holds_the_source_values() {
    for case in cases() {
        case.assert_printed(&case.sandbox.run_swift("", &swift::program(&case.dataset, &case.queries)));
    }
}
