//! Tables that are packed in Rust and split in C++.

use crate::macro_builds::{TRACKER, cache_entry};
use crate::writing::touched_by;
use crate::{data, ty};

/// Wide, so that few rows fill several files.
fn wide(rows: usize) -> String {
    let padding: String = (0..196).map(|at| format!("(name: \"F{at}\", ty: \"u8\", default: {at}),")).collect();
    let records: String = (0..rows)
        .map(|row| format!("\"r{row}\": (V: {row}, Line: \"é{row}\", Tags: {:?}),\n", vec![row; row % 3]))
        .collect();
    format!(
        r#"(type_name: "T", indexes: [(fields: ["V"], ordered: true)], records: {{{records}}},
            fields: [(name: "V", ty: "Int"), (name: "Line", ty: "Text"), (name: "Tags", ty: "List(u16)"), {padding}])"#
    )
}

#[test]
fn the_macro_packs_a_large_table_even_where_unsafe_code_is_forbidden() {
    let sandbox = data(&wide(1_003));
    sandbox.macro_crate("packed", "").write("build.rs", TRACKER).write(
        "src/main.rs",
        r#"#![forbid(unsafe_code)]
        #![deny(warnings)]
        rebase_macros::rebase!("data");
        const LAST: &t::TRow = t::find_t_by_name("r1002").unwrap();
        fn main() {
            for (at, row) in t::T_DATA.iter().enumerate() {
                assert_eq!((row.v, row.line, row.tags, row.f195), (at as i32, &*format!("é{at}"), &*vec![at as u16; at % 3], 195));
            }
            print!("{} {} {:?}", t::T_DATA.len(), LAST.line, t::find_t_in_v_range(1001, 2000));
        }"#,
    );
    assert_eq!(sandbox.cargo("run --quiet").clean().out, r#"1003 é1002 [TRef("r1001"), TRef("r1002")]"#);
    let entry = std::fs::read(cache_entry(&sandbox, "packed")).unwrap();
    let expansion = String::from_utf8_lossy(&entry);
    assert!(expansion.contains("unsafe { fill_rows(b\"") && !expansion.contains("TRow { name: \"r0\""));

    let has_unsafe = |flags: &str| {
        sandbox.rebase(&format!("-i data --out-rust-file data.rs {flags}")).clean();
        sandbox.read("data.rs").contains("unsafe")
    };
    assert_eq!([has_unsafe(""), has_unsafe("--rust-layout auto")], [false, true]);
    sandbox.write("data/t.ron", crate::column(&ty("Int"), &["1"]));
    assert_eq!([has_unsafe("--rust-layout auto"), has_unsafe("--rust-layout packed")], [false, true]);
}

/// Takes the big-endian branch on this machine, where it must reverse each value. Offsets, lengths, tags and handles
/// cannot be reversed and stay valid, so `cross_targets` checks those on a real target.
#[test]
fn the_big_endian_decoder_swaps_every_type_of_number() {
    // The type, a value, the bits of the field `v`, and those bits reversed.
    let cases = [
        ("i8", "1", "v", "1"),
        ("u8", "1", "v", "1"),
        ("i16", "0x0102", "v", "201"),
        ("u16", "0x0102", "v", "201"),
        ("Int", "0x01020304", "v", "4030201"),
        ("u32", "0x01020304", "v", "4030201"),
        ("i64", "0x0102030405060708", "v", "807060504030201"),
        ("u64", "0x0102030405060708", "v", "807060504030201"),
        ("Float", "1", "v.to_bits()", "803f"),
        ("Double", "1", "v.to_bits()", "f03f"),
        ("Vector2", "(1, 2)", "[v.x, v.y].map(f32::to_bits)", "[803f, 40]"),
        ("Vector", "(1, 2, 3)", "[v.x, v.y, v.z].map(f32::to_bits)", "[803f, 40, 4040]"),
        ("Rotator", "(1, 2, 3)", "[v.pitch, v.yaw, v.roll].map(f32::to_bits)", "[803f, 40, 4040]"),
        ("Color", "(1, 0.5, 1, 0.5)", "[v.r, v.g, v.b, v.a].map(f32::to_bits)", "[803f, 3f, 803f, 3f]"),
        ("Option(i16)", "0x0102", "v", "Some(201)"),
        ("Struct(Pair)", "(A: 0x0102, B: 0x0304)", "[v.a, v.b]", "[201, 403]"),
        ("Enum(Short)", "Forward", "v", "Backward"),
        ("Enum(Long)", "Forward", "v", "Backward"),
    ];
    let (mut fields, mut main) = (String::new(), String::new());
    for (at, (ty, value, bits, _)) in cases.iter().enumerate() {
        fields += &format!("(name: \"F{at}\", ty: {ty:?}, default: {value}),");
        main += &format!("let v = t::T_DATA[0].f{at}; println!(\"{{:x?}}\", {bits});");
    }
    let sandbox = data(&format!(
        r#"(type_name: "T", fields: [{fields}], records: {{"": ()}},
            structs: [(name: "Pair", fields: [(name: "A", ty: "u16"), (name: "B", ty: "u16")])],
            enums: [
                (name: "Short", variants: [(name: "Forward", value: 0x0102), (name: "Backward", value: 0x0201)]),
                (name: "Long", variants: [(name: "Forward", value: 0x01020304), (name: "Backward", value: 0x04030201)]),
            ])"#
    ));
    sandbox.rebase("-i data --out-rust-file data.rs --rust-layout packed").clean();
    let swapped = sandbox
        .read("data.rs")
        .replace("target_endian = \"little\"", "any()")
        .replace("target_endian = \"big\"", "all()");
    sandbox.write("main.rs", format!("{swapped}fn main() {{ {main} }}"));
    rebase_tests::Run::of(sandbox.command("rustc").args(["--edition=2024", "main.rs"])).ok();
    let printed = rebase_tests::Run::of(&mut sandbox.command(sandbox.path("main"))).ok().out;
    assert_eq!(printed.lines().collect::<Vec<_>>(), cases.map(|(.., reversed)| reversed));
}

