//! Choosing what names a table's rows.

use std::collections::HashSet;

use super::sample::Sample;
use super::table::{Column, Naming, Notes, Sampled, Table};
use crate::check::loosen;
use crate::diagnostic::{Loc, Sink, error, quoted};

/// Headings that say that their column tells rows apart, best first.
const KEY_HEADINGS: [&str; 9] = ["rowname", "name", "identifier", "key", "slug", "id", "index", "tag", "code"];

/// The column that a source without `key` takes.
pub fn default_in_document(table: &Table) -> Vec<usize> {
    let columns = &table.sampled.columns;
    let headed = |name: &str| columns.iter().position(|column| loosen(&column.heading) == name);
    let first = columns.first().filter(|_| !table.are_rows_values);
    let key =
        first.and_then(|first| if first.holds_only_names() { Some(0) } else { headed("rowname").or(headed("name")) });
    // Any other first key may be unique by chance, but released JSON tables go by it.
    Vec::from_iter(key.or(first.filter(|_| !table.is_ron()).map(|_| 0)))
}

/// The columns that `--key` asks for. `None` after a mistake.
pub fn asked(headings: &[String], sampled: &Sampled, loc: Loc, sink: &mut Sink) -> Option<Vec<usize>> {
    let all = || sampled.columns.iter().map(|column| column.heading.as_str());
    let find = |name: &String| {
        let found = all()
            .position(|heading| heading == name)
            .or_else(|| all().position(|heading| loosen(heading) == loosen(name)));
        if found.is_none() {
            sink.unknown(error(loc, format!("there is no column {}", quoted(name))), name, all());
        }
        found
    };
    headings.iter().map(find).collect()
}

/// The names that the key gives the rows. `None` unless each row gets one of its own.
pub fn names(sampled: &Sampled) -> Option<Vec<String>> {
    names_from(&sampled.key.iter().map(|at| &sampled.columns[*at]).collect::<Vec<_>>())
}

fn names_from(columns: &[&Column]) -> Option<Vec<String>> {
    let name = |row: usize| {
        let parts = columns.iter().map(|column| name_in(&column.samples[row])).collect::<Option<Vec<_>>>()?;
        Some(parts.join("/"))
    };
    let names: Vec<String> = (0..columns.first()?.samples.len()).map(name).collect::<Option<_>>()?;
    (names.iter().collect::<HashSet<_>>().len() == names.len()).then_some(names)
}

fn name_in(sample: &Sample) -> Option<&str> {
    let is_in_cell = matches!(sample, Sample::Scalar { .. });
    let text = sample.text().map(|text| if is_in_cell { text.trim() } else { text });
    text.filter(|text| !text.is_empty() && text.trim() == *text && (is_in_cell || !text.starts_with('#')))
}

/// Keeps the key if it is unique or `is_asked`, and otherwise finds another.
pub fn choose(table: &mut Table, is_asked: bool, notes: &mut Notes) {
    let sampled = &table.sampled;
    if table.naming != Naming::Columns || sampled.is_single || table.row_count() == 0 {
        return;
    }
    let default = sampled.key.first().map(|at| &sampled.columns[*at]);
    // Where the column is there only to name rows, a repeat is a mistake in the data.
    let is_fixed = is_asked || sampled.base.is_some() || default.is_some_and(Column::holds_only_names);
    let is_fraction = |sample: &Sample| matches!(sample, Sample::Number(number) if number.contains(['.', 'e']));
    let names =
        names(sampled).filter(|_| is_fixed || !default.is_some_and(|column| column.samples.iter().any(is_fraction)));
    if is_fixed || names.is_some() {
        table.row_names = names.unwrap_or_default();
        return;
    }
    let other = other_key(table);
    let outcome = match &other {
        Some((at, _)) => format!("{} names them", quoted(&sampled.columns[*at].heading)),
        None => "they are named by position".to_owned(),
    };
    match default {
        Some(column) => notes.push(
            table
                .note(&column.heading, &format!("does not tell the rows apart, so {outcome}; `--key` chooses another")),
        ),
        None if other.is_none() => {
            notes.push(format!("{}: no key tells the rows apart, so {outcome}", sampled.file.display()))
        }
        None => {}
    }
    match other {
        Some((at, names)) => (table.sampled.key, table.row_names) = (vec![at], names),
        None => (table.sampled.key, table.naming) = (Vec::new(), Naming::Position),
    }
}

/// A unique column that is called like a key, or else the first if it holds words.
fn other_key(table: &Table) -> Option<(usize, Vec<String>)> {
    let columns = &table.sampled.columns;
    let is_word = |sample: &Sample| {
        !sample.is_number() && sample.text().is_some_and(|text| text.len() <= 64 && !text.contains(' '))
    };
    let rank = |at: &usize| {
        let column = &columns[*at];
        let by_heading = KEY_HEADINGS.iter().position(|heading| *heading == loosen(&column.heading));
        let are_words = column.samples.iter().all(is_word);
        let is_id = crate::emit::ident::snake(&column.heading).ends_with("_id");
        by_heading.or((*at == 0 && (are_words || is_id)).then_some(KEY_HEADINGS.len()))
    };
    let mut ranked: Vec<usize> = (0..columns.len()).filter(|at| rank(at).is_some() && !table.are_rows_values).collect();
    ranked.sort_by_key(rank);
    ranked.into_iter().find_map(|at| Some((at, names_from(&[&columns[at]])?)))
}

/// What `key` must say. A column that holds only names is found without it.
pub fn headings(sampled: &Sampled) -> Vec<String> {
    match sampled.key[..] {
        [0] if sampled.columns[0].holds_only_names() => Vec::new(),
        _ => sampled.key.iter().map(|at| sampled.columns[*at].heading.clone()).collect(),
    }
}
