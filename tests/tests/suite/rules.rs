//! Rules over rows and structs: what they read, what a broken one says, and that they leave no trace.

use rebase_tests::Sandbox;

use crate::data;

const ITEMS: &str = r#"(
type_name: "Item",
enums: [(name: "Element", variants: ["Fire", "Ice"]),
    (name: "Effect", variants: ["Stun", (name: "Heal", fields: [(name: "Amount", ty: "Int")])])],
structs: [(name: "Drop", fields: [(name: "Item", ty: "Ref(Item)"), (name: "Chance", ty: "Float")], rules: [/*drop*/])],
fields: [
    (name: "Level", ty: "Int"), (name: "Speed", ty: "Float", default: 0.1), (name: "Upgrade", ty: "Option(Ref(Item))"),
    (name: "Drops", ty: "List(Struct(Drop))", default: []), (name: "Element", ty: "Enum(Element)", default: Fire),
    (name: "Effect", ty: "Enum(Effect)", default: Stun), (name: "Seed", ty: "u64", default: 18446744073709551615),
    (name: "Wait", ty: "Duration", default: "1.5s"), (name: "From", ty: "DateTime", default: "2026-03-04"),
    (name: "Kind", ty: "Tag", default: "Damage.Fire"), (name: "Growth", ty: "Curve", default: {1: 5, 10: 16.5}),
    (name: "Costs", ty: "Map(String, Int)", default: {"b": 2, "a": 1, "c": 3}), (name: "Max HP", ty: "Int", default: 7),
    (name: "Muzzle", ty: "Transform", default: (location: (1, 2, 3))), (name: "Title", ty: "Text", default: "Hi"),
],
rules: [
/*item*/],
records: {
"sword": (Level: 1, Upgrade: "axe", Drops: [(Item: "axe", Chance: 0.6), (Item: "sword", Chance: 0.4)]),
"axe": (Level: 2, Effect: Heal(Amount: 5)),
})"#;

/// The rule starts line 16, and its expression column 10.
pub fn with_rule(check: &str) -> Sandbox {
    data(&ITEMS.replace("/*item*/", &format!("(check: {check:?})")))
}

fn with_rules(checks: &[&str]) -> Sandbox {
    data(&ITEMS.replace("/*item*/", &checks.iter().map(|check| format!("(check: {check:?}),\n")).collect::<String>()))
}

const TRUTHS: &[&str] = &[
    "Name in ['sword', 'axe'] && self.Name == Name && self['Max HP'] == 7",
    "Speed == 0.1 && Speed < 1 && Speed * 2.0 == 0.2 && Level * 2 <= 4",
    "Seed == 18446744073709551615u",
    "Upgrade == null || Upgrade.Level > Level && Upgrade != self && Upgrade.Upgrade == null",
    "size(Drops) == 0 || sum(Drops.map(d, d.Chance)) == 1.0 && Drops[1].Item == self && Drops[0] != Drops[1]",
    "sum(Drops.map(d, d.Chance)) * 2.0 <= 2.0 && sum([0.1, 0.2]) == 0.3 && sum([1, 2]) == 3 && sum([]) == 0",
    "sum([Wait, Wait]) == duration('3s') && Wait.getMilliseconds() > 0",
    "From + Wait > timestamp('2026-03-04T00:00:01Z') && From.getFullYear() == 2026",
    "Element == 'Fire' && (Effect.kind == 'Stun' || Effect.Amount == 5) && has(Effect.Amount) == (Name == 'axe')",
    "Kind.startsWith('Damage.') && Kind.matches('^D.*e$') && !matches(Title, 'x') && Title == 'Hi'",
    "Growth == [[1.0, 5.0], [10.0, 16.5]] && [[1.0, 5.0], [10.0, 16.5]] == Growth && Growth.all(key, key[1] > key[0])",
    "Costs.map(key, key) == ['a', 'b', 'c'] && Costs['b'] == 2 && Costs.c == 3 && 'a' in Costs && Costs.size() == 3",
    "Muzzle.location.y == 2.0 && Muzzle.scale.x == 1.0 && Drops == Drops && size(Drops + Drops) == 2 * size(Drops)",
    "Drops.filter(d, d.Chance > 0.5).all(d, d.Item.Name == 'axe') && !Drops.exists_one(d, d.Chance > 0.0)",
];

#[test]
fn every_type_can_be_read() {
    with_rules(TRUTHS).check().clean();
    let denials: Vec<String> = TRUTHS.iter().map(|truth| format!("!({truth})")).collect();
    let run = with_rules(&denials.iter().map(String::as_str).collect::<Vec<_>>()).check();
    assert_eq!(run.err.matches("breaks the rule").count(), 2 * TRUTHS.len(), "{}", run.err);
}

