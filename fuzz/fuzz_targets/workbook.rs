//! The XML inside a workbook, wrapped in a sound archive so that the fuzzer gets past the checksums.
//!
//! The first byte picks the part that the rest of the input becomes. The other parts are those of a small workbook.

#![no_main]

use std::fs;
use std::io::{Cursor, Write};

use rebase_core::Settings;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

const SCHEMA: &str = r#"(type_name: "T", sources: ["FILE"], fields: [
    (name: "A", ty: "String"), (name: "B", ty: "Option(Int)"), (name: "C", ty: "Option(Double)", max: 0.3)])"#;

/// A part's path, and the XML before, in place of, and after the input.
type Part = (&'static str, [&'static str; 3]);

const ODS: Part = (
    "content.xml",
    [
        r#"<document-content><table name="S"><table-row><table-cell><p>Name</p></table-cell>
        <table-cell><p>A</p></table-cell><table-cell><p>B</p></table-cell><table-cell><p>C</p></table-cell></table-row>"#,
        "",
        "</table></document-content>",
    ],
);

const XLSX: [Part; 7] = [
    (
        "_rels/.rels",
        [
            r#"<Relationships><Relationship Id="w" Target="xl/workbook.xml"
            Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument"/>"#,
            "",
            "</Relationships>",
        ],
    ),
    ("xl/workbook.xml", [r#"<workbook><sheets><sheet name="S" r:id="s"/>"#, "", "</sheets></workbook>"]),
    (
        "xl/_rels/workbook.xml.rels",
        [
            r#"<Relationships><Relationship Id="s" Target="worksheets/s.xml"
            Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"/>"#,
            "",
            "</Relationships>",
        ],
    ),
    (
        "xl/styles.xml",
        [
            r#"<styleSheet><numFmts><numFmt numFmtId="164" formatCode=""#,
            "000",
            r#""/></numFmts><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="14"/></cellXfs></styleSheet>"#,
        ],
    ),
    (
        "xl/worksheets/s.xml",
        [
            r#"<worksheet><sheetData><row><c t="str"><v>Name</v></c><c t="str"><v>A</v></c><c t="str"><v>B</v></c>
            <c t="str"><v>C</v></c></row><row><c s="1"><v>-1234.5</v></c><c s="1"><v>7</v></c></row>"#,
            "</sheetData>",
            "</worksheet>",
        ],
    ),
    (
        "xl/worksheets/_rels/s.xml.rels",
        [r#"<Relationships><Relationship Id="t" Type="table" Target=""#, "../t.xml", r#""/></Relationships>"#],
    ),
    ("xl/t.xml", [r#"<table totalsRowCount="1" ref=""#, "A1:D9", r#""/>"#]),
];

fn archive(parts: &[Part], chosen: usize, input: &[u8]) -> zip::result::ZipResult<Vec<u8>> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    for (at, (path, [before, usual, after])) in parts.iter().enumerate() {
        archive.start_file(*path, SimpleFileOptions::default().compression_method(CompressionMethod::Stored))?;
        let middle = if at == chosen { input } else { usual.as_bytes() };
        archive.write_all(&[before.as_bytes(), middle, after.as_bytes()].concat())?;
    }
    Ok(archive.finish()?.into_inner())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((choice, input)) = bytes.split_first() else { return };
    let (name, workbook) = match usize::from(*choice) {
        choice if choice.is_multiple_of(2) => ("t.ods", archive(&[ODS], 0, input)),
        choice => ("t.xlsx", archive(&XLSX, choice / 2 % XLSX.len(), input)),
    };
    let folder = std::env::temp_dir().join(format!("rebase-fuzz-{}", std::process::id()));
    fs::create_dir_all(&folder)
        .and_then(|()| fs::write(folder.join("t.ron"), SCHEMA.replace("FILE", name)))
        .and_then(|()| fs::write(folder.join(name), workbook.expect("an archive in memory")))
        .expect("a writable temporary folder");
    if let Err(report) = rebase_core::load(folder.join("t.ron"), &[], &Settings::default()) {
        assert!(report.to_string().contains("-->"));
    }
});
