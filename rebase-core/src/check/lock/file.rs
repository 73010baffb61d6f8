//! The text of `rebase.lock`: RON, sorted, one fact to a line.

use std::collections::BTreeMap;

use crate::code::{Code, put, rust_literal as string};

pub const VERSION: u32 = 1;

#[derive(Clone, Default, PartialEq)]
pub struct Lock {
    pub enums: BTreeMap<String, Vec<Entry>>,
    pub tables: BTreeMap<String, LockedTable>,
}

#[derive(Clone, Default, PartialEq)]
pub struct LockedTable {
    pub fields: BTreeMap<String, String>,
    pub rows: Vec<Entry>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry {
    pub name: String,
    pub number: u32,
    pub state: State,
    pub was: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum State {
    Live,
    /// Its name gets the number back.
    Removed,
    /// Something else was renamed to its name, so the number is out of use for good.
    Replaced,
}

impl Lock {
    pub fn text(&self) -> String {
        let head =
            "// Kept by `rebase lock`, so that the numbers in saves and messages never move. Commit this file.\n";
        let mut code = Code::new(head.to_owned(), "    ");
        code.open("(");
        put!(code, "version: {VERSION},");
        code.open("enums: {");
        for (key, entries) in &self.enums {
            code.open(&format!("{}: (", string(key)));
            write_entries(&mut code, entries);
            code.close("),");
        }
        code.close("},");
        code.open("tables: {");
        for (key, table) in &self.tables {
            code.open(&format!("{}: (", string(key)));
            code.open("fields: {");
            for (name, ty) in &table.fields {
                put!(code, "{}: {},", string(name), string(ty));
            }
            code.close("},");
            if !table.rows.is_empty() {
                write_entries(&mut code, &table.rows);
            }
            code.close("),");
        }
        code.close("},");
        code.close(")");
        code.finish()
    }
}

/// The count shows when a merge has lost a line.
fn write_entries(code: &mut Code, entries: &[Entry]) {
    put!(code, "count: {},", entries.len());
    code.open("numbers: [");
    for Entry { name, number, state, was } in entries {
        let state = match state {
            State::Live => "",
            State::Removed => ", removed: true",
            State::Replaced => ", replaced: true",
        };
        let was = if was.is_empty() {
            String::new()
        } else {
            format!(", was: [{}]", was.iter().map(|name| string(name)).collect::<Vec<_>>().join(", "))
        };
        put!(code, "(name: {}, number: {number}{state}{was}),", string(name));
    }
    code.close("],");
}
