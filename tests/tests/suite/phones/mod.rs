//! Kotlin and Swift: data at each language's limits, awkward names, and packs that must be refused.

use std::fmt::Write;

use rebase_tests::Sandbox;

use crate::{awkward, data};

/// Keywords, and names that the languages or the support code have for themselves.
const WORDS: &str = "class object fun val when in is null this typealias package self init var let func default protocol \
    extension static operator rawValue hashValue description text number entries ordinal values reader table row index \
    layout labels item other Companion Any Unit Nothing String Int UInt Long Float Double Boolean Bool List Map Array \
    Optional Dictionary Error Date Duration Type Swift Foundation Sendable Hashable Codable Comparable Deprecated Suppress \
    Vector Color Curve Snapshot ReBase ReBaseInfo kotlin listOf copy equals hashCode toString component1 isA Range";

/// Each word as a table, a row, a field, a struct or enum, a variant and a namespace.
fn words() -> String {
    let words: Vec<&str> = WORDS.split_whitespace().collect();
    let each = |item: &dyn Fn(usize, &str) -> String| {
        words.iter().enumerate().map(|(at, word)| item(at, word)).collect::<String>()
    };
    let kind = |at: usize| if at.is_multiple_of(2) { "Struct" } else { "Enum" };
    let value = |at: usize| if at.is_multiple_of(2) { "()" } else { "\"A\"" };
    let structs = each(&|at, word| {
        if kind(at) == "Struct" {
            format!("(name: {word:?}, fields: [(name: {word:?}, ty: \"List(String)\", default: [])]),")
        } else {
            String::new()
        }
    });
    let enums = each(&|at, word| {
        if kind(at) == "Enum" { format!("(name: {word:?}, variants: [\"A\", {word:?}]),") } else { String::new() }
    });
    let fields = each(&|at, word| format!("(name: {word:?}, ty: \"{}({word})\", default: {}),", kind(at), value(at)));
    let plain = each(&|_, word| format!("{word:?},"));
    let carrying = each(&|at, word| {
        format!(
            "(name: {word:?}, fields: [(name: {word:?}, ty: \"{}({word})\"), (name: \"S\", ty: \"Map(String, Int)\")]),",
            kind(at)
        )
    });
    let rows = each(&|_, word| format!("(name: {word:?}),"));
    let tables = each(&|at, word| {
        let namespace = if at.is_multiple_of(3) { format!("Game::{word}") } else { "Game".to_owned() };
        format!(
            "(type_name: {word:?}, namespace: {namespace:?}, fields: [(name: {word:?}, ty: \"Int\", default: {at}), (name: \"All\", ty: \"Ref(Every)\", default: \"self\")],
            indexes: [(fields: [{word:?}], unique: true, ordered: true)], records: [(name: \"a\")]),"
        )
    });
    format!(
        r#"(structs: [{structs}], enums: [{enums} (name: "Plain", variants: [{plain}]), (name: "Carrying", variants: [{carrying}])],
        types: [{tables} (type_name: "Every", constants: true, fields: [{fields}], records: [{rows}])])"#
    )
}

fn limits() -> String {
    let variants: String = (0..5000).map(|at| format!("\"Variant {at}\",")).collect();
    let carrying: String =
        (0..300).map(|at| format!("(name: \"C{at}\", fields: [(name: \"N\", ty: \"i64\")]),")).collect();
    let mut fields = String::new();
    for at in 0..1022 {
        let (ty, default) =
            [("i64", at.to_string()), ("Option(String)", "\"s\"".to_owned()), ("List(Enum(Big))", "[]".to_owned())]
                [at % 3]
                .clone();
        let _ = write!(fields, "(name: \"F{at}\", ty: {ty:?}, default: {default}),");
    }
    let padding = "x".repeat(70_000);
    format!(
        r#"(namespace: "Limits", enums: [(name: "Big", variants: [{variants}]), (name: "Many", variants: [{carrying}])],
        structs: [(name: "Broad", fields: [{fields}])], types: [
        (type_name: "Wide", fields: [{fields} (name: "E", ty: "Enum(Big)"), (name: "S", ty: "Struct(Broad)")], records: {{"a": (E: "Variant 4999", S: ())}}),
        (type_name: "Ring", fields: [(name: "Next", ty: "Ref(Ring)"), (name: "M", ty: "Enum(Many)"), (name: "Long", ty: "String")],
            records: {{"a": (Next: "a", M: C299(7), Long: "{padding}")}})])"#
    )
}

