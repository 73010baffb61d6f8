//! Finding the rows in a RON or JSON file.

use std::path::{Path, PathBuf};

use super::Import;
use super::infer::{Kind, are_alike, are_maps, members};
use super::key;
use super::sample::{Sample, Syntax};
use super::table::{Column, Naming, Notes, Sampled, Table, has_extension, stem};
use crate::check::loosen;
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::emit::code::rust_literal as string;
use crate::read::{Files, Input, Node, read_tree};

/// A file's values, from where `--at` points.
pub struct Content {
    pub file: PathBuf,
    value: Sample,
    at: Vec<String>,
    /// The `encoding` that was asked for.
    encoding: Option<String>,
}

pub fn read(options: Import<'_>, file: &Path, named: Loc, files: &mut Files<'_>, sink: &mut Sink) -> Option<Content> {
    let is_json = has_extension(file, "json");
    let label = options.encoding.filter(|_| is_json);
    let encoding = label.and_then(|label| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()));
    let document = read_tree(&Input { path: file.to_owned(), shown: file.to_owned() }, named, encoding, files, sink)?;
    let root = document.root();
    let syntax =
        if is_json { Syntax::Json } else { Syntax::Ron { has_implicit_some: enables_implicit_some(root, files) } };
    let node = match options.at {
        Some(at) => crate::check::follow(root, at, sink).or_else(|| {
            sink.push(error(root.loc(), format!("the file has nothing at {}", quoted(at))));
            None
        })?,
        None => root,
    };
    let value = without_wrappers(Sample::of_document(node, syntax));
    let at = Vec::from_iter(options.at.map(str::to_owned));
    Some(Content { file: file.to_owned(), value, at, encoding: label.map(str::to_owned) })
}

fn enables_implicit_some(root: Node<'_>, files: &Files<'_>) -> bool {
    let header = files.sources.get(root.loc().file).text.get(..root.loc().at as usize);
    header.is_some_and(|header| header.contains("implicit_some"))
}

/// Takes off a struct's name, and newtypes around brackets.
fn without_wrappers(sample: Sample) -> Sample {
    match sample {
        Sample::Named(name, inside) => match *inside {
            record @ Sample::Record(_) => record,
            Sample::Tuple(mut items) if items.len() == 1 && Kind::of(&items[0]) >= Some(Kind::List) => {
                match without_wrappers(items.remove(0)) {
                    variant @ Sample::Named(..) => Sample::Named(name, Box::new(Sample::Tuple(vec![variant]))),
                    inner => inner,
                }
            }
            other => Sample::Named(name, Box::new(other)),
        },
        other => other,
    }
}

/// The values in a list or map. `None` for anything else.
fn rows_of(sample: &Sample) -> Option<Vec<&Sample>> {
    match sample {
        Sample::List(items) => Some(items.iter().collect()),
        Sample::Map(entries) => Some(entries.iter().map(|(_, row)| row).collect()),
        Sample::Object(members) => {
            let values: Vec<&Sample> = members.iter().map(|(_, row)| row).collect();
            let are_records = values.iter().all(|value| matches!(value, Sample::Object(_))) && are_alike(&values);
            (are_records || are_maps(&[sample])).then_some(values)
        }
        Sample::Named(_, inside) => match inside.items() {
            [content @ (Sample::List(_) | Sample::Map(_))] => rows_of(content),
            _ => None,
        },
        _ => None,
    }
}

fn is_record(sample: &Sample) -> bool {
    match sample {
        Sample::Named(_, inside) => matches!(**inside, Sample::Record(_)),
        _ => Kind::of(sample) == Some(Kind::Record),
    }
}

/// Whether it holds several records, which are better off as rows than as one field.
fn is_table(sample: &Sample) -> bool {
    rows_of(sample).is_some_and(|rows| rows.len() > 1 && rows.into_iter().all(is_record))
}

impl Content {
    /// The keys of a file that is one record, and so may be one row among its like.
    pub fn record_keys(&self) -> Option<Vec<&str>> {
        let members = self.value.members();
        let is_one = rows_of(&self.value).is_none() && members.iter().any(|(_, value)| rows_of(value).is_none());
        is_one.then(|| members.iter().map(|(key, _)| key.as_str()).collect())
    }

