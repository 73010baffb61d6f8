//! Where what an Excel workbook stores is not what its author sees: noise, formats, totals, and the wrong sheet.

use rebase_tests::Sandbox;

use crate::sheets::rows;
use crate::workbooks::{parts, text, zip};
use crate::{data, resolved};

/// The styles that follow the plain one.
const FORMATS: [&str; 5] = ["0000", "0%", "0.00", "&quot;L-&quot;00", "#,##0"];

/// Each cell is a number, a number with a style as in `12@1`, a formula's result as in `=0`, or else text.
fn sheet(lines: &[&[&str]]) -> String {
    let cell = |at: &str, written: &str| {
        let (number, style) = written.split_once('@').unwrap_or((written, "0"));
        let (formula, number) = number.strip_prefix('=').map_or(("", number), |result| ("<f>2*3</f>", result));
        match number.parse::<f64>() {
            Ok(_) => format!("<c r=\"{at}\" s=\"{style}\">{formula}<v>{number}</v></c>"),
            Err(_) => text(at, written),
        }
    };
    let rows = lines.iter().zip(1..).map(|(line, row)| {
        let cells = line.iter().zip('A'..).map(|(written, column)| cell(&format!("{column}{row}"), written));
        format!("<row r=\"{row}\">{}</row>", cells.collect::<String>())
    });
    format!("<sheetData>{}</sheetData>", rows.collect::<String>())
}

/// The sheets, with `FORMATS` as their styles.
fn styled(sheets: &[(&str, &str)]) -> Vec<(String, String)> {
    let mut parts = parts(sheets);
    let codes =
        FORMATS.iter().zip(164..).map(|(code, id)| format!("<numFmt numFmtId=\"{id}\" formatCode=\"{code}\"/>"));
    let styles = (164..164 + FORMATS.len()).map(|id| format!("<xf numFmtId=\"{id}\"/>"));
    let (codes, styles): (String, String) = (codes.collect(), styles.collect());
    parts.retain(|(name, _)| name != "xl/styles.xml");
    let xml =
        format!("<styleSheet><numFmts>{codes}</numFmts><cellXfs><xf numFmtId=\"0\"/>{styles}</cellXfs></styleSheet>");
    parts.push(("xl/styles.xml".to_owned(), xml));
    parts
}

fn replaced(parts: &[(String, String)], from: &str, to: &str) -> Vec<(String, String)> {
    parts.iter().map(|(name, xml)| (name.clone(), xml.replace(from, to))).collect()
}

fn table(field: &str, parts: &[(String, String)]) -> Sandbox {
    let sandbox = data(&format!("(type_name: \"T\", fields: [(name: \"V\", {field})], sources: [(path: \"t.xlsx\")])"));
    sandbox.write("data/t.xlsx", zip(parts));
    sandbox
}

fn one_cell(field: &str, cell: &str) -> Sandbox {
    table(field, &styled(&[("S", &sheet(&[&["Name", "V"], &["a", cell]]))]))
}