#[test]
fn a_broken_rule_is_at_its_row_with_what_it_read() {
    with_rule("Upgrade == null || Upgrade.Level < Level").check().fails_once(&[
        "the row `sword` breaks the rule `Upgrade == null || Upgrade.Level < Level`",
        "t.ron:18:1",
        "the rule is here",
        "it read Upgrade = `axe`, Upgrade.Level = 2, Level = 1",
    ]);
    with_rule("sum(Drops.map(d, d.Chance)) < 1.0")
        .check()
        .fails_once(&["Drops = [(Item: `axe`, Chance: 0.6), (Item: `sword`, Chance: 0.4)], sum(...) = 1.0"]);
}

#[test]
fn a_rule_may_have_a_message_and_only_warn() {
    let sandbox = data(&ITEMS.replace("/*item*/", r#"(check: "Level < 2", message: "too strong", warn: true)"#));
    sandbox.check().ok().says(&["warning: the row `axe` breaks a rule: too strong", "Level = 2"]);
}

#[test]
fn a_struct_is_checked_wherever_it_stands() {
    data(&ITEMS.replace("/*drop*/", r#"(check: "Chance > 0.5")"#))
        .check()
        .fails_once(&["a value of `Drop` in `Drops` of the row `sword` breaks", "Chance = 0.4"]);
    data(
        r#"(type_name: "T", structs: [(name: "S", fields: [(name: "N", ty: "Int")], rules: [(check: "N > 0")])],
        enums: [(name: "E", variants: [(name: "V", fields: [(name: "S", ty: "Option(Struct(S))")])])],
        fields: [(name: "M", ty: "Map(Int, Enum(E))")], records: {"a": (M: {1: V(S: None), 2: V(S: (N: -3))})})"#,
    )
    .check()
    .fails_once(&["N = -3"]);
}

#[test]
fn a_row_of_a_sheet_is_located_in_the_sheet() {
    let sandbox = data(
        r#"(type_name: "T", fields: [(name: "Hp", ty: "Int")], rules: [(check: "Hp > 0")], sources: [(path: "t.csv")])"#,
    );
    sandbox.write("data/t.csv", "Name,Hp\nimp,1\norc,0\n").check().fails_once(&["t.csv:3:1", "t.ron", "Hp = 0"]);
}

#[test]
fn a_rule_that_cannot_be_worked_out_says_why() {
    for (check, cause) in [
        ("Upgrade.Level > 0", "a value that is `null`"),
        ("4 / (Level - 1) > 0", "divides by zero"),
        ("Drops[1].Chance > 0.0", "outside its list"),
        ("Effect.Amount > 0", "no key or field `Amount`"),
        ("9223372036854775807 * Level > 0", "out of range"),
    ] {
        with_rule(check).check().fails_once(&["cannot be worked out", cause]);
    }
}

#[test]
fn a_circle_of_references_ends() {
    let sandbox =
        with_rules(&["Upgrade.Upgrade == self", "Upgrade.Upgrade.Upgrade.Level != Level", "[self] != [Upgrade]"]);
    sandbox.edit("data/t.ron", "(Level: 2,", r#"(Level: 2, Upgrade: "sword","#).check().clean();
}

#[test]
fn a_long_list_is_the_same_from_every_row_that_reaches_it() {
    let odds = vec!["0.001"; 1000].join(", ");
    data(&format!(
        r#"(type_name: "T", fields: [(name: "Pool", ty: "Ref(T)"), (name: "Odds", ty: "List(Float)", default: [])],
        rules: [(check: "sum(Pool.Odds) == 1.0 && Pool.Odds[999] == 0.001")],
        records: {{"a": (Pool: "a", Odds: [{odds}]), "b": (Pool: "a"), "c": (Pool: "b")}})"#
    ))
    .check()
    .fails_once(&["the row `c`"]);
}

#[test]
fn other_mistakes_cause_no_broken_rules() {
    for (from, to) in [
        ("Level: 2", r#"Level: "x""#),
        ("Level: 2,", ""),
        (r#"Upgrade: "axe""#, r#"Upgrade: "ax""#),
        ("Chance: 0.6", "Chance: true"),
        (r#"(name: "Level", ty: "Int")"#, r#"(name: "Level", ty: "Itn")"#),
    ] {
        let run = with_rules(TRUTHS).edit("data/t.ron", from, to).check().fails_once(&[]);
        assert!(!run.err.contains(" rule"), "{}", run.err);
    }
}

#[test]
fn rules_show_in_no_output_and_no_fingerprint() {
    let outputs = |sandbox: Sandbox| {
        let targets = "--out-rust-file out/data.rs --out-ue out/ue --out-csharp out/cs --out-ts out/ts";
        sandbox.rebase(&format!("-i data {targets} --out-json out/data.json")).clean();
        (
            sandbox.files("out"),
            rebase_core::load(sandbox.path("data"), &[], &Default::default()).unwrap().fingerprints(),
        )
    };
    let ruled = with_rules(TRUTHS);
    ruled.edit("data/t.ron", "/*drop*/", r#"(check: "Chance > 0.0", message: "never drops")"#);
    let plain = outputs(data(&ITEMS.replace("rules: [/*drop*/]", "").replace("rules: [\n/*item*/],", "")));
    assert!(plain.0.len() > 6);
    assert!(outputs(ruled) == plain);
}
