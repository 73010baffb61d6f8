//! Classic values: every spelling that is allowed, and the same bits and text in every target.

use crate::{column, data, resolved, ty};

#[test]
fn floats_have_the_same_bits_in_every_target() {
    let floats =
        ["0.0000001", "0.1234567", "8", "-0.0", "-0", "1e-45", "inf", "-inf", "3.4028235e38", "16777217", "0x10"];
    let expected =
        [0.0000001, 0.1234567, 8.0, -0.0, -0.0, 1e-45, f32::INFINITY, f32::NEG_INFINITY, f32::MAX, 16777216.0, 16.0];
    let doubles = ["1e-15", "3.141592653589793", "5e-324", "-inf", "1.7976931348623157e308", "18446744073709551616"];
    let expected_doubles = [1e-15, std::f64::consts::PI, 5e-324, f64::NEG_INFINITY, f64::MAX, 18446744073709551616.0];
    let sandbox = data(&column(&ty("Float"), &floats));
    sandbox.write("data/d.ron", column(&ty("Double"), &doubles).replace("\"T\"", "\"D\""));
    sandbox.write("data/w.ron", column(&ty("Vector"), &["(inf, -inf, 0.1)"]).replace("\"T\"", "\"W\""));
    let parts = [f64::INFINITY, f64::NEG_INFINITY, f64::from(0.1f32)];
    let bits = expected
        .map(|float| u64::from(float.to_bits()))
        .into_iter()
        .chain(expected_doubles.into_iter().chain(parts).map(f64::to_bits));
    let lines: String = bits.map(|bits| format!("{bits:x}\n")).collect();

    let rust = r#"fn main() {
        for row in t::T_DATA { println!("{:x}", row.v.to_bits()); }
        for row in d::D_DATA { println!("{:x}", row.v.to_bits()); }
        let w::Vector { x, y, z } = w::W_DATA[0].v;
        for part in [x, y, z] { println!("{:x}", f64::from(part).to_bits()); }
    }"#;
    assert_eq!(sandbox.run_rust("", rust), lines);
    let cpp = "int main() {
        for (const FTRow& Row : GetTData()) Driver::Print(Driver::Bits(Row.V));
        for (const FDRow& Row : GetDData()) Driver::Print(Driver::Bits(Row.V));
        const FVector V = GetWData()[0].V;
        for (double Part : {V.X, V.Y, V.Z}) Driver::Print(Driver::Bits(Part));
    }";
    assert_eq!(sandbox.run_cpp("", cpp), lines);
}

#[test]
fn the_ends_of_every_integer_type_compile_without_a_warning() {
    let types = ["i8", "i16", "Int", "Int64", "Byte", "u16", "u32", "u64"];
    let low = ["-128", "-32768", "-2147483648", "-9223372036854775808", "0", "0", "0", "0"];
    let high =
        ["127", "32767", "2147483647", "9223372036854775807", "255", "65535", "4294967295", "18446744073709551615"];
    let each = |part: &dyn Fn(usize) -> String| (0..types.len()).map(part).collect::<String>();
    let sandbox = data(&format!(
        "(type_name: \"T\", fields: [{}], records: {{\"low\": ({}), \"high\": ({})}})",
        each(&|at| format!("(name: \"V{at}\", ty: \"{}\"),", types[at])),
        each(&|at| format!("V{at}: {},", low[at])),
        each(&|at| format!("V{at}: {},", high[at])),
    ));
    let lines = [low, high].concat().join("\n") + "\n";
    let prints = each(&|at| format!("println!(\"{{}}\", row.v{at});"));
    assert_eq!(sandbox.run_rust("", &format!("fn main() {{ for row in t::T_DATA {{ {prints} }} }}")), lines);
    let prints = each(&|at| format!("Driver::Print(std::to_string(Row.V{at}));"));
    assert_eq!(
        sandbox.run_cpp("", &format!("int main() {{ for (const FTRow& Row : GetTData()) {{ {prints} }} }}")),
        lines
    );
}

