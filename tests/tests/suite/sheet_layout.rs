//! Which line and which column of a sheet is what.

use rebase_tests::Sandbox;

use crate::data;
use crate::sheets::rows;
use crate::workbooks::{parts, text, zip};

const STATS: &str = r#"(name: "Hp", ty: "Int"), (name: "Speed", ty: "Float", default: 1.5)"#;
const WOLF: &str = r#"{"name": "wolf", "Hp": 7, "Speed": 2.5}"#;
const BEAR: &str = r#"{"name": "bear", "Hp": 9, "Speed": 1.5}"#;
const WORDS: &str = r#"(name: "En", ty: "String"), (name: "De", ty: "String")"#;
const LOOT: &str = r#"(name: "At", ty: "Vector2"), (name: "Tags", ty: "List(String)", max_len: 2)"#;
const DROPS: &str = r#"(name: "Drops", ty: "List(Struct(Drop))")"#;

fn table(fields: &str, path: &str, keys: &str, contents: impl AsRef<[u8]>) -> Sandbox {
    let sandbox = data(&format!(
        r#"(type_name: "T", fields: [{fields}], sources: [(path: "{path}", {keys})],
        structs: [(name: "Drop", fields: [(name: "Item", ty: "String"), (name: "Count", ty: "u8", default: 1)])])"#
    ));
    sandbox.write(&format!("data/{path}"), contents);
    sandbox
}

fn csv(fields: &str, keys: &str, text: &str) -> Sandbox {
    table(fields, "t.csv", keys, text)
}

/// `cells` is written as CSV, and `merges` as `A1:B1 C1:C2`.
fn workbook(fields: &str, keys: &str, cells: &str, merges: &str) -> Sandbox {
    let row = |(line, number): (&str, u32)| {
        let filled = line.split(',').zip('A'..).filter(|(cell, _)| !cell.is_empty());
        let cells: String = filled.map(|(cell, column)| text(&format!("{column}{number}"), cell)).collect();
        format!("<row r=\"{number}\">{cells}</row>")
    };
    let rows: String = cells.lines().zip(1..).map(row).collect();
    let merges: String = merges.split_whitespace().map(|range| format!("<mergeCell ref=\"{range}\"/>")).collect();
    let body = format!("<sheetData>{rows}</sheetData><mergeCells>{merges}</mergeCells>");
    table(fields, "t.xlsx", keys, zip(&parts(&[("T", &body)])))
}

#[track_caller]
fn clean_rows(sandbox: Sandbox) -> Vec<String> {
    sandbox.check().clean();
    rows(&sandbox)
}

#[test]
fn rows_above_the_header_warn_until_the_header_is_named() {
    let sorted = "bear,9,\nName,Hp,Speed\nwolf,7,2.5\n";
    csv(STATS, "", sorted).check().ok().says(&["above the header", "`header: 2`", "t.csv:1:1"]);
    assert_eq!(clean_rows(csv(STATS, "header: 2", sorted)), [WOLF]);
    let two_blocks = "Name,Hp\nbear,9\nboar,3\n\nName,Hp,Speed\nwolf,7,2.5\n";
    csv(STATS, "", two_blocks).check().ok().says(&["2 lines from here", "`header: 5`"]);

    let titled = "\"Beasts\nof the north\",by,hand\n\nName,Hp,Speed\nwolf,7,2.5\n";
    assert_eq!(clean_rows(csv(STATS, "", titled)), [WOLF]);
    assert_eq!(clean_rows(csv(STATS, "header: 3", titled)), [WOLF]);
    csv(STATS, "header: 2", titled).check().fails_once(&["`header` is 2", "blank"]);
    csv(STATS, "header: 0", titled).check().fails_once(&["from 1"]);
    let far_down = format!("{}Name;Hp;Speed\nwolf;7;2,5\n", "title\n".repeat(150));
    assert_eq!(clean_rows(csv(STATS, "header: 151", &far_down)), [WOLF]);
}

