//! What one cell means: lists, numbers in every locale, and slips that cannot be seen.

use rebase_tests::Sandbox;

use crate::sheets::rows;
use crate::{data, resolved, ty};

const TYPES: &str = r#"(enums: [(name: "Kind", variants: ["Axe", "Bow"]),
        (name: "Act", variants: ["Wait", (name: "Hit", fields: [(name: "By", ty: "Int"), (name: "Times", ty: "Int")])])],
    structs: [(name: "Loot", fields: [(name: "Item", ty: "String"), (name: "Tags", ty: "List(String)", separator: "|", default: [])])])"#;

/// A comma-separated sheet with the one field `V`. Cell `n` is in the row `rn`, on line `n + 2`.
fn cells(field: &str, cells: &[&str]) -> Sandbox {
    let sandbox = data(&format!(r#"(type_name: "T", fields: [(name: "V", {field})], sources: [(path: "t.csv")])"#));
    let line = |(row, cell): (usize, &&str)| format!("r{row},\"{}\"\n", cell.replace('"', "\"\""));
    let lines: String = cells.iter().enumerate().map(line).collect();
    sandbox.write("data/types.ron", TYPES).write("data/t.csv", format!("Name,V\n{lines}"));
    sandbox
}

fn separated(name: &str, separator: &str) -> String {
    format!("ty: {name:?}, separator: {separator:?}")
}

/// Each cell gives its JSON, without a message.
#[track_caller]
fn reads(field: &str, cases: &[(&str, &str)]) {
    let (written, expected): (Vec<&str>, Vec<&str>) = cases.iter().copied().unzip();
    let sandbox = cells(field, &written);
    sandbox.check().clean();
    assert_eq!(resolved(&sandbox), expected, "{field}");
}

#[track_caller]
fn warns(field: &str, cell: &str, json: &str, parts: &[&str]) {
    let sandbox = cells(field, &[cell]);
    sandbox.check().ok().says(&["warning", "t.csv:2:4"]).says(parts);
    assert_eq!(resolved(&sandbox), [json]);
}

#[test]
fn a_separator_splits_a_cell() {
    let ab = r#"["a", "b"]"#;
    let same = ["a|b", " a | b |", "(a,b)", "(a|b)", r#"["a", "b"]"#].map(|cell| (cell, ab));
    reads(&separated("List(String)", "|"), &same);
    reads(
        &separated("List(String)", "|"),
        &[
            ("a, b;c", r#"["a, b;c"]"#),
            (r#""a|b"|""|5" nail"#, r#"["a|b", "", "5\" nail"]"#),
            (":(|:)", r#"[":(", ":)"]"#),
            ("(old) axe|bow (new)", r#"["(old) axe", "bow (new)"]"#),
            ("", "[]"),
        ],
    );
    reads(&separated("List(String)", ", "), &[("a,b", ab), ("Axe (old, blunt), b", r#"["Axe (old, blunt)", "b"]"#)]);
    reads(&separated("List(String)", "\n"), &[("a\n\nb\n", ab)]);
    reads(&separated("Option(List(Enum(Kind)))", "、"), &[("axe、Bow", r#"["Axe", "Bow"]"#), ("None", "null")]);
    reads(&separated("List(Option(Int))", ";"), &[("1;;3", "[1, null, 3]")]);
    reads(&separated("List(Int)", ","), &[("101,102", "[101, 102]")]);
    reads(&separated("List(Float)", ";"), &[("0,5;25%", "[0.5, 0.25]"), ("(0,5; 1,125)", "[0.5, 1.125]")]);
    reads(&separated("List(Enum(Act))", ","), &[("Hit(1,2),Wait", r#"[{"Hit": {"By": 1, "Times": 2}}, "Wait"]"#)]);
    let (one, two) = (r#"[{"x": 1.0, "y": 2.0}]"#, r#"[{"x": 1.0, "y": 2.0}, {"x": 3.0, "y": 4.0}]"#);
    let points = [("(1,2)", one), ("(X=1,Y=2)", one), ("(1,2)|(3,4)", two), ("((1,2),(3,4))", two), ("()", "[]")];
    reads(&separated("List(Vector2)", "|"), &points);
    reads(&ty("Struct(Loot)"), &[("(Item=x,Tags=a|b)", r#"{"Item": "x", "Tags": ["a", "b"]}"#)]);
}

#[test]
fn separated_lists_are_checked_as_any_other() {
    let bounded = r#"ty: "List(Int)", separator: "|", max: 9, max_len: 2"#;
    for (cell, message) in
        [("1|10", "`max`"), ("1|2|3", "`max_len`"), ("1||2", "empty item"), ("(1,2", "`)` is missing")]
    {
        cells(bounded, &[cell]).check().fails_once(&[message, "t.csv:2:4"]);
    }
    cells(&separated("Int", "|"), &["1"]).check().fails_once(&["`separator` applies to a list"]);
    cells(&separated("List(Int)", ""), &["1"]).check().fails_once(&["cannot be empty"]);
    warns(&separated("List(String)", ";"), "火；冰", r#"["火；冰"]"#, &["full-width `；`"]);
}

#[test]
fn a_bare_cell_is_one_item_unless_it_looks_like_more() {
    reads(
        &ty("List(String)"),
        &[("iron axe", r#"["iron axe"]"#), ("Axe (a, b)", r#"["Axe (a, b)"]"#), (r#""a;b""#, r#"["a;b"]"#)],
    );
    reads(&ty("List(Int)"), &[("7", "[7]"), ("/* was 3 */ [7]", "[7]")]);
    for (cell, key) in
        [("a;b", r#"";""#), ("a|b", r#""|""#), ("a, b", r#"",""#), ("a\nb", r#""\n""#), ("火，冰", r#""，""#)]
    {
        cells(&ty("List(String)"), &[cell]).check().fails_once(&[&format!("`separator: {key}`")]);
    }
    for cell in ["101,102", "101 102"] {
        cells(&ty("List(Int)"), &[cell]).check().fails_once(&["`separator`"]);
    }
    cells(&ty("List(String)"), &["None"]).check().fails_once(&["could be an empty list"]);
    cells(&ty("List(List(Int))"), &["((1,2),3)"]).check().fails_once(&["needs brackets"]);
}

#[test]
fn the_type_chooses_how_brackets_are_read() {
    reads(
        &ty("List(String)"),
        &[
            ("(Ui/*,Fx*/,Vo)", r#"["Ui/*", "Fx*/", "Vo"]"#),
            ("(Ui/**/,Fire/*hot*/)", r#"["Ui/**/", "Fire/*hot*/"]"#),
            ("(Fire/*hot*/,Ice)", r#"["Fire", "Ice"]"#),
            ("(a//b,\nc)", r#"["a//b", "c"]"#),
            ("(Bow (long),Ale(S),Ale(L) of Luck)", r#"["Bow (long)", "Ale(S)", "Ale(L) of Luck"]"#),
            ("(Bow (long),Axe)", r#"["Bow (long)", "Axe"]"#),
            ("[long bow, /Game/B.B, Game:Axe, x[0]]", r#"["long bow", "/Game/B.B", "Game:Axe", "x[0]"]"#),
            (r#"["a", /* "b", */ "\u{e9}"] // why"#, r#"["a", "é"]"#),
        ],
    );
    reads(&ty("List(Int)"), &[("(1/*one*/,2)", "[1, 2]")]);
    reads(&ty("Map(String, Int)"), &[("((a/*,1),(b*/,2))", r#"{"a/*": 1, "b*/": 2}"#)]);
    reads(&ty("Struct(Loot)"), &[("(Item=Ale(S))", r#"{"Item": "Ale(S)", "Tags": []}"#)]);
    cells(&ty("List(String)"), &[r#"["a" "b"]"#]).check().fails_once(&["expected a comma"]);
}

#[test]
fn a_slip_in_a_list_keeps_its_reading_and_warns() {
    for (cell, json, cause) in [
        ("(a,,b)", r#"["a", "", "b"]"#, "empty item"),
        ("('ab','cd')", r#"["'ab'", "'cd'"]"#, "single quotes"),
        ("(“ab”, “cd”)", r#"["“ab”", "“cd”"]"#, "curly quotes"),
        ("(风，雷)", r#"["风，雷"]"#, "full-width comma"),
        ("(a;b)", r#"["a;b"]"#, "`separator: \";\"`"),
    ] {
        warns(&ty("List(String)"), cell, json, &[cause]);
    }
    warns(&ty("List(Float)"), "(0,25, 2,5)", "[0.0, 25.0, 2.0, 5.0]", &["separates two numbers"]);
    warns(&ty("List(Int)"), "(3,000)", "[3, 0]", &["separates two numbers"]);
    reads(&ty("List(String)"), &[(r#"("a;b")"#, r#"["a;b"]"#), (r#"('tis,"",x|y)"#, r#"["'tis", "", "x|y"]"#)]);
    reads(
        &ty("List(Int)"),
        &[("(1,0,0, 0,1,0)", "[1, 0, 0, 0, 1, 0]"), ("(100,200)", "[100, 200]"), ("(001,002)", "[1, 2]")],
    );
}

#[test]
fn a_percentage_is_a_hundredth_in_a_float_field() {
    reads(&ty("Double"), &[("25%", "0.25"), ("8.2\u{a0}%", "0.082"), ("%50", "0.5"), ("-1E+02％", "-1.0")]);
    reads(&ty("Double"), &[("12,5%", "0.125")]);
    cells(&ty("Int"), &["25%"]).check().fails_once(&["only a float field"]);
    cells(&ty("Float"), &["%5%"]).check().fails_once(&["not a plain number"]);
}

#[test]
fn a_comma_separated_file_settles_its_decimal_mark_or_warns() {
    reads(&ty("Float"), &[("2,375", "2.375"), ("0,5", "0.5"), ("3.000", "3000.0")]);
    reads(&ty("Float"), &[("2,375", "2375.0"), ("0.5", "0.5"), ("3.000", "3.0")]);
    reads(&ty("Float"), &[("2.375", "2.375")]);
    reads(&ty("Int"), &[("3.000", "3000"), ("1.200.000", "1200000")]);
    reads(&ty("Int"), &[("3,000", "3000")]);
    for (name, cell, point, comma) in [("Int", "3.000", "3", "3000"), ("Float", "2,375", "2375.0", "2.375")] {
        warns(&ty(name), cell, point, &["`decimal: \",\"`"]);
        for (mark, json) in [(".", point), (",", comma)] {
            let sandbox = cells(&ty(name), &[cell]);
            sandbox.edit("data/t.ron", "\"t.csv\"", &format!("\"t.csv\", decimal: {mark:?}")).check().clean();
            assert_eq!(resolved(&sandbox), [json]);
        }
    }
    cells(&ty("Int"), &["1.250"]).check().fails_once(&["expected an integer", "`decimal: \",\"`"]);
}

#[test]
fn truths_and_errors_are_known_in_other_languages() {
    for (yes, no) in [
        ("SANT", "FALSKT"),
        ("TOSI", "EPÄTOSI"),
        ("DOĞRU", "YANLIŞ"),
        ("ΑΛΗΘΕΣ", "ΨΕΥΔΕΣ"),
        ("Prawda", "fałsz"),
        ("真", "偽"),
    ] {
        reads(&ty("Bool"), &[(yes, "true"), (no, "false")]);
    }
    for cell in ["#ИМЯ?", "#ADR!", "#SAKNAS!", "Fehler:502"] {
        warns(&ty("String"), cell, &format!("\"{cell}\""), &["spreadsheet error"]);
        cells(&ty("Int"), &[cell]).check().fails_once(&["spreadsheet error"]);
    }
    reads(&ty("String"), &[("#WIN!", "\"#WIN!\""), ("Port:502", "\"Port:502\"")]);
}

#[test]
fn characters_that_deceive_are_named() {
    for (name, cell, cause) in [
        ("Text", "INVTEXT(“Go”)", "curly quotes"),
        ("Vector2", "(1，2)", "full-width comma"),
        ("Struct(Loot)", "（Item=x）", "full-width `（`"),
        ("Enum(Kind)", "Axe\u{200b}", "invisible character U+200B"),
        ("Ref(T)", "\u{feff}r0", "invisible character U+FEFF"),
        ("Int", "\u{200e}5", "invisible character U+200E"),
    ] {
        cells(&ty(name), &[cell]).check().fails(&[cause, "t.csv:2:4"]);
    }
    for name in ["Enum(Mood)", "Name"] {
        cells(&ty(name), &["Ca\u{ad}lm"]).check().ok().says(&["invisible character U+00AD", "t.csv:2:4"]);
    }
    cells(&ty("Int"), &["1"]).edit("data/t.csv", "r0", "r0\u{2060}").check().ok().says(&["U+2060", "t.csv:2:1"]);
    cells(&ty("Name"), &["می\u{200c}رود"]).check().clean();
    cells(&ty("String"), &["a\u{200b}b"]).check().clean();
}

#[test]
fn utf8_under_a_legacy_encoding_warns() {
    let sandbox = cells(&ty("String"), &["Flèche"]);
    sandbox.edit("data/t.ron", "\"t.csv\"", "\"t.csv\", encoding: \"windows-1252\"");
    sandbox.check().ok().says(&["read as the UTF-8", "`encoding`"]);
    assert_eq!(resolved(&sandbox), ["\"Flèche\""]);
    sandbox.edit("data/t.ron", "windows-1252", "gbk").check().ok().says(&["valid UTF-8, but is read as GBK"]);
    sandbox.edit("data/t.csv", "è", "e").check().clean();
}

#[test]
fn a_row_handle_fills_a_reference() {
    let handle = r#"(DataTable="/Script/Engine.DataTable'/Game/DT_T.DT_T'",RowName="r1")"#;
    reads(
        &ty("Option(Ref(T))"),
        &[(handle, "\"r1\""), ("(RowName=r0)", "\"r0\""), ("(DataTable=None,RowName=\"\")", "null")],
    );
    reads(&ty("List(Ref(T))"), &[(&format!("({handle},r0)"), r#"["r1", "r0"]"#), ("()", "[]")]);
    cells(&ty("Ref(T)"), &[handle]).check().fails_once(&["has no row `r1`"]);

    let sandbox = cells(&ty("Ref(T)"), &[r#"(DataTable="/Game/DT_U.DT_U",RowName="r0")"#]);
    sandbox.write("data/u.ron", r#"(type_name: "U", fields: [], records: {"u": ()})"#);
    sandbox.check().ok().says(&["for the table `U`"]);
    sandbox.edit("data/t.ron", "t.csv", "t.json");
    sandbox.write("data/t.json", r#"[{"Name": "a", "V": {"DataTable": "/Game/DT_T.DT_T", "RowName": "a"}}]"#);
    assert_eq!(rows(&sandbox)[0], r#"{"name": "a", "V": "a"}"#);
}

#[test]
fn only_a_declared_enum_drops_unreals_scope() {
    reads(&ty("Enum(Kind)"), &[("EKind::Axe", "\"Axe\"")]);
    warns(&ty("Enum(Mood)"), "EMood::Calm", "\"EMood::Calm\"", &["declare it in `enums`", "`Calm`"]);
}

#[test]
fn a_line_of_types_does_not_pass_for_lists_of_one() {
    let sandbox = cells(&ty("List(String)"), &["string[]", "a"]);
    sandbox.edit("data/t.csv", "r0", "string").check().ok().says(&["seems to hold types", "`skip: 1`"]);
}
