//! Rows from Excel workbooks.

use std::io::{Cursor, Write};

use rebase_tests::Sandbox;

use crate::data;
use crate::sheets::{EXPECTED, SCHEMA, rows};

pub fn text(at: &str, text: &str) -> String {
    format!("<c r=\"{at}\" t=\"inlineStr\"><is><t xml:space=\"preserve\">{text}</t></is></c>")
}

/// A title, then the rows of `EXPECTED` from B3.
fn weapons() -> String {
    let header: String = ["Name", "Max Hp", "Weight", "Rare", "Note"]
        .iter()
        .zip("BCDEF".chars())
        .map(|(name, column)| text(&format!("{column}3"), name))
        .collect();
    let axe = r#"<c r="C4"><f>1000+250</f><v>1250</v></c><c r="D4"><v>1234.5</v></c><c r="E4" t="b"><v>1</v></c>"#;
    let bow = r#"<c r="C6"><v>-3</v></c><c r="E6" t="b"><v>0</v></c><c r="F6" t="str"><f>""</f><v></v></c>"#
        .replace("<c r=\"E6", &(text("D6", "0,25") + "<c r=\"E6"));
    let rows = [
        (1, text("A1", "Weapons")),
        (3, header),
        (4, text("B4", "axe") + axe + &text("F4", "café; \"sharp\",\nheavy")),
        (6, text("B6", "bow") + &bow),
    ];
    format!("<sheetData>{}</sheetData>", rows.map(|(row, cells)| format!("<row r=\"{row}\">{cells}</row>")).concat())
}

pub fn parts(sheets: &[(&str, &str)]) -> Vec<(String, String)> {
    const RELATIONS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    let each = |part: &dyn Fn(usize, &str) -> String| {
        sheets.iter().enumerate().map(|(at, (name, _))| part(at + 1, name)).collect::<String>()
    };
    let listed = each(&|id, name| format!("<sheet name=\"{name}\" sheetId=\"{id}\" r:id=\"rId{id}\"/>"));
    let related = each(&|id, _| {
        format!("<Relationship Id=\"rId{id}\" Type=\"{RELATIONS}/worksheet\" Target=\"worksheets/sheet{id}.xml\"/>")
    });
    let fixed = [
        (
            "_rels/.rels",
            format!(
                "<Relationships><Relationship Id=\"rId1\" Type=\"{RELATIONS}/officeDocument\" Target=\"xl/workbook.xml\"/></Relationships>"
            ),
        ),
        ("xl/workbook.xml", format!("<workbook xmlns:r=\"{RELATIONS}\"><sheets>{listed}</sheets></workbook>")),
        ("xl/_rels/workbook.xml.rels", format!("<Relationships>{related}</Relationships>")),
        (
            "xl/styles.xml",
            "<styleSheet><cellXfs><xf numFmtId=\"0\"/><xf numFmtId=\"14\"/></cellXfs></styleSheet>".to_owned(),
        ),
    ];
    let sheets = sheets
        .iter()
        .zip(1..)
        .map(|((_, body), id)| (format!("xl/worksheets/sheet{id}.xml"), format!("<worksheet>{body}</worksheet>")));
    fixed.into_iter().map(|(name, text)| (name.to_owned(), text)).chain(sheets).collect()
}

pub fn zip(parts: &[(String, String)]) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn workbook(options: &str, bytes: Vec<u8>) -> Sandbox {
    let sandbox = data(&SCHEMA.replace("\"t.csv\", ", &format!("\"t.xlsx\", {options}")));
    sandbox.write("data/t.xlsx", bytes);
    sandbox
}

fn one_sheet(body: &str) -> Sandbox {
    workbook("", zip(&parts(&[("Weapons", body)])))
}