#[test]
fn a_large_table_is_split_across_sources() {
    let sandbox = data(&wide(1_100));
    let program = r#"int main() {
        int32 At = 0;
        for (const FTRow& Row : GetTData()) {
            check(Row.V == At && Row.Tags.Num() == At % 3 && Row.F195 == 195 && FindTByName(Row.Name) == &Row);
            check(Driver::Narrow(*Row.Line.ToString() + 1) == std::to_string(At++));
        }
        Driver::Print(std::to_string(At));
    }"#;
    assert_eq!(sandbox.run_cpp("", program), "1100\n");
    assert_eq!(sandbox.generated("1.cpp").len() + sandbox.generated("2.cpp").len(), 2);
    sandbox.write("apart.cpp", format!("#include \"Driver.h\"\n#include \"TReBase.h\"\n{program}"));
    let sources = sandbox.generated(".cpp").into_iter().map(|name| format!("ue/{name}"));
    rebase_tests::Run::of(sandbox.cpp_command(&rebase_tests::cpp_compiler(), "c++20").args(sources).args([
        "apart.cpp",
        "-o",
        "apart",
    ]))
    .clean();
    assert_eq!(rebase_tests::Run::of(&mut sandbox.command(sandbox.path("apart"))).ok().out, "1100\n");

    sandbox.edit("data/t.ron", "é600", "changed");
    assert_eq!(
        touched_by(&sandbox, || drop(sandbox.rebase("-i data --out-ue ue").clean())),
        ["ReBaseInfo.cpp", "TReBase_1.cpp"]
    );
    let shrunk = sandbox.write("data/t.ron", wide(600)).rebase("-i data --out-ue ue").clean();
    assert!(shrunk.out.contains("removed ue/TReBase_2.cpp"), "{}", shrunk.out);
}