#[test]
fn a_value_that_its_type_cannot_hold_is_a_located_error() {
    for (name, value, message) in [
        ("Float", "1e39", "too large for `Float`"),
        ("Double", "1e400", "too large for `Double`"),
        ("Double", "-1e400", "too large for `Double`"),
        ("Float", "NaN", "`NaN` is not allowed"),
        ("Float", "\"1.5\"", "expected a number"),
        ("Float", "1..5", "found the range `1..5`"),
        ("Int", "3000000000", "out of range for `Int`"),
        ("Int", "99999999999999999999999", "out of range for `Int`"),
        ("Int", "3.0", "expected an integer"),
        ("u8", "256", "holds 0 to 255"),
        ("u64", "-1", "out of range"),
        ("Bool", "1", "expected `true` or `false`"),
        ("String", "5", "expected a string"),
        ("String", "None", "expected a string"),
        ("String", "\"a\\0b\"", "U+0000"),
        ("String", "b\"a\"", "byte string"),
        ("Vector", "(1, 2)", "`z` is missing"),
        ("Vector", "(1, 2, 3, 4)", "4 are written"),
        ("Rotator", "5", "expected a `Rotator`"),
        ("Enum(Kind)", "5", "expected a variant"),
        ("Enum(Kind)", "Heal(5)", "expected a variant"),
    ] {
        data(&column(&ty(name), &[value])).check().fails_once(&[message, "data/t.ron:2:1"]);
    }
    data(&column(&ty("Vector"), &["(1, 1e39, 3)"])).check().fails_once(&["too large", "t.ron:2:5"]);
    data(&column(&ty("Vector"), &["(x: 1, y: 2, w: 3)"])).check().fails_once(&["no part `w`", "t.ron:2:14"]);
    data(&column(&ty("Vector"), &["(x: 1, y: 2, z: 3, X: 1)"])).check().fails_once(&["written twice", "t.ron:2:20"]);
}

