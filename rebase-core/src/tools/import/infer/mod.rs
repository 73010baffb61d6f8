//! The types that a programmer would have written for the tables of a run.
//!
//! `survey` gives each place its own type, `merge` joins those of one shape, and `declare` names what is left.

mod declare;
mod engine;
mod forms;
mod graph;
mod kinds;
mod merge;
mod references;
mod survey;
mod times;
pub mod words;

pub use declare::{Body, Declaration, Member};
pub use kinds::{Kind, are_alike, are_maps, is_uniform, members};

use std::collections::{HashMap, HashSet};

use graph::{Enum, Form, Graph, Id, Marking, Place, Record, Use};
use references::Targets;
use survey::Survey;

use super::names::TypeNames;
use super::sample::Sample;
use super::table::{Column, Notes, Table};

pub struct Types {
    /// For each table.
    pub fields: Vec<Vec<Member>>,
    pub declarations: Vec<Declaration>,
}

pub fn infer(tables: &[Table], names: &mut TypeNames, notes: &mut Notes) -> Types {
    let targets = Targets::new(tables);
    let mut survey = Survey { graph: Graph::default(), targets: &targets };
    let mut columns: Vec<Vec<(&Column, Use)>> = Vec::new();
    for (index, table) in tables.iter().enumerate() {
        let place = Place { table: index, ..Place::default() };
        columns
            .push(table.fields().map(|column| (column, survey_column(&mut survey, table, column, &place))).collect());
    }
    let mut graph = survey.graph;
    merge::merge(&mut graph, |form| matches!(form, Form::Record(_) | Form::Enum(_)));
    merge::borrow_from_namesakes(&mut graph);

    let of_columns = columns.iter().flatten().map(|(_, used)| *used);
    let uses: Vec<Use> = of_columns.chain((0..graph.forms.len()).flat_map(|id| graph.uses(id))).collect();
    let references = find_references(&graph, &targets, tables, notes);
    find_labels(&mut graph, &uses, &references);
    merge::merge(
        &mut graph,
        |form| matches!(form, Form::Enum(labels @ Enum { marking: Marking::Label, .. }) if labels.is_plain()),
    );
    add_none_variants(&mut graph, &uses, &references);
    declare::declare(&graph, &references, tables, &columns, names, notes)
}

fn survey_column<'a>(survey: &mut Survey<'a, '_>, table: &'a Table, column: &'a Column, place: &Place) -> Use {
    let sampled = &table.sampled;
    let has_base = |row: usize| sampled.base.is_some_and(|base| !sampled.columns[base].samples[row].is_void());
    let is_written = |(row, sample): &(usize, &Sample)| !matches!(sample, Sample::Absent) || !has_base(*row);
    let samples: Vec<&Sample> =
        column.samples.iter().enumerate().filter(is_written).map(|(_, sample)| sample).collect();
    let samples = if table.is_document() && !table.is_ron() { without_empty_strings(samples) } else { samples };
    let mut place = place.under(&column.heading);
    if table.are_rows_values {
        place.word = words::singular(&table.name);
    }
    let used = survey.values(if column.ty.is_some() { &[] } else { &samples }, &place, !table.is_document());
    let is_own_name =
        column.samples.iter().map(Sample::text).eq(table.row_names.iter().map(|name| Some(name.as_str())));
    Use { is_own_name, ..used }
}

/// In a JSON row, `""` among values that are not all strings is an empty cell.
fn without_empty_strings(samples: Vec<&Sample>) -> Vec<&Sample> {
    if Kind::all(samples.iter().copied()).len() < 2 {
        return samples;
    }
    let is_empty = |sample: &Sample| matches!(sample, Sample::JsonString(text, _) if text.is_empty());
    samples.into_iter().map(|sample| if is_empty(sample) { &Sample::Null } else { sample }).collect()
}

/// The table that each type of names refers to.
fn find_references(
    graph: &Graph<'_>,
    targets: &Targets<'_>,
    tables: &[Table],
    notes: &mut Notes,
) -> HashMap<Id, usize> {
    let mut references = HashMap::new();
    for (id, (form, place)) in graph.forms.iter().zip(&graph.places).enumerate() {
        let candidates = match form {
            Form::Scalars(scalars) => scalars.targets.clone(),
            Form::Enum(words @ Enum { marking: Marking::Name, .. }) if words.is_plain() => {
                targets.of_names(&words.variants.iter().map(|(name, _)| *name).collect(), place)
            }
            _ => continue,
        };
        if let Some(table) = targets.choose(&candidates, place) {
            references.insert(id, table);
        } else if let [first, second, ..] = candidates[..] {
            let (first, second) = (&tables[first].name, &tables[second].name);
            let why = format!("is no `Ref`: its values name rows of both `{first}` and `{second}`");
            notes.push(tables[place.table].note(&place.path, &why));
        }
    }
    references
}

/// Makes enums of text, now that each type has the values of all its places.
fn find_labels(graph: &mut Graph<'_>, uses: &[Use], references: &HashMap<Id, usize>) {
    let with_gaps: HashSet<Id> = uses.iter().filter(|used| used.has_gap()).map(|used| graph.root(used.id)).collect();
    for id in (0..graph.forms.len()).filter(|id| !references.contains_key(id)) {
        let Form::Scalars(scalars @ graph::Scalars { ty: "String", .. }) = &graph.forms[id] else { continue };
        let Some(labels) = forms::labels(&scalars.all(), &graph.places[id].word) else { continue };
        // In an optional enum, no value and a bare `None` would be one.
        if labels.name.is_none() && with_gaps.contains(&id) && labels.variants.contains(&"None") {
            continue;
        }
        let variants = labels.variants.into_iter().map(|name| (name, Record::EMPTY)).collect();
        graph.forms[id] = Form::Enum(Enum { marking: Marking::Label, name: labels.name, variants });
    }
}

/// Where no value is in `Some`, a `None` among variants is one of them.
fn add_none_variants(graph: &mut Graph<'_>, uses: &[Use], references: &HashMap<Id, usize>) {
    for used in uses.iter().filter(|used| used.has_none && !used.has_gap()) {
        let id = graph.root(used.id);
        if let Form::Enum(declared @ Enum { marking: Marking::Name, .. }) = &mut graph.forms[id]
            && !references.contains_key(&id)
            && declare::named_struct(declared).is_none()
            && declared.variants.iter().all(|(name, _)| *name != "None")
        {
            declared.variants.insert(0, ("None", Record::EMPTY));
        }
    }
}
