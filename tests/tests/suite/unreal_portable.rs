//! C++ that MSVC, the text gatherer and the engine's macros and limits all leave as it was meant.

use rebase_tests::{Run, SourceRule, check_source, cpp_compiler};

use crate::{column, data, ty};

#[test]
fn the_checker_finds_each_broken_rule() {
    let cases = [
        (
            SourceRule::NegativeLiteralHasSuffix,
            "\n1, -3000000000,",
            "-3000000000LL, -2147483647, -3000000000.0, \"-3000000000\"",
        ),
        (
            SourceRule::ExternIsNotConstexpr,
            "extern const F B;\nconstexpr F B = {};",
            "extern const F B = {};\nconstexpr F C = {};",
        ),
        (SourceRule::NoSearchOfNothing, "\nAt = ::Below(Hash, 0);", "At = ::Below(Hash, 10);"),
        (
            SourceRule::OnePieceToALine,
            "INVTEXT(\n\"a\" \"b\");",
            "INVTEXT(\n\"a\\\" \\\"\"\n\"b\"\n);\nF(\"a\" \"b\");",
        ),
    ];
    for (rule, broken, kept) in cases {
        assert_eq!(check_source(broken), [(rule, 2)]);
        assert_eq!(check_source(kept), []);
    }
}

#[test]
fn the_checker_knows_msvcs_limits() {
    let piece = |length| format!("TEXT(\"{}\")\n", "\\u00e9".repeat(length));
    let function = |statements| format!("{{\n{}}}\n", "\tF();\n".repeat(statements));
    assert_eq!(check_source(&piece(8_001)), [(SourceRule::ShortPieces, 1)]);
    assert_eq!(check_source(&(piece(8_000).repeat(4) + &piece(1))), [(SourceRule::ShortLiterals, 5)]);
    assert_eq!(check_source(&function(3_000)), [(SourceRule::ShortFunctions, 3_001)]);
    assert_eq!(check_source(&((piece(8_000).repeat(4) + ",") + &piece(1) + &function(2_000).repeat(2))), []);
}

#[test]
fn no_tag_can_be_looked_up_before_main() {
    let sandbox = data(&column(&ty("Tag"), &["\"A.B\""]));
    assert_eq!(sandbox.run_cpp("", r#"int main() { std::printf("%d", GetTData().Num()); }"#), "1");
    sandbox.compile_cpp("", "const int32 Early = GetTData().Num(); int main() { return Early - 1; }").clean();
    assert_ne!(Run::of(&mut sandbox.command(sandbox.path("cpp-program"))).code, Some(0));
}

#[test]
fn wide_numbers_keep_their_values() {
    let values = ["-3000000000", "-2147483649", "-2147483648", "3000000000", "-9223372036854775808"];
    let program = r#"int main() { for (const FTRow& Row : GetTData()) std::printf("%lld ", Row.V); }"#;
    assert_eq!(data(&column(&ty("i64"), &values)).run_cpp("", program).trim_end(), values.join(" "));
}

#[test]
fn each_piece_of_a_long_text_has_its_own_line() {
    let sandbox = data(&column(&ty("Text"), &[&format!("\"{}\"", " x".repeat(1_600))]));
    assert_eq!(sandbox.run_cpp("", r#"int main() { std::printf("%d", GetTData()[0].V.ToString().Len()); }"#), "3200");
    let source = sandbox.read("ue/TReBase.cpp");
    let pieces = source.lines().filter_map(|line| line.trim().strip_prefix('"')?.strip_suffix('"'));
    assert_eq!(pieces.collect::<String>(), " x".repeat(1_600));
}

#[test]
fn a_lookup_with_no_keys_only_misses() {
    let schema = r#"stable_ids: true, fields: [(name: "N", ty: "Option(Int)"), (name: "S", ty: "Option(String)"), (name: "F", ty: "Option(Float)")],
        indexes: [(fields: ["N"], unique: true), (fields: ["S", "N"]), (fields: ["F"], ordered: true)]"#;
    let sandbox =
        data(&format!(r#"(types: [(type_name: "T", {schema}), (type_name: "U", {schema}, records: {{"a": ()}})])"#));
    sandbox.rebase("lock -i data").ok();
    let program = r#"int main() {
        check(!FindTByName(TEXT("")) && !FindTByN(0) && !FTRef::FromStableId(0) && !FindUByN(0));
        std::printf("%d", FindAllTBySAndN(TEXT(""), 0).Num() + FindTInFRange(-1, 1).Num() + FindAllUBySAndN(TEXT(""), 0).Num()); }"#;
    for flags in ["", "--ue-reflect"] {
        assert_eq!(sandbox.run_cpp(flags, program), "0");
    }
}

#[test]
fn names_step_aside_for_the_engines_macros() {
    let sandbox = data(
        r#"(enums: [(name: "Tongue", variants: ["CPP", "DEFAULTS"])], type_name: "T", constants: true,
            fields: [(name: "STRUCTCPP", ty: "Enum(Tongue)")], records: {"CPP": (STRUCTCPP: DEFAULTS)})"#,
    );
    let program = "int main() { Driver::Print(Driver::Narrow(TongueToString(GetTData()[0].STRUCTCPP_))); }";
    assert_eq!(sandbox.run_cpp("", program), "DEFAULTS\n");
}

#[test]
fn the_output_compiles_with_the_characters_of_windows() {
    let sandbox = crate::sandbox();
    sandbox
        .copy("examples/data", "data")
        .write_cpp("--live --ue-reflect", "static_assert(std::is_same_v<TCHAR, wchar_t>);");
    Run::of(sandbox.cpp_command(&cpp_compiler(), "c++20").args(["-fshort-wchar", "-fsyntax-only", "main.cpp"])).clean();
}
