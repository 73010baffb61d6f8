//! Rules: expressions in CEL that must hold for each row of a table, or each value of a struct.
//!
//! The `cel` crate parses and evaluates. It has no type checker, so `typing` finds the mistakes in an expression
//! before any row is tried. Nothing here changes the model, so a rule cannot reach an output.

mod calls;
mod compile;
mod functions;
mod mistake;
mod operators;
mod report;
mod run;
mod shared;
mod ty;
mod typing;
mod values;

use std::collections::BTreeSet;
use std::thread;

use super::schema::Schema;
use crate::diagnostic::{Sink, error};
use crate::model::{Item, Model};

/// The parser and the evaluator recurse, with large frames, and the caller's stack may be small.
const STACK_BYTES: usize = 64 << 20;

pub fn check(model: &Model, schema: &Schema<'_>, sink: &mut Sink) {
    let written = schema.rules.as_slice();
    let Some(first) = written.first() else { return };
    let partial: BTreeSet<Item> = model.items().filter(|item| is_partial(schema, *item)).collect();
    let work = || {
        let rules: Vec<_> = written.iter().filter_map(|rule| compile::compile(rule, model, &partial, sink)).collect();
        run::run(&rules, model, sink);
    };
    let has_finished = thread::scope(|scope| {
        thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work).is_ok_and(|work| work.join().is_ok())
    });
    if !has_finished {
        sink.push(error(first.loc, "the rules could not be checked, as the thread that runs them failed"));
    }
}

/// Whether it lost a field or a variant to a mistake.
fn is_partial(schema: &Schema<'_>, item: Item) -> bool {
    matches!(item, Item::Enum(id) if schema.enums[id].partial)
        || schema.records(item).iter().any(|record| record.partial)
}