#[test]
fn every_spelling_of_a_value_reads_the_same() {
    let vectors = [
        "(1, 2, 3)",
        "[1, 2, 3,]",
        "(z: 3, X: 1, y: 2)",
        "{\"x\": 1, \"Y\": 2, \"z\": 3}",
        "Vec3(1.0, 2, 3)",
        "FVector(x: 1, y: 2, z: 3)",
    ];
    assert_eq!(resolved(&data(&column(&ty("Vector"), &vectors))), [r#"{"x": 1.0, "y": 2.0, "z": 3.0}"#; 6]);
    assert_eq!(
        resolved(&data(&column(&ty("Rotator"), &["(roll: 3, Pitch: 1, YAW: 2)"]))),
        [r#"{"pitch": 1.0, "yaw": 2.0, "roll": 3.0}"#]
    );
    assert_eq!(resolved(&data(&column(&ty("i32"), &["0xFF", "2_55", "+255", "0b11111111", "255i32"]))), ["255"; 5]);
    assert_eq!(
        resolved(&data(&column(&ty("Enum(E)"), &["Ice", "\"Ice\"", "r#Ice", "/* a /* b */ */ Ice // c\n"]))),
        ["\"Ice\""; 4]
    );
    assert_eq!(resolved(&data(&column(&ty("Enum(E)"), &["None", "inf", "true"]))), ["\"None\"", "\"inf\"", "\"true\""]);
    assert_eq!(resolved(&data(&column(&ty("Name"), &["r#\"a\"b)\"#", "\"a\\\"b\\u{29}\""]))), [r#""a\"b)""#; 2]);
}

#[test]
fn every_classic_form_of_a_file_reads_the_same() {
    let table = r#"type_name: "T", fields: [(name: "Max Hp", ty: "Int", doc: None)], records: [(name: "a", values: {"Max Hp": 1})]"#;
    for form in [
        format!("(namespace: Some(\"N\"), {table})"),
        format!("DataSpec(namespace: \"N\", {table},)"),
        format!("DataFile(namespace: Some(\"N\"), types: [DataSpec({table})])"),
        format!("(namespace: \"Other\", types: [({table}, namespace: \"N\")])"),
        format!("#![enable(implicit_some, unwrap_variant_newtypes)]\n(namespace: Some(\"N\"), {table})"),
        format!("(namespace: \"N\", {})", table.replace("{\"Max Hp\": 1}", "(max_hp: 1)")),
    ] {
        assert_eq!(data(&form).json(), "{\n  \"N::T\": [\n    {\"name\": \"a\", \"Max Hp\": 1}\n  ]\n}\n", "{form}");
    }
}

#[test]
fn strings_are_the_same_text_in_every_target() {
    let strings = [
        "\u{1}abc".to_owned(),
        "??/ ???= \\u0041 \\x41 \\1 \"{}\" %s".to_owned(),
        "\u{c}\t\r\n\u{7f}\u{85}é😀\u{2028}\u{202e}\u{feff}\u{ffff}\u{10ffff}".to_owned(),
        "x😀".repeat(35_000),
        String::new(),
    ];
    let literals = strings.each_ref().map(|text| format!("{text:?}"));
    let sandbox = data(&column(&ty("String"), &literals.each_ref().map(String::as_str)));
    let units = |text: &String| text.encode_utf16().map(|unit| format!("{unit:x}.")).collect::<String>();
    let lines: String = strings.iter().map(|text| format!("'{}\n", units(text))).collect();
    let rust = r#"fn main() { for row in t::T_DATA { println!("'{}", row.v.encode_utf16().map(|unit| format!("{unit:x}.")).collect::<String>()); } }"#;
    assert!(sandbox.run_rust("", rust) == lines);
    assert!(
        sandbox.run_cpp("", "int main() { for (const FTRow& Row : GetTData()) Driver::Print(Driver::Units(Row.V)); }")
            == lines
    );

    let source = sandbox.read("ue/TReBase.cpp");
    assert!(source.is_ascii() && !source.contains("??"));
    // MSVC's limits: on one quoted piece, and on the pieces that it joins.
    assert!(source.split("TEXT(").skip(1).all(|rest| rest.find("\")").unwrap() < 16_000));
    assert!(source.split(',').all(|literal| literal.matches('x').count() * 3 < 32_000));
}

#[test]
fn docs_stay_comments() {
    let doc = format!(
        "{:?}",
        "Ends */ /* early ??/\n```\nassert!(false);\n```\n\n    indented();\n~~~\nfail\n~~~\n>     quoted();\n\u{202e} é [link] <b> \\"
    );
    let sandbox = data(&format!(
        r#"(type_name: "T", doc: {doc}, constants: true, fields: [(name: "V", ty: "Int", doc: {doc}), (name: "W", ty: "Int", doc: "a \\"), (name: "X", ty: "Int", doc: " ")],
            records: [(name: "a", doc: {doc}, values: (V: 1, W: 2, X: 3))])"#
    ));
    assert_eq!(sandbox.run_rust("", "fn main() { print!(\"{}\", t::T_DATA[0].w); }"), "2");
    assert_eq!(sandbox.run_cpp("", "int main() { Driver::Print(std::to_string(GetTData()[0].W)); }"), "2\n");
    assert!(sandbox.files("ue").values().all(|text| text.is_ascii()));
    assert!(
        sandbox.read("data.rs").contains("/// Ends */ /* early")
            && sandbox.read("ue/TReBase.h").contains(" * assert!(false);")
    );
    let doctests = rebase_tests::Run::of(sandbox.command("rustdoc").args(["--edition=2024", "--test", "data.rs"])).ok();
    assert!(doctests.out.contains("running 0 tests"), "{}", doctests.out);
}

#[test]
fn unreal_names_have_its_limits() {
    let longest = format!("\"{}\"", "n".repeat(1023));
    assert_eq!(
        data(&column(&ty("FName"), &[&longest]))
            .run_cpp("", "int main() { Driver::Print(std::to_string(GetTData()[0].V.ToString().Len())); }"),
        "1023\n"
    );
    let sandbox = data(&column(&ty("FName"), &[&longest.replacen('n', "nn", 1)]));
    sandbox.rebase("-i data --out-ue ue").fails_once(&["at most 1,023", "t.ron:2:1"]);
    sandbox.rebase("-i data --out-rust-file data.rs").clean();

    for pair in [["\"Sword\"", "\"sword\""], ["\"\"", "\"None\""]] {
        let sandbox = data(&column(&ty("FName"), &pair));
        sandbox.check().ok().says(&["warning", "same `FName`", "t.ron:3:1", "t.ron:2:1"]);
        sandbox.rebase("-i data --out-rust-file data.rs").clean();
    }
}

#[test]
fn keys_that_differ_only_in_high_bits_are_found() {
    let sandbox = data(
        r#"(type_name: "T", fields: [(name: "V", ty: "u64")], indexes: [(fields: ["V"], unique: true)],
            records: {"a": (V: 0), "b": (V: 0x40_0000_0000), "c": (V: 0x80_0000_0000), "d": (V: 0xc0_0000_0000)})"#,
    );
    let rust =
        r#"fn main() { for at in 0..5 { print!("{}", t::find_t_by_v(at << 38).map_or("-", |row| row.name)); } }"#;
    assert_eq!(sandbox.run_rust("", rust), "abcd-");
    let cpp = r#"int main() { for (uint64 At = 0; At < 5; ++At) { const FTRow* Row = FindTByV(At << 38);
        std::printf("%s", Row ? Driver::Narrow(Row->Name).c_str() : "-"); } }"#;
    assert_eq!(sandbox.run_cpp("", cpp), "abcd-");
}
