//! Tags, curves, transforms and times in generated Rust.

use rebase_tests::Run;

use crate::data;

const SPELLS: &str = r#"(
    type_name: "Spell",
    fields: [
        (name: "Kind", ty: "Tag"),
        (name: "Tags", ty: "List(Tag)", default: []),
        (name: "Power", ty: "Curve"),
        (name: "Origin", ty: "Transform", default: ()),
        (name: "Cooldown", ty: "Duration"),
        (name: "Cast", ty: "Option(Duration)"),
        (name: "Since", ty: "DateTime"),
    ],
    indexes: [
        (fields: ["Kind"]),
        (fields: ["Cooldown"], unique: true, ordered: true),
        (fields: ["Cast"]),
        (fields: ["Since"], unique: true, ordered: true),
        (fields: ["Kind", "Cooldown"], unique: true),
    ],
    records: {
        "fire": (Kind: "Damage.Fire", Tags: ["火.A"], Power: {10: 16.5, 1: 5, 20: -0.0}, Cooldown: "1.5s", Cast: "1ms",
            Since: "1969-12-31T23:59:59.999Z", Origin: (location: (1, 2, 3), rotation: (4, 5, 6))),
        "huge": (Kind: "", Power: {-3e38: 3e38, 3e38: -3e38}, Cooldown: "10000000d", Cast: "2ms", Since: "2026-03-04"),
        "steep": (Kind: "Damage", Power: {-3e38: 3e38, 1: 1}, Cooldown: "0s", Since: "0001-01-01"),
    },
)"#;

/// The compiler runs all of it, which shows that it works in a `const`.
const CHECKS: &str = r#"
use core::time::Duration;
use spell::*;
const fn millis(count: u64) -> Duration { Duration::from_millis(count) }
const _: () = {
    let [fire, huge, steep] = get_spell_data() else { panic!() };
    let (kind, power, origin): (Tag, Curve, Transform) = (fire.kind, fire.power, fire.origin);
    assert!(kind.matches("Damage") && kind.matches("Damage.Fire") && kind.as_str().len() == 11);
    assert!(!kind.matches("Dam") && !kind.matches("Damage.") && !kind.matches("damage") && !kind.matches("Fire"));
    assert!(!kind.matches("") && !huge.kind.matches("") && !steep.kind.matches("Damage.Fire"));
    assert!(fire.tags[0].matches("火") && !fire.tags[0].matches("a"));

    assert!(power.keys().len() == 3 && power.keys()[0].0 == 1.0 && power.at(5.5) == 10.75 && power.at(15.0) == 8.25);
    assert!(power.at(1.0) == 5.0 && power.at(10.0) == 16.5 && power.at(20.0).is_sign_negative());
    assert!(power.at(f32::NEG_INFINITY) == 5.0 && power.at(f32::INFINITY) == 0.0 && power.at(f32::NAN) == 5.0);
    assert!(huge.power.at(0.0) == 0.0 && huge.power.at(1.5e38) == -1.5e38 && steep.power.at(0.0) == 2.0);

    assert!(origin.location.z == 3.0 && origin.rotation.pitch == 4.0 && origin.scale.y == 1.0);
    assert!(huge.cooldown.as_secs() == 864_000_000_000 && fire.since.unix_millis == -1);

    assert!(find_all_spell_by_kind("Damage").len() == 1 && find_all_spell_by_cast(millis(2)).len() == 1);
    assert!(find_spell_by_cooldown(millis(1500)).is_some());
    assert!(find_spell_by_kind_and_cooldown("Damage.Fire", millis(1500)).is_some());
    assert!(find_spell_in_cooldown_range(Duration::ZERO, Duration::MAX).len() == 3);
    let between = Duration::from_micros(1_500_001);
    assert!(find_spell_by_cooldown(between).is_none() && find_spell_by_kind_and_cooldown("Damage.Fire", between).is_none());
    assert!(find_spell_in_cooldown_range(between, Duration::MAX).len() == 1);
    assert!(find_all_spell_by_cast(Duration::from_micros(1_001)).is_empty());
    // Its milliseconds are 2^64 + 1.
    assert!(find_all_spell_by_cast(millis(u64::MAX).saturating_add(millis(2))).is_empty());
    assert!(find_spell_by_since(DateTime { unix_millis: 1_772_582_400_000 }).is_some());
    assert!(find_spell_in_since_range(DateTime { unix_millis: i64::MIN }, fire.since).len() == 2);
};"#;

