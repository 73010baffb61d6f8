//! What serde writes, read from a RON or JSON source.

use rebase_tests::Sandbox;

use crate::{column, data, resolved, ty};

/// A table `T` whose one field `V` has these keys, fed by `file`, which has a row for each value.
pub fn source(declarations: &str, field: &str, file: &str, header: &str, values: &[&str]) -> Sandbox {
    let is_json = file.ends_with(".json");
    let row = |(row, value): (usize, &&str)| match is_json {
        true => format!("\n\"r{row}\": {{\"V\": {value}}}"),
        false => format!("\n\"r{row}\": (V: {value})"),
    };
    let rows: Vec<String> = values.iter().enumerate().map(row).collect();
    let sandbox = data(&format!(
        "({declarations} type_name: \"T\", fields: [(name: \"V\", {field}), (name: \"Pad\", ty: \"Int\", default: 0)], sources: [{file:?}])"
    ));
    sandbox.write(&format!("data/{file}"), format!("{header}{{{}}}", rows.join(",")));
    sandbox
}

/// The JSON of each value of `source`, without spaces or quotes.
#[track_caller]
pub fn values(sandbox: &Sandbox) -> Vec<String> {
    let short = |json: &String| json.trim_end_matches(", \"Pad\": 0").replace(['"', ' '], "");
    resolved(sandbox).iter().map(short).collect()
}

const TYPES: &str = r#"
    structs: [
        (name: "Pair", fields: [(name: "a", ty: "Int"), (name: "b", ty: "Int")]),
        (name: "Span", fields: [(name: "start", ty: "Option(Float)"), (name: "end", ty: "Option(Float)")]),
        (name: "Unit", fields: []),
        (name: "Maybe", fields: [(name: "value", ty: "Option(Int)")]),
        (name: "Entry", fields: [(name: "key", ty: "Enum(Act)"), (name: "value", ty: "Int")]),
        (name: "Tally", fields: [(name: "key", ty: "String"), (name: "value", ty: "Int")]),
        (name: "Named", fields: [(name: "Title", ty: "String", column: "name"), (name: "type", ty: "Int", default: 0)]),
        (name: "Chain", fields: [(name: "n", ty: "Int"), (name: "next", ty: "Option(List(Struct(Chain)))")]),
    ],
    enums: [(name: "Act", variants: ["Wait",
        (name: "Heal", fields: [(name: "amount", ty: "Int")]),
        (name: "Move", fields: [(name: "x", ty: "Int"), (name: "y", ty: "Int")]),
        (name: "Jump", fields: [(name: "to", ty: "Struct(Pair)")]),
        (name: "Say", fields: [(name: "Who", ty: "String", column: "name")]),
        (name: "Twice", fields: [(name: "act", ty: "List(Enum(Act))")]),
    ])],"#;

fn ron(type_text: &str, written: &[&str]) -> Sandbox {
    source(TYPES, &ty(type_text), "s.ron", "", written)
}

#[track_caller]
fn all_read(type_text: &str, written: &[&str], expected: &str) {
    assert_eq!(values(&ron(type_text, written)), vec![expected; written.len()], "{written:?}");
}

#[test]
fn every_type_reads_through_newtypes() {
    all_read("Int", &["5", "(5)", "Hp(5)", "Outer(Hp((5u8)))", "b'\\x05'"], "5");
    all_read("String", &["'x'", "Id(\"x\")", "(r#\"x\"#)"], "x");
    all_read("Option(Int)", &["Some((5))", "Id(Some(5))", "Some(Some(5))", "(5)"], "5");
    all_read("Option(Int)", &["None", "Id(None)"], "null");
    all_read("Map(Int, Bool)", &["Flags({Id(1): (true)})"], "{1:true}");
    all_read("Vector2", &["((1, 2))", "At(Vec2((1.0f32), 2))"], "{x:1.0,y:2.0}");
    all_read("Enum(Act)", &["(Wait)", "Plan(Wait)", "r#Wait"], "Wait");
    all_read("Ref(T)", &["\"r0\"", "Id(\"r0\")", "(r0)"], "r0");
}

#[test]
fn an_inferred_enum_drops_no_name() {
    all_read("Enum(Mob)", &["Drone", "(Drone)"], "Drone");
    ron("Enum(Mob)", &["Enemy(Drone)"]).check().fails_once(&["found `Enemy(...)`"]);
}

#[test]
fn a_variant_can_name_a_record() {
    let table = r#"(type_name: "T", fields: [(name: "V", ty: "Ref(T)")], records: {Enemy( Pawn ): (V: Enemy(Pawn))})"#;
    assert_eq!(resolved(&data(table)), ["\"Enemy(Pawn)\""]);
}

#[test]
fn plain_structs_among_records_point_to_sources() {
    let table = r#"(type_name: "T", fields: [(name: "hp", ty: "Int")], records: [Def(name: "a", hp: 1)])"#;
    data(table).check().fails_once(&["no key `hp`", "`sources`"]);
}