#[test]
fn a_number_enters_its_field_as_the_sheet_has_it() {
    for (field, cell, value) in [
        (r#"ty: "Int""#, "434.99999999999994", "435"),
        (r#"ty: "Option(u8)""#, "7.000000000000001@1", "7"),
        (r#"ty: "String""#, "1.1000000000000001", "\"1.1\""),
        (r#"ty: "String""#, "3.3000000000000003", "\"3.3\""),
        (r#"ty: "String""#, "42@1", "\"0042\""),
        (r#"ty: "Name""#, "5@4", "\"L-05\""),
        (r#"ty: "String""#, "0.07@2", "\"7%\""),
        (r#"ty: "Double""#, "0.07@2", "0.07"),
        (r#"ty: "Double", max: 4"#, "3.3000000000000003", "3.3000000000000003"),
        (r#"ty: "Double", max: 3.3"#, "3.3000000000000003", "3.3"),
        (r#"ty: "Double", min: 1"#, "0.9999999999999999", "1.0"),
    ] {
        let sandbox = one_cell(field, cell);
        sandbox.check().clean();
        assert_eq!(resolved(&sandbox), [value], "{field} {cell}");
    }
    one_cell(r#"ty: "Double", max: 3.3"#, "3.30000000000001").check().fails_once(&["`max`"]);
    one_cell(r#"ty: "Int""#, "7.00000000000001").check().fails_once(&["expected an integer"]);
    one_cell(r#"ty: "i64""#, "1234567890123456.5").check().fails_once(&["expected an integer"]);
}

#[test]
fn a_format_that_rounds_or_depends_on_the_language_warns_in_a_text_field() {
    for (cell, shown, value) in [("1.1@3", "`1.10`", "\"1.1\""), ("0.125@2", "`13%`", "\"0.125\"")] {
        let sandbox = one_cell(r#"ty: "String""#, cell);
        sandbox.check().ok().says(&["cell B2", shown, "format the cell as text"]);
        assert_eq!(resolved(&sandbox), [value]);
    }
}

#[test]
fn a_formatted_name_or_reference_keeps_its_number_and_warns() {
    let sandbox = table(r#"ty: "Ref(T)""#, &styled(&[("S", &sheet(&[&["Name", "V"], &["8@1", "8@1"]]))]));
    sandbox.check().ok().says(&["cell A2", "cell B2", "shows `0008`", "read as `8`"]);
    assert_eq!(rows(&sandbox), [r#"{"name": "8", "V": "8"}"#]);

    let by_code = r#"ty: "String"), (name: "Next", ty: "Ref(T.V)""#;
    let sandbox = table(by_code, &styled(&[("S", &sheet(&[&["Name", "V", "Next"], &["a", "8@1", "8"]]))]));
    sandbox.edit("data/t.ron", "sources", r#"indexes: [(fields: ["V"], unique: true)], sources"#);
    sandbox.check().ok().says(&["cell B2", "shows `0008`"]);
    assert_eq!(rows(&sandbox), [r#"{"name": "a", "V": "8", "Next": "a"}"#]);
}

#[test]
fn a_tables_totals_row_is_no_row() {
    let mut parts = styled(&[("S", &sheet(&[&["Name", "V"], &["a", "2"], &["Summe", "=2"], &["z", "9"]]))]);
    let link = r#"<Relationships><Relationship Id="r" Type="x/table" Target="../tables/t.xml"/></Relationships>"#;
    parts.push(("xl/worksheets/_rels/sheet1.xml.rels".to_owned(), link.to_owned()));
    parts.push(("xl/tables/t.xml".to_owned(), r#"<table ref="A1:B3" totalsRowCount="1"/>"#.to_owned()));
    let sandbox = table(r#"ty: "Int""#, &parts);
    sandbox.check().clean();
    assert_eq!(resolved(&sandbox), ["2", "9"]);
    let without_totals = replaced(&parts, "Count=\"1\"", "Count=\"0\"");
    assert_eq!(resolved(&table(r#"ty: "Int""#, &without_totals)), ["2", "2", "9"]);
}

#[test]
fn formulas_that_were_never_calculated_warn() {
    let zeros = styled(&[("S", &sheet(&[&["Name", "V"], &["a", "5"], &["b", "=0"], &["c", "=0"]]))]);
    table(r#"ty: "Int""#, &zeros).check().clean();
    let asking = replaced(&zeros, "</sheets>", "</sheets><calcPr fullCalcOnLoad=\"1\"/>");
    table(r#"ty: "Int""#, &asking).check().ok().says(&["never calculated", "cell B3"]);
    table(r#"ty: "Int""#, &replaced(&asking, "<v>5", "<f>5</f><v>5")).check().clean();
}

#[test]
fn a_hidden_sheet_warns_unless_the_source_names_it() {
    let [old, new] = ["1", "2"].map(|value| sheet(&[&["Name", "V"], &["a", value]]));
    let parts = replaced(&styled(&[("T", &old), ("Live", &new)]), "name=\"T\"", "name=\"T\" state=\"hidden\"");
    let sandbox = table(r#"ty: "Int""#, &parts);
    sandbox.check().ok().says(&["`T` is hidden", "`sheet`"]);
    assert_eq!(resolved(&sandbox), ["1"]);
    sandbox.edit("data/t.ron", "xlsx\"", "xlsx\", sheet: \"T\"").check().clean();
}

#[test]
fn a_second_sheet_warns_only_if_it_nearly_fits() {
    let fields = r#"ty: "Int"), (name: "Speed", ty: "Int"), (name: "Armour", ty: "Int""#;
    let beside = |header: &[&str]| {
        let copy = sheet(&[&["Name", "V", "Speed", "Armour"], &["a", "1", "2", "3"]]);
        table(fields, &styled(&[("Live", &sheet(&[header])), ("Copy", &copy)]))
    };
    for header in [["Name", "V", "Sped", "Armor"], ["Name", "V", "Pace", "Armour"]] {
        let sandbox = beside(&header);
        sandbox.check().ok().says(&["`Copy` is read", "`Live` fits nearly as well", "`sheet`"]);
        sandbox.edit("data/t.ron", "xlsx\"", "xlsx\", sheet: \"Copy\"").check().clean();
    }
    beside(&["Name", "Speed", "Price", "Colour of hull"]).check().clean();
}

#[test]
fn a_list_that_the_sheet_took_for_one_number_is_still_a_list() {
    assert_eq!(resolved(&one_cell(r#"ty: "List(Int)", separator: ",""#, "204305@5")), ["[204, 305]"]);
    assert_eq!(resolved(&one_cell(r#"ty: "List(Int)""#, "204305")), ["[204305]"]);
    one_cell(r#"ty: "List(Int)""#, "204305@5").check().fails_once(&["`204,305` may be several items"]);
}
