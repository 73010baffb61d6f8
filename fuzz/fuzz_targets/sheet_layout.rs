//! Which line and column of a sheet is what. Four bytes choose the source's keys, and the rest is the sheet, in which
//! each byte from 128 up stands for a likely word.

#![no_main]

use std::path::Path;

use rebase_core::unstable::{Buffers, Request};
use rebase_core::{Settings, Target};

const TYPES: &str = r#"
    structs: [(name: "Drop", fields: [
        (name: "Item", ty: "String"), (name: "Count", ty: "u8", default: 1), (name: "More", ty: "List(Struct(Drop))", default: []),
    ])],
    fields: [
        (name: "Hp", ty: "Int", default: 1), (name: "Rare", ty: "Bool", default: false), (name: "Note", ty: "Option(String)"),
        (name: "Pos", ty: "Option(Vector2)"), (name: "Tint", ty: "Option(Color)"), (name: "Best", ty: "Option(Struct(Drop))"),
        (name: "Drops", ty: "List(Struct(Drop))", default: []), (name: "Grid", ty: "List(List(Float))", default: [], max_len: 3),
        (name: "Next", ty: "List(Ref(T))", default: [], separator: "|"),
    ]"#;

const WORDS: &str = "Name Key Value Base Hp Rare Note Pos Pos.X Pos.Y X Y Tint.R Tint.G Tint.B Best.Item Drops Drops1.Item \
    Drops2.Count .More1 .Item Grid[0][1] Grid1.2 Next Next1 Next[2] FALSE int string # // _5_0123456789ABCDEF0123456789ABCDEF é";

fn source_keys(header: u8, skip: u8, flags: u8) -> String {
    let mut keys = String::new();
    for (key, byte) in [("header", header), ("skip", skip)] {
        match byte {
            0..8 => keys += &format!("{key}: {byte}, "),
            8 => keys += &format!("{key}: {}, ", u32::MAX),
            _ => {}
        }
    }
    keys += ["", "comment: \"#\", ", "comment: \"//\", ", "comment: \"\", "][usize::from(flags & 3)];
    keys +=
        ["", "key: [\"Pos.X\", \"Hp\"], ", "named_by: Position, ", "ignore: \"Note\", "][usize::from(flags >> 2 & 3)];
    keys + if flags & 16 == 0 { "" } else { "transpose: true" }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let &[header, skip, flags, kind, ref cells @ ..] = bytes else { return };
    let words: Vec<&str> = WORDS.split(' ').collect();
    let mut sheet = String::new();
    for &byte in cells {
        match byte.checked_sub(128) {
            Some(word) => sheet += words[usize::from(word) % words.len()],
            None => sheet.push(byte.into()),
        }
    }
    let (file, single) = (if kind & 1 == 0 { "t.csv" } else { "t.tsv" }, kind & 2 != 0);
    let keys = source_keys(header, skip, flags);
    let schema = format!("(type_name: \"T\", single: {single}, {TYPES}, sources: [(path: \"{file}\", {keys})])");

    let folder = Path::new("rebase-fuzz-in-memory");
    let mut buffers = Buffers::default();
    buffers.insert(&folder.join("t.ron"), schema);
    buffers.insert(&folder.join(file), sheet);
    let settings = Settings::default();
    match (Request { provider: &buffers, ..Request::new(folder, &[Target::Json], &settings) }).run().into_result() {
        Ok(dataset) => assert!(!dataset.generate().is_empty()),
        Err(report) => assert!(report.to_string().contains("-->")),
    }
});