    pub fn tables(self, options: Import<'_>, notes: &mut Notes) -> Vec<Table> {
        let Some(at) = self.wrapped_rows().filter(|_| options.at.is_none()) else {
            return if options.at.is_none() && self.holds_tables() {
                self.split(options)
            } else {
                vec![self.table(options)]
            };
        };
        notes.push(format!(
            "{}: the rows are at `{}`, and what is around them is passed over",
            self.file.display(),
            at.join(".")
        ));
        let rows = self.value.items()[0].member(&at[1]).cloned().unwrap_or(Sample::Absent);
        vec![Self { value: rows, at, ..self }.table(options)]
    }

    /// `[{"Type": "DataTable", "Rows": {...}}]`, as tools that export Unreal's assets write it.
    fn wrapped_rows(&self) -> Option<Vec<String>> {
        let Sample::List(items) = &self.value else { return None };
        let [wrapper] = &items[..] else { return None };
        let (key, _) =
            wrapper.members().iter().find(|(key, value)| loosen(key) == "rows" && rows_of(value).is_some())?;
        Some(vec!["0".to_owned(), key.clone()])
    }

    /// Whether it is a record that is there to hold rows, rather than one of settings.
    fn holds_tables(&self) -> bool {
        const MOST_OTHER_KEYS: usize = 3;
        match self.value.members() {
            [(_, Sample::Object(rows))] if rows.len() < 2 => false,
            [(_, only)] => rows_of(only).is_some_and(|rows| {
                is_table(only)
                    || (!rows.is_empty() && Kind::of(only) != Some(Kind::List))
                    || rows.iter().any(|row| is_record(row))
            }),
            _ if rows_of(&self.value).is_some() => false,
            members => {
                let tables = members.iter().filter(|(_, value)| is_table(value)).count();
                tables > 0 && members.len() - tables <= MOST_OTHER_KEYS
            }
        }
    }

    /// A table for each key that holds rows, and a single one for the other keys.
    fn split(self, options: Import<'_>) -> Vec<Table> {
        let members = self.value.members();
        let (held, rest): (Vec<_>, Vec<_>) =
            members.iter().cloned().partition(|(_, value)| members.len() == 1 || is_table(value));
        let part = |value, at| Self { file: self.file.clone(), value, at, encoding: self.encoding.clone() };
        let keys: Vec<String> = held.iter().map(|(key, _)| key.clone()).collect();
        let mut tables = Vec::new();
        for (key, value) in held {
            let mut table = part(without_wrappers(value), vec![key.clone()]).table(options);
            if keys.len() > 1 {
                (table.sampled.title, table.sampled.part) = (key.clone(), Some(key));
            }
            tables.push(table);
        }
        if !rest.is_empty() {
            let ignore = [&keys[..], options.ignore].concat();
            let mut table = part(Sample::Record(rest), Vec::new()).table(Import { ignore: &ignore, ..options });
            table.sampled.title += "_info";
            table.sampled.part = Some("info".to_owned());
            tables.push(table);
        }
        tables
    }

    fn table(mut self, options: Import<'_>) -> Table {
        let name = |key: &Sample| key.text().unwrap_or_default().to_owned();
        let has_rows = rows_of(&self.value).is_some();
        let (naming, (row_names, rows)): (_, (Vec<String>, Vec<Sample>)) =
            match std::mem::replace(&mut self.value, Sample::Absent) {
                Sample::List(rows) => (Naming::Columns, (Vec::new(), rows)),
                Sample::Map(entries) => {
                    (Naming::MapKey, entries.into_iter().map(|(key, row)| (name(&key), row)).unzip())
                }
                Sample::Object(members) if has_rows => (Naming::MapKey, members.into_iter().unzip()),
                record => {
                    let mut table = self.of_rows(vec![record], options);
                    table.sampled.is_single = true;
                    return table;
                }
            };
        let mut table = Table { naming, row_names, ..self.of_rows(rows, options) };
        if naming == Naming::Columns {
            table.sampled.key = key::default_in_document(&table);
        }
        table.sampled.base = base_column(&table);
        table
    }

