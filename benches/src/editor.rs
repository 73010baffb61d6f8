//! The language server's answers to keystrokes in a small file, against a full check by the command.

use std::thread::sleep;
use std::time::{Duration, Instant};

use rebase_tests::Editor;
use serde_json::json;

use crate::measure::{Goal, Scratch, cost, median, report, typical};
use crate::rows;

const ROWS: usize = 100_000;
const FILE: &str = "data/shop.ron";

pub fn run() {
    for (format, is_sheet) in [("RON", false), ("CSV", true)] {
        for (use_of_them, ty) in [("beside", "String"), ("referring to", "Ref(Item)")] {
            let scratch = Scratch::new();
            if is_sheet {
                rows::write_sheet(&scratch.path("data/item.ron"), "Item", ROWS);
            } else {
                rows::write_ron(&scratch.path("data/item.ron"), "Item", ROWS);
            }
            measure(&scratch, ty, &format!("{use_of_them} {format}"));
        }
    }
}

fn measure(scratch: &Scratch, ty: &str, subject: &str) {
    let name = rows::first_name();
    let before =
        format!("(type_name: \"Shop\", fields: [(name: \"Sells\", ty: {ty:?})], records: {{\n\"Inn\": (Sells: \"");
    let text = |typed: &str| format!("{before}{typed}\"),\n}})");
    scratch.write(FILE, text(&name));
    let check = 1e3 * typical(|| cost(&mut scratch.rebase("--input data --dry-run"))).wall;

    let mut editor = Editor::start(&mut scratch.rebase("lsp"), &scratch.path(""), json!({}));
    editor.set(FILE, &text(&name));
    editor.all_diagnostics();
    let (mut completions, mut diagnostics, mut whole) = (Vec::new(), Vec::new(), Vec::new());
    let mut rng = fastrand::Rng::with_seed(1);
    for step in 0..40 {
        let typed = &name[..1 + step % name.len()];
        let start = Instant::now();
        let milliseconds = || 1e3 * start.elapsed().as_secs_f64();
        let version = editor.set(FILE, &text(typed));
        editor.ask("completion", FILE, before.len() + typed.len(), json!({})).expect("an answer");
        completions.push(milliseconds());
        editor.wait_for_diagnostics(FILE, |params| params["version"] == version);
        diagnostics.push(milliseconds());
        if step % 8 == 7 {
            editor.all_diagnostics();
            whole.push(milliseconds());
        }
        // As people type, so that keystrokes meet the full check at each of its stages.
        sleep(Duration::from_millis(rng.u64(..200)));
    }
    report(&format!("completion, {subject}"), "ms", median(completions), "full check", check, Goal::Within(0.05));
    report(&format!("diagnostics, {subject}"), "ms", median(diagnostics), "full check", check, Goal::Within(0.5));
    report(&format!("every file's, {subject}"), "ms", median(whole), "full check", check, Goal::None);
}
