//! Rare but valid ways to write a value.

use crate::{column, data, resolved, ty};

#[test]
fn the_brackets_of_some_can_be_its_values_own() {
    let values =
        ["Some(x: 1, y: 2)", "Some(/* , */ x /* : */ : 1, y: 2,)", "Some(1, 2)", "Some((1, 2))", "Some([1, 2])"];
    let table = column(&ty("Option(Vector2)"), &values);
    let sandbox = data(&format!("#![enable(unwrap_variant_newtypes, implicit_some)]\n{table}"));
    assert_eq!(resolved(&sandbox), [r#"{"x": 1.0, "y": 2.0}"#; 5]);
    data(&table).check().fails_once(&["t.ron:2:"]);
}

#[test]
fn a_raw_name_with_dots_is_no_range() {
    assert_eq!(resolved(&data(&column(&ty("Vector2"), &["r#a..b(1, 2)"]))), [r#"{"x": 1.0, "y": 2.0}"#]);
}

#[test]
fn a_pattern_may_end_in_a_comment() {
    let field = r#"ty: "String", pattern: "(?x) [a-z]+ # lower case""#;
    data(&column(field, &["\"abc\"", "\"abc1\""])).check().fails_once(&["`abc1` does not match"]);
}

#[test]
fn a_variants_first_field_can_have_keys_of_its_own() {
    let values =
        [r#"Say((text: "x", key: "k"))"#, r#"{"Say": (text: "x")}"#, r#"Say(("x", 0))"#, r#"Cast({"Heal": 5})"#];
    let sandbox = data(&column(&ty("Enum(E)"), &values));
    let times = r#"(name: "Times", ty: "Int", default: 0)"#;
    sandbox.write(
        "data/e.ron",
        format!(
            r#"(enums: [(name: "Spell", variants: [(name: "Heal", fields: [(name: "By", ty: "Int")])]),
                (name: "E", variants: [(name: "Say", fields: [(name: "Line", ty: "Text"), {times}]),
                    (name: "Cast", fields: [(name: "Spell", ty: "Enum(Spell)"), {times}])])])"#
        ),
    );
    let say = r#"{"Say": {"Line": "x", "Times": 0}}"#;
    assert_eq!(resolved(&sandbox), [say, say, say, r#"{"Cast": {"Spell": {"Heal": {"By": 5}}, "Times": 0}}"#]);
}

#[test]
fn a_reference_by_a_broken_field_adds_no_error() {
    let sandbox = data(&column(&ty("Ref(U.K)"), &["1"]));
    sandbox.write(
        "data/u.ron",
        r#"(type_name: "U", fields: [(name: "K", ty: "Ref(T.Z)")], indexes: [(fields: ["K"], unique: true)], records: {"u": (K: 1)})"#,
    );
    sandbox.check().fails_once(&["`T` has no field `Z`"]);
}

#[test]
fn an_inferred_enum_one_slip_from_a_declared_one_warns() {
    for (written, warns) in
        [("Rarit", true), ("rarityy", true), ("Rairty", true), ("Ramity", true), ("Rare", false), ("Hidde", false)]
    {
        let sandbox = data(&column(&ty(&format!("Enum({written})")), &["A"]));
        sandbox.write("data/e.ron", r#"(enums: [(name: "Rarity", variants: ["A"])])"#);
        sandbox.write("data/h.ron", r#"(namespace: "Far", enums: [(name: "Hidden", variants: ["A"])])"#);
        let run = sandbox.check().ok();
        assert_eq!((run.err.contains("did you mean `Rarity`?"), run.err.is_empty()), (warns, !warns), "{written}");
    }
}
