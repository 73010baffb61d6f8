//! Properties of small random schemas with random `only` marks: secrets stay secret, and `diff` misses nothing.

mod sketch;

use fastrand::Rng;
use rebase_core::unstable::diff;
use rebase_core::{Dataset, Layout, Live, Report, Settings, Side, Target};
use rebase_tests::Sandbox;

use crate::sandbox;
use sketch::Sketch;

fn load(sandbox: &Sandbox, ron: &str, targets: &[Target], settings: &Settings) -> Result<Dataset, Report> {
    rebase_core::load(sandbox.write("t.ron", ron).path("t.ron"), targets, settings)
}

/// `None` when it is refused for crossing sides.
fn client_output(sandbox: &Sandbox, ron: &str, is_plain: bool, live: Live) -> Option<Vec<u8>> {
    let mut settings = Settings::default();
    settings.side = Some(Side::Client);
    settings.live = live;
    settings.ue_reflect = !is_plain;
    settings.rust_serde = !is_plain;
    settings.rust_layout = if is_plain { Layout::Literal } else { Layout::Packed };
    let targets = [
        Target::Rust,
        Target::Unreal,
        Target::Json,
        Target::TypeScript,
        Target::CSharp,
        Target::Pack,
        Target::Kotlin,
        Target::Swift,
    ];
    match load(sandbox, ron, &targets, &settings) {
        Ok(dataset) => {
            Some(dataset.generate().iter().flat_map(|file| [file.path().as_bytes(), file.bytes()].concat()).collect())
        }
        Err(report) => {
            let reasons = ["only for the", "no values to infer"];
            assert!(reasons.iter().any(|reason| report.to_string().contains(reason)), "{report}\n{ron}");
            None
        }
    }
}

#[test]
fn no_server_only_value_or_name_changes_a_byte_for_the_client() {
    let sandbox = sandbox();
    let mut compared = 0;
    for seed in 0..400 {
        let sketch = Sketch::draw(&mut Rng::with_seed(seed));
        let [first, second] = ["Alpha", "Zulu9"].map(|secret| sketch.ron(secret));
        for live in [Live::Never, if seed % 4 < 2 { Live::Always } else { Live::InDebug }] {
            let outputs = [&first, &second].map(|ron| client_output(&sandbox, ron, seed % 2 == 0, live));
            assert!(outputs[0] == outputs[1], "seed {seed}, {live:?}:\n{first}");
            compared += usize::from(outputs[0].is_some() && first != second);
        }
    }
    assert!(compared > 200, "only {compared} had secrets and loaded");
}

#[test]
fn an_edit_that_moves_a_fingerprint_shows_in_the_diff() {
    let sandbox = sandbox();
    let mut moved = 0;
    for seed in 0..1_500 {
        let mut rng = Rng::with_seed(seed);
        let mut sketch = Sketch::draw(&mut rng);
        let Ok(old) = load(&sandbox, &sketch.ron("A"), &[], &Settings::default()) else { continue };
        sketch.edit(&mut rng);
        let Ok(new) = load(&sandbox, &sketch.ron("A"), &[], &Settings::default()) else { continue };
        if old.fingerprints() != new.fingerprints() {
            moved += 1;
            for side in [Side::All, Side::Server, Side::Client] {
                assert!(!diff(&old, &new, side).is_empty(), "seed {seed}, {side:?}:\n{}", sketch.ron("A"));
            }
        }
    }
    assert!(moved > 150, "only {moved} edits moved a fingerprint");
}
