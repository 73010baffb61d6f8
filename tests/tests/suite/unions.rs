//! Enums with `tag`, `content` or `untagged`.

use rebase_tests::Sandbox;

use crate::serde_spellings::{source, values};
use crate::{column, data, resolved, ty};

fn declare(keys: &str, variants: &[(&str, &[(&str, &str)])]) -> String {
    let variant = |(name, fields): &(&str, &[(&str, &str)])| {
        let fields: Vec<String> = fields.iter().map(|(name, ty)| format!("(name: {name:?}, ty: {ty:?})")).collect();
        format!("(name: {name:?}, fields: [{}])", fields.join(", "))
    };
    let variants: Vec<String> = variants.iter().map(variant).collect();
    format!("enums: [(name: \"E\", {keys}, variants: [{}])],", variants.join(", "))
}

fn json(declarations: &str, written: &[&str]) -> Sandbox {
    source(declarations, &ty("Enum(E)"), "s.json", "", written)
}

const USES: &[(&str, &[(&str, &str)])] =
    &[("AtWill", &[]), ("PerDay", &[("times", "Int")]), ("Dice", &[("count", "Int"), ("sides", "Int")])];
const USES_READ: [&str; 3] = ["AtWill", "{PerDay:{times:3}}", "{Dice:{count:1,sides:4}}"];