const OTHERS: &str = r#"(namespace: "Others",
    enums: [(name: "Aged", variants: ["New", (name: "Old", deprecated: "$x")]),
        (name: "Act", variants: [(name: "Old", deprecated: "no"), (name: "Hit", fields: [(name: "By", ty: "Int", deprecated: "no")])])],
    structs: [(name: "Empty", fields: []), (name: "Part", fields: [(name: "K", ty: "Int", deprecated: "no")])],
    types: [
        (type_name: "Rules", single: true, fields: [(name: "Most", ty: "u8"), (name: "None", ty: "Struct(Empty)")], values: (Most: 4, None: ())),
        (type_name: "Old", deprecated: "no", constants: true, indexes: [(fields: ["V"]), (fields: ["P.K"])], records: {"a": (V: Old, A: Old, P: (1))},
            fields: [(name: "V", ty: "Enum(Aged)", deprecated: "no"), (name: "A", ty: "Enum(Act)"), (name: "P", ty: "Struct(Part)"), (name: "R", ty: "Option(Ref(Old))")]),
        (type_name: "Accent", fields: [(name: "K", ty: "String"), (name: "M", ty: "Map(String, Int)", default: {"\u{e9}": 1, "e\u{301}": 2})],
            indexes: [(fields: ["K"], unique: true)], records: {"\u{e9}": (K: "e\u{301}"), "e\u{301}": (K: "\u{e9}")}),
    ])"#;

fn extremes() -> Sandbox {
    let sandbox = data(&awkward::text_table());
    sandbox.write("data/words.ron", words()).write("data/limits.ron", limits()).write("data/others.ron", OTHERS);
    sandbox
}

fn extremes_printed() -> String {
    format!("Variant 4999 4999 1020 1020 7 70000\nself A 1\n4 true true 1 2\n{}", awkward::text_units())
}

#[test]
#[ignore = "needs Java, and `npm install` in tests/"]
fn kotlin_takes_the_largest_and_most_awkward_data() {
    assert_eq!(extremes().run_kotlin("", include_str!("Extremes.kt")), extremes_printed());
}

#[test]
#[ignore = "needs Swift"]
fn swift_takes_the_largest_and_most_awkward_data() {
    assert_eq!(extremes().run_swift("", include_str!("Extremes.swift")), extremes_printed());
}

/// The example, with `next.pack`, in which the flask has another code, and packs that do not fit.
fn with_packs() -> Sandbox {
    let (sandbox, editor) = (crate::sandbox(), crate::sandbox());
    sandbox.copy("examples/data", "data");
    editor.copy("examples/data", "data").edit("data/items/item.ron", "Code: 103", "Code: 104");
    let pack = |name: &str, flags: &str| {
        editor.rebase(&format!("-i data --out-pack out.pack {flags}")).ok();
        sandbox.write(name, std::fs::read(editor.path("out.pack")).unwrap());
    };
    pack("next.pack", "");
    pack("server.pack", "--side server");
    editor.edit("data/items/item.ron", "\"u32\"", "\"u64\"");
    pack("other.pack", "");
    sandbox
}

const LOADING: &str = "this is not a pack
the pack is cut within its header
the pack is cut: it has 100
the pack has a newer format, version 2; this build reads version 1
the pack is damaged: its checksum is wrong
the pack was made for the server, and this build is for the client
the pack's schema has changed; rebuild the program
103 0
104 1 103 true
damage is refused
";

#[test]
#[ignore = "needs Java, and `npm install` in tests/"]
fn kotlin_refuses_bad_packs_and_is_common_code() {
    let sandbox = with_packs();
    assert_eq!(sandbox.run_kotlin("--live", include_str!("Loading.kt")), LOADING);
    sandbox.kotlinc_js("kt").clean();
}

#[test]
#[ignore = "needs Swift"]
fn swift_refuses_bad_packs() {
    assert_eq!(with_packs().run_swift("--live", include_str!("Loading.swift")), LOADING);
}
