//! A RON or JSON source: where its rows are, and which of their keys are not fields.

use std::collections::HashSet;
use std::sync::Arc;

use super::declaration::{Naming, Source};
use super::path::{follow, without_newtypes};
use crate::check::keys;
use crate::check::matcher::loosen;
use crate::check::schema::RecordSchema;
use crate::diagnostic::{Finding, Sink, error, quoted};
use crate::model::{Only, Table, Type};
use crate::read::{Bracket, Document, Node};

pub struct Tree {
    pub document: Arc<Document>,
    pub at: Option<String>,
    pub is_one_row: bool,
    /// The paths to the values that name a row. Empty when something else does.
    pub keys: Vec<String>,
    pub base: Option<String>,
    pub renamed_from: Option<String>,
    /// The paths in a row that no field is to take.
    pub ignore: Vec<String>,
}

/// A row, after its key if it is in a map.
pub type Entry<'d> = (Option<Node<'d>>, Node<'d>);

impl Tree {
    pub fn rows(&self) -> Vec<Entry<'_>> {
        // Binding has reported the mistakes on the way.
        let node = rows_node(&self.document, self.at.as_deref(), &mut Sink::default());
        match node {
            Some(node) if self.is_one_row => vec![(None, node)],
            Some(node) => entries(without_newtypes(node)).collect(),
            None => Vec::new(),
        }
    }
}

/// `None` when the file lacks `at`.
pub fn rows_node<'d>(document: &'d Document, at: Option<&str>, sink: &mut Sink) -> Option<Node<'d>> {
    let root = document.root().in_source();
    match at {
        Some(at) => follow(root, at, sink),
        None => Some(root),
    }
}

fn entries(rows: Node<'_>) -> impl Iterator<Item = Entry<'_>> {
    rows.group()
        .into_iter()
        .flat_map(|rows| rows.items().map(|row| (None, row)).chain(rows.entries().map(|(name, row)| (Some(name), row))))
}

fn keys_of(row: Node<'_>) -> impl Iterator<Item = &str> {
    without_newtypes(row).group().into_iter().flat_map(|row| row.entries()).filter_map(|(key, _)| key.name())
}

/// Each key that some row has, in the order of first use.
fn headings<'d>(rows: impl IntoIterator<Item = Entry<'d>>) -> Vec<&'d str> {
    let mut seen = HashSet::new();
    rows.into_iter().flat_map(|(_, row)| keys_of(row)).filter(|key| seen.insert(*key)).collect()
}

fn is_record(node: Node<'_>) -> bool {
    node.group().is_some_and(|group| group.keyed)
}

fn is_list(node: Node<'_>) -> bool {
    node.group().is_some_and(|group| group.bracket == Bracket::Square)
}

/// Whether the path leads through the key.
fn is_under(path: &str, key: &str) -> bool {
    path.match_indices('.').any(|(dot, _)| loosen(&path[..dot]) == loosen(key))
}

pub struct TreeBinder<'a> {
    pub table: &'a Table,
    pub record: &'a RecordSchema<'a>,
    pub source: &'a Source<'a>,
}

