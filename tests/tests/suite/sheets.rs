//! Rows from CSV, TSV and JSON, as people and Unreal save them.

use rebase_tests::Sandbox;

use crate::rich::TYPES;
use crate::{data, resolved};

pub const SCHEMA: &str = r#"(type_name: "T", sources: [(path: "t.csv", )], fields: [
    (name: "Max Hp", ty: "Int"), (name: "Weight", ty: "Float"), (name: "Rare", ty: "Bool"), (name: "Note", ty: "String")])"#;
const CLEAN: &str =
    "Name,Max Hp,Weight,Rare,Note\naxe,1250,1234.5,true,\"café; \"\"sharp\"\",\nheavy\"\nbow,-3,0.25,false,\n";
pub const EXPECTED: [&str; 2] = [
    r#"{"name": "axe", "Max Hp": 1250, "Weight": 1234.5, "Rare": true, "Note": "café; \"sharp\",\nheavy"}"#,
    r#"{"name": "bow", "Max Hp": -3, "Weight": 0.25, "Rare": false, "Note": ""}"#,
];

#[track_caller]
pub fn rows(sandbox: &Sandbox) -> Vec<String> {
    sandbox
        .json()
        .lines()
        .filter(|line| line.contains("\"name\""))
        .map(|line| line.trim().trim_end_matches(',').to_owned())
        .collect()
}

fn sheet(options: &str, text: impl AsRef<[u8]>) -> Sandbox {
    let sandbox = data(&SCHEMA.replace("\"t.csv\", ", &format!("\"t.csv\", {options}")));
    sandbox.write("data/t.csv", text);
    sandbox
}

/// A table of one field `V`. Cell `n` is on line `n + 2`.
fn cells(ty: &str, cells: &[&str]) -> Sandbox {
    let sandbox = data(&format!("(type_name: \"T\", fields: [(name: \"V\", ty: {ty:?})], sources: [\"t.csv\"])"));
    let lines: String =
        cells.iter().enumerate().map(|(row, cell)| format!("r{row},\"{}\"\n", cell.replace('"', "\"\""))).collect();
    sandbox.write("data/types.ron", TYPES).write("data/t.csv", format!("---,V\n{lines}"));
    sandbox
}

