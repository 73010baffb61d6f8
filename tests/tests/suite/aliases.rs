//! Other spellings of variants.

use rebase_tests::Sandbox;

use crate::data;

/// Writes `sword` and `heal` wherever a variant can be named.
fn armoury(has_aliases: bool, sword: &str, heal: &str) -> Sandbox {
    let [swords, heals] = if has_aliases { [r#""剑", "long blade""#, r#""治", "cure""#] } else { ["", ""] };
    let sandbox = data(&format!(
        r#"(enums: [
            (name: "Kind", variants: [(name: "Sword", aliases: [{swords}]), "Arrow"]),
            (name: "Act", tag: "type", variants: [(name: "Heal", aliases: [{heals}], fields: [(name: "By", ty: "Int")])])],
        types: [(type_name: "T", sources: ["t.csv", "t.json"], fields: [
                (name: "Kind", ty: "Enum(Kind)", default: "{sword}"), (name: "Act", ty: "Enum(Act)"),
                (name: "Odds", ty: "Map(Enum(Kind), Int)"), (name: "All", ty: "List(Enum(Kind))")],
            records: {{"a": (Act: {heal}(1), Odds: {{"{sword}": 2}}, All: [{sword}, Arrow])}})])"#
    ));
    sandbox.write(
        "data/t.csv",
        format!("Name,Kind,Act,Odds,All\nb,{sword},{heal}(3),\"(({sword},4))\",\"({sword},Arrow)\"\n"),
    );
    sandbox.write(
        "data/t.json",
        format!(
            r#"[{{"Name": "c", "Kind": "{sword}", "Act": {{"type": "{heal}", "By": 5}}, "Odds": {{"{sword}": 6}}, "All": []}},
                {{"Name": "d", "Kind": "Arrow", "Act": {{"{heal}": 7}}, "Odds": {{}}, "All": ["{sword}"]}}]"#
        ),
    );
    sandbox
}

#[test]
fn an_alias_reads_as_its_variant_and_reaches_no_output() {
    let made = |sandbox: Sandbox| {
        sandbox.rebase("lock -i data").ok();
        let outputs =
            "--out-rust-file out/a.rs --out-json out/a.json --out-ue out/ue --out-ts out/ts --out-csharp out/cs";
        sandbox.rebase(&format!("-i data {outputs}")).clean();
        (sandbox.files("out"), sandbox.read("data/rebase.lock"), sandbox.rebase("fingerprint -i data").ok().out)
    };
    let plain = made(armoury(false, "Sword", "Heal"));
    assert!(plain == made(armoury(true, "剑", "治")));
    assert!(plain == made(armoury(true, "Long_Blade", "CURE")));
}

fn kinds(variants: &str, ty: &str, value: &str) -> Sandbox {
    data(&format!(
        r#"(enums: [(name: "Kind", variants: [
{variants}])], types: [(type_name: "T", fields: [(name: "V", ty: "{ty}")], records: {{"a": (V: {value})}})])"#
    ))
}

#[test]
fn an_alias_that_clashes_or_is_no_name_is_refused() {
    for (variants, message) in [
        (r#"(name: "A", aliases: ["x"]), (name: "B", aliases: ["x"])"#, "`Kind` has the alias `x` twice"),
        (r#"(name: "A", aliases: ["x", "x"])"#, "`Kind` has the alias `x` twice"),
        (r#"(name: "A", aliases: ["B"]), "B""#, "`B` cannot be an alias of `A`, since it means the variant `B`"),
        (r#""B", (name: "A", aliases: ["b"])"#, "`b` cannot be an alias of `A`, since it means the variant `B`"),
        (r#"(name: "A", aliases: [" "])"#, "the name of an alias cannot be empty"),
        (r#"(name: "A", aliases: "x")"#, "expected a list"),
        (r#"(name: "A", aliases: [1])"#, "expected a string"),
    ] {
        kinds(variants, "Enum(Kind)", "A").check().fails_once(&["t.ron:2:", message]);
    }
}

#[test]
fn aliases_may_differ_in_case_alone_and_are_suggested() {
    let variants = r#"(name: "Minute", aliases: ["m"]), (name: "Month", aliases: ["M", "moon cycle"])"#;
    assert!(kinds(variants, "List(Enum(Kind))", "[M, m]").json().contains(r#"["Month", "Minute"]"#));
    kinds(variants, "Enum(Kind)", r#""moon cylce""#).check().fails_once(&["did you mean `moon cycle`?"]);
    kinds(variants, "Map(Enum(Kind), Int)", "{m: 1, Minute: 2}").check().fails_once(&["twice"]);
}

#[test]
fn variants_that_become_one_identifier_are_pointed_to_aliases() {
    kinds(r#""剑", "箭""#, "Enum(Kind)", "剑").check().fails_once(&["both become `Jian`", "`aliases`"]);
    let inferred = data(&crate::column(&crate::ty("Enum(Kind)"), &["剑", "箭"]));
    inferred.check().fails_once(&["both become `Jian`", "declare the enum", "`aliases`"]);
}