impl TreeBinder<'_> {
    /// Whether JSON is a DataTable, which reads as a sheet: objects whose keys are columns.
    pub fn is_flat(&self, root: Node<'_>) -> bool {
        let source = self.source;
        if source.at.is_some() || source.naming != Naming::Key || !entries(root).all(|(_, row)| is_record(row)) {
            return false;
        }
        // A path to ignore matters only inside a field's value.
        let ignored = source.ignore.iter().map(|(path, _)| *path).filter(|path| self.is_read(path));
        let written = source.key.iter().map(|(path, _)| *path).chain(ignored);
        let dotted: Vec<&str> = written.chain(self.columns()).filter(|path| path.contains('.')).collect();
        let may_be_values = self.has_one_compound_field() && is_record(root);
        if dotted.is_empty() && !may_be_values {
            return self.wrapper(root).is_none();
        }
        let headings = headings(entries(root));
        let goes_deeper = |path: &&str| {
            let leads_into = |(key, value): Entry<'_>| {
                value.group().is_some() && key.and_then(Node::name).is_some_and(|key| is_under(path, key))
            };
            headings.iter().all(|heading| loosen(heading) != loosen(path))
                && entries(root).any(|(_, row)| entries(row).any(leads_into))
        };
        let rows_are_values = may_be_values && self.rows_are_values(&headings, &[]);
        !dotted.iter().any(goes_deeper) && !rows_are_values && self.wrapper(root).is_none()
    }

    /// Whether rows with these keys are values of the only field, such as `{"Heal": 5}`, rather than records.
    fn rows_are_values(&self, headings: &[&str], keys: &[String]) -> bool {
        let is_unclaimed = |heading: &&str| !self.is_set_aside(heading) && !keys.iter().any(|key| key == heading);
        self.has_one_compound_field()
            && !headings.iter().any(|heading| self.is_field(heading))
            && headings.iter().any(is_unclaimed)
    }

    /// The document has `at`. `None` after a mistake.
    pub fn bind(&self, document: Arc<Document>, sink: &mut Sink) -> Option<Tree> {
        let source = self.source;
        let at = source.at.map(|(at, _)| at);
        let node = rows_node(&document, at, sink)?;
        let inner = without_newtypes(node);
        let is_one_row = match source.naming {
            Naming::File => true,
            Naming::Table => !is_list(inner) || self.has_one_compound_field(),
            Naming::Key | Naming::Position => false,
        };
        if !is_one_row && inner.optional().is_some() {
            self.check_rows(inner, sink)?;
        }
        let headings = if is_one_row { headings([(None, node)]) } else { headings(entries(inner)) };
        let named: Vec<String> = source.key.iter().map(|(path, _)| (*path).to_owned()).collect();
        let keys = match source.naming {
            Naming::Key if named.is_empty() && !is_record(inner) => Vec::from_iter(default_key(&headings)),
            Naming::Key => named.clone(),
            Naming::Position | Naming::File | Naming::Table => Vec::new(),
        };
        let is_free = |heading: &&str| {
            !self.is_field(heading)
                && !self.is_ignored(heading)
                && !keys.iter().any(|key| loosen(key) == loosen(heading))
        };
        // The keys inside a row that is the only field's value are that value's own.
        let own_headings = if self.rows_are_values(&headings, &keys) { &[][..] } else { &headings };
        let free = || own_headings.iter().copied().filter(is_free).map(str::to_owned);
        let is_single = source.naming == Naming::Table;
        let [base, renamed_from] =
            ["base", "renamedfrom"].map(|name| free().find(|heading| !is_single && loosen(heading) == name));

        let mut ignore: Vec<String> = source.ignore.iter().map(|(path, _)| (*path).to_owned()).collect();
        ignore.extend(keys.iter().chain(&named).filter(|key| !self.is_read(key)).cloned());
        ignore.extend(base.iter().chain(&renamed_from).cloned());
        ignore.extend(free().filter(|heading| heading.starts_with('#')));
        if is_single && !is_one_row {
            // A DataTable names even its only row.
            ignore.extend(free().filter(|heading| heading == "---" || matches!(&*loosen(heading), "name" | "rowname")));
        }
        self.warn_of_server_keys(&keys, sink);
        Some(Tree { at: at.map(str::to_owned), is_one_row, keys, base, renamed_from, ignore, document })
    }

    /// Reports, once for the file, that this is not where its rows are.
    fn check_rows(&self, rows: Node<'_>, sink: &mut Sink) -> Option<()> {
        if rows.group().is_none() {
            keys::expected("a list of rows, or a map from row names to rows", rows, sink);
            return None;
        }
        let Some(finding) = self.lone_record(rows).or_else(|| self.wrapper(rows)) else { return Some(()) };
        sink.push(finding);
        None
    }

    /// `(hp: 5, speed: 2)`, whose keys are fields rather than the names of rows.
    fn lone_record(&self, rows: Node<'_>) -> Option<Finding> {
        let group = rows.group()?;
        let is_value = |(key, value): (Node<'_>, Node<'_>)| {
            key.name().is_some_and(|key| self.is_field(key)) && value.group().is_none()
        };
        let may_be_rows = self.table.fields.len() == 1 && (group.bracket == Bracket::Curly || group.len > 1);
        (!may_be_rows && group.entries().any(is_value)).then(|| {
            error(rows.loc(), "expected rows, found a single record")
                .help("set `named_by: File` on the source if each file is a row, or `single: true` on the table")
        })
    }

    /// `{"items": [rows]}`, where a key holds the rows rather than one of them.
    fn wrapper(&self, rows: Node<'_>) -> Option<Finding> {
        if self.has_one_compound_field() {
            return None;
        }
        let is_row = |node: Node<'_>| keys_of(node).any(|key| self.is_field(key));
        let holds_rows = |value: Node<'_>| {
            let first = entries(without_newtypes(value)).next();
            let is_tuple = value.group().is_some_and(|group| group.bracket == Bracket::Round && !group.keyed);
            first.is_some_and(|(name, row)| {
                is_row(row) && !name.and_then(Node::name).is_some_and(|name| self.is_set_aside(name))
            }) && !is_tuple
                && !is_row(value)
        };
        let (key, _) = rows.group()?.entries().find(|(_, value)| holds_rows(*value))?;
        let name = key.row_name();
        let at = self.source.at.map_or_else(|| name.to_string(), |(outer, _)| format!("{outer}.{name}"));
        let finding = error(key.loc(), format!("{} holds rows, rather than being one", quoted(&name)));
        Some(finding.help(format!("set `at: {at:?}` on the source")))
    }

    fn warn_of_server_keys(&self, keys: &[String], sink: &mut Sink) {
        for (field, filling) in self.table.fields.iter().zip(&self.record.fillings) {
            let names_rows = || keys.iter().any(|key| loosen(key) == loosen(filling.column.unwrap_or(&field.name)));
            if field.only == Only::Server && self.table.only != Only::Server && names_rows() {
                sink.push(super::server_key_warning(&field.name, self.source.loc));
            }
        }
    }

    fn has_one_compound_field(&self) -> bool {
        matches!(&self.table.fields[..], [field] if matches!(field.ty.without_option(), Type::Enum(_)) || field.ty.without_option().is_compound())
    }

    fn columns(&self) -> impl Iterator<Item = &str> {
        self.record.fillings.iter().filter_map(|filling| filling.column)
    }

    /// Whether a field takes this key of a row, or something under it.
    fn is_field(&self, key: &str) -> bool {
        self.record.matcher.find(key).is_some()
            || self.columns().any(|column| loosen(column) == loosen(key) || is_under(column, key))
    }

    /// Whether a field takes the value at this path, or one that holds it.
    fn is_read(&self, path: &str) -> bool {
        let mut names = self.record.field_names.iter().copied().chain(self.columns());
        self.is_field(path) || names.any(|name| is_under(path, name))
    }

    fn is_ignored(&self, key: &str) -> bool {
        self.source.ignore.iter().any(|(path, _)| loosen(path) == loosen(key))
    }

    /// Whether a row may have this key though no field takes it.
    fn is_set_aside(&self, key: &str) -> bool {
        let loose = loosen(key);
        key.starts_with('#')
            || self.is_ignored(key)
            || matches!(loose.as_str(), "base" | "renamedfrom")
            || self.source.key.iter().any(|(path, _)| loosen(path) == loose)
    }
}

/// As in a sheet.
fn default_key(headings: &[&str]) -> Option<String> {
    let headed = |name: &str| headings.iter().find(|heading| loosen(heading) == name);
    let first = headings.iter().find(|heading| !heading.starts_with('#'));
    let key =
        first.filter(|first| matches!(**first, "" | "---")).or_else(|| headed("rowname")).or_else(|| headed("name"));
    key.or(first).map(|key| (*key).to_owned())
}
