//! RON and JSON sources, read from memory.
//!
//! The first three bytes choose the table, the source's keys and the format. The rest is one file, or two with a line
//! `====` between them. A third part goes among the source's keys as it is.

#![no_main]

use std::path::Path;

use rebase_core::unstable::{Buffers, Request};
use rebase_core::{Settings, Target};

const TYPES: &str = r#"(
    structs: [
        (name: "Part", fields: [(name: "Id", ty: "Int", column: "i.d", default: 0), (name: "Sub", ty: "List(Struct(Part))", default: [])]),
        (name: "Pair", fields: [(name: "K", ty: "Enum(Plain)"), (name: "V", ty: "Float")]),
    ],
    enums: [
        (name: "Plain", variants: ["A", (name: "B", fields: [(name: "N", ty: "Int")]), (name: "C", fields: [(name: "In", ty: "List(Enum(Plain))")])]),
        (name: "Inner", tag: "t", variants: ["A", (name: "B", fields: [(name: "N", ty: "Int", column: "n.m")])]),
        (name: "Beside", tag: "t", content: "c", variants: ["A", (name: "B", fields: [(name: "N", ty: "Int"), (name: "S", ty: "String")])]),
        (name: "Any", untagged: true, variants: [
            "A",
            (name: "B", fields: [(name: "N", ty: "Int")]),
            (name: "C", fields: [(name: "R", ty: "Ref(T)")]),
            (name: "D", fields: [(name: "In", ty: "List(Enum(Any))")]),
            (name: "E", fields: [(name: "X", ty: "Enum(Any2)"), (name: "Y", ty: "Bool")]),
        ]),
        (name: "Any2", untagged: true, variants: [(name: "A", fields: [(name: "P", ty: "Struct(Part)")]), (name: "B", fields: [(name: "F", ty: "Float")])]),
    ],
)"#;

const MANY_FIELDS: &str = r#"
    (name: "N", ty: "Option(Int)"), (name: "Title", ty: "Option(String)", column: "name"),
    (name: "R", ty: "List(Ref(T))", column: "r.id", default: []), (name: "P", ty: "Option(Struct(Part))"),
    (name: "M", ty: "List(Struct(Pair))", default: []), (name: "I", ty: "Option(Enum(Inner))"),
    (name: "B", ty: "Option(Enum(Beside))"), (name: "U", ty: "Option(Enum(Any))"), (name: "V", ty: "Option(Vector)")"#;

const FIELDS: &[&str] = &[
    MANY_FIELDS,
    r#"(name: "V", ty: "Int")"#,
    r#"(name: "V", ty: "List(Struct(Part))")"#,
    r#"(name: "V", ty: "Map(String, Enum(Plain))")"#,
    r#"(name: "V", ty: "Enum(Inner)")"#,
    r#"(name: "V", ty: "Enum(Beside)")"#,
    r#"(name: "V", ty: "Enum(Any)")"#,
];

const SOURCE_KEYS: &[&str] = &[
    "",
    r#"at: "a","#,
    r#"at: "0.a", key: "k","#,
    r#"key: ["k", "p.i.d"], ignore: ["x", "p.y.z"],"#,
    "named_by: Position,",
    r#"named_by: File, at: "a","#,
    "named_by: File,",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [fields, keys, flags, rest @ ..] = bytes else { return };
    let Ok(text) = str::from_utf8(rest) else { return };
    let fields = FIELDS[usize::from(*fields) % FIELDS.len()];
    let keys = SOURCE_KEYS[usize::from(*keys) % SOURCE_KEYS.len()];
    let extension = if flags & 1 == 0 { "ron" } else { "json" };
    let is_single = flags & 6 == 6;

    // No such folder is on the disk, and a second `path` among the free keys is refused as a repeat.
    let root = Path::new("fuzzed-tree-source");
    let mut buffers = Buffers::default();
    let mut parts = text.splitn(3, "\n====\n");
    for (name, part) in ["a", "deep/b"].into_iter().zip(&mut parts) {
        buffers.insert(&root.join(name).with_extension(extension), part.to_owned());
    }
    let free_keys = parts.next().filter(|keys| !keys.contains(['(', ')'])).unwrap_or_default();
    let source = format!(r#"(path: "**/*.{extension}", {keys} {free_keys})"#);
    let table = format!(r#"(type_name: "T", single: {is_single}, fields: [{fields}], sources: [{source}])"#);
    buffers.insert(&root.join("t.table.ron"), table);
    buffers.insert(&root.join("types.ron"), TYPES.to_owned());

    let settings = Settings::default();
    // The macro's way, which also generates stand-ins after errors.
    let expansion = Request { provider: &buffers, ..Request::new(root, &[Target::Rust], &settings) }.expand(None);
    assert!(expansion.errors.iter().all(|error| error.contains("-->") || error.contains("not shown")));
    if expansion.errors.is_empty() {
        let request = Request { provider: &buffers, ..Request::new(root, &[Target::Json], &settings) };
        assert!(!request.run().into_result().expect("JSON expresses whatever Rust does").generate().is_empty());
    }
});
