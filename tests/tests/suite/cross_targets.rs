//! Packed rows on other pointer widths and byte orders. Const evaluation decodes them as the target would, so
//! `const` assertions check them without a linker or an emulator.

use rebase_tests::{Run, Sandbox};

use crate::data;

/// A type, a value of it, and what must hold of the field `v`.
const FIELDS: &[(&str, &str, &str)] = &[
    ("Bool", "true", "v"),
    ("i8", "-2", "v == -2"),
    ("u8", "200", "v == 200"),
    ("i16", "-258", "v == -258"),
    ("u16", "0x0102", "v == 0x0102"),
    ("Int", "-16909060", "v == -16909060"),
    ("u32", "0x01020304", "v == 0x01020304"),
    ("i64", "-72623859790382856", "v == -72623859790382856"),
    ("u64", "0x0102030405060708", "v == 0x0102030405060708"),
    ("Float", "0.1", "v == 0.1"),
    ("Double", "-0.1", "v == -0.1"),
    ("String", r#""héllo""#, r#"same(v, "héllo")"#),
    ("String", r#""""#, "v.is_empty()"),
    ("FName", r#""tag.fire""#, r#"same(v, "tag.fire")"#),
    ("Text", r#""火""#, r#"same(v, "火")"#),
    ("Asset", r#""/Game/A.A""#, r#"same(v, "/Game/A.A")"#),
    ("Vector2", "(1, 2)", "v.x == 1.0 && v.y == 2.0"),
    ("Vector", "(1, 2, 3)", "v.x == 1.0 && v.y == 2.0 && v.z == 3.0"),
    ("Rotator", "(4, 5, 6)", "v.pitch == 4.0 && v.yaw == 5.0 && v.roll == 6.0"),
    ("Color", "(0.1, 0.2, 0.3, 0.4)", "v.r == 0.1 && v.g == 0.2 && v.b == 0.3 && v.a == 0.4"),
    ("Option(u32)", "258", "matches!(v, Some(258))"),
    ("Option(String)", "None", "v.is_none()"),
    ("List(u16)", "[1, 258]", "matches!(v, [1, 258])"),
    ("List(List(Double))", "[[], [0.1, 2]]", "matches!(v, [[], [0.1, 2.0]])"),
    ("List(Option(String))", r#"[None, "x"]"#, r#"matches!(v, [None, Some(text)] if same(text, "x"))"#),
    ("Map(u16, i64)", "{258: -3, 1: 4}", "matches!(entries::<_, u16, i64>(&v), [(1, 4), (258, -3)])"),
    ("Struct(Pair)", r#"(A: 258, B: "b")"#, r#"v.a == 258 && same(v.b, "b")"#),
    ("Enum(Byte)", "B", "matches!(v, Byte::B)"),
    ("Enum(Short)", "B", "matches!(v, Short::B)"),
    ("Option(Enum(Long))", "B", "matches!(v, Some(Long::B))"),
    ("List(Enum(Act))", "[Wait, Heal(258)]", "matches!(v, [Act::Wait, Act::Heal { amount: 258 }])"),
    ("Ref(T)", r#""r258""#, r#"v.index() == 258 && same(v.row().name, "r258")"#),
];

const TYPES: &str = r#"(
    structs: [(name: "Pair", fields: [(name: "A", ty: "u16"), (name: "B", ty: "String")])],
    enums: [
        (name: "Byte", variants: ["A", "B"]),
        (name: "Short", variants: ["A", (name: "B", value: 0x0102)]),
        (name: "Long", variants: ["A", (name: "B", value: 0x01020304)]),
        (name: "Act", variants: ["Wait", (name: "Heal", fields: [(name: "Amount", ty: "Int")])]),
    ],
)"#;

const HELPERS_AND_LOOKUPS: &str = r#"
const fn same(left: &str, right: &str) -> bool {
    let mut at = 0;
    while at < left.len() && at < right.len() && left.as_bytes()[at] == right.as_bytes()[at] {
        at += 1;
    }
    at == left.len() && at == right.len()
}

/// A map is the slice of its entries, which no `const fn` gives out.
const fn entries<M, K, V>(map: &M) -> &'static [(K, V)] {
    unsafe { core::mem::transmute_copy(map) }
}

const _: () = assert!(t::find_t_by_name("r299").unwrap().code == 299 * 65_537 && t::find_t_by_name("r300").is_none());
const _: () = assert!(same(t::find_t_by_code(258 * 65_537).unwrap().name, "r258"));
const _: () = assert!(matches!(t::find_t_in_level_range(258, 259), [a, b] if a.index() == 258 && b.index() == 259));
"#;

/// A crate that builds only if every field is right in the first and the last row, which lie in different chunks.
fn asserting_crate(target_check: &str) -> Sandbox {
    let mut fields = String::from(r#"(name: "Code", ty: "u64"), (name: "Level", ty: "u16"),"#);
    let mut assertions = format!("const _: () = assert!(cfg!({target_check}));\n");
    for (at, (ty, value, holds)) in FIELDS.iter().enumerate() {
        fields += &format!("(name: \"F{at}\", ty: {ty:?}, default: {value}),\n");
        for row in [0, 299] {
            assertions += &format!("const _: () = {{ let v = t::T_DATA[{row}].f{at}; assert!({holds}, {ty:?}) }};\n");
        }
    }
    let records: String = (0..300).map(|row| format!("\"r{row}\": (Code: {}, Level: {row}),", row * 65_537)).collect();
    let sandbox = data(&format!(
        r#"(type_name: "T", fields: [{fields}], records: {{{records}}},
            indexes: [(fields: ["Code"], unique: true), (fields: ["Level"], ordered: true)])"#
    ));
    sandbox.write("data/types.ron", TYPES).rebase("-i data --out-rust-file src/data.rs --rust-layout packed").clean();
    assert!(sandbox.read("src/data.rs").contains("fill_rows("));
    sandbox.write("src/lib.rs", format!("#![no_std]\ninclude!(\"data.rs\");\n{HELPERS_AND_LOOKUPS}{assertions}"));
    sandbox.write("Cargo.toml", "[package]\nname = \"crossed\"\nedition = \"2024\"\n\n[workspace]\n");
    sandbox
}

/// Debian's Rust comes with the source of `core`, and so can check for any target.
fn check_for(target: &str, target_check: &str) {
    let sandbox = asserting_crate(target_check);
    let mut cargo = sandbox.command("/usr/bin/cargo");
    cargo
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_BOOTSTRAP", "1")
        .env("CARGO_TARGET_DIR", format!("{}/{target}", env!("CARGO_TARGET_TMPDIR")))
        .args(["check", "--quiet", "-Zbuild-std=core", "--target", target]);
    Run::of(&mut cargo).ok();
}

#[test]
fn packed_rows_of_every_type_are_right_on_this_machine() {
    let sandbox = asserting_crate("all()");
    let arguments = ["--edition=2024", "--crate-type=lib", "--emit=metadata", "src/lib.rs"];
    Run::of(sandbox.command("rustc").args(arguments)).clean();
}

#[test]
#[ignore = "needs Debian's rustc-web, cargo-web and rust-web-src"]
fn packed_rows_of_every_type_are_right_on_a_32_bit_target() {
    check_for("i686-unknown-linux-gnu", r#"target_pointer_width = "32""#);
}

#[test]
#[ignore = "needs Debian's rustc-web, cargo-web and rust-web-src"]
fn packed_rows_of_every_type_are_right_on_a_big_endian_target() {
    check_for("powerpc-unknown-linux-gnu", r#"target_endian = "big""#);
}
