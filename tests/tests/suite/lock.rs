//! `rebase.lock`.

use rebase_tests::{Run, Sandbox};

use crate::{data, sandbox};

const GAME: &str = r#"(
    enums: [(name: "Tier", variants: ["Low", (name: "High", value: 10)])],
    type_name: "T", stable_ids: true,
    fields: [(name: "Tier", ty: "Enum(Tier)", default: Low), (name: "Kind", ty: "Enum(Kind)", default: Melee)],
    records: [
        (name: "sword"),
        (name: "bow", values: (Kind: Ranged)),
    ],
)"#;

fn locked() -> Sandbox {
    let sandbox = data(GAME);
    sandbox.rebase("lock -i data").clean();
    sandbox
}

/// `rebase.lock` is as it was, and the macro fails as the command does.
#[track_caller]
fn assert_refused(sandbox: &Sandbox, calls: &[&str], parts: &[&str]) {
    let before = sandbox.read("data/rebase.lock");
    for call in calls {
        sandbox.rebase(call).fails_once(parts);
    }
    sandbox
        .macro_crate("locked", "")
        .write("src/main.rs", "rebase_macros::rebase!(\"data\");\nfn main() { t::TRef::from_stable_id(0); }");
    sandbox.cargo("check --quiet").says(parts).says(&["due to 1 previous error"]);
    assert_eq!(sandbox.read("data/rebase.lock"), before);
}

