//! What converting a value reads, and what it adds to.

use std::collections::BTreeSet;

use super::attempt::Attempts;
use crate::check::keys;
use crate::check::link::Unlinked;
use crate::check::rows::Drafts;
use crate::check::schema::{RecordSchema, Schema, SourceKeys};
use crate::diagnostic::{Finding, Loc, Sink, error};
use crate::limits;
use crate::model::{Field, Item, Model, Origin, Registry, Size, Store, StructId, TableId, Value};
use crate::read::Node;

/// All that is settled before any value is read.
#[derive(Clone, Copy)]
pub struct Known<'a, 'd> {
    pub model: &'a Model,
    pub schema: &'a Schema<'d>,
    pub drafts: &'a Drafts<'d>,
    pub is_overtaken: &'a (dyn Fn() -> bool + Sync),
    /// The structs and enums that hold themselves, through a list.
    pub recursive: &'a BTreeSet<Item>,
    /// The fewest values that each struct comes to.
    pub struct_sizes: &'a Registry<StructId, u64>,
}

/// The fields of a row, struct or variant, with what their declarations say of reading them.
#[derive(Clone, Copy)]
pub struct Layout<'a, 'd> {
    pub fields: &'a [Field],
    pub schema: &'a RecordSchema<'d>,
}

impl<'a, 'd> Layout<'a, 'd> {
    pub fn of_struct(known: Known<'a, 'd>, id: StructId) -> Self {
        Self { fields: &known.model.structs[id].fields, schema: &known.schema.structs[id] }
    }

    pub fn slot_of(self, key: Node<'_>) -> Option<usize> {
        let name = key.name()?;
        let by_column = self.source_keys(key).and_then(|keys| keys.targets(name).first());
        by_column.map(|target| target.slot).or_else(|| self.schema.matcher.find(name))
    }

    #[inline(always)]
    pub fn mention(self, key: Node<'_>, slot: usize, sink: &mut Sink) {
        if sink.keeps_mentions() {
            sink.mention(key.loc(), self.fields[slot].loc, &self.fields[slot].name);
        }
    }

    /// Set where `column` has a say in what the keys around `node` mean.
    pub fn source_keys(self, node: Node<'_>) -> Option<&'a SourceKeys<'d>> {
        self.schema.source_keys.as_ref().filter(|_| node.is_source())
    }
}

pub struct Output<'s> {
    pub store: Store,
    pub unlinked: Unlinked,
    pub sink: &'s mut Sink,
    /// The table whose rows are being read.
    pub table: Option<TableId>,
    /// The values in finished rows.
    pub value_count: u64,
    pub attempts: Attempts,
    depth: usize,
}

impl<'s> Output<'s> {
    pub fn new(store: Store, unlinked: Unlinked, sink: &'s mut Sink) -> Self {
        Self { store, unlinked, sink, table: None, value_count: 0, attempts: Attempts::default(), depth: 0 }
    }

    pub fn refuse(&mut self, finding: Finding) -> Value {
        self.sink.push(finding);
        Value::Invalid
    }

    pub fn expected(&mut self, what: &str, node: Node<'_>) -> Value {
        keys::expected(what, node, self.sink);
        Value::Invalid
    }

    /// Stores the value that `node` spells.
    #[inline(always)]
    pub fn set_written(&mut self, at: usize, value: Value, node: Node<'_>) {
        self.store.values[at] = value;
        if self.store.keeps_origins() {
            self.store.set_origin(at, Origin::Written(node.loc()));
        }
    }

    #[inline(always)]
    pub fn is_absent(&self, at: usize) -> bool {
        matches!(self.store.values[at], Value::Absent)
    }

    /// Stores `len` values that `fill` sets, given where they start.
    pub fn compound(&mut self, len: usize, loc: Loc, fill: impl FnOnce(&mut Self, usize)) -> Value {
        let too_deep = || error(loc, format!("this value is past {}", limits::NESTING_TEXT));
        if self.depth == limits::NESTING {
            return self.refuse(too_deep());
        }
        let start = self.store.values.len();
        if !self.within_limit((start + len) as u64, loc) {
            return Value::Invalid;
        }
        self.store.values.resize(start + len, Value::Absent);
        self.depth += 1;
        fill(self, start);
        self.depth -= 1;
        let size = Size::holding(&self.store.values[start..start + len]);
        // Defaults can make it deeper than it is written.
        if size.depth() > limits::NESTING {
            return self.refuse(too_deep());
        }
        Value::Items { start: start as u32, len: len as u32, size }
    }

    /// Whether reading can go on, given a count that the dataset's values are sure to reach.
    pub fn within_limit(&mut self, count: u64, loc: Loc) -> bool {
        if count > limits::VALUES && !self.unlinked.exhausted {
            self.unlinked.exhausted = true;
            self.sink.push(error(loc, format!("the data is past {}", limits::VALUES_TEXT)));
        }
        !self.unlinked.exhausted
    }
}
