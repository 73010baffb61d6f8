//! Visiting every value of a row in stored order, knowing where each is. A text's default key is that place.

use super::Lowered;
use crate::model::{Datum, Record, Table, TextValue, View};

#[derive(Clone, Copy)]
enum Step<'a> {
    Named(&'a str),
    Position(usize),
    Key(Datum<'a>),
}

/// Where in a table a value is.
pub struct Path<'a> {
    table: &'a Table,
    steps: Vec<Step<'a>>,
}

impl<'a> Path<'a> {
    pub fn new(table: &'a Table) -> Self {
        Self { table, steps: Vec::new() }
    }

    /// A text's namespace and key. The defaults hold no row position, so reordering rows keeps translations.
    pub fn namespace_and_key(&self, text: TextValue<'a>) -> (&'a str, String) {
        let mut key = String::new();
        for step in &self.steps {
            match step {
                Step::Named(name) => key += name,
                Step::Position(position) => key += &position.to_string(),
                Step::Key(datum) => key += &datum.key_text(),
            }
            key.push('.');
        }
        key.pop();
        (text.namespace.unwrap_or(&self.table.named.key), text.key.map_or(key, str::to_owned))
    }

    /// Visits each value before those inside it.
    pub fn visit_row(&mut self, data: &'a Lowered, row: usize, visit: &mut impl FnMut(Datum<'a>, &View<'a>, &Self)) {
        self.steps.push(Step::Named(data.row_name(self.table, row)));
        self.record(data.row(self.table, row), visit);
        self.steps.pop();
    }

    fn record(&mut self, record: Record<'a>, visit: &mut impl FnMut(Datum<'a>, &View<'a>, &Self)) {
        for field in record.fields {
            self.step(Step::Named(&field.name), record.get(field), visit);
        }
    }

    fn step(&mut self, step: Step<'a>, datum: Datum<'a>, visit: &mut impl FnMut(Datum<'a>, &View<'a>, &Self)) {
        self.steps.push(step);
        self.value(datum, visit);
        self.steps.pop();
    }

    fn value(&mut self, datum: Datum<'a>, visit: &mut impl FnMut(Datum<'a>, &View<'a>, &Self)) {
        let view = datum.view();
        visit(datum, &view, self);
        // A mistake holds nothing, however large its type is.
        if datum.is_mistake() {
            return;
        }
        match view {
            View::Option(Some(inner)) => self.value(inner, visit),
            View::List(list) => {
                for (position, item) in list.iter().enumerate() {
                    self.step(Step::Position(position), item, visit);
                }
            }
            View::Map(map) => {
                for (key, item) in map.iter() {
                    self.value(key, visit);
                    self.step(Step::Key(key), item, visit);
                }
            }
            View::Struct(_, record) | View::Variant(_, _, record) => self.record(record, visit),
            View::Option(None)
            | View::Bool(_)
            | View::Int(..)
            | View::F32(_)
            | View::F64(_)
            | View::Str(_)
            | View::Text(_)
            | View::Builtin(..)
            | View::Ref(..) => {}
        }
    }
}
