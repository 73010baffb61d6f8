//! Reading `rebase.lock`, and noticing what a merge has done to it.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use super::file::{Entry, Lock, LockedTable, State, VERSION};
use crate::check::keys::{self, KeySet, key_set};
use crate::diagnostic::{FileId, Finding, Loc, Sink, error, quoted};
use crate::read::{Node, parse_ron};

const RESTORE: &str = "restore the file from version control; deleting it would give out new numbers";

/// `None` after any mistake, so that nothing is ever built on part of a lock.
pub fn parse(file: FileId, text: &Arc<String>, sink: &mut Sink) -> Option<Lock> {
    if let Some(finding) = merge_conflict(file, text).or_else(|| newer_format(file, text)) {
        sink.push(finding);
        return None;
    }
    let document = match parse_ron(text.clone(), file) {
        Ok(document) => document,
        Err(malformed) => {
            let message = format!("`rebase.lock` is damaged: {}", malformed.message);
            sink.push(error(Loc::new(file, malformed.at), message).help(RESTORE));
            return None;
        }
    };
    let mut own = Sink::default();
    let lock = read(document.root(), &mut own).filter(|_| own.error_count() == 0);
    sink.absorb(own, "`rebase.lock` is damaged", RESTORE);
    lock
}

fn merge_conflict(file: FileId, text: &str) -> Option<Finding> {
    const MARKERS: [&str; 3] = ["<<<<<<<", "=======", ">>>>>>>"];
    let (at, _) = find_line(text, |line| MARKERS.iter().any(|marker| line.starts_with(marker)))?;
    let help = "take the whole file from the branch whose numbers have shipped, then run `rebase lock` to number the other's names";
    Some(error(Loc::new(file, at), "`rebase.lock` has an unresolved merge conflict").help(help))
}

/// Looked for as text, since a newer format need not parse.
fn newer_format(file: FileId, text: &str) -> Option<Finding> {
    let (at, line) = find_line(text, |line| line.trim_start().starts_with("version:"))?;
    let version: u64 = line.trim().trim_start_matches("version:").trim_matches([' ', ',']).parse().ok()?;
    if version <= VERSION.into() {
        return None;
    }
    let message = format!(
        "`rebase.lock` has format version {version}, which is newer than the {VERSION} that ReBase {} reads",
        env!("CARGO_PKG_VERSION")
    );
    Some(error(Loc::new(file, at), message).help("update ReBase"))
}

/// The first such line, and its offset.
fn find_line(text: &str, is_wanted: fn(&str) -> bool) -> Option<(usize, &str)> {
    let mut at = 0;
    for line in text.split_inclusive('\n') {
        if is_wanted(line) {
            return Some((at, line));
        }
        at += line.len();
    }
    None
}

key_set! {
    struct LockKeys for "the lock" {
        version: "The version of this format.",
        enums: "Each enum, by its full name.",
        tables: "Each table, by its full name.",
    }
}

key_set! {
    struct EnumKeys for "an enum" {
        count: "How many numbers were given out.",
        numbers: "An entry for each.",
    }
}

key_set! {
    struct TableKeys for "a table" {
        fields: "The type of each field.",
        count: "How many row numbers were given out.",
        numbers: "An entry for each.",
    }
}

key_set! {
    struct EntryKeys for "an entry" {
        name: "The variant or row.",
        number: "Its number.",
        removed: "Whether the data has lost it.",
        replaced: "Whether something else has taken its name.",
        was: "Its former names.",
    }
}

fn read(root: Node<'_>, sink: &mut Sink) -> Option<Lock> {
    let written = LockKeys::read(root, sink)?;
    let version = keys::required(written.version, "version", LockKeys::WHAT, root, sink);
    let (version, loc) = keys::count(version, sink)?;
    if version != VERSION {
        sink.push(error(loc, format!("there is no format version {version}")));
    }
    let enums = keys::required(written.enums, "enums", LockKeys::WHAT, root, sink)?;
    let enums = read_map(enums, sink, read_enum);
    let tables = keys::required(written.tables, "tables", LockKeys::WHAT, root, sink)?;
    let tables = read_map(tables, sink, read_table);
    Some(Lock { enums, tables })
}

fn read_enum(node: Node<'_>, sink: &mut Sink) -> Option<Vec<Entry>> {
    let written = EnumKeys::read(node, sink)?;
    read_entries(node, written.count, written.numbers, sink)
}

fn read_table(node: Node<'_>, sink: &mut Sink) -> Option<LockedTable> {
    let written = TableKeys::read(node, sink)?;
    let fields = keys::required(written.fields, "fields", TableKeys::WHAT, node, sink)?;
    let fields = read_map(fields, sink, read_string);
    let rows = match (written.count, written.numbers) {
        (None, None) => Vec::new(),
        (count, numbers) => read_entries(node, count, numbers, sink)?,
    };
    Some(LockedTable { fields, rows })
}

fn read_string(node: Node<'_>, sink: &mut Sink) -> Option<String> {
    keys::name(node, sink).map(|(text, _)| text.to_owned())
}

fn read_map<T>(
    node: Node<'_>,
    sink: &mut Sink,
    read: impl Fn(Node<'_>, &mut Sink) -> Option<T>,
) -> BTreeMap<String, T> {
    let mut map = BTreeMap::new();
    let mut places = HashMap::new();
    let group = node.group().filter(|group| group.keyed);
    if group.is_none() {
        keys::expected("a map", node, sink);
    }
    for (key, value) in group.into_iter().flat_map(|group| group.entries()) {
        let Some((name, loc)) = keys::name(key, sink) else { continue };
        if let Some(first) = places.insert(name, loc) {
            keys::repeated(name, first, loc, sink);
        }
        if let Some(value) = read(value, sink) {
            map.insert(name.to_owned(), value);
        }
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
    let mut by_number = HashMap::new();
    let mut by_name = HashMap::new();
    for node in keys::list(numbers, sink) {
        let written = EntryKeys::read(node, sink)?;
        let (name, _) = keys::name(keys::required(written.name, "name", EntryKeys::WHAT, node, sink)?, sink)?;
        let (number, loc) = keys::count(keys::required(written.number, "number", EntryKeys::WHAT, node, sink), sink)?;
        let state = if keys::flag(written.replaced, sink) {
            State::Replaced
        } else if keys::flag(written.removed, sink) {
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
        } else if state != State::Replaced
            && let Some(first) = by_name.insert(name, loc)
        {
            sink.push(error(loc, format!("{} has two numbers", quoted(name))).clashing_with(first).help(WAY_OUT));
        }
        let was = keys::list(written.was, sink).into_iter().filter_map(|name| read_string(name, sink)).collect();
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