#[test]
fn a_struct_has_any_name_in_a_source_but_not_in_records() {
    let pair = ["Other(a: 1, b: 2)", "Other(1, 2)", "Wrap(Other(a: 1, b: 2))", "((1, 2))", "A(B(r#a: 1, b: 2))"];
    all_read("Struct(Pair)", &pair, "{a:1,b:2}");
    all_read("Struct(Unit)", &["()", "Marker", "Wrap(())", ".."], "{}");
    let records = data(&column(&ty("Struct(Pair)"), &["((a: 1, b: 2))", "Other(a: 1, b: 2)"]));
    records.write("data/types.ron", format!("({TYPES})")).check().fails_once(&["t.ron:3:", "expected a `Pair`"]);
}

#[test]
fn tuples_arrays_and_bytes_are_lists() {
    all_read("List(u8)", &["(3, 7)", "Both(3, 7)", "([3, 7])", "Wrap((3, 7))", "b\"\\x03\\x07\""], "[3,7]");
    all_read("List(List(Int))", &["((1, 2))", "([[1, 2]])"], "[[1,2]]");
    assert_eq!(resolved(&data(&column(&ty("List(Int)"), &["(3, 7)", "(3)"]))), ["[3, 7]", "[3]"]);
}

#[test]
fn a_range_is_its_start_and_end() {
    let written = ["(start: 1, end: 2.5)", "1..2.5", "1.0..=2.5", "-1..", "..=-2", "Wrap(..3)"];
    let expected = ["1.0,end:2.5", "1.0,end:2.5", "1.0,end:2.5", "-1.0,end:null", "null,end:-2.0", "null,end:3.0"];
    assert_eq!(values(&ron("Struct(Span)", &written)), expected.map(|bounds| format!("{{start:{bounds}}}")));
}

#[test]
fn a_variant_reads_each_way_that_serde_wraps_its_fields() {
    all_read(
        "Enum(Act)",
        &["Heal(5)", "Heal(Hp(5))", "Heal((amount: 5))", "Heal(Any(amount: 5))"],
        "{Heal:{amount:5}}",
    );
    all_read("Enum(Act)", &["Move(1, 2)", "Move((1, 2))", "Move(To(x: 1, y: 2))"], "{Move:{x:1,y:2}}");
    all_read("Enum(Act)", &["Jump(1, 2)", "Jump(a: 1, b: 2)", "Jump(To(a: 1, b: 2))"], "{Jump:{to:{a:1,b:2}}}");
    ron("Enum(Act)", &["Twise(Wait)"]).check().fails_once(&["no variant `Twise`", "`Twice`"]);
}

#[test]
fn each_extension_is_read() {
    let header = "#![enable(unwrap_newtypes, implicit_some, unwrap_variant_newtypes, explicit_struct_names)]\n";
    let pairs = source(TYPES, &ty("Option(Struct(Pair))"), "s.ron", header, &["Some(a: 1, b: 2)", "P(a: 1, b: 2)"]);
    assert_eq!(values(&pairs), ["{a:1,b:2}"; 2]);
    let nested = source(TYPES, &ty("Option(Struct(Maybe))"), "s.ron", header, &["5", "Some(None)", "None"]);
    assert_eq!(values(&nested), ["{value:5}", "{value:null}", "null"]);
}

#[test]
fn some_unit_is_not_a_struct_left_empty() {
    let types =
        r#"structs: [(name: "U", fields: []), (name: "M", fields: [(name: "value", ty: "Option(Struct(U))")])],"#;
    for (extension, written) in [("unwrap_variant_newtypes", "Some(Some())"), ("implicit_some", "()")] {
        let header = format!("#![enable({extension})]\n");
        assert_eq!(values(&source(types, &ty("Option(Struct(M))"), "s.ron", &header, &[written])), ["{value:{}}"]);
    }
}

#[test]
fn a_struct_may_be_called_as_a_variant_in_it_is() {
    let types =
        r#"enums: [(name: "K", variants: ["Hit"])], structs: [(name: "S", fields: [(name: "kind", ty: "Enum(K)")])],"#;
    assert_eq!(values(&source(types, &ty("Struct(S)"), "s.ron", "", &["Hit(kind: Hit)"])), ["{kind:Hit}"]);
}

#[test]
fn some_none_needs_a_struct() {
    ron("Option(Int)", &["Some(None)"]).check().fails_once(&["`Some(None)`", "Option(Struct("]);
    assert_eq!(values(&ron("Option(Struct(Maybe))", &["Some(None)", "Some(Some(1))"])), ["{value:null}", "{value:1}"]);
}

