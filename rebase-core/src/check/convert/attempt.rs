//! Trying several readings of one value, so that those that fail leave nothing behind.
//!
//! Choices nest, and each outer try meets the inner choices again. Their outcomes are kept until the outermost is
//! settled; otherwise the time would double with each level.

use std::cell::Cell;
use std::collections::HashMap;
use std::rc::Rc;

use super::cell::Loose;
use super::context::Output;
use crate::check::schema::DefaultState;
use crate::diagnostic::{Finding, Loc, Sink, error};
use crate::model::Value;
use crate::read::Node;

/// A choice among readings: of which value, and for which declaration.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Choice {
    loc: Loc,
    /// The values in one cell share a place, so this tells them apart: the text, and an offset in it.
    in_cell: Option<(String, usize)>,
    /// The length of its brackets, and whether they have a name: a tag or a name may have been taken off.
    brackets: Option<(usize, bool)>,
    /// An address.
    declaration: usize,
}

impl Choice {
    pub fn of<T>(node: Node<'_>, declaration: &T) -> Self {
        Self {
            loc: node.loc(),
            in_cell: node.cell_text().map(|text| (text.to_owned(), node.offset())),
            brackets: node.group().map(|group| (group.len, group.name.is_some())),
            declaration: std::ptr::from_ref(declaration).addr(),
        }
    }

    pub fn of_cell<T>(cell: Loose<'_>, declaration: &T) -> Self {
        let declaration = std::ptr::from_ref(declaration).addr();
        Self { loc: cell.loc, in_cell: Some((cell.text.to_owned(), 0)), brackets: None, declaration }
    }
}

#[derive(Clone)]
enum Outcome {
    Open,
    Fits(usize),
    Fails(Finding),
}

#[derive(Default)]
pub struct Attempts {
    /// Where the innermost value of an untagged enum is, while its variants are tried.
    pub untagged_at: Option<Loc>,
    /// By the choice, and by `Attempts::strictness`.
    outcomes: HashMap<(Choice, Option<bool>), Outcome>,
    /// How many choices are being made.
    depth: usize,
    /// The defaults that were first read during those. Their values go if the try does.
    defaults: Vec<Rc<Cell<DefaultState>>>,
}

impl Attempts {
    pub fn note_default(&mut self, state: &Rc<Cell<DefaultState>>) {
        if self.depth > 0 {
            self.defaults.push(state.clone());
        }
    }

    /// Whether the shape of this very value picks a variant, so that it must not pass for another shape.
    pub fn picks_variant(&self, node: Node<'_>) -> bool {
        self.untagged_at == Some(node.loc())
    }

    fn leave(&mut self) {
        self.depth -= 1;
        if self.depth == 0 {
            self.outcomes = HashMap::new();
            self.defaults.clear();
        }
    }

    fn strictness(&self, loc: Loc) -> Option<bool> {
        self.untagged_at.map(|at| at == loc)
    }
}

/// The first of `count` readings that has no error. If none fits, the errors are those of the first.
pub fn first_or_its_errors<'s>(
    out: &mut Output<'s>,
    choice: Choice,
    count: usize,
    read: impl Fn(&mut Output<'s>, usize) -> Value,
) -> Value {
    let is_outermost = out.attempts.depth == 0;
    let mut none_fits = false;
    let value = first(out, choice, count, &read, |failures| {
        none_fits = true;
        failures.into_iter().next().filter(|_| !is_outermost).unwrap_or_default()
    });
    if !(none_fits && is_outermost) {
        return value;
    }
    // A try makes no suggestions, so the errors that are shown come from reading it once more.
    out.attempts.depth += 1;
    let value = read(out, 0);
    out.attempts.leave();
    value
}

/// The first of `count` readings that has no error. If none fits, `explain` gets what each reported.
pub fn first<'s>(
    out: &mut Output<'s>,
    choice: Choice,
    count: usize,
    read: impl Fn(&mut Output<'s>, usize) -> Value,
    explain: impl FnOnce(Vec<Sink>) -> Sink,
) -> Value {
    let loc = choice.loc;
    let key = (choice, out.attempts.strictness(loc));
    let from = match out.attempts.outcomes.get(&key).cloned() {
        None => 0,
        Some(Outcome::Fits(reading)) => reading,
        Some(Outcome::Fails(finding)) => return out.refuse(finding),
        // The type holds itself, and no bracket has been entered since.
        Some(Outcome::Open) => return out.refuse(error(loc, "this value does not have the shape of its type")),
    };
    out.attempts.outcomes.insert(key.clone(), Outcome::Open);
    out.attempts.depth += 1;
    let mut failures = Vec::new();
    let fit = (from..count).find_map(|reading| {
        let value = attempt(out, |out| read(out, reading)).map_err(|failure| failures.push(*failure)).ok()?;
        Some((value, Outcome::Fits(reading)))
    });
    let (value, outcome) = fit.unwrap_or_else(|| {
        let errors = explain(failures);
        let outcome = errors.first_error().cloned().map_or(Outcome::Open, Outcome::Fails);
        out.sink.append(errors);
        (Value::Invalid, outcome)
    });
    out.attempts.outcomes.insert(key, outcome);
    out.attempts.leave();
    value
}

/// Keeps what `read` adds only if it finds no error.
fn attempt<'s>(out: &mut Output<'s>, read: impl FnOnce(&mut Output<'s>) -> Value) -> Result<Value, Box<Sink>> {
    let (store, unlinked, defaults) = (out.store.mark(), out.unlinked.mark(), out.attempts.defaults.len());
    let outer = std::mem::replace(out.sink, out.sink.draft());
    let value = read(out);
    let found = std::mem::replace(out.sink, outer);
    // A limit is reported once, and ends all reading.
    if found.error_count() == 0 || out.unlinked.exhausted {
        out.sink.append(found);
        return Ok(value);
    }
    out.store.rewind(store);
    out.unlinked.rewind(unlinked);
    for state in out.attempts.defaults.drain(defaults..) {
        state.set(DefaultState::Unread);
    }
    Err(Box::new(found))
}