#[test]
fn every_way_of_saving_a_sheet_gives_the_clean_rows() {
    let note = "\"café; \"\"sharp\"\",\nheavy\"";
    let utf16: Vec<u8> = format!("\u{feff}{CLEAN}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(rows(&sheet("", utf16)), EXPECTED);
    for text in [
        CLEAN.to_owned(),
        format!("\u{feff}{}\u{1a}", CLEAN.replace('\n', "\r\n")),
        CLEAN.trim_end().replace('\n', "\r"),
        format!("Name;Max Hp;Weight;Rare;Note\naxe;1.250;1.234,5;WAHR;{note}\nbow;-3;0,25;FALSCH;\n"),
        format!("Name\tMax Hp\tWeight\tRare\tNote\naxe\t1,250\t1,234.5\tyes\t{note}\nbow\t\u{2212}3\t.25\tNo\n"),
        format!("sep=|\nName|Max Hp|Weight|Rare|Note\naxe|1 250|1\u{a0}234,5|1|{note}\nbow|-3.0|2.5E-01|0|\n"),
        format!(
            "Weapons, spring edition,,,,\n,,,,\n\n,{}",
            "Name,Max Hp,Weight,Rare,Note,,\n,,,,\n,axe,\"1,250\", 1234.5 ,TRUE,NOTE\n \n,bow,-3,0.25,False,,,\n"
                .replace("NOTE", note)
        ),
        format!(
            " note ,# why,RARE,max_hp,weight,name\n{note},x,true,1250,1234.5, axe\n,a remark,,,,\n,,false,-3,0.25,bow\n"
        ),
        format!("Name, Max Hp, Weight, Rare, Note\naxe, 1250, 1234.5, true, {note}\nbow, -3, 0.25, false, \n"),
    ] {
        let sandbox = sheet("", &text);
        sandbox.check().clean();
        assert_eq!(rows(&sandbox), EXPECTED, "{text}");
    }
}

#[test]
fn a_legacy_encoding_gets_a_warning_until_it_is_declared() {
    let bytes: Vec<u8> = CLEAN.chars().map(|character| character as u8).collect();
    let sandbox = sheet("", &bytes);
    sandbox.check().ok().says(&["warning", "Windows-1252", "`encoding`"]);
    assert_eq!(rows(&sandbox), EXPECTED);
    sheet("encoding: \"windows-1252\"", &bytes).check().clean();
    assert!(rows(&sheet("encoding: \"windows-1251\"", &bytes))[0].contains("cafй"));
    sheet("encoding: \"utf-8\"", &bytes).check().fails_once(&["encoding is not UTF-8", "t.csv:2:26"]);
    sheet("encoding: \"klingon\"", &bytes).check().fails_once(&["expected an encoding", "t.ron:1:"]);
}

#[test]
fn a_stray_byte_in_utf8_is_damage_and_not_a_legacy_encoding() {
    sheet("", [CLEAN.trim_end().as_bytes(), b"\xe9\n"].concat()).check().fails_once(&["the byte 0xE9", "t.csv:4:19"]);
}

#[test]
fn a_space_after_each_separator_is_dropped_but_not_within_quotes() {
    let text = "Name, Max Hp, Weight, Rare, Note\naxe, 1, 2, true, \"one, two,  three\"\n";
    assert!(rows(&sheet("", text))[0].ends_with(r#""Note": "one, two,  three"}"#));
    let notes = |text: &str| {
        rows(&sheet("", text)).iter().map(|row| row.rsplit('"').nth(1).unwrap().to_owned()).collect::<Vec<_>>()
    };
    let tight_quotes =
        "Name, Max Hp, Weight, Rare, Note\na, 1, 2, true,\"x, y\"\nb, 1, 2, true, z\nc, 1, 2, true,\" kept\"\n";
    assert_eq!(notes(tight_quotes), ["x, y", "z", " kept"]);
    assert_eq!(notes("Name,Max Hp,Weight,Rare,Note\na,1,2,true, kept\nb,1,2,true,\" too\"\n"), [" kept", " too"]);
}

#[test]
fn a_number_that_reads_two_ways_names_the_cure() {
    let text = "Name;Max Hp;Weight;Rare;Note\naxe;1;1,250;true;\n";
    sheet("", text).check().fails_once(&["`1,250` could be 1250 or 1.250", "set `decimal", "t.csv:2:7", "`Weight`"]);
    assert!(rows(&sheet("decimal: \",\"", text))[0].contains("1.25,"));
    assert!(rows(&sheet("decimal: \".\"", text))[0].contains("1250.0,"));
    sheet("", format!("{text}a;1;0,5;true;\nb;1;0.5;true;\n")).check().fails_once(&["could be"]);
    cells("Float", &["1,5", "0.5"]).check().fails_once(&["decimal comma", "`decimal: \",\"`"]);
}

#[test]
fn a_bad_cell_is_located_by_line_and_header() {
    for (from, to, parts) in [
        ("-3", "many", ["expected a number, found `many` (column `Max Hp`)", "t.csv:4:5"]),
        ("-3", "2.5", ["expected an integer", "t.csv:4:5"]),
        ("-3", "", ["empty, and nothing fills it (column `Max Hp`)", "t.csv:4:5"]),
        ("-3", "3000000000", ["out of range", "t.csv:4:5"]),
        ("-3", "1.23457E+11", ["may have lost digits", "t.csv:4:5"]),
        ("-3", "25%", ["percent", "t.csv:4:5"]),
        ("0.25", "NaN", ["expected a number", "t.csv:4:8"]),
        ("false", "maybe", ["`true` or `false`", "t.csv:4:13"]),
        ("false,", "false,#N/A", ["spreadsheet error `#N/A` (column `Note`)", "t.csv:4:19"]),
        ("false,", "false,a,b", ["no header", "t.csv:4:21"]),
        ("false,", "false,\"open", ["never closed", "t.csv:4:19"]),
        ("false,", "false,\"5\" nails", ["text after its closing quote", "t.csv:4:19"]),
        ("bow", "", ["no name", "t.csv:4:1"]),
        ("bow", "axe", ["t.csv:4:1", "t.csv:2:1"]),
        ("Weight", "Wieght", ["did you mean `Weight`?", "t.csv:1:13"]),
        ("Note\n", "Note,note\n", ["two columns", "t.csv:1:30"]),
    ] {
        sheet("", CLEAN.replace(from, to)).check().fails_once(&parts);
    }
    sheet("", "Name,Max Hp,Weight,Rare\na,1,1,1\nb,1,1,1").check().fails_once(&["no column `Note`", "t.csv:1:1"]);
    sheet("key: \"Nmae\"", CLEAN).check().fails_once(&["no column `Nmae`", "did you mean `Name`?"]);
    sheet("", "\n\n").check().fails_once(&["is empty", "t.csv"]);
    sheet("", CLEAN).remove("data/t.csv").check().fails_once(&["cannot read `data/t.csv`", "t.ron:1:"]);
}

#[test]
fn keys_columns_bases_and_empty_cells() {
    let sandbox = data(
        r#"(type_name: "T", records: {"own": (Kind: 0, Level: 9, Tags: ["x"], Line: "l")},
            fields: [(name: "Kind", ty: "u8", column: "kind_id"), (name: "Level", ty: "Int", default: 1), (name: "Tags", ty: "List(String)"),
                (name: "Line", ty: "Text"), (name: "Next", ty: "Option(Ref(T))")],
            sources: [(path: "../sheets/t.tsv", key: ["kind_id", "tier"], ignore: ["Notes"])])"#,
    );
    sandbox.write(
        "sheets/t.tsv",
        "kind_id\ttier\tBase\tLevel\tTags\tLine\tnotes\tNext\n1\ta\t\t\t\t\twhy\t2/b\n2\tb\town\t\t\tmine\n",
    );
    let expected = [
        r#"{"name": "own", "Kind": 0, "Level": 9, "Tags": ["x"], "Line": "l", "Next": null}"#,
        r#"{"name": "1/a", "Kind": 1, "Level": 1, "Tags": [], "Line": "", "Next": "2/b"}"#,
        r#"{"name": "2/b", "Kind": 2, "Level": 9, "Tags": ["x"], "Line": "mine", "Next": null}"#,
    ];
    assert_eq!(rows(&sandbox), expected);
    sandbox.rebase("-i data --out-json sheets/t.tsv").fails_once(&["one of the inputs"]);
}

#[test]
fn compound_cells_are_ron_or_unreals_text_form() {
    let cases: [(&str, &[&str], &str); 15] = [
        (
            "Vector",
            &["(X=1.000000,Y=2,Z=3)", "(1, 2, 3)", "[1,2,3]", " ( z = 3 , y = 2 , x = 1 ) "],
            r#"{"x": 1.0, "y": 2.0, "z": 3.0}"#,
        ),
        ("List(String)", &["(007,a b)", "(\"007\",\"a b\")", "[\"007\", \"a b\"]"], r#"["007", "a b"]"#),
        ("List(Name)", &["(Game:Axe,None)", "(\"Game:Axe\",\"\")"], r#"["Game:Axe", ""]"#),
        ("List(Name)", &["(\"None\")"], r#"["None"]"#),
        ("List(Int)", &["", "()", "[]"], "[]"),
        (
            "List(Struct(Pair))",
            &["((A=1,B=None),(a=2,b=3))", "((A=1,B=),(2,3))", "[(A: 1), Pair(2, Some(3))]"],
            r#"[{"A": 1, "B": null}, {"A": 2, "B": 3}]"#,
        ),
        (
            "Map(Name, Bool)",
            &["((\"b\", False),(a, True))", "{\"a\": true, \"b\": false}", "(a=1,b=0)"],
            r#"{"a": true, "b": false}"#,
        ),
        (
            "Text",
            &[
                "NSLOCTEXT(\"n\", \"k\", \"it\\'s (so)\")",
                "INVTEXT(\"it's (so)\")",
                "it's (so)",
                "(text: \"it's (so)\")",
            ],
            "\"it's (so)\"",
        ),
        ("Asset", &["/Script/Engine.Texture2D'/Game/T.T'", "Texture2D'\"/Game/T.T\"'", "/Game/T.T"], "\"/Game/T.T\""),
        ("List(Asset)", &["(/Script/Engine.Texture2D'\"/Game/T.T\"',None)"], r#"["/Game/T.T", ""]"#),
        ("Option(Int)", &["", "None", " "], "null"),
        ("Option(Int)", &["5", "Some(5)", "5.0"], "5"),
        ("String", &["None"], "\"None\""),
        ("Enum(Tier)", &["very high", "ETier::VeryHigh"], "\"Very High\""),
        (
            "Enum(Act)",
            &["Give(Low)", "Give(Tier=Low,Count=)", "(Give=(Tier=Low))"],
            r#"{"Give": {"Tier": "Low", "Count": 1}}"#,
        ),
    ];
    for (ty, spellings, json) in cases {
        assert_eq!(resolved(&cells(ty, spellings)), vec![json; spellings.len()], "{ty}");
    }
    for (ty, cell, message) in [
        ("List(Int)", "1, 2", "`separator`"),
        ("Vector", "(X=1,Y=2", "`)` is missing"),
        ("Struct(Pair)", "(A=1,C=2)", "no field `C`"),
        ("Text", "LOCTEXT(\"k\", \"t\")", "expected a text"),
    ] {
        cells(ty, &[cell]).check().fails_once(&[message, "t.csv:2:4", "(column `V`)"]);
    }
}

#[test]
fn a_text_keeps_its_namespace_key_and_invariance() {
    let sandbox = cells("Text", &["NSLOCTEXT(\"\", \"K1\", \"a\")", "INVTEXT(\"b\")", "c"]);
    let program = r#"int main() { for (const FTRow& Row : GetTData()) {
        const TOptional<FString> Key = FTextInspector::GetKey(Row.V);
        Driver::Print(Row.V.IsCultureInvariant() ? "invariant" : Driver::Narrow(*FTextInspector::GetNamespace(Row.V)) + "|" + Driver::Narrow(*Key)); } }"#;
    assert_eq!(sandbox.run_cpp("", program), "|K1\ninvariant\nT|r2.V\n");
}

#[test]
fn json_is_an_array_of_rows_or_an_object_of_them() {
    let json = |text: &str| {
        let sandbox = data(&SCHEMA.replace("t.csv", "t.json"));
        sandbox.write("data/t.json", text);
        sandbox
    };
    let keyed = r#"{"axe": {"MaxHp": 1250.0, "Weight": "1234.5", "Rare": "True", "Note": "caf\u00e9; \"sharp\",\nheavy"},
        "bow": {"Note": null, "MaxHp": -3, "Weight": 25e-2, "Rare": false}}"#;
    assert_eq!(rows(&json(keyed)), EXPECTED);
    let array = format!("[\n{}]", EXPECTED.join(",\n").replace("\"name\"", "\"Name\""));
    assert_eq!(rows(&json(&array)), EXPECTED);
    assert_eq!(rows(&json("[]")).len(), 0);
    for (from, to, parts) in [
        ("-3", "[1]", ["expected an integer, found a list (column `Max Hp`)", "t.json:3:27"]),
        ("-3", "-3, \"Max Hp\": 4", ["written twice", "t.json:3:"]),
        ("-3", "-3, \"Extra\": 4", ["no field for the column `Extra`", "t.json:3:31"]),
        ("-3,", "-3", ["not JSON", "t.json:3:30"]),
        ("-3", &"[".repeat(10_000), ["16 levels", "t.json:3:"]),
    ] {
        json(&array.replace(from, to)).check().fails_once(&parts);
    }
    let unreal = cells("List(Option(Color))", &[]);
    unreal
        .edit("data/t.ron", "t.csv", "t.json")
        .write("data/t.json", r#"[{"Name": "a", "V": ["(R=1,G=0,B=0,A=1)", {"R": 1, "G": 0, "B": 0}, "None", null]}]"#);
    assert_eq!(resolved(&unreal), [format!("[{0}, {0}, null, null]", r#"{"r": 1.0, "g": 0.0, "b": 0.0, "a": 1.0}"#)]);
}

#[test]
fn saving_a_sheet_rebuilds_the_crate() {
    let sandbox = crate::cache::cached(sheet("", CLEAN));
    assert!(crate::cache::is_parsed(sandbox.edit("data/t.csv", "-3", "-4")));
    sandbox
        .macro_crate("sheet", "")
        .write("src/main.rs", "rebase_macros::rebase!(\"data\");\nfn main() { print!(\"{}\", t::T_DATA[1].max_hp); }");
    assert_eq!(sandbox.cargo("run --quiet").clean().out, "-4");
    assert_eq!(sandbox.edit("data/t.csv", "-4", "77").cargo("run --quiet").clean().out, "77");
    sandbox
        .edit("data/t.ron", "t.csv", "t.xlsx")
        .write("data/t.xlsx", "")
        .cargo("build --quiet")
        .says(&["cargo feature `xlsx`"]);
    sandbox.edit("data/t.ron", "t.xlsx", "t.ods").write("data/t.ods", "");
    sandbox.cargo("build --quiet").says(&["cargo feature `ods`"]);
}
