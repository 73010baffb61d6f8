//! What rules add to reading 100,000 rows.

use std::fmt::Write;

use crate::measure::{Goal, Scratch, cost, report, typical};

const ROWS: usize = 100_000;

const RULES: &str = r#"
    (check: "MinDamage <= MaxDamage"),
    (check: "sum(Drops.map(d, d.Chance)) <= 1.0"),
    (check: "Upgrade == null || Upgrade.Level > Level || Upgrade.Level == 0"),
"#;

/// The references make one circle through every row.
fn write_table(scratch: &Scratch, rules: &str) {
    let mut text = format!(
        r#"(type_name: "Item", rules: [{rules}],
        structs: [(name: "Drop", fields: [(name: "Item", ty: "Ref(Item)"), (name: "Chance", ty: "Float")])],
        fields: [(name: "Title", ty: "String"), (name: "Level", ty: "Int"), (name: "MinDamage", ty: "Int"),
            (name: "MaxDamage", ty: "Int"), (name: "Upgrade", ty: "Option(Ref(Item))"),
            (name: "Drops", ty: "List(Struct(Drop))")],
        records: {{"#
    );
    for row in 0..ROWS {
        let [next, common, rare] = [row + 1, row * 7, row * 13].map(|other| other % ROWS);
        let _ = writeln!(
            text,
            r#""item_{row}": (Title: "Item number {row}", Level: {row}, MinDamage: {}, MaxDamage: {}, Upgrade: "item_{next}",
            Drops: [(Item: "item_{common}", Chance: 0.6), (Item: "item_{rare}", Chance: 0.4)]),"#,
            row % 50,
            50 + row % 70
        );
    }
    scratch.write("data/items.ron", text + "})");
}

pub fn run() {
    let scratch = Scratch::new();
    let [reading, with_rules] = ["", RULES].map(|rules| {
        write_table(&scratch, rules);
        typical(|| cost(&mut scratch.rebase("--input data --dry-run")))
    });
    report(
        "3 rules, 100000 rows, CPU time",
        "s",
        with_rules.cpu - reading.cpu,
        "reading",
        reading.cpu,
        Goal::Within(2.0),
    );
    report("with rules, peak memory", "MB", with_rules.megabytes, "without", reading.megabytes, Goal::Within(1.2));
}
