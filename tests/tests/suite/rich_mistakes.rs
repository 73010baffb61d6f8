//! Each mistake that a rich schema makes possible is one located error.

use crate::rich::typed;
use crate::{column, data, ty};

#[test]
fn bad_values() {
    for (field, value, parts) in [
        ("ty: \"Ref(T)\"", "\"r00\"", ["`T` has no row `r00`", "did you mean `r0`?"]),
        ("ty: \"Ref(T)\"", "None", ["expected a row's name", "2:1"]),
        ("ty: \"Int\", min: 1", "0", ["0 is below the field's `min` of 1", "2:1"]),
        ("ty: \"Option(List(Float))\", max: 2.2", "[1, 2.21]", ["2.21 is above the field's `max` of 2.2", "2:5"]),
        ("ty: \"String\", max_len: 2", "\"ééé\"", ["length, 3, is above", "2:1"]),
        ("ty: \"Option(List(Int))\", min_len: 1", "[]", ["length, 0, is below", "2:1"]),
        ("ty: \"Map(Int, Int)\", max_len: 1", "{1: 1, 2: 2}", ["length, 2", "2:1"]),
        ("ty: \"List(Name)\", pattern: \"a|b\"", "[\"a\", \"ab\"]", ["`ab` does not match", "2:7"]),
        ("ty: \"Enum(Tier)\"", "Loow", ["no variant `Loow`", "did you mean `Low`?"]),
        ("ty: \"Enum(Act)\"", "Heal", ["`Act::Heal` is missing a value for `Amount`", "2:1"]),
        ("ty: \"Enum(Act)\"", "Heal(Amout: 1)", ["no field `Amout`", "did you mean `Amount`?"]),
        ("ty: \"Enum(Act)\"", "Wait(1)", ["has no fields", "2:6"]),
        ("ty: \"Struct(Pair)\"", "(1, 2, 3)", ["too many values", "2:8"]),
        ("ty: \"Struct(Pair)\"", "Other(1, 2)", ["expected a `Pair`", "2:1"]),
        ("ty: \"Map(Enum(Tier), Int)\"", "{Low: 1, \"low\": 2}", ["the key `Low` twice", "2:10"]),
        ("ty: \"List(Int)\"", "5", ["expected a list", "2:1"]),
        (
            "ty: \"Asset\"",
            "\"/Game/Dir/Sword\"",
            ["not an Unreal object path", "did you mean `/Game/Dir/Sword.Sword`?"],
        ),
        ("ty: \"Asset\"", "\"C:\\\\Sword.uasset\"", ["not an Unreal object path", "2:1"]),
        ("ty: \"Text\"", "(text: \"a\", key: \"k\", invariant: true)", ["never translated", "2:1"]),
        ("ty: \"Color\"", "(r: 1, g: 1, a: 1)", ["`b` is missing", "2:1"]),
    ] {
        typed(field, &[value]).check().fails_once(&parts);
    }
}

#[test]
fn bad_fields() {
    for (field, message) in [
        ("ty: \"Struct(Piar)\"", "did you mean `Pair`?"),
        ("ty: \"Pair\"", "did you mean `Struct(Pair)`?"),
        ("ty: \"Ref(Nowhere)\"", "unknown table `Nowhere`"),
        ("ty: \"Enum(A::Tier)\"", "unknown enum `A::Tier`"),
        ("ty: \"Ref(T.V)\"", "no unique index"),
        ("ty: \"Ref(T.W)\"", "no field `W`"),
        ("ty: \"List\"", "`List(Type)`"),
        ("ty: \"List(Int\"", "`)` is missing"),
        ("ty: \"Vec<Int>\"", "`List(Int)`"),
        ("ty: \"Option(Option(Int))\"", "cannot hold an `Option`"),
        ("ty: \"Map(Float, Int)\"", "cannot have keys"),
        ("ty: \"Map(Enum(Act), Int)\"", "cannot have keys"),
        ("ty: \"u8\", default: 300", "out of range"),
        ("ty: \"Int\", default: 0, min: 1", "below the field's `min`"),
        ("ty: \"Int\", min: 2, max: 1", "no value fits"),
        ("ty: \"String\", min: 1", "applies to numbers"),
        ("ty: \"Int\", max_len: 1", "applies to a string, list or map"),
        ("ty: \"String\", pattern: \"a)(b\"", "not a regular expression"),
        ("ty: \"Int\", only: Sever", "did you mean `Server`?"),
    ] {
        typed(field, &[]).check().fails_once(&[message, "t.ron:1:"]);
    }
}