#[test]
fn format_version_1_is_written_and_read_as_released() {
    let released = std::fs::read_to_string(rebase_tests::workspace().join("tests/golden/version-1.lock")).unwrap();
    let sandbox = locked();
    sandbox
        .edit("data/t.ron", "(name: \"sword\")", "(name: \"axe\"), (name: \"blade\", renamed_from: \"sword\")")
        .edit("data/t.ron", "Ranged", "Far");
    sandbox.rebase("lock -i data").clean();
    assert_eq!(sandbox.read("data/rebase.lock"), released);
    sandbox.write("data/rebase.lock", released.replace('\n', "\r\n"));
    let rust = "fn main() { for row in t::TRef::all() { print!(\"{} {} {} \", row.stable_id(), row.kind as u32, t::TRef::from_stable_id(row.stable_id()).unwrap().name); } assert!(t::TRef::from_stable_id(3).is_none()); }";
    assert_eq!(sandbox.run_rust("--locked", rust), "2 0 axe 0 0 blade 1 2 bow ");
    let cpp = "int main() { for (uint32 Id : {2u, 0u, 1u}) { const FTRef Row = FTRef::FromStableId(Id).GetValue();
        std::printf(\"%u %d %s \", Row.StableId(), static_cast<int>(Row->Kind), Driver::Narrow(Row->Name).c_str()); } check(!FTRef::FromStableId(3).IsSet()); }";
    assert_eq!(sandbox.run_cpp("--locked", cpp), "2 0 axe 0 0 blade 1 2 bow ");
}

#[test]
fn creating_the_lock_changes_no_number() {
    let sandbox = data(&GAME.replace("stable_ids: true,", ""));
    sandbox.rebase("-i data --out-ue ue --out-rust-file data.rs").clean();
    assert!(!sandbox.path("data/rebase.lock").exists());
    sandbox.rebase("lock -i data/t.ron").clean();
    assert!(sandbox.path("data/rebase.lock").exists());
    sandbox.rebase("-i data --out-ue ue --out-rust-file data.rs --check").clean();
    data(GAME).rebase("-i data --out-ue ue").fails_once(&[
        "needs a `rebase.lock`",
        "`rebase lock -i data`",
        "t.ron:3:",
    ]);
}

#[test]
fn a_lock_that_is_behind_is_updated_only_by_generating() {
    let sandbox = crate::cache::cached(locked());
    sandbox.edit("data/t.ron", "\"Low\",", "\"Lowest\", \"Low\",");
    let calls =
        ["-i data --out-ue ue --locked", "-i data --out-ue ue --check", "-i data --dry-run", "fingerprint -i data"];
    assert_refused(&sandbox, &calls, &["is behind the data: `Lowest` of `Tier`", "`rebase lock -i data`"]);
    assert!(sandbox.rebase("-i data --out-ue ue").clean().out.starts_with("wrote data/rebase.lock\n"));
    assert!(sandbox.read("ue/TierReBase.h").contains("Lowest = 11,\n\tLow = 0,"));
    sandbox.cargo("check --quiet").ok();
    assert!(
        crate::cache::is_parsed(&sandbox)
            && crate::cache::is_parsed(sandbox.edit("data/rebase.lock", "number: 11", "number: 12"))
    );
    sandbox
        .edit("data/t.ron", "fields: [", "fields: [(name: \"New\", ty: \"Option(Int)\"),")
        .check()
        .fails_once(&["the table `T` has changed"]);
}

#[test]
fn a_damaged_lock_is_never_rewritten() {
    let whole = locked().read("data/rebase.lock");
    let line = "                (name: \"bow\", number: 1),\n";
    for (text, parts) in [
        (String::new(), ["damaged", "restore the file"]),
        (whole[..whole.len() / 2].to_owned(), ["damaged", "rebase.lock:"]),
        (whole.replacen("number: 1)", "number: one)", 1), ["damaged", "expected an integer"]),
        (whole.replace(line, ""), ["2 numbers were given out", "restore the lost lines"]),
        (whole.replace(line, &line.replace('1', "0")), ["`bow` and `sword` both have the number 0", "delete the line"]),
        (
            whole.replace(line, &format!("<<<<<<< HEAD\n{line}=======\n>>>>>>> theirs\n")),
            ["merge conflict", "take the whole file"],
        ),
        (
            whole.replace("version: 1,", "version: 7,\n    what { the future holds"),
            ["format version 7", "update ReBase"],
        ),
    ] {
        assert_refused(locked().write("data/rebase.lock", text), &["-i data --out-ue ue", "lock -i data"], &parts);
    }
}

#[test]
fn two_branches_that_took_one_number_are_told_the_way_out() {
    let sandbox = locked();
    let git = |arguments: &str| {
        Run::of(
            sandbox
                .command("git")
                .args("-c user.name=test -c user.email=test@example.invalid".split(' '))
                .args(arguments.split(' ')),
        )
        .ok()
    };
    let branch = |name: &str| {
        git(&format!("checkout -q -b {name} base"));
        sandbox
            .write(&format!("data/{name}.ron"), format!("(extends: \"T\", records: {{{name:?}: ()}})"))
            .rebase("lock -i data")
            .clean();
        git("add data");
        git("commit -q -m row");
    };
    ["init -q -b base", "add data", "commit -q -m base"].into_iter().for_each(|arguments| drop(git(arguments)));
    branch("axe");
    branch("wand");
    git("merge -q --no-edit axe");
    sandbox.rebase("lock -i data").fails_once(&["`axe` and `wand` both have the number 2", "delete the line"]);
    sandbox.edit("data/rebase.lock", "(name: \"wand\", number: 2),", "").rebase("lock -i data").clean();
    assert!(sandbox.read("data/rebase.lock").contains("(name: \"wand\", number: 3)"));
}

#[test]
fn data_that_disagrees_with_the_lock_is_an_error() {
    for (from, to, message) in [
        ("value: 10", "value: 11", "has the number 10 for `High`"),
        ("(name: \"High\"", "(name: \"Top\"", "gave the number 10 to `High`"),
        ("(name: \"sword\")", "(name: \"blade\", renamed_from: \"swrod\")", "did you mean `sword`?"),
        ("(name: \"sword\")", "(name: \"sword\"), (name: \"blade\", renamed_from: \"sword\")", "the data still has it"),
        (
            "(name: \"sword\")",
            "(name: \"a\", renamed_from: \"sword\"), (name: \"b\", renamed_from: \"sword\")",
            "two are renamed from",
        ),
    ] {
        let sandbox = locked();
        let before = sandbox.read("data/rebase.lock");
        sandbox.edit("data/t.ron", from, to).rebase("-i data --out-ue ue").fails_once(&[message, "t.ron:"]);
        assert_eq!(sandbox.read("data/rebase.lock"), before);
    }
    // Without the lock, `Mid` would be 10 as well.
    locked()
        .edit("data/t.ron", "\"Low\",", "\"Low\", (name: \"Nine\", value: 9), \"Mid\",")
        .rebase("lock -i data")
        .clean();
}

#[test]
fn a_rename_can_come_late_or_from_a_sheet_and_a_reused_name_is_noticed() {
    let sandbox = sandbox();
    sandbox.write("data/t.ron", r#"(type_name: "T", stable_ids: true, fields: [], sources: ["t.csv"])"#);
    let lock =
        |rows: &str| sandbox.write("data/t.csv", format!("Name,Renamed From\n{rows}")).rebase("lock -i data").ok();
    lock("old\nother").clean();
    lock("new\nother").clean();
    lock("new,old\nother").says(&["`new` used to name something else"]);
    lock("new,old\nother\nold").says(&["warning", "used to name something else"]);
    let text = sandbox.read("data/rebase.lock");
    for line in [
        "(name: \"new\", number: 0, was: [\"old\"])",
        "(name: \"new\", number: 2, replaced: true)",
        "(name: \"old\", number: 3)",
    ] {
        assert!(text.contains(line), "{text}");
    }
}

#[test]
fn a_row_keeps_its_number_when_only_its_case_changes() {
    let sandbox = data(
        r#"(type_name: "T", ignore_case: true, stable_ids: true, fields: [], records: [(name: "Ironsword"), (name: "Bow")])"#,
    );
    sandbox.rebase("lock -i data").clean();
    for (from, to, line) in [
        ("Ironsword", "IronSword", r#"(name: "IronSword", number: 0, was: ["Ironsword"])"#),
        ("IronSword", "Ironsword", r#"(name: "Ironsword", number: 0, was: ["IronSword"])"#),
        (
            "\"Ironsword\"",
            "\"Blade\", renamed_from: \"Ironsword\"",
            r#"(name: "Blade", number: 0, was: ["IronSword", "Ironsword"])"#,
        ),
        ("Blade", "BLADE", r#"(name: "BLADE", number: 0, was: ["Blade", "IronSword", "Ironsword"])"#),
    ] {
        sandbox.edit("data/t.ron", from, to).rebase("lock -i data").clean();
        let lock = sandbox.read("data/rebase.lock");
        assert!(lock.contains(line) && lock.contains("count: 2,"), "{lock}");
    }
}

#[test]
fn one_file_of_a_folder_retires_nothing() {
    let sandbox = data(GAME);
    sandbox.write("data/u.ron", r#"(extends: "T", records: {"wand": (Kind: Magic)})"#).rebase("lock -i data").clean();
    let before = sandbox.read("data/rebase.lock");
    sandbox.rebase("-i data/t.ron --out-json o.json --locked").clean();
    sandbox.rebase("-i data/t.ron --out-json o.json").clean();
    assert_eq!(sandbox.read("data/rebase.lock"), before);
    sandbox
        .edit("data/t.ron", "(name: \"sword\")", "(name: \"sword\"), (name: \"axe\")")
        .rebase("lock -i data/t.ron")
        .clean();
    assert!(sandbox.read("data/rebase.lock").contains("(name: \"axe\", number: 3)"));
    sandbox.check().clean();
}
