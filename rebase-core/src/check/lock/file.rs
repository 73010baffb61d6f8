//! The text of `rebase.lock`: RON, sorted, one fact to a line.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use crate::check::keys::{self, read_keys};
use crate::code::{Code, put, rust_literal as string};
use crate::diagnostic::{FileId, Loc, Sink, error, quoted};
use crate::read::{Node, parse_ron};

const VERSION: u32 = 1;
const RESTORE: &str = "restore the file from version control; deleting it would give out new numbers";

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
            table.fields.iter().for_each(|(name, ty)| put!(code, "{}: {},", string(name), string(ty)));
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
        let state = ["", ", removed: true", ", replaced: true"][*state as usize];
        let was = if was.is_empty() {
            String::new()
        } else {
            format!(", was: [{}]", was.iter().map(|name| string(name)).collect::<Vec<_>>().join(", "))
        };
        put!(code, "(name: {}, number: {number}{state}{was}),", string(name));
    }
    code.close("],");
}

/// `None` after any mistake, so that nothing is ever built on part of a lock.
pub fn parse(file: FileId, text: &Arc<String>, sink: &mut Sink) -> Option<Lock> {
    let first_line = |is_wanted: fn(&str) -> bool| {
        text.lines()
            .find(|line| is_wanted(line))
            .map(|line| (line, Loc::new(file, line.as_ptr().addr() - text.as_ptr().addr())))
    };
    if let Some((_, loc)) =
        first_line(|line| ["<<<<<<<", "=======", ">>>>>>>"].iter().any(|marker| line.starts_with(marker)))
    {
        let help = "take the whole file from the branch whose numbers have shipped, then run `rebase lock` to number the other's names";
        sink.push(error(loc, "`rebase.lock` has an unresolved merge conflict").help(help));
        return None;
    }
    // Looked for as text, since a newer format need not parse.
    if let Some((line, loc)) = first_line(|line| line.trim_start().starts_with("version:"))
        && let Ok(version) = line.trim().trim_start_matches("version:").trim_matches([' ', ',']).parse::<u64>()
        && version > VERSION.into()
    {
        let message = format!(
            "`rebase.lock` has format version {version}, which is newer than the {VERSION} that ReBase {} reads",
            env!("CARGO_PKG_VERSION")
        );
        sink.push(error(loc, message).help("update ReBase"));
        return None;
    }
    let damaged = |malformed: crate::read::Malformed| {
        error(Loc::new(file, malformed.at), format!("`rebase.lock` is damaged: {}", malformed.message)).help(RESTORE)
    };
    let document = parse_ron(text.clone(), file).map_err(|malformed| sink.push(damaged(malformed))).ok()?;
    let mut own = Sink::default();
    let lock = read(document.root(), &mut own).filter(|_| own.error_count() == 0);
    sink.absorb(own, "`rebase.lock` is damaged", RESTORE);
    lock
}

fn read(root: Node<'_>, sink: &mut Sink) -> Option<Lock> {
    let [version, enums, tables] = read_keys(root, "the lock", &["version", "enums", "tables"], sink)?;
    let (version, loc) = keys::count(keys::required(version, "version", "the lock", root, sink), sink)?;
    if version != VERSION {
        sink.push(error(loc, format!("there is no format version {version}")));
    }
    let enums = read_map(keys::required(enums, "enums", "the lock", root, sink)?, sink, |node, sink| {
        let [count, numbers] = read_keys(node, "an enum", &["count", "numbers"], sink)?;
        read_entries(node, count, numbers, sink)
    });
    let tables = read_map(keys::required(tables, "tables", "the lock", root, sink)?, sink, |node, sink| {
        let [fields, count, numbers] = read_keys(node, "a table", &["fields", "count", "numbers"], sink)?;
        let fields = read_map(keys::required(fields, "fields", "a table", node, sink)?, sink, |ty, sink| {
            Some(keys::name(ty, sink)?.0.to_owned())
        });
        Some(LockedTable {
            fields,
            rows: if count.or(numbers).is_some() { read_entries(node, count, numbers, sink)? } else { Vec::new() },
        })
    });
    Some(Lock { enums, tables })
}

fn read_map<T>(
    node: Node<'_>,
    sink: &mut Sink,
    read: impl Fn(Node<'_>, &mut Sink) -> Option<T>,
) -> BTreeMap<String, T> {
    let (mut map, mut places) = (BTreeMap::new(), HashMap::new());
    let group = node.group().filter(|group| group.keyed);
    if group.is_none() {
        keys::expected("a map", node, sink);
    }
    for (key, value) in group.into_iter().flat_map(|group| group.entries()) {
        let Some((name, loc)) = keys::name(key, sink) else { continue };
        if let Some(first) = places.insert(name, loc) {
            keys::repeated(name, first, loc, sink);
        }
        map.extend(read(value, sink).map(|value| (name.to_owned(), value)));
    }
    map
}

fn read_entries(
    owner: Node<'_>,
    count: Option<Node<'_>>,
    numbers: Option<Node<'_>>,
    sink: &mut Sink,
) -> Option<Vec<Entry>> {
    const WAY_OUT: &str =
        "two branches both added this; delete the line of the one that has not shipped, then run `rebase lock`";
    let mut entries = Vec::new();
    let (mut by_number, mut by_name) = (HashMap::new(), HashMap::new());
    for node in keys::list(numbers, sink) {
        let [name, number, removed, replaced, was] =
            read_keys(node, "an entry", &["name", "number", "removed", "replaced", "was"], sink)?;
        let (name, _) = keys::name(keys::required(name, "name", "an entry", node, sink)?, sink)?;
        let (number, loc) = keys::count(keys::required(number, "number", "an entry", node, sink), sink)?;
        let state = if keys::flag(replaced, sink) {
            State::Replaced
        } else if keys::flag(removed, sink) {
            State::Removed
        } else {
            State::Live
        };
        if let Some((other, first)) = by_number.insert(number, (name, loc)) {
            sink.push(
                error(loc, format!("{} and {} both have the number {number}", quoted(other), quoted(name)))
                    .clashing_with(first)
                    .help(WAY_OUT),
            );
        } else if let Some(first) = (state != State::Replaced).then(|| by_name.insert(name, loc)).flatten() {
            sink.push(error(loc, format!("{} has two numbers", quoted(name))).clashing_with(first).help(WAY_OUT));
        }
        let was =
            keys::list(was, sink).into_iter().filter_map(|name| Some(keys::name(name, sink)?.0.to_owned())).collect();
        entries.push(Entry { name: name.to_owned(), number, state, was });
    }
    let (count, loc) = keys::count(keys::required(count, "count", "a list of numbers", owner, sink), sink)?;
    if entries.len() < count as usize {
        let finding = error(loc, format!("{count} numbers were given out here, but only {} are listed", entries.len()));
        sink.push(finding.help("restore the lost lines from version control, or lower `count` if they never shipped"));
    }
    entries.sort();
    Some(entries)
}
