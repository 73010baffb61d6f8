//! Tables that are packed in Rust and split in C++.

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
    sandbox.macro_crate("packed", "").write(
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

    let has_unsafe = |flags: &str| {
        sandbox.rebase(&format!("-i data --out-rust-file data.rs {flags}")).clean();
        sandbox.read("data.rs").contains("unsafe")
    };
    assert_eq!([has_unsafe(""), has_unsafe("--rust-layout auto")], [false, true]);
    sandbox.write("data/t.ron", crate::column(&ty("Int"), &["1"]));
    assert_eq!([has_unsafe("--rust-layout auto"), has_unsafe("--rust-layout packed")], [false, true]);
}

#[test]
fn the_big_endian_decoder_swaps_every_number() {
    let sandbox = data(
        r#"(type_name: "T", fields: [(name: "A", ty: "u32"), (name: "B", ty: "Float"), (name: "C", ty: "Option(i16)"), (name: "D", ty: "Double")],
            records: {"": (A: 0x01020304, B: 1, C: 0x0102, D: 1)})"#,
    );
    sandbox.rebase("-i data --out-rust-file data.rs --rust-layout packed").clean();
    // No big-endian target is at hand, so this takes that branch here, where it must reverse each value.
    let swapped = sandbox
        .read("data.rs")
        .replace("target_endian = \"little\"", "any()")
        .replace("target_endian = \"big\"", "all()");
    let main = "fn main() { let r = t::T_DATA[0]; print!(\"{:x?}\", (r.a, r.b.to_bits(), r.c, r.d.to_bits())); }";
    sandbox.write("main.rs", swapped + main);
    rebase_tests::Run::of(sandbox.command("rustc").args(["--edition=2024", "main.rs"])).ok();
    assert_eq!(
        rebase_tests::Run::of(&mut sandbox.command(sandbox.path("main"))).ok().out,
        "(4030201, 803f, Some(201), f03f)"
    );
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