#[test]
fn a_workbook_gives_the_clean_rows_from_the_sheet_that_fits() {
    let cover = format!("<sheetData><row r=\"1\">{}</row></sheetData>", text("A1", "Read me"));
    let (own, old) = (weapons(), weapons().replace("-3", "7"));
    let sandbox = workbook("", zip(&parts(&[("Cover", &cover), ("Weapons", &own)])));
    sandbox.check().clean();
    assert_eq!(rows(&sandbox), EXPECTED);
    let twins = zip(&parts(&[("Old", &old), ("Weapons", &own)]));
    workbook("", twins.clone()).check().ok().says(&["fit equally well", "`sheet`"]);
    assert_eq!(rows(&workbook("sheet: \"weapons\"", twins.clone())), EXPECTED);
    workbook("sheet: \"Armour\"", twins).check().fails_once(&["no sheet `Armour`", "`Old`, `Weapons`"]);

    sandbox.rebase("import data/t.xlsx --force").clean();
    // One weight is stored as text, so the column stays text.
    let imported =
        |row: &str| row.replace("Max Hp", "MaxHp").replace("1234.5", "\"1234.5\"").replace("0.25", "\"0,25\"");
    assert_eq!(rows(&sandbox), EXPECTED.map(imported));
}

#[test]
fn a_merged_cell_fills_the_rows_that_it_spans() {
    let merged = weapons().replace("<c r=\"C6\"><v>-3</v></c>", "")
        + "<mergeCells><mergeCell ref=\"A1:F1\"/><mergeCell ref=\"C4:C6\"/></mergeCells>";
    assert_eq!(rows(&one_sheet(&merged))[1], EXPECTED[1].replace("-3", "1250"));
}

#[test]
fn a_bad_cell_is_located_by_sheet_and_cell() {
    for (cell, message) in [
        ("\"><v>2.5</v>", "expected an integer"),
        ("\" t=\"e\"><f>1/0</f><v>#DIV/0!</v>", "spreadsheet error `#DIV/0!`"),
        ("\"><f>1+1</f>", "no stored result"),
        ("\" s=\"1\"><v>45000</v>", "date or time"),
        ("\"><v>1.2345678901234567E+17</v>", "only 15 digits"),
        ("\">", "is empty"),
    ] {
        let sandbox = one_sheet(&weapons().replace("\"><v>-3</v>", cell));
        sandbox.check().fails_once(&[message, "(column `Max Hp`)", "data/t.xlsx, sheet `Weapons`, cell C6"]);
    }
}

#[test]
fn a_damaged_or_oversized_workbook_is_refused() {
    let whole = zip(&parts(&[("Weapons", &weapons())]));
    for bytes in [Vec::new(), b"Name,Max Hp".to_vec(), whole[..whole.len() / 2].to_vec()] {
        workbook("", bytes).check().fails_once(&["damaged", "t.xlsx"]);
    }
    workbook("", b"\xd0\xcf\x11\xe0".to_vec()).check().fails_once(&["password"]);

    let mut claims_too_much = whole.clone();
    let entry = whole.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
    claims_too_much[entry + 24..][..4].copy_from_slice(&(300u32 << 20).to_le_bytes());
    workbook("", claims_too_much).check().fails_once(&["256 MiB"]);

    // A dense grid of this would be 17 billion cells.
    let corner = format!("<row r=\"1048576\">{}</row></sheetData>", text("XFD1048576", "x"));
    one_sheet(&weapons().replace("</sheetData>", &corner)).check().fails_once(&["no header", "cell XFD1048576"]);
}

#[test]
fn no_damage_inside_a_workbook_reaches_a_panic() {
    let (mut rng, whole) = (
        fastrand::Rng::with_seed(1),
        parts(&[("Weapons", &(weapons() + "<mergeCells><mergeCell ref=\"C4:C6\"/></mergeCells>"))]),
    );
    let sandbox = one_sheet("");
    let mut refused = 0;
    for _ in 0..600 {
        let mut parts = whole.clone();
        let (_, text) = &mut parts[rng.usize(..whole.len() + 4).min(whole.len() - 1)];
        let start = text.floor_char_boundary(rng.usize(..text.len()));
        let end = text.floor_char_boundary(start + rng.usize(..4));
        text.replace_range(
            start..end,
            rng.choice(["", "0", "99999999999", "-1", "ZZZZ", "\"", "<", "é", ":"]).unwrap(),
        );
        sandbox.write("data/t.xlsx", zip(&parts));
        refused += usize::from(rebase_core::load(sandbox.path("data"), &[], &Default::default()).is_err());
    }
    assert!(refused > 100, "{refused}");
}