#[test]
fn they_work_in_constants_without_std_in_both_layouts() {
    let sandbox = data(SPELLS);
    let lints = "#![no_std]\n#![deny(warnings, missing_docs)]";
    sandbox.write("lib.rs", format!("//! Data.\n{lints}\ninclude!(\"data.rs\");{CHECKS}"));
    for layout in ["literal", "packed"] {
        sandbox.rebase(&format!("-i data --out-rust-file data.rs --rust-layout {layout}")).clean();
        let mut rustc = sandbox.command("rustc");
        Run::of(rustc.args(["--edition=2021", "--crate-type=lib", "--emit=metadata", "lib.rs"])).clean();
    }
}

#[test]
fn they_take_derives_and_have_usable_defaults() {
    let main = r#"fn main() {
        let (blank, fire) = (spell::SpellRow::default(), spell::SPELL_DATA[0]);
        assert!(blank < fire && fire.kind == "Damage.Fire" && blank.kind == "");
        print!("{:>12} {} {}", fire.kind, blank.power.at(3.0), blank.origin.scale.x);
    }"#;
    assert_eq!(data(SPELLS).run_rust("--rust-derive Default --rust-derive PartialOrd", main), " Damage.Fire 0 1");
}

#[test]
fn a_type_of_the_data_keeps_its_name_beside_the_built_in_one() {
    let names = [("Tag", r#""A.B""#), ("Curve", "{1: 2}"), ("Transform", "()"), ("DateTime", r#""2026-03-04""#)];
    let structs = names.map(|(name, _)| format!(r#"(name: "{name}", fields: [(name: "Own", ty: "Int")]),"#)).concat();
    let fields = names.map(|(name, value)| {
        format!(
            r#"(name: "My{name}", ty: "Struct(Far::{name})", default: (Own: 1)), (name: "{name}", ty: "{name}", default: {value}),"#
        )
    });
    let sandbox = data(&format!(r#"(type_name: "T", fields: [{}], records: {{"a": ()}})"#, fields.concat()));
    sandbox.write("data/far.ron", format!(r#"(namespace: "Far", structs: [{structs}])"#));
    let main = r#"fn main() {
        let row = t::T_DATA[0];
        let _: (t::Tag, t::Curve, t::Transform, t::DateTime) = (row.my_tag, row.my_curve, row.my_transform, row.my_date_time);
        print!("{} {} {}", row.my_tag.own, row.tag, row.curve.at(0.0));
    }"#;
    assert_eq!(sandbox.run_rust("--rust-layout packed", main), "1 A.B 2");
}

#[test]
fn serde_writes_them() {
    let main = r#"include!("../data.rs");
    fn main() {
        let fire = spell::SPELL_DATA[0];
        assert_eq!(serde_json::from_str("-1").ok(), Some(fire.since));
        print!("{}", serde_json::to_string(&fire).unwrap());
    }"#;
    let sandbox = data(SPELLS);
    sandbox.rebase("-i data --out-rust-file data.rs --rust-serde").clean();
    sandbox.cargo_crate("native_serde", "[dependencies]\nserde = \"1\"\nserde_json = \"1\"").write("src/main.rs", main);
    let expected = concat!(
        r#"{"name":"fire","kind":"Damage.Fire","tags":["火.A"],"power":[[1.0,5.0],[10.0,16.5],[20.0,-0.0]],"#,
        r#""origin":{"location":{"x":1.0,"y":2.0,"z":3.0},"rotation":{"pitch":4.0,"yaw":5.0,"roll":6.0},"#,
        r#""scale":{"x":1.0,"y":1.0,"z":1.0}},"cooldown":{"secs":1,"nanos":500000000},"#,
        r#""cast":{"secs":0,"nanos":1000000},"since":-1}"#,
    );
    assert_eq!(sandbox.fetch_dependencies().cargo("run --quiet").ok().out, expected);
}