#[test]
fn lines_of_types_and_descriptions_ask_for_skip() {
    let typed = "Name,Hp,Speed\nwho,\"hit\npoints\",per second\nstring,int32,float\nwolf,7,2.5\n";
    csv(STATS, "", typed).check().fails_once(&["`skip: 2`", "t.csv:2:1"]);
    assert_eq!(clean_rows(csv(STATS, "skip: 2", typed)), [WOLF]);
    assert_eq!(clean_rows(csv(STATS, "skip: 2", "Name,Hp,Speed\n\nstring,int,float,x\nwolf,7,2.5\n")), [WOLF]);
    csv(STATS, "", "Name,Hp,Speed\nbear,nine,\nwolf,7,2.5\n").check().fails_once(&["expected a number"]);

    let all_text = "Key,En,De\nstring,string,string\nyes,Yes,Ja\n";
    csv(WORDS, "", all_text).check().ok().says(&["`skip: 1`", "`skip: 0`"]);
    assert_eq!(clean_rows(csv(WORDS, "skip: 0", all_text)).len(), 2);
}

#[test]
fn notes_warn_until_comment_says_what_they_are() {
    let noted = "Name,Hp,Speed\nwolf,7,2.5\n#boar,3,\nbear,9,\n";
    csv(STATS, "", noted).check().ok().says(&["`#boar` starts like a comment", "`comment: \"#\"`"]);
    assert_eq!(clean_rows(csv(STATS, "comment: \"#\"", noted)), [WOLF, BEAR]);
    assert_eq!(clean_rows(csv(STATS, "comment: \"\"", noted)).len(), 3);
    let name_last = "Hp,Speed,Name\n// one, two, three, four\n7,2.5,wolf\n3,,//boar\n";
    assert_eq!(clean_rows(csv(STATS, "comment: \"//\"", name_last)), [WOLF]);
    csv(STATS, "comment: \"#\"", "Name,Hp\n#REF!,3\n").check().fails_once(&["spreadsheet error"]);
    csv(WORDS, "", "Key,En,De\nyes,Yes,Ja\n\nAsk legal,,\n").check().ok().says(&["`Ask legal` stands alone"]);
}

