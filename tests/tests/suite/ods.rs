//! Rows from OpenDocument spreadsheets.

use rebase_tests::Sandbox;

use crate::sheets::rows;
use crate::workbooks::zip;
use crate::{data, resolved};

const PADDING: &str = r#"<table:table-row table:number-rows-repeated="1048000">
    <table:table-cell table:number-columns-repeated="16384"/></table:table-row>"#;

fn text(words: &str) -> String {
    format!("<table:table-cell office:value-type=\"string\"><text:p>{words}</text:p></table:table-cell>")
}

fn number(attributes: &str, value: &str, shown: &str) -> String {
    let stored = format!("office:value-type=\"float\" office:value=\"{value}\"");
    format!("<table:table-cell {attributes} {stored}><text:p>{shown}</text:p></table:table-cell>")
}

fn row(name: &str, cells: &str) -> String {
    format!("<table:table-row>{}{cells}</table:table-row>", text(name))
}

fn content(tables: &str) -> String {
    let hiding = r#"<style:style style:name="off"><style:table-properties table:display="false"/></style:style>"#;
    format!(
        "<office:document-content>{hiding}<office:spreadsheet>{tables}</office:spreadsheet></office:document-content>"
    )
}

fn sheet(attributes: &str, rows: &str) -> String {
    format!("<table:table {attributes}>{}{rows}{PADDING}</table:table>", row("Name", &text("V")))
}

fn table(ty: &str, content: &str) -> Sandbox {
    let sandbox = data(&format!("(type_name: \"T\", fields: [(name: \"V\", ty: \"{ty}\")], sources: [\"t.ods\"])"));
    sandbox.write("data/t.ods", zip(&[("content.xml".to_owned(), content.to_owned())]));
    sandbox
}

fn of_rows(ty: &str, rows: &str) -> Sandbox {
    table(ty, &content(&sheet("table:name=\"S\"", rows)))
}

#[test]
fn a_cell_gives_its_value_whatever_the_language_shows() {
    let commented =
        text("x").replace("<text:p>", "<office:annotation><text:p>why?</text:p></office:annotation><text:p>");
    let lines = text(r#"a<text:s text:c="2"/><text:span>&lt;b&#233;</text:span></text:p><text:p>c<text:tab/>d"#);
    let truth = r#"<table:table-cell office:value-type="boolean" office:boolean-value="true"><text:p>WAHR</text:p></table:table-cell>"#;
    for (ty, cell, value) in [
        ("Int", number("", "25000", "25.000"), "25000"),
        ("Int", number("", "434.99999999999994", "435"), "435"),
        ("String", number("", "1.5", "1,5"), "\"1.5\""),
        ("String", number("", "42", "0042"), "\"0042\""),
        ("String", commented, "\"x\""),
        ("String", lines, r#""a  <bé\nc\u0009d""#),
        ("String", r#"<table:table-cell table:formula="of:=T(1)"><text:p/></table:table-cell>"#.to_owned(), "\"\""),
        ("Bool", truth.to_owned(), "true"),
    ] {
        let sandbox = of_rows(ty, &row("a", &cell));
        sandbox.check().clean();
        assert_eq!(resolved(&sandbox), [value], "{cell}");
    }
}

#[test]
fn a_bad_cell_is_located_past_runs_of_empty_rows() {
    for (cell, message) in [
        (r#"office:value-type="string" calcext:value-type="error"><text:p>Err:502</text:p>"#, "error `Err:502`"),
        (r#"office:value-type="date" office:date-value="2024-01-02">"#, "date or time"),
        (r#"table:formula="of:=1+1">"#, "no stored result"),
    ] {
        let rows = PADDING.to_owned() + &row("a", &format!("<table:table-cell {cell}</table:table-cell>"));
        of_rows("String", &rows).check().fails_once(&[message, "t.ods, sheet `S`, cell B1048002"]);
    }
}

#[test]
fn runs_and_merges_fill_their_cells() {
    let merged = row("a", &number("table:number-rows-spanned=\"2\"", "4", "4"))
        + &row("b", &number("", "9", "9").replace("table:table-cell", "table:covered-table-cell"));
    assert_eq!(resolved(&of_rows("Int", &merged)), ["4", "4"]);
    let run = format!("<table:table-row>{}</table:table-row>", number("table:number-columns-repeated=\"2\"", "3", "3"));
    assert_eq!(rows(&of_rows("Int", &run)), [r#"{"name": "3", "V": 3}"#]);
}

#[test]
fn a_hidden_sheet_is_passed_over() {
    let tables = sheet(r#"table:name="Old" table:style-name="off""#, &row("a", &text("1")))
        + &sheet(r#"table:name="New""#, &row("a", &text("2")));
    let sandbox = table("Int", &content(&tables));
    sandbox.check().clean();
    assert_eq!(resolved(&sandbox), ["2"]);
}

#[test]
fn runs_that_stand_for_too_much_are_refused() {
    let wide = number("table:number-columns-repeated=\"16000\"", "1", "1");
    let block = format!("<table:table-row table:number-rows-repeated=\"900000\">{wide}</table:table-row>");
    for rows in [block, row("a", &text("<text:s text:c=\"4000000000\"/>"))] {
        table("String", &content(&sheet("table:name=\"T\"", &rows))).check().fails_once(&["256 MiB"]);
    }
    of_rows("Int", &row("a", &wide.replace("16000", "4294967295"))).check().fails_once(&["past the last column"]);
}

#[test]
fn no_damage_inside_a_spreadsheet_reaches_a_panic() {
    let merged = number("table:number-rows-spanned=\"2\" table:number-columns-repeated=\"1\"", "4", "04");
    let whole = content(&sheet("table:name=\"S\"", &(row("é<text:s text:c=\"2\"/>&amp;", &merged) + &row("b", ""))));
    let (mut rng, sandbox) = (fastrand::Rng::with_seed(1), table("String", &whole));
    let mut refused = 0;
    for _ in 0..400 {
        let mut xml = whole.clone();
        let start = xml.floor_char_boundary(rng.usize(..xml.len()));
        let end = xml.floor_char_boundary(start + rng.usize(..4));
        xml.replace_range(start..end, rng.choice(["", "0", "429496729", "-1", "\"", "<", "&", "é", ":"]).unwrap());
        sandbox.write("data/t.ods", zip(&[("content.xml".to_owned(), xml)]));
        refused += usize::from(rebase_core::load(sandbox.path("data"), &[], &Default::default()).is_err());
    }
    assert!(refused > 100, "{refused}");
}
