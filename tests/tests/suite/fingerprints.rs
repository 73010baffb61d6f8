//! The fingerprints, whose algorithm is a promise across releases.

use std::collections::HashSet;

use rebase_tests::Sandbox;

use crate::data;
use crate::sides::SECRETS;

/// The schema's, then the data's.
#[track_caller]
pub fn fingerprints(sandbox: &Sandbox) -> Vec<String> {
    sandbox.rebase("fingerprint -i data").ok().out.lines().map(str::to_owned).collect()
}

const EVERY_KIND: &str = r#"(namespace: "G", type_name: "T", ignore_case: true, stable_ids: true,
    enums: [(name: "E", variants: [(name: "Z", value: 300), (name: "A", value: 1, fields: [(name: "N", ty: "Byte")])])],
    structs: [(name: "S", fields: [(name: "At", ty: "Vector2")])],
    fields: [(name: "B", ty: "Bool"), (name: "I", ty: "Int"), (name: "D", ty: "Double"), (name: "X", ty: "Text"),
        (name: "M", ty: "Map(FName, List(Enum(E)))"), (name: "O", ty: "Option(Struct(S))"), (name: "R", ty: "Ref(T)")],
    records: {"é": (B: true, I: -2, D: 5e-324, X: (text: "t", key: "k"), M: {"b": [], "a": [A(7), Z]}, O: ((0, 1)), R: "é")})"#;

fn locked(ron: &str) -> Sandbox {
    let sandbox = data(ron);
    sandbox.rebase("lock -i data").ok();
    sandbox
}

#[test]
fn the_documented_bytes_give_the_pinned_values() {
    let fnv = |bytes: &[u8]| {
        format!(
            "{:016x}",
            bytes
                .iter()
                .fold(0xcbf29ce484222325u64, |hash, byte| (hash ^ u64::from(*byte)).wrapping_mul(0x100000001b3))
        )
    };
    let schema: &[u8] = b"\x01\x04G::E\x02\x01\x01A\x01\x01N\x02u8\xac\x02\x01Z\x00\
        \x01\x04G::S\x01\x02At\x07Vector2\
        \x01\x04G::T\x07\x01B\x04Bool\x01I\x03i32\x01D\x03f64\x01X\x04Text\x01M\x1bMap(Name, List(Enum(G::E)))\x01O\x14Option(Struct(G::S))\x01R\x09Ref(G::T)\x03";
    let rows: &[u8] = b"\x01\x02\xc3\xa9\x00\x01\xfe\xff\xff\xff\xff\xff\xff\xff\xff\x01\x01\x01t\x00\x01\x01k\x00\
        \x02\x01a\x02\x01\x07\xac\x02\x01b\x00\x01\x00\x80\x80\x80\xfc\x03\x00";
    let found = fingerprints(&locked(EVERY_KIND));
    assert_eq!(found, [fnv(schema), fnv(&[schema, rows].concat())]);
    assert_eq!(found, ["b9b4280de3af515f", "38898f3e7fd586c0"]);

    let documented = r#"(type_name: "T", fields: [(name: "V", ty: "u8")], records: {"a": (V: 7)})"#;
    assert_eq!(fingerprints(&data(documented)), ["3f34ee2fc525c48e", "4daf5b281dcf96b8"]);
    let page = std::fs::read_to_string(rebase_tests::workspace().join("docs/fingerprints.md")).unwrap();
    assert!([documented, "3f34ee2fc525c48e", "4daf5b281dcf96b8"].iter().all(|part| page.contains(part)));
}

#[test]
fn every_shared_value_counts() {
    let [schema, data] = &fingerprints(&locked(EVERY_KIND))[..] else { panic!() };
    let mut seen = HashSet::from([data.clone()]);
    let values = [
        ("true, I", "false, I"),
        ("-2", "-3"),
        ("5e-324", "0"),
        ("5e-324", "-0.0"),
        ("\"t\"", "\"u\""),
        ("\"k\"", "\"l\""),
        ("\"b\"", "\"c\""),
        ("A(7), Z", "Z, A(7)"),
        ("A(7)", "A(8)"),
        ("((0, 1))", "((1, 0))"),
        ("((0, 1))", "None"),
        ("é", "e"),
    ];
    let schemas = [
        ("300", "301"),
        ("\"Int\"", "\"i64\""),
        ("Byte", "u16"),
        ("\"G\"", "\"H\""),
        ("stable_ids: true", "stable_ids: false"),
    ];
    for (is_schema, (from, to)) in values.map(|edit| (false, edit)).into_iter().chain(schemas.map(|edit| (true, edit)))
    {
        let found = fingerprints(&locked(&EVERY_KIND.replace(from, to)));
        assert!(seen.insert(found[1].clone()) && (found[0] != *schema) == is_schema, "{from} -> {to}");
    }
    let rows =
        |order: &str| fingerprints(&crate::data(&format!("(type_name: \"T\", fields: [], records: {{{order}}})")));
    assert_ne!(rows("\"a\": (), \"b\": ()")[1], rows("\"b\": (), \"a\": ()")[1]);
}

#[test]
fn spelling_docs_one_sided_data_and_the_given_namespace_do_not() {
    let sandbox = data(SECRETS);
    let expected = fingerprints(&sandbox);
    for (from, to) in [
        ("\n", " // note\r\n"),
        ("Secret", "Hush"),
        ("777", "12"),
        ("0.5", "0.75"),
        ("\"Int\"", "\"i32\", doc: None"),
        ("Level: 3", "level: 0x3"),
        ("constants: true", "doc: \"d\""),
    ] {
        let edited = SECRETS.replace(", doc: \"secret\"", "").replace(from, to);
        assert_eq!(fingerprints(&data(&edited)), expected, "{from} -> {to}");
    }
    let both = expected.join("\n") + "\n";
    assert_eq!(sandbox.rebase("fingerprint -i data --namespace A::B").clean().out, both);
    let rust =
        "use a::b::rebase_info::*;\nfn main() { println!(\"{SCHEMA_FINGERPRINT:016x}\\n{DATA_FINGERPRINT:016x}\"); }";
    assert_eq!(sandbox.run_rust("--namespace A::B", rust), both);
    let cpp = "#include \"A_B_ReBaseInfo.h\"\nint main() { std::printf(\"%016llx\\n%016llx\\n\", A::B::GetReBaseSchemaFingerprint(), A::B::GetReBaseDataFingerprint()); }";
    assert_eq!(sandbox.run_cpp("--namespace A::B", cpp), both);
}