    /// Files that are one record each, as the rows of one table.
    pub fn as_rows(mut contents: Vec<Self>, options: Import<'_>) -> Table {
        let rows = contents.iter_mut().map(|content| std::mem::replace(&mut content.value, Sample::Absent)).collect();
        Table {
            naming: Naming::File,
            row_names: contents.iter().map(|content| stem(&content.file)).collect(),
            more_files: contents[1..].iter().map(|content| content.file.clone()).collect(),
            ..contents[0].of_rows(rows, options)
        }
    }

    fn of_rows(&self, rows: Vec<Sample>, options: Import<'_>) -> Table {
        let mut source_keys = Vec::from_iter(self.encoding.as_deref().map(|label| ("encoding", string(label))));
        source_keys.extend((!self.at.is_empty()).then(|| ("at", string(&self.at.join(".")))));
        source_keys.extend((!options.ignore.is_empty()).then(|| ("ignore", super::write::list(options.ignore))));
        let mut rows = without_common_name(rows);
        for path in options.ignore {
            rows.iter_mut().for_each(|row| remove(row, path));
        }
        let borrowed: Vec<&Sample> = rows.iter().collect();
        let is_object = |row: &Sample| matches!(row, Sample::Object(_));
        let are_records = rows.iter().all(|row| is_object(row) || matches!(row, Sample::Record(_)))
            && !(rows.len() > 1 && rows.iter().all(is_object) && are_maps(&borrowed) && !are_alike(&borrowed));
        let columns = if are_records {
            let column = |(heading, samples): (&str, Vec<&Sample>)| Column {
                heading: heading.to_owned(),
                samples: samples.into_iter().cloned().collect(),
                ..Column::default()
            };
            members(&borrowed).into_iter().filter(|(heading, _)| !heading.starts_with('#')).map(column).collect()
        } else {
            let heading = if Kind::all(&rows).into_iter().eq([Kind::List]) { "items" } else { "value" };
            vec![Column { heading: heading.to_owned(), samples: rows, ..Column::default() }]
        };
        let sampled =
            Sampled { title: stem(&self.file), file: self.file.clone(), source_keys, columns, ..Sampled::default() };
        Table { sampled, are_rows_values: !are_records, ..Table::default() }
    }
}

/// `Unit(hp: 5)` in every row is a struct's name. With other names beside it, it is a variant.
fn without_common_name(rows: Vec<Sample>) -> Vec<Sample> {
    let mut names = rows.iter().filter_map(|row| if let Sample::Named(name, _) = row { Some(name) } else { None });
    let first = names.next();
    if first.is_none() || !names.all(|name| Some(name) == first) {
        return rows;
    }
    let unnamed: Vec<Sample> = rows.iter().cloned().map(without_wrappers).collect();
    if unnamed.iter().all(|row| matches!(row, Sample::Record(_))) { unnamed } else { rows }
}

/// Takes out what a path of `ignore` leads to. It passes through lists, options and variants.
fn remove(sample: &mut Sample, path: &str) {
    let is_match = |key: &str, step: &str| step == "*" || loosen(key) == loosen(step);
    match sample {
        Sample::Some(inner) | Sample::Named(_, inner) => remove(inner, path),
        Sample::List(items) | Sample::Tuple(items) => items.iter_mut().for_each(|item| remove(item, path)),
        Sample::Record(members) | Sample::Object(members) => {
            members.retain(|(key, _)| !is_match(key, path));
            let Some((step, rest)) = path.split_once('.') else { return };
            members.iter_mut().filter(|(key, _)| is_match(key, step)).for_each(|(_, value)| remove(value, rest));
        }
        _ => {}
    }
}

/// A key `Base` that only some rows have, and that names other rows.
fn base_column(table: &Table) -> Option<usize> {
    let columns = &table.sampled.columns;
    let at = columns.iter().position(|column| column.heading == "Base").filter(|at| !table.sampled.key.contains(at))?;
    let keyed = key::names(&table.sampled);
    let names = if table.naming == Naming::MapKey { &table.row_names } else { keyed.as_ref()? };
    let rows: std::collections::HashSet<&str> = names.iter().map(String::as_str).collect();
    let bases: Vec<&Sample> = columns[at].samples.iter().filter(|base| !base.is_void()).collect();
    let names_a_row = |base: &&Sample| base.text().is_some_and(|base| rows.contains(base));
    (bases.len() < names.len() && bases.iter().all(names_a_row)).then_some(at)
}