#[test]
fn a_tag_stands_beside_the_fields() {
    let uses = declare("tag: \"type\"", USES);
    let written =
        [r#"{"type": "AtWill"}"#, r#"{"times": 3, "type": "per_day"}"#, r#"{"type": "Dice", "count": 1, "sides": 4}"#];
    assert_eq!(values(&json(&uses, &written)), USES_READ);
    let written = ["Use(type: \"AtWill\")", "PerDay(3)", "(type: Dice, count: 1, sides: 4)"];
    assert_eq!(values(&source(&uses, &ty("Enum(E)"), "s.ron", "", &written)), USES_READ);
    json(&uses, &[r#"{"times": 3}"#]).check().fails_once(&["needs the key `type`"]);
    json(&uses, &[r#"{"type": "PerDai"}"#]).check().fails_once(&["no variant `PerDai`"]);
    json(&uses, &[r#"{"type": "AtWill", "times": 3}"#]).check().fails_once(&["no field `times`"]);
}

#[test]
fn a_tag_that_is_not_declared_is_pointed_out() {
    let sandbox = json(&declare("doc: \"\"", USES), &[r#"{"kind": "PerDay", "times": 3}"#]);
    sandbox.check().fails_once(&["set `tag: \"kind\"` on the enum"]);
}

#[test]
fn content_holds_the_fields() {
    let uses = declare("tag: \"t\", content: \"c\"", USES);
    let written = [r#"{"t": "AtWill"}"#, r#"{"c": 3, "t": "PerDay"}"#, r#"{"t": "Dice", "c": [1, 4]}"#];
    assert_eq!(values(&json(&uses, &written)), USES_READ);
    json(&uses, &[r#"{"t": "AtWill", "x": 1}"#]).check().fails_once(&["expected the key `t` or `c`"]);
}

#[test]
fn the_keys_must_agree() {
    for (keys, message) in [
        ("tag: \"t\", untagged: true", "has no `tag`"),
        ("content: \"c\"", "needs a `tag`"),
        ("tag: \"t\", content: \"t\"", "different keys"),
    ] {
        data(&format!("({})", declare(keys, USES))).check().fails_once(&[message]);
    }
}

#[test]
fn untagged_tells_the_kinds_of_json_apart() {
    let kinds = declare(
        "untagged: true",
        &[
            ("Null", &[]),
            ("B", &[("v", "Bool")]),
            ("I", &[("v", "Int")]),
            ("F", &[("v", "Float")]),
            ("L", &[("v", "List(Int)")]),
            ("M", &[("v", "Map(Int, Int)")]),
            ("S", &[("v", "String")]),
        ],
    );
    let written =
        ["null", "true", "1", "1.0", "\"1\"", "\"true\"", "\"\"", "\"Null\"", "[1]", "\"[1]\"", r#"{"1": 2}"#];
    let expected = "Null {B:{v:true}} {I:{v:1}} {F:{v:1.0}} {S:{v:1}} {S:{v:true}} {S:{v:}} {S:{v:Null}} {L:{v:[1]}} \
                    {S:{v:[1]}} {M:{v:{1:2}}}";
    assert_eq!(values(&json(&kinds, &written)).join(" "), expected);
    let text_first = declare("untagged: true", &[("S", &[("v", "String")]), ("I", &[("v", "Int")])]);
    assert_eq!(values(&json(&text_first, &["2", "\"2\""])), ["{I:{v:2}}", "{S:{v:2}}"]);
}

#[test]
fn untagged_values_can_be_written_by_hand() {
    let uses = declare("untagged: true", USES);
    let records = data(&column(&ty("Enum(E)"), &["AtWill", "3", "PerDay(3)", "(1, 4)"]));
    records.write("data/e.ron", format!("({uses})"));
    let read: Vec<String> = resolved(&records).iter().map(|json| json.replace(['"', ' '], "")).collect();
    assert_eq!(read, [USES_READ[0], USES_READ[1], USES_READ[1], USES_READ[2]]);
    let sheet = source(&uses, &ty("Enum(E)"), "s.csv", "", &[]);
    sheet.write("data/s.csv", "Name,V\na,AtWill\nb,3\nc,\"(1,4)\"\n");
    assert_eq!(values(&sheet), USES_READ);
}

#[test]
fn a_failed_try_leaves_no_trace() {
    let first: &[(&str, &str)] = &[("kind", "Enum(Kind)"), ("of", "Map(Int, Int)"), ("n", "Int")];
    let second: &[(&str, &str)] = &[("kind", "String"), ("of", "Map(String, Int)"), ("n", "String")];
    let written = [r#"{"kind": "Ghost", "of": {"1": 1, "01": 2}, "n": "x"}"#, r#"{"kind": "Real", "of": {}, "n": 1}"#];
    let sandbox = json(&declare("untagged: true", &[("A", first), ("B", second)]), &written);
    assert_eq!(values(&sandbox), ["{B:{kind:Ghost,of:{01:2,1:1},n:x}}", "{A:{kind:Real,of:{},n:1}}"]);
    sandbox.rebase("-i data --out-rust-file out.rs").ok();
    let rust = sandbox.read("out.rs");
    assert!(rust.contains("Kind::Real") && !rust.contains("Kind::Ghost"));
}

#[test]
fn when_none_fits_each_says_why() {
    let sandbox = json(&declare("untagged: true", USES), &[r#"{"count": 1, "sides": "many"}"#]);
    sandbox.check().fails_once(&["fits no variant of `E`", "as `Dice`: expected an integer, found the string `many`"]);
}

#[test]
fn nested_tries_do_not_multiply() {
    // Each level is read in full before its last key rules a variant out: 41 to the power of 7 readings, if repeated.
    let names: Vec<String> = (0..40).map(|number| format!("k{number}")).collect();
    let fields: Vec<[(&str, &str); 2]> =
        names.iter().map(|name| [("of", "List(Enum(E))"), (name.as_str(), "Int")]).collect();
    let mut variants: Vec<(&str, &[(&str, &str)])> =
        names.iter().zip(&fields).map(|(name, fields)| (name.as_str(), &fields[..])).collect();
    variants.push(("Leaf", &[("v", "Int")]));
    let declarations = declare("untagged: true", &variants);
    let nest = |leaf: &str| (0..7).fold(leaf.to_owned(), |inner, _| format!(r#"{{"of": [{inner}], "k39": 1}}"#));
    assert_eq!(values(&json(&declarations, &[&nest("5")]))[0].matches("{k39:").count(), 7);
    json(&declarations, &[&nest("true")]).check().fails_once(&["fits no variant"]);
}
