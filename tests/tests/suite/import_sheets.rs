//! What `rebase import` makes of sheets as designers keep them.

use rebase_tests::{Run, Sandbox};

use crate::sandbox;
use crate::sheets::rows;

fn import(file: &str, contents: impl AsRef<[u8]>, flags: &str) -> (Sandbox, Run) {
    let sandbox = sandbox();
    let run = sandbox.write(&format!("data/{file}"), contents).rebase(&format!("import data/{file} {flags}"));
    (sandbox, run)
}

/// Imports with no warning, and gives these rows. `written` is in the schema, and `noted` is printed.
#[track_caller]
fn expect(text: &str, flags: &str, expected: &[&str], written: &[&str], noted: &[&str]) {
    let (sandbox, run) = import("t.csv", text, flags);
    let run = run.clean();
    let schema = sandbox.read("data/t.ron");
    sandbox.check().clean();
    assert_eq!(rows(&sandbox), expected, "{text}\n{schema}");
    for part in written {
        assert!(schema.contains(part), "no `{part}` in {schema}");
    }
    for part in noted {
        assert!(run.out.contains(part), "no `{part}` in {}", run.out);
    }
    assert_eq!(noted.is_empty(), !run.out.contains("note:"), "{}", run.out);
}

const UNITS: [&str; 2] = [r#"{"name": "imp", "Hp": 4, "Speed": 1.5}"#, r#"{"name": "elk", "Hp": 9, "Speed": 2.0}"#];

#[test]
fn lines_that_hold_no_data_are_named_in_the_source() {
    let data = "imp,4,1.5\nelk,9,2\n";
    for (top, written, noted) in [
        ("Name,Hp,Speed\n", &[][..], &[][..]),
        ("Units\n\nAuthor,Kim\nName,Hp,Speed\n", &["header: 4"], &["lines 1, 3 as a title"]),
        ("Name,Hp,Speed\nstring,int,float\n", &["skip: 1"], &["line 2 as types"]),
        ("Name,Hp,Speed\nwho,health,metres a second\n\nstring,int32,float\n", &["skip: 3"], &["lines 2, 4"]),
        ("Name,Hp,Speed\nwho,health,pace\n", &["skip: 1"], &["line 2"]),
        ("Name,Hp,Speed\n,-,(m/s)\n", &["skip: 1"], &["line 2"]),
        ("string,int,float\nName,Hp,Speed\n", &["header: 2"], &["line 1"]),
        ("名字,生命,速度\nName,Hp,Speed\nstring,int,float\n", &["header: 2", "skip: 1"], &["line 1", "line 3"]),
        (
            "# made by a script, do not, edit\nName,Hp,Speed\n#orc,1,slow\n",
            &["comment: \"#\""],
            &["line 3 as comments"],
        ),
        ("Name,Hp,Speed\n// small ones\n", &["comment: \"//\""], &["line 2 as comments"]),
        ("Name,Hp,Speed\nName,Hp,Speed\n", &[], &["line 2"]),
    ] {
        expect(&format!("{top}{data}"), "", &UNITS, written, noted);
    }
    expect("Name,Hp,Speed\nimp,4,1.5\nName,Hp,Speed\nelk,9,2\n", "", &UNITS, &[], &[]);
    expect("Name,Hp,Speed,\nimp,4,1.5,\nelk,9,2,too fast?\n", "", &UNITS, &["ignore: [\"\"]"], &["`too fast?`"]);
    expect(
        "Name,Hp\n#1,4\n#2,9\n",
        "",
        &[r##"{"name": "#1", "Hp": 4}"##, r##"{"name": "#2", "Hp": 9}"##],
        &["comment: \"\""],
        &[],
    );
}

#[test]
fn a_line_of_totals_is_pointed_out() {
    let text = "Name,Hp,Speed\nimp,4,1.5\nelk,9,2\nTotal,13,\n";
    assert!(import("t.csv", text, "").1.clean().out.contains("line 4 may hold totals"));
    expect(text, "--comment Total", &UNITS, &["comment: \"Total\""], &[]);
}

#[test]
fn flags_overrule_each_guess() {
    let text = "a,b,c,d\nName,Hp,Speed,Who\nx,y,z,w\n;old\nimp,4,\"1,500\",me\nelk,9,2,you\n";
    let flags = "--header 2 --skip 1 --comment ; --decimal , --ignore who --name Unit";
    let written = ["header: 2", "skip: 1", "comment: \";\"", "decimal: \",\"", "ignore: [\"Who\"]", "\"Unit\""];
    expect(text, flags, &UNITS, &written, &[]);
    for wrong in ["--header 0", "--decimal x", "--skip many"] {
        assert_eq!(import("t.csv", text, wrong).1.code, Some(2), "{wrong}");
    }
}

#[test]
fn declared_types_are_hints() {
    let text = "##var,id,code,rate,open,drops\n##type,int,string,float,bool,\"list,int\"\n##,number,,,,loot\n,7,12,3,1,5\n##,8,,,,\n,9,13,4,0,\"101,102\"\n";
    let expected = [
        r#"{"name": "7", "id": 7, "code": "12", "rate": 3.0, "open": true, "drops": [5]}"#,
        r#"{"name": "9", "id": 9, "code": "13", "rate": 4.0, "open": false, "drops": [101, 102]}"#,
    ];
    expect(text, "", &expected, &["skip: 2"], &["lines 2, 3", "line 5"]);
}

#[test]
fn a_first_line_of_data_is_no_header() {
    let (sandbox, run) = import("t.csv", "imp,4\nelk,9\n", "");
    run.fails_once(&["no header", "`4`", "--header 1"]);
    assert_eq!(sandbox.files("data").len(), 1);
    import("t.csv", "elk,9\nName,Hp\nimp,4\n", "").1.fails_once(&["move line 2 to the top"]);
    import("t.csv", "Name,Say\nimp,hello, you\nelk,hi\n", "").1.fails_once(&["no header", "quote"]);
    expect("Name,1,2\nimp,4,x\n", "", &[r#"{"name": "imp", "V1": 4, "V2": "x"}"#], &[], &[]);
}

#[test]
fn numbers_whose_spelling_matters_stay_strings() {
    for (first, second, why) in [
        ("101,102", "7", "may be a list"),
        ("101 102", "7", "may be a list"),
        ("1.10", "1.9", "may be a version"),
        ("007", "12", "would lose its spelling"),
        ("25%", "30", "among percentages"),
    ] {
        let expected = [format!(r#"{{"name": "a", "V": "{first}"}}"#), format!(r#"{{"name": "b", "V": "{second}"}}"#)];
        expect(&format!("Name,V\na,\"{first}\"\nb,{second}\n"), "", &[&expected[0], &expected[1]], &[], &[why]);
    }
    let expected = [r#"{"name": "a", "Gold": 1250, "Price": 1.1}"#, r#"{"name": "b", "Gold": 12000, "Price": 1.25}"#];
    expect("Name,Gold,Price\na,\"1,250\",1.10\nb,\"12,000\",1.25\n", "", &expected, &["decimal: \".\""], &[]);
    expect("Name;V\na;1.250\n", "", &[r#"{"name": "a", "V": "1.250"}"#], &[], &["--decimal"]);
}

#[test]
fn a_locale_is_read_from_the_cells() {
    let expected = [r#"{"name": "a", "Gold": 4500, "Mass": 0.5, "Crit": 0.125, "Rare": true}"#];
    let text = "Name,Gold,Mass,Crit,Rare\na,4.500,\"0,5\",\"12,5 %\",VRAI\n";
    expect(text, "", &expected, &["decimal: \",\""], &["took the comma"]);
    // A column of codes says nothing of the mark.
    let expected = [
        r#"{"name": "a", "Gold": 25000, "Mass": 0.5, "Code": "007"}"#,
        r#"{"name": "b", "Gold": 9, "Mass": 1.0, "Code": "1.50"}"#,
    ];
    expect("Name,Gold,Mass,Code\na,25.000,\"0,5\",007\nb,9,1,1.50\n", "", &expected, &[], &["took the comma"]);
}

#[test]
fn lists_and_structs_are_gathered() {
    let text = "Name,Pos.X,Pos.Y,Gift1,Gift2,Drop[0].Item,Drop[0].Count,Drop[1].Item,Drop[1].Count,Tags,Slot1,Slot2\n\
        a,1,2,5,6,ore,1,gem,2,hot|wet,,1\nb,3,4,7,,tin,3,,,dry,2,3\n";
    let (sandbox, run) = import("t.csv", text, "");
    assert!(run.clean().out.contains("`Gift` is read from `Gift1` to `Gift2`"));
    let row = &rows(&sandbox)[1];
    assert!(sandbox.read("data/t.ron").contains(r#"(name: "Pos", ty: "Vector2")"#));
    assert!(
        row.ends_with(
            r#""Gift": [7], "Drop": [{"Item": "tin", "Count": 3}], "Tags": ["dry"], "Slot1": 2, "Slot2": 3}"#
        ),
        "{row}"
    );
    let expected = [r#"{"name": "a", "Hit": {"Min": 1, "Max": 2}, "Heal": {"Min": 3, "Max": 4}}"#];
    expect("Name,Hit,,Heal,\n,Min,Max,Min,Max\na,1,2,3,4\n", "", &expected, &[], &["`Hit.Min`"]);
}

#[test]
fn names_bases_and_blueprint_suffixes() {
    let expected = [r#"{"name": "bow", "Hit": 5}"#, r#"{"name": "longbow", "Hit": 5}"#];
    expect(
        "---,Base,Hit_2_00112233445566778899AABBCCDDEEFF\nbow,,5\nlongbow,bow,\n",
        "",
        &expected,
        &["ty: \"Int\""],
        &[],
    );
    expect("Name,Base\nbow,10\n", "", &[r#"{"name": "bow", "Base": 10}"#], &[], &[]);
    let (sandbox, run) = import("t.csv", "Id,Name,Hit\n1,Bow,(Low_3_00112233445566778899AABBCCDDEEFF=1)\n2,Bow,\n", "");
    run.clean();
    assert_eq!(rows(&sandbox)[0], r#"{"name": "1", "Id": 1, "DisplayName": "Bow", "Hit": {"Low": 1}}"#);
}

#[test]
fn keys_and_values_become_a_single_table() {
    let expected = [r#"{"name": "T", "Lives": 3, "Gravity": 9.5, "Motto": "go on", "Hard": true}"#];
    for text in [
        "Key,Value\nLives,3\nGravity,9.5\nMotto,go on\nHard,TRUE\n",
        "Lives,3\nGravity,9.5\nMotto,go on\nHard,TRUE\n",
        "Rules\nSetting,Type,Value,Notes\nLives,int,3,at first\nWorld\nGravity,float,9.5,\n# later\nMotto,string,go on,\nHard,bool,1,\n",
    ] {
        expect(text, "", &expected, &["single: true", "transpose: true"], &["read as settings"]);
    }
    expect("Key,Value\nhi,Hello\n", "", &[r#"{"name": "hi", "Value": "Hello"}"#], &[], &[]);
    expect("Key,Value\nLives,3\n", "--key Key", &[r#"{"name": "Lives", "Value": 3}"#], &[], &[]);
}

#[test]
fn a_guessed_encoding_is_written_down_but_never_inlined() {
    let text = b"Name,Say\na,\xec\xe5\xf7\n";
    let (sandbox, run) = import("t.csv", text, "--inline");
    run.fails_once(&["--encoding"]);
    assert!(sandbox.rebase("import data/t.csv").clean().out.contains("guessed the encoding Windows-1252"));
    assert!(sandbox.read("data/t.ron").contains("encoding: \"windows-1252\""));
    sandbox.rebase("import data/t.csv --force --encoding klingon").fails_once(&["no encoding `klingon`"]);
    sandbox.rebase("import data/t.csv --force --inline --encoding windows-1251").clean();
    assert_eq!(rows(sandbox.remove("data/t.csv")), [r#"{"name": "a", "Say": "меч"}"#]);
}

/// A sheet from lines of cells: `#5` is a number, `@5` a date, and the rest is text.
fn sheet(lines: &[&[&str]]) -> String {
    let cell = |at: String, text: &str| match text.split_at(1) {
        ("#", number) => format!("<c r=\"{at}\"><v>{number}</v></c>"),
        ("@", day) => format!("<c r=\"{at}\" s=\"1\"><v>{day}</v></c>"),
        _ => crate::workbooks::text(&at, text),
    };
    let row = |(cells, line): (&&[&str], usize)| {
        let cells: String =
            cells.iter().zip('A'..).map(|(text, column)| cell(format!("{column}{line}"), text)).collect();
        format!("<row r=\"{line}\">{cells}</row>")
    };
    format!("<sheetData>{}</sheetData>", lines.iter().zip(1..).map(row).collect::<String>())
}

#[test]
fn each_sheet_of_a_workbook_becomes_a_table() {
    let pets =
        sheet(&[&["Name", "Age", "Code", "Seen"], &["cat", "#3", "101,102", "@45000"], &["owl", "#4", "15", "@45001"]]);
    let toys = sheet(&[&["Name", "Cost"], &["ball", "#2.5"]]);
    let help = sheet(&[&["About"], &["Saved last week"]]);
    let parts = crate::workbooks::parts(&[("Help", &help), ("Pets", &pets), ("Toys", &toys), ("Spare", &sheet(&[]))]);
    let (sandbox, run) = import("home.xlsx", crate::workbooks::zip(&parts), "");
    let printed = run.clean().out;
    for note in ["`Help`: passed over", "`Spare`: passed over", "`Seen` is read as a `DateTime`", "stored as text"] {
        assert!(printed.contains(note), "{printed}");
    }
    let json = sandbox.json();
    for part in [
        "\"Pets\"",
        r#"{"name": "owl", "Age": 4, "Code": "15", "Seen": 1678924800000}"#,
        "\"Toys\"",
        r#"{"name": "ball", "Cost": 2.5}"#,
    ] {
        assert!(json.contains(part), "{json}");
    }
}

#[test]
fn one_schema_in_the_way_stops_them_all() {
    let sandbox = sandbox();
    sandbox
        .write("data/a.csv", "Name,Hp\nimp,1\n")
        .write("data/b.csv", "Name,Cost\nore,1\n")
        .write("data/b.ron", "mine");
    sandbox.rebase("import data/a.csv data/b.csv").fails_once(&["b.ron", "--force"]);
    assert_eq!((sandbox.files("data").len(), sandbox.read("data/b.ron").as_str()), (3, "mine"));
    sandbox.rebase("import data/a.csv data/b.csv --force").clean();
    assert!(sandbox.json().contains(r#"{"name": "ore", "Cost": 1}"#));
}
