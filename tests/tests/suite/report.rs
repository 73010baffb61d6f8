//! `rebase report`. The scenarios that use it in Chromium are in `tests/browser/report.mjs`.

use rebase_tests::{Run, Sandbox, workspace};

use crate::{data, property, sandbox, seeds};

fn example() -> Sandbox {
    let sandbox = sandbox();
    sandbox.copy("examples/data", "data");
    sandbox
}

#[track_caller]
fn play(sandbox: &Sandbox, flags: &str, scenario: &str) {
    sandbox.rebase(&format!("report -i data {flags}")).ok();
    sandbox.run_in_browser("report.mjs", &[scenario, "report.html"]);
}

#[test]
#[ignore = "needs Chromium and Node.js"]
fn rows_are_sorted_filtered_and_followed() {
    play(&example(), "", "browse");
}

#[test]
#[ignore = "needs Chromium and Node.js"]
fn a_point_or_a_bar_leads_to_its_rows() {
    play(&example(), "", "plots");
}

#[test]
#[ignore = "needs Chromium and Node.js"]
fn changes_show_old_beside_new_and_breaking_ones_first() {
    let sandbox = example();
    sandbox.copy("examples/data", "old").edit("data/monsters.ron", "Health: 30", "Health: 45");
    sandbox.edit("old/monsters.ron", "records: [", "records: [(name: \"Ghoul\", values: (Health: 1, Drops: [])),");
    sandbox.write("winter.ron", "(patches: \"Game::Monster\",\nrecords: {\"RimeWight\": (Health: 70)})");
    play(&sandbox, "--against old --overlay winter.ron", "changes");
}

#[test]
#[ignore = "needs Chromium and Node.js"]
fn markup_stays_text_and_big_integers_stay_exact() {
    let markup = "</script><!--<script><img src=x onerror=alert(1)><b>&amp;%?#/";
    let table = r#"(type_name: "T@", doc: "@", enums: [(name: "E", doc: "@", variants: ["@"])],
        fields: [(name: "F@", ty: "String", doc: "@"), (name: "Big", ty: "u64"), (name: "E", ty: "Enum(E)"),
            (name: "R", ty: "Ref(Other)"), (name: "N@", ty: "Float")],
        records: [(name: "@", doc: "@", values: {"F@": "@", "Big": 18446744073709551615, "E": "@", "R": "@", "N@": -inf}),
            (name: "b", base: "@", values: {"Big": 18446744073709551614, "N@": 0.1})])"#;
    let table = table.replace("T@", "Other").replace('@', markup);
    let sandbox = data(&table);
    sandbox.write("old/t.ron", table.replacen(&format!(": \"{markup}\", \"Big"), ": \"\", \"Big", 1));
    sandbox.rebase("report -i data --against old").ok();
    sandbox.run_in_browser("report.mjs", &["markup", "report.html", markup]);
}

#[test]
#[ignore = "needs Chromium and Node.js"]
fn a_large_table_works_by_keyboard() {
    let sandbox = data(r#"(type_name: "T", fields: [(name: "V", ty: "Int")], sources: ["t.csv"])"#);
    let rows: String = (0..100_000).map(|row| format!("r{row},{}\n", -row)).collect();
    play(sandbox.write("data/t.csv", format!("Name,V\n{rows}")), "", "large");
}

#[test]
#[ignore = "needs Chromium and Node.js"]
fn every_view_of_random_data_fits_a_phone() {
    for seed in seeds(0..3) {
        play(&property::random_data(seed), "", "everything");
    }
}

#[test]
#[ignore = "needs Node.js"]
fn the_script_type_checks() {
    let page = workspace().join("rebase-core/src/tools/report/page");
    Run::of(sandbox().npm_tool("tsc", "-p").arg(page)).ok();
}

#[test]
fn a_client_report_holds_no_trace_of_server_data() {
    let sandbox = sandbox();
    let report = |secret: &str, padding: &str| {
        sandbox.write(
            "data/t.ron",
            format!(
                r#"(enums: [(name: "{secret}", variants: ["{secret}"])], types: [{padding}
                (type_name: "{secret}", only: Server, doc: "{secret}", fields: [], records: {{"{secret} ": ()}}),
                (type_name: "T", fields: [(name: "{secret}", ty: "Enum({secret})", only: Server, default: "{secret}"),
                    (name: "V", ty: "Int")], records: {{"a": (V: 1)}})])"#
            ),
        );
        if !sandbox.path("old").exists() {
            sandbox.write("old/t.ron", sandbox.read("data/t.ron").replace("V: 1", "V: 2"));
        }
        sandbox.rebase("report -i data --against old --side client -o client.html").ok();
        sandbox.rebase("report -i data --against old").ok();
        assert!(sandbox.read("report.html").contains(secret));
        sandbox.read("client.html")
    };
    let first = report("Jackpot", "");
    assert!(!first.contains("Jackpot") && first.contains(r#""before":"2""#));
    assert!(first == report("Mimic", "\n(type_name: \"More\", only: Server, fields: []),\n"));
}

#[test]
fn it_replaces_only_a_report() {
    let sandbox = example();
    sandbox.write("rebase.toml", "input = \"data\"").write("notes.html", "mine");
    for _ in 0..2 {
        assert_eq!(sandbox.rebase("report").clean().out, "wrote report.html\n");
    }
    sandbox.rebase("report -o notes.html").fails_once(&["is no report"]);
    for input in ["data/waves.csv", "rebase.toml"] {
        sandbox.rebase(&format!("report -o {input} --force")).fails_once(&["one of the inputs"]);
    }
    sandbox
        .edit("data/monsters.ron", "Health: 30", "Health: x")
        .rebase("report -o new.html")
        .fails(&["monsters.ron:13"]);
    assert!(sandbox.read("notes.html") == "mine" && !sandbox.path("new.html").exists());
}