#[test]
fn bad_declarations() {
    let indexed = |index: &str| {
        format!(
            "(type_name: \"T\", fields: [(name: \"F\", ty: \"Float\"), (name: \"S\", ty: \"String\")], indexes: [\n{index}])"
        )
    };
    for (ron, message) in [
        ("(structs: [(name: \"S\", fields: [\n(name: \"Next\", ty: \"Option(Struct(S))\")])])".to_owned(), "`S` holds itself"),
        ("(structs: [(name: \"S\", fields: [(name: \"E\", ty: \"Enum(E)\")])], enums: [(name: \"E\", variants: [(name: \"V\", fields: [\n(name: \"M\", ty: \"Map(Int, Struct(S))\")])])])".to_owned(), "holds itself"),
        ("(structs: [(name: \"S\", fields: [(name: \"Kids\", ty: \"List(Struct(S))\", default:\n[()])])])".to_owned(), "needs itself"),
        ("(enums: [(name: \"E\", variants: [\"A\", \"B\",\n(name: \"C\", value: 1)])])".to_owned(), "both have the number 1"),
        ("(enums: [(name: \"E\", variants: [(name: \"A\", value: 7), (name: \"B\", value: 4294967295),\n\"C\"])])".to_owned(), "past 4294967295"),
        ("(enums: [\n(name: \"E\", variants: [])])".to_owned(), "at least one variant"),
        ("(extends:\n\"Nowhere\", records: {})".to_owned(), "unknown table `Nowhere`"),
        ("(types: [(type_name: \"T\", fields: []), (extends: \"T\",\nfields: [])])".to_owned(), "only adds rows"),
        ("(type_name: \"T\", fields: [], ignore_case: true, records: {\"a\": (),\n\"A\": ()})".to_owned(), "since it ignores case"),
        ("(type_name: \"T\", fields: [], constants: true, records: {\"a b\": (),\n\"a-b\": ()})".to_owned(), "both become `A_B`"),
        ("(type_name: \"T\", fields: [], records: [(name: \"wolf\"),\n(name: \"b\", base: \"wlof\")])".to_owned(), "did you mean `wolf`?"),
        ("(type_name: \"T\", fields: [(name: \"V\", ty: \"Int\")], records: [(name: \"c\", base: \"a\"), (name: \"a\", base: \"b\"),\n(name: \"b\", base: \"a\")])".to_owned(), "cycle: `a` -> `b` -> `a`"),
        ("(type_name: \"T\", indexes: [(fields: [\"V\"], unique: true)], fields: [\n(name: \"V\", ty: \"Ref(T.V)\")])".to_owned(), "in a circle"),
        (indexed("(fields: [\"F\"])"), "cannot index `F`"),
        (indexed("(fields: [\"S\"], ordered: true)"), "takes a number"),
        (indexed("(fields: [\"F\", \"S\"], ordered: true)"), "exactly one field"),
        (indexed("(fields: [])"), "needs a field"),
        (indexed("(fields: [\"S\"]), (fields: [\"s\"])"), "declared twice"),
    ] {
        data(&ron).check().fails_once(&[message, "t.ron:2:"]);
    }
}

#[test]
fn a_repeated_unique_key_shows_both_places() {
    let unique = |name: &str, values: &[&str], extra: &str| {
        data(
            &column(&ty(name), values)
                .replace("records:", &format!("indexes: [(fields: [\"V\"], unique: true{extra})], records:")),
        )
        .check()
    };
    unique("Int", &["7", "8", "7"], "").fails_once(&["`r0` and `r2` both have `V` `7`", "t.ron:4:1", "t.ron:2:1"]);
    unique("Float", &["0.0", "-0.0"], ", ordered: true").fails_once(&["must be unique"]);
    unique("Option(String)", &["None", "None", "\"a\"", "\"A\""], "").clean();
}

#[test]
fn a_reference_by_key_must_find_its_row() {
    let sandbox = data(&column(&ty("Ref(U.V)"), &["\"sword\"", "\"swrod\""]));
    let target =
        column(&ty("String"), &["\"sword\""]).replace("\"T\",", "\"U\", indexes: [(fields: [\"V\"], unique: true)],");
    sandbox.write("data/u.ron", target).check().fails_once(&[
        "`U` has no row whose `V` is `swrod`",
        "did you mean `sword`?",
        "t.ron:3:1",
    ]);
}

#[test]
fn map_keys_that_unreal_would_merge_are_an_error_for_it_alone() {
    for (name, value) in
        [("Map(String, Int)", "{\"Sword\": 1, \"sword\": 2}"), ("Map(FName, Int)", "{\"\": 1, \"None\": 2}")]
    {
        let sandbox = data(&column(&ty(name), &[value]));
        sandbox.rebase("-i data --out-ue ue").fails(&["same key in Unreal's `TMap`", "t.ron:2:"]);
        sandbox.rebase("-i data --out-rust-file data.rs").clean();
    }
}

#[test]
fn an_undeclared_enum_near_a_declared_one_gets_a_warning() {
    typed(&ty("Enum(Teir)"), &["Low"]).check().ok().says(&["warning", "did you mean `Tier`?"]);
}
