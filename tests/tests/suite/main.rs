//! The end-to-end suite, as one program so that it links once.

mod aliases;
mod awkward;
mod blueprints;
mod buffers;
mod cache;
mod cache_updates;
mod cells;
mod cli;
mod compile_fail;
mod cross_targets;
mod csharp;
mod csharp_engines;
mod csharp_live;
mod csharp_options;
mod curves;
mod deny_warnings;
mod diagnostics;
mod diff;
mod dressed_sheets;
mod edits;
mod engine_values;
mod example;
mod example_tuning;
mod files;
mod fingerprints;
mod globs;
mod golden;
mod golden_pack;
mod header_tool;
mod import;
mod import_engine_values;
mod import_sheets;
mod import_trees;
mod index_paths;
mod kept_parses;
mod large;
mod libreoffice;
mod limits;
mod live_rust;
mod live_typescript;
mod lock;
mod lock_races;
mod lsp;
mod macro_builds;
mod managed_types;
mod names;
mod ods;
mod overlay_locks;
mod overlay_mistakes;
mod overlays;
mod ownership;
mod packages;
mod phones;
mod project;
mod promises;
mod property;
mod ranges;
mod read_only;
mod released;
mod report;
mod rich;
mod rich_mistakes;
mod rule_mistakes;
mod rules;
mod rust_natives;
mod rust_primitives;
mod serde_formats;
mod serde_round_trip;
mod serde_spellings;
mod sheet_layout;
mod sheets;
mod sides;
mod single;
mod single_getters;
mod spellings;
mod stages;
mod times;
mod trees;
mod typescript;
mod typescript_imports;
mod ue_content;
mod ue_name;
mod unions;
mod unreal;
mod unreal_enums;
mod unreal_fnames;
mod unreal_handles;
mod unreal_live;
mod unreal_live_coding;
mod unreal_natives;
mod unreal_plugin;
mod unreal_plugin_files;
mod unreal_portable;
mod values;
mod watch;
mod windows;
mod wire;
mod workbook_doubts;
mod workbooks;
mod writing;
mod written;

use std::ops::Range;

use rebase_tests::Sandbox;

fn sandbox() -> Sandbox {
    Sandbox::new(env!("CARGO_BIN_EXE_rebase-under-test"), env!("CARGO_TARGET_TMPDIR"))
}

/// The seeds of a property test, unless `REBASE_SEEDS` names others.
fn seeds(usual: Range<u64>) -> Range<u64> {
    let Ok(seeds) = std::env::var("REBASE_SEEDS") else { return usual };
    let (first, end) = seeds.split_once("..").unwrap();
    first.parse().unwrap()..end.parse().unwrap()
}

/// A sandbox whose `data` folder holds one file.
fn data(ron: &str) -> Sandbox {
    let sandbox = sandbox();
    sandbox.write("data/t.ron", ron);
    sandbox
}

/// A table `T` of one field `V`, with a row for each value. Row `n` is called `rn`, and its value starts
/// line `n + 2`.
fn column(field: &str, values: &[&str]) -> String {
    let records: String = values
        .iter()
        .enumerate()
        .map(|(row, value)| format!("(name: \"r{row}\", values: {{\"V\":\n{value}}}), "))
        .collect();
    format!("(type_name: \"T\", fields: [(name: \"V\", {field})], records: [{records}])")
}

fn ty(name: &str) -> String {
    format!("ty: {name:?}")
}

/// The JSON of field `V` in each row of `T`.
#[track_caller]
fn resolved(sandbox: &Sandbox) -> Vec<String> {
    let json = sandbox.json();
    let values =
        json.lines().filter_map(|line| line.split_once(", \"V\": ")).map(|(_, value)| value.trim_end_matches(','));
    values.map(|value| value[..value.len() - 1].to_owned()).collect()
}