#[test]
fn a_repeated_header_and_unticked_boxes_are_no_rows() {
    assert_eq!(clean_rows(csv(STATS, "", "Name,Hp,Speed\nwolf,7,2.5\n\nname,HP,Speed\nbear,9,\n")), [WOLF, BEAR]);
    csv(WORDS, "", "Key,En,De\nyes,Yes,Ja\nKey,De,En\nno,Nein,No\n").check().ok().says(&["second header"]);
    assert_eq!(clean_rows(csv("", "", "Name\nName\n")).len(), 1);

    let boxes = r#"(name: "Rare", ty: "Bool")"#;
    assert_eq!(clean_rows(csv(boxes, "", "Name,Rare\naxe,FALSE\n,FALSE\n")), [r#"{"name": "axe", "Rare": false}"#]);
    csv(boxes, "", "Name,Rare\naxe,FALSE\n,TRUE\n").check().fails_once(&["no name"]);
}

#[test]
fn a_transposed_sheet_has_a_row_in_each_column() {
    let turned = "Name;wolf;bear;# why\nHp;7;9;tough\n\n// Movement\nSpeed;2,5;;\n";
    let keys = "transpose: true, comment: \"//\"";
    assert_eq!(clean_rows(csv(STATS, keys, turned)), [WOLF, BEAR]);
    csv(STATS, keys, &turned.replace(";9", ";9.5.")).check().fails_once(&["t.csv:2:6"]);
    csv(STATS, keys, &turned.replace(";9", ";")).check().fails_once(&["is empty", "t.csv:2:6"]);
    csv(STATS, "", "Key,Value\nHp,7\nSpeed,2.5\n").check().fails_once(&["`transpose: true`"]);
    let merged = workbook(STATS, "transpose: true", "Name,wolf,bear\nHp,7,\nSpeed,2.5,1.5", "B2:C2");
    assert_eq!(clean_rows(merged), [WOLF, &BEAR.replace('9', "7")]);
}

#[test]
fn the_sheet_of_a_single_table_needs_no_names() {
    let settings = |keys: &str, text: &str| {
        let sandbox = csv(STATS, keys, text);
        sandbox.edit("data/t.ron", "type_name: \"T\",", "type_name: \"T\", single: true,");
        sandbox
    };
    let expected = [WOLF.replace("wolf", "T")];
    assert_eq!(clean_rows(settings("", "Hp,Speed\n7,2.5\n")), expected);
    for text in ["Hp,7\nSpeed,2.5\n", "Key,Value,# why\nHp,7,tough\nSpeed,2.5,\n", "Regel;Wert\nSpeed;2,5\nHp;7\n"] {
        assert_eq!(clean_rows(settings("transpose: true", text)), expected);
    }
    let described = "Key,Value,Notes\nHp,7,tough\nSpeed,2.5,\n";
    assert_eq!(clean_rows(settings("transpose: true, ignore: \"Notes\"", described)), expected);
    settings("transpose: true", "Sped,2.5\nHp,7\n").check().fails_once(&["did you mean `Speed`"]);
    settings("transpose: true", "Gone,1\nSpeed,2.5\nHp,7\n").check().fails_once(&["column `Gone`"]);
}

#[test]
fn lists_vectors_and_structs_spread_over_columns() {
    let whole = clean_rows(csv(LOOT, "", "Id,At,Tags\na,\"(1.5,2)\",\"(p,\"\"q, r\"\")\"\n"));
    for header in ["Id;At.X;At.Y;Tags1;Tags2;Tags10", "Title\nId;at_x;AT Y;Tags[0];Tags[1];tags 2"] {
        assert_eq!(clean_rows(csv(LOOT, "", &format!("{header}\na;1,5;2;p;;q, r\n"))), whole);
    }
    assert_eq!(clean_rows(csv(LOOT, "", "Id,At,,Tags,\n,X,Y,1,2\na,1.5,2,p,\"q, r\"\n")), whole);
    csv(LOOT, "", "Id,At.X,At.Y,Tags1\na,1,,p\n").check().fails_once(&["its part `y`", "column `At.Y`"]);
    csv(LOOT, "", "Id,At.X,At.Y,Tags1,Tags2,Tags3\na,1,2,p,q,r\n").check().fails_once(&["`max_len`"]);
    csv(LOOT, "", "Id,At,Tags1,Tags[1]\n").check().fails_once(&["two columns are for the field `Tags`"]);
    csv(LOOT, "", "Id,At,At.X,Tags\n").check().fails_once(&["two columns are for the field `At`"]);

    let spread = "Name,Base,Drops2.Item,Drops2.Count,Drops1.Item,Drops1.Count\na,,fur,3,claw,\nb,a,,,,\nc,,,,,\n";
    let bracketed = "Name,Base,Drops\na,,\"((Item=claw),(Item=fur,Count=3))\"\nb,a,\nc,,\n";
    assert_eq!(clean_rows(csv(DROPS, "", spread)), clean_rows(csv(DROPS, "", bracketed)));
    csv(DROPS, "", &spread.replace('3', "300")).check().fails_once(&["column `Drops2.Count`"]);
}

#[test]
fn a_heading_that_names_a_field_is_that_field() {
    let fields = r#"(name: "Tag", ty: "List(Int)"), (name: "Tag2", ty: "Int")"#;
    assert_eq!(clean_rows(csv(fields, "", "Name,Tag1,Tag2\na,1,2\n")), [r#"{"name": "a", "Tag": [1], "Tag2": 2}"#]);
}

#[test]
fn merged_headings_name_the_columns_under_them() {
    let whole = clean_rows(csv(LOOT, "", "Name,At,Tags\na,\"(1,2)\",\"(p,q)\"\n"));
    assert_eq!(clean_rows(workbook(LOOT, "", "Name,At,,Tags,\na,1,2,p,q", "B1:C1 D1:E1")), whole);
    let two_lines = "Name,At,,Tags,,# notes,\n,Y,X,,,who,why\na,2,1,p,q,me,so";
    assert_eq!(clean_rows(workbook(LOOT, "", two_lines, "A1:A2 B1:C1 D1:E2 F1:G1")), whole);
    assert_eq!(clean_rows(workbook(STATS, "", "Name,Stats,\n,Hp,Speed\nwolf,7,2.5", "A1:A2 B1:C1")), [WOLF]);

    // The first column had no heading of its own, so it names the rows, and stable ids hang on that.
    let fields = format!(r#"{STATS}, (name: "Title", ty: "String", column: "Name")"#);
    let by_id = clean_rows(workbook(&fields, "", "Id,Stats\n,Hp,Name\n12,7,wolf", "A1:A2 B1:C1"));
    assert!(by_id[0].starts_with(r#"{"name": "12""#), "{by_id:?}");
}

#[test]
fn a_cell_merged_sideways_counts_where_it_fits() {
    let fields = r#"(name: "Low", ty: "Float"), (name: "High", ty: "Int", default: 0)"#;
    let both = clean_rows(workbook(fields, "", "Name,Low,High\na,4,\nb,,", "B2:C3"));
    assert_eq!(both, ["a", "b"].map(|name| format!(r#"{{"name": "{name}", "Low": 4.0, "High": 4}}"#)));
    let misfit = workbook(fields, "", "Name,Low,High\na,4.5,", "B2:C2");
    misfit.check().ok().says(&["`4.5` is merged over this cell", "cell C2"]);
    assert_eq!(rows(&misfit), [r#"{"name": "a", "Low": 4.5, "High": 0}"#]);
}

#[test]
fn a_blueprint_member_loses_its_suffix() {
    let suffixed = "---,Drops_2_GUID\na,\"((Item_5_GUID=fur,Count_11_GUID=3))\"\n";
    let guid = "0123456789ABCDEF0123456789ABCDEF";
    let plain = clean_rows(csv(DROPS, "", "---,Drops\na,\"((Item=fur,Count=3))\"\n"));
    assert_eq!(clean_rows(csv(DROPS, "", &suffixed.replace("GUID", guid))), plain);
    csv(DROPS, "", &suffixed.replace("GUID", &guid[1..])).check().fails(&["no field for the column"]);
}

#[test]
fn a_repeated_name_points_at_key() {
    csv(STATS, "", "Name,Hp\nwolf,1\nwolf,2\n").check().fails_once(&["twice", "set `key`"]);
}

#[test]
fn tab_separated_text_may_never_quote() {
    let unquoted = table(WORDS, "t.tsv", "", "Key\tEn\tDe\ngo\t\"Go,\" I said\t\"Los\n");
    assert_eq!(clean_rows(unquoted), [r#"{"name": "go", "En": "\"Go,\" I said", "De": "\"Los"}"#]);
    let slipped = table(WORDS, "t.tsv", "", "Key\tEn\tDe\ngo\t\"Go\non\"\tLos\nno\t\"No\" way\tNein\n");
    slipped.check().fails_once(&["after its closing quote"]);

    let stray = "Key\tEn\tDe\ngo\tGo\t\"Los\nno\tNo\tNein\"\n";
    table(WORDS, "t.tsv", "", stray).check().ok().says(&["joins it with the next", "t.tsv:2:1"]);
    assert_eq!(clean_rows(table(WORDS, "t.tsv", "delimiter: \"\\t\"", stray)).len(), 1);
    assert_eq!(clean_rows(table(WORDS, "t.tsv", "", "Key\tEn\tDe\ngo\t\"Go\non\"\tLos\n")).len(), 1);
}