#[test]
fn a_list_of_pairs_reads_a_map() {
    all_read("List(Struct(Entry))", &["{Heal(2): 1, Wait: 3}"], "[{key:{Heal:{amount:2}},value:1},{key:Wait,value:3}]");
    let json = source(TYPES, &ty("List(Struct(Tally))"), "s.json", "", &[r#"{"z": 1, "a": 2}"#]);
    assert_eq!(values(&json), ["[{key:z,value:1},{key:a,value:2}]"]);
    ron("Map(Enum(Act), Int)", &[]).check().fails_once(&["a list of two-field structs reads a map"]);
}

#[test]
fn a_boxed_value_is_a_list_of_one() {
    let twice = "{Twice:{act:[{Twice:{act:[Wait]}}]}}";
    all_read("Enum(Act)", &["Twice(Twice(Wait))", "Twice([Twice([Wait])])", "Twice(act: Twice(Wait))"], twice);
    assert_eq!(values(&source(TYPES, &ty("Enum(Act)"), "s.json", "", &[r#"{"Twice": {"Twice": "Wait"}}"#])), [twice]);
    all_read("Struct(Chain)", &["(n: 1, next: Some((n: 2, next: None)))"], "{n:1,next:[{n:2,next:null}]}");
    ron("List(Struct(Pair))", &["(a: 1, b: 2)"]).check().fails_once(&["expected a list"]);
    let boxed = r#"(enums: [(name: "L", variants: [(name: "Not", fields: [(name: "of", ty: "Enum(L)")])])])"#;
    data(boxed).check().fails_once(&["holds itself", "a list of one"]);
}

#[test]
fn a_tuple_type_says_what_to_write() {
    for written in ["(Int, Int)", "List((Int, Int))", "[f32; 4]"] {
        data(&column(&ty(written), &[])).check().fails_once(&["is read by `List(Int)`"]);
    }
}

#[test]
fn a_colours_parts_may_be_spelt_out() {
    all_read("Color", &["LinearRgba(red: 1.0, green: 0.5, blue: 0.0, alpha: 1.0)"], "{r:1.0,g:0.5,b:0.0,a:1.0}");
}

#[test]
fn column_renames_a_key_in_sources_only() {
    all_read("Struct(Named)", &["(name: \"x\", r#type: 1)", "(Title: \"x\", type: 1)"], "{Title:x,type:1}");
    all_read("Enum(Act)", &["Say(name: \"x\")"], "{Say:{Who:x}}");
    let json = source(TYPES, &ty("Struct(Named)"), "s.json", "", &[r#"{"name": "x"}"#]);
    assert_eq!(values(&json), ["{Title:x,type:0}"]);
    let records = data(&column(&ty("Struct(Named)"), &["(Title: \"x\")", "(name: \"x\")"]));
    records.write("data/types.ron", format!("({TYPES})")).check().fails_once(&["t.ron:3:", "write `Title`"]);
}

fn spells(fields: &str, ignore: &str, row: &str) -> Sandbox {
    let sandbox = data(&format!(
        r#"({TYPES} types: [(type_name: "Class", fields: [], records: {{"mage": (), "bard": ()}}),
            (type_name: "T", fields: [{fields}], sources: [(path: "s.json", ignore: [{ignore}])])])"#
    ));
    sandbox.write("data/s.json", format!(r#"{{"bolt": {row}}}"#));
    sandbox
}

#[test]
fn a_dotted_column_passes_through_lists() {
    let read = |field: &str, row: &str| values(&spells(&format!("(name: \"V\", {field})"), "", row)).concat();
    let classes = r#"{"classes": [{"id": "mage", "url": "/m"}, {"id": "bard"}]}"#;
    assert_eq!(read(r#"ty: "List(Ref(Class))", column: "classes.id""#, classes), "[mage,bard]");
    assert_eq!(read(r#"ty: "Ref(Class)", column: "classes.1.id""#, classes), "bard");
    assert_eq!(read(r#"ty: "List(Option(String))", column: "classes.url""#, classes), "[/m,null]");
    let nested = r#"{"a": [{"b": [{"c": 1}, {"c": 2}]}, {"b": [{"c": 3}]}]}"#;
    assert_eq!(read(r#"ty: "List(Int)", column: "a.b.c""#, nested), "[1,2,3]");
    assert_eq!(read(r#"ty: "List(List(Int))", column: "a.b.c""#, nested), "[[1,2],[3]]");
    assert_eq!(read(r#"ty: "Int", column: "a.b""#, r#"{"a.b": 2}"#), "2");
    spells(r#"(name: "V", ty: "String", column: "classes.id")"#, "", classes)
        .check()
        .fails_once(&["make the field a `List`"]);
    let slip = spells(r#"(name: "V", ty: "Option(Int)", column: "stats.speed")"#, "", r#"{"stats": {"sped": 1}}"#);
    slip.check().ok().says(&["`sped` is not read"]);
}

#[test]
fn ignore_reaches_nested_keys() {
    let field = r#"(name: "V", ty: "Map(String, List(Struct(Pair)))")"#;
    let row = r#"{"V": {"k": [{"a": 1, "url": "\"", "b": 2}]}}"#;
    assert_eq!(values(&spells(field, r#""V.*.url""#, row)), ["{k:[{a:1,b:2}]}"]);
    spells(field, r#""V.other.url""#, row).check().fails_once(&["`Pair` has no field `url`", "`ignore`"]);
}
