//! What a crate that holds the rows costs to build.

use std::fs;

use proc_macro2::{TokenStream, TokenTree};

use crate::measure::{Cost, Goal, Scratch, cost, output, report, typical, workspace};
use crate::rows;

pub const OPTIMISED_MACROS: &str = "[profile.dev.build-override]\nopt-level = 3";
const MACRO: &str = "rebase_macros::rebase!(\"data\");";
const LITERALS: &str = "include!(\"../literals.rs\");";

/// A program with the README's build script, under cargo's `dev` profile.
pub struct Crate {
    pub scratch: Scratch,
}

impl Crate {
    pub fn new(profile: &str) -> Self {
        let macros = workspace().join("rebase-macros");
        Self::with_dependencies(&format!("rebase-macros = {{ path = {macros:?} }}\n{profile}"))
    }

    fn with_dependencies(dependencies: &str) -> Self {
        let scratch = Scratch::new();
        scratch.write(
            "Cargo.toml",
            format!("[package]\nname = \"game\"\nedition = \"2024\"\n[workspace]\n[dependencies]\n{dependencies}\n"),
        );
        scratch.write("Cargo.lock", fs::read(workspace().join("Cargo.lock")).expect("the workspace's lock file"));
        scratch.write("build.rs", "fn main() { println!(\"cargo::rerun-if-changed=data\"); }");
        scratch.write("src/main.rs", "fn main() {}");
        Self { scratch }
    }

    pub fn cargo(&self, arguments: &str) -> std::process::Command {
        let mut command = self.scratch.command(env!("CARGO"), &format!("{arguments} --quiet --offline"));
        command.env("CARGO_TARGET_DIR", self.scratch.path("target"));
        command
    }

    /// With the rows from `source`, and unrelated code that `edit` changes.
    fn build(&self, source: &str, edit: usize) -> Cost {
        let main = format!(
            "fn main() {{\n    println!(\"{edit} {{:?}}\", item::find_item_by_name(&std::env::args().collect::<String>()));\n}}"
        );
        self.scratch.write("src/main.rs", format!("{source}\n{main}\n"));
        cost(&mut self.cargo("build"))
    }

    /// With only the dependencies built.
    fn first_build(&self, source: &str) -> Cost {
        self.scratch.write("src/main.rs", "fn main() {}");
        output(&mut self.cargo("build"));
        output(&mut self.cargo("clean -p game"));
        self.build(source, 0)
    }

    pub fn first_build_by_macro(&self) -> Cost {
        self.first_build(MACRO)
    }

    fn with_rows(self, count: usize) -> Self {
        rows::write_ron(&self.scratch.path("data/item.ron"), "Item", count);
        rows::write_baseline_rust(&self.scratch.path("literals.rs"), count);
        self
    }
}

pub fn large() {
    let game = Crate::new(OPTIMISED_MACROS).with_rows(100_000);
    let [ours, literals] = [MACRO, LITERALS].map(|source| typical(|| game.first_build(source)));
    report("100,000 rows, CPU time", "s", ours.cpu, "literals", literals.cpu, Goal::Faster(2.5));
    report("100,000 rows, peak memory", "MB", ours.megabytes, "literals", literals.megabytes, Goal::Within(0.5));
}

pub fn default_profile() {
    let game = Crate::new("").with_rows(10_000);
    let [ours, literals] = [MACRO, LITERALS].map(|source| {
        let mut edits = 1..;
        (typical(|| game.first_build(source)), typical(|| game.build(source, edits.next().unwrap_or(0))))
    });
    for (clock, read) in [("CPU", (|cost| cost.cpu) as fn(Cost) -> f64), ("wall", |cost| cost.wall)] {
        report(
            &format!("10,000 rows, first build, {clock} time"),
            "s",
            read(ours.0),
            "literals",
            read(literals.0),
            Goal::Within(1.5),
        );
        report(
            &format!("10,000 rows, rebuild, {clock} time"),
            "s",
            read(ours.1),
            "literals",
            read(literals.1),
            Goal::Faster(2.0),
        );
    }
}

/// Each bracket counts too.
fn count(tokens: TokenStream) -> usize {
    tokens
        .into_iter()
        .map(|token| if let TokenTree::Group(group) = token { 2 + count(group.stream()) } else { 1 })
        .sum()
}

pub fn tokens() {
    let scratch = Scratch::new();
    rows::write_ron(&scratch.path("data/item.ron"), "Item", 100_000);
    output(&mut scratch.rebase("-i data --out-rust-file data.rs --rust-layout auto"));
    let text = fs::read_to_string(scratch.path("data.rs")).expect("the generated file");
    report(
        "100,000 rows, thousands of tokens",
        "",
        count(text.parse().expect("Rust")) as f64 / 1e3,
        "the limit",
        2_000.0,
        Goal::Within(1.0),
    );
}

/// One cell of a 900-row sheet changes, beside 100,000 rows in another.
pub fn data_edit() {
    let game = Crate::new("");
    rows::write_sheet(&game.scratch.path("data/large/item.ron"), "Item", 100_000);
    rows::write_sheet(&game.scratch.path("data/small/move.ron"), "Skill", 900);
    game.first_build(MACRO);
    let mut edits = 1..;
    let unrelated = typical(|| game.build(MACRO, edits.next().unwrap_or(0)));
    let sheet = fs::read_to_string(game.scratch.path("data/small/rows.csv")).expect("the sheet");
    let edited = typical(|| {
        let title = format!(",The {}", edits.next().unwrap_or(0));
        game.scratch.write("data/small/rows.csv", sheet.replacen(",The", &title, 1));
        cost(&mut game.cargo("build"))
    });
    report("rebuild after one cell, wall time", "s", edited.wall, "unrelated edit", unrelated.wall, Goal::Within(3.0));
}

pub fn macro_cost() {
    // Cargo compiles a git or registry dependency without incremental state, and a path dependency with it.
    let cold_build = |game: &Crate, incremental: &str| {
        output(&mut game.cargo("clean"));
        cost(game.cargo("build").env("CARGO_INCREMENTAL", incremental))
    };
    let baseline = Crate::with_dependencies("serde = { version = \"1\", features = [\"derive\"] }\nron = \"0.12\"");
    let baseline = cold_build(&baseline, "0");
    for (name, incremental, goal) in [("by git", "0", Goal::Within(2.5)), ("by path", "1", Goal::None)] {
        let ours = cold_build(&Crate::new(""), incremental);
        report(&format!("cold build, {name}, CPU time"), "s", ours.cpu, "serde and ron", baseline.cpu, goal);
    }
}
