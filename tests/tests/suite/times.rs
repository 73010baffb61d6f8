//! Durations and dates, as text and as a workbook's cells.

use rebase_tests::Sandbox;

use crate::workbooks::{parts, text, zip};
use crate::written::Written::{Csv, Json, Ron};
use crate::{data, resolved, ty};

const MARCH_4: &str = "1772582400000";
const THAT_EVENING: &str = "1772647200000";

#[test]
fn a_duration_has_units_or_is_a_clock() {
    Csv.reads(
        &ty("Duration"),
        &[
            ("1.5s", "1500"),
            ("2h 30m", "9000000"),
            ("2h30m", "9000000"),
            ("250 ms", "250"),
            ("0.001h", "3600"),
            ("1 week 1 day", "691200000"),
            ("0s", "0"),
            ("01:30:00", "5400000"),
            ("100:00:00.25", "360000250"),
            ("+00000001.02:03:04.000000000", "93784000"),
        ],
    );
    Ron.reads_anywhere("Duration", r#""1.5s""#, "1500");
    Csv.reads_anywhere("Duration", "2h 30m", "9000000");
    Csv.reads_anywhere("Duration", "01:30:00", "5400000");
    Json.reads_anywhere("Duration", r#"{"Ticks": 15000000}"#, "1500");
    Csv.reads(r#"ty: "List(Duration)", separator: "|""#, &[("1s|00:01:00", "[1000, 60000]")]);
}

#[test]
fn a_duration_that_is_in_doubt_says_why() {
    Csv.refuses(
        &ty("Duration"),
        &[
            ("90", "has no unit"),
            ("1m 30", "has no unit"),
            ("1:30", "hours and minutes, or minutes and seconds"),
            ("-1s", "is negative"),
            ("1,5s", "decimal mark is the point"),
            ("1M", "no fixed length"),
            ("0.5ms", "finer than a millisecond"),
            ("00:61:00", "is not a duration"),
            ("1.2.3s", "is not a duration"),
            ("inf", "is not a duration"),
            ("18446744073709551615s 1000ms", "is too long"),
            ("", "is empty"),
        ],
    );
    Ron.refuses(&ty("Duration"), &[("1.5", "has no unit"), ("[1]", "expected a `Duration`")]);
    Json.refuses(&ty("Duration"), &[("1500", "has no unit"), (r#"{"Ticks": 5}"#, "not whole milliseconds")]);
}

#[test]
fn a_date_is_in_utc_unless_it_has_an_offset() {
    let evenings = [
        "2026-03-04T18:00:00Z",
        "2026-03-04 18:00",
        "2026-03-05T03:00:00+09:00",
        "2026/03/04 13:00-05:00",
        "2026/3/5 3:00:00+09:00",
        "2026.03.04-18.00.00",
    ];
    Csv.reads(&ty("DateTime"), &evenings.map(|text| (text, THAT_EVENING)));
    Csv.reads(&ty("DateTime"), &[("2026-3-4", MARCH_4), ("1969-12-31T23:59:59.999Z", "-1")]);
    Ron.reads_anywhere("DateTime", r#""2026-03-04""#, MARCH_4);
    Csv.reads_anywhere("DateTime", "2026.03.04-18.00.00", THAT_EVENING);
    Csv.reads_anywhere("DateTime", "2026-03-04T18:00:00Z", THAT_EVENING);
    Json.reads_anywhere("DateTime", r#"{"Ticks": 621355968000010000}"#, "1");
    Csv.refuses(
        &ty("DateTime"),
        &[
            ("03/04/2026", "differs between countries"),
            ("2026-02-29", "that exists"),
            ("2026-03-04 25:00", "that exists"),
            ("18:00:00", "is not a date"),
            ("46085", "is not a date"),
            ("0001-01-01T00:00:00+01:00", "years 1 to 9999"),
            ("2026-03-04T18:00:00.0005Z", "finer than a millisecond"),
        ],
    );
}

#[test]
fn times_take_bounds_and_defaults() {
    let field = r#"ty: "Duration", min: "1s", max: "1m", default: "2s""#;
    Csv.reads(field, &[("1000ms", "1000"), ("", "2000"), ("60s", "60000")]);
    Csv.refuses(field, &[("999ms", "0.999s"), ("61s", "1m 1s")]);
    Json.refuses(r#"ty: "List(DateTime)", min: "2026-01-01""#, &[(r#"["2025-12-31"]"#, "2026-01-01T00:00:00Z")]);
    Ron.table(r#"ty: "Duration", max: 5"#, &[]).check().fails_once(&["t.ron:1:", "has no unit"]);
}

#[test]
fn diff_shows_times_as_they_are_written() {
    let sandbox = Csv.table(&ty("Duration"), &["90s", "1s"]);
    sandbox.write("old/t.ron", sandbox.read("data/t.ron")).write("old/t.csv", "Name,V\nr0,2h\nr1,1000ms\n");
    let changes = sandbox.rebase("diff old data").out;
    assert!(changes.contains(r#""2h""#) && changes.contains(r#""1m 30s""#) && !changes.contains("r1"), "{changes}");
}

fn workbook(ty: &str, file: &str, parts: &[(String, String)]) -> Sandbox {
    let sandbox = data(&format!(r#"(type_name: "T", fields: [(name: "V", ty: "{ty}")], sources: ["{file}"])"#));
    sandbox.write(&format!("data/{file}"), zip(parts));
    sandbox
}

/// Each cell is a number format and a count of days.
fn xlsx(ty: &str, is_from_1904: bool, cells: &[(u32, &str)]) -> Sandbox {
    let row = |((_, days), style): (&(u32, &str), usize)| {
        let (line, name) = (style + 2, text(&format!("A{}", style + 2), &format!("r{style}")));
        format!(r#"<row r="{line}">{name}<c r="B{line}" s="{style}"><v>{days}</v></c></row>"#)
    };
    let rows: String = cells.iter().zip(0..).map(row).collect();
    let header = text("A1", "Name") + &text("B1", "V");
    let formats: String = cells.iter().map(|(format, _)| format!(r#"<xf numFmtId="{format}"/>"#)).collect();
    let mut parts = parts(&[("T", &format!(r#"<sheetData><row r="1">{header}</row>{rows}</sheetData>"#))]);
    for (name, xml) in &mut parts {
        if name == "xl/styles.xml" {
            *xml = format!("<styleSheet><cellXfs>{formats}</cellXfs></styleSheet>");
        } else if is_from_1904 {
            *xml = xml.replace("<sheets>", r#"<workbookPr date1904="1"/><sheets>"#);
        }
    }
    workbook(ty, "t.xlsx", &parts)
}

#[test]
fn excels_cells_fill_times_in_both_date_systems() {
    let [date, clock, date_and_clock, elapsed] = [14, 21, 22, 46];
    let dates = [(date, "46085"), (date_and_clock, "46085.75"), (date_and_clock, "46084.99999999999")];
    assert_eq!(resolved(&xlsx("DateTime", false, &dates)), [MARCH_4, THAT_EVENING, MARCH_4]);
    assert_eq!(resolved(&xlsx("Option(DateTime)", true, &[(date_and_clock, "44623.75")])), [THAT_EVENING]);
    for is_from_1904 in [false, true] {
        let durations = [(clock, "0.0625"), (elapsed, "1.5"), (clock, "1.7361111111111111E-5")];
        assert_eq!(resolved(&xlsx("Duration", is_from_1904, &durations)), ["5400000", "129600000", "1500"]);
    }
    for (ty, cell, message) in [
        ("Duration", (date, "46085"), "holds a date"),
        ("DateTime", (clock, "0.5"), "without a date"),
        ("Duration", (elapsed, "-1"), "outside the range"),
        ("Duration", (0, "90"), "has no unit"),
    ] {
        xlsx(ty, false, &[cell]).check().fails_once(&["B2", message]);
    }
}

#[test]
fn open_documents_cells_fill_times() {
    for (ty, kind, stored, millis) in [
        ("DateTime", "date", "2026-03-04", MARCH_4),
        ("DateTime", "date", "2026-03-04T17:59:59.999999", THAT_EVENING),
        ("Duration", "time", "PT36H00M01.499999S", "129601500"),
        ("List(Duration)", "time", "P1DT30M", "[88200000]"),
    ] {
        let cell = |words| format!("<table:table-cell><text:p>{words}</text:p></table:table-cell>");
        let time = format!(r#"<table:table-cell office:value-type="{kind}" office:{kind}-value="{stored}"/>"#);
        let rows = [cell("Name") + &cell("V"), cell("r") + &time]
            .map(|row| format!("<table:table-row>{row}</table:table-row>"));
        let sheet = format!(
            r#"<office:spreadsheet><table:table table:name="T">{}</table:table></office:spreadsheet>"#,
            rows.concat()
        );
        let content = format!("<office:document-content>{sheet}</office:document-content>");
        assert_eq!(resolved(&workbook(ty, "t.ods", &[("content.xml".to_owned(), content)])), [millis]);
    }
}
