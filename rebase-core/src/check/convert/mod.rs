//! From written values to stored ones, guided by each field's type.

mod builtin;
mod cell;
mod collection;
pub mod number;
mod record;
mod string;
mod table;
mod variant;

pub use cell::{is_text_form, unreadable};
pub use string::{is_object_path, without_class};

use super::keys;
use super::link::{Pending, Unlinked};
use super::rows::Drafts;
use super::schema::Schema;
use crate::diagnostic::{Finding, Loc, Sink, error};
use crate::limits;
use crate::model::{Constraints, Field, Model, Registry, Size, Store, StructId, TableId, Type, Value};
use crate::read::{Node, Shape};

pub struct Converter<'a, 'd> {
    model: &'a Model,
    schema: &'a Schema<'d>,
    drafts: &'a Drafts<'d>,
    sink: &'a mut Sink,
    store: Store,
    unlinked: Unlinked,
    /// The table whose rows are being read.
    table: Option<TableId>,
    depth: usize,
    /// The values in finished rows. Nothing more is read once the limit is passed.
    value_count: u64,
    exhausted: bool,
    /// The fewest values that each struct comes to.
    struct_sizes: Registry<StructId, u64>,
}

/// The constraints that apply at one level of a field's value.
#[derive(Clone, Copy)]
struct Limits<'r> {
    constraints: Option<&'r Constraints>,
    /// Lengths are those of the outermost string, list or map; the others reach the leaves.
    outermost: bool,
}

impl<'r> Limits<'r> {
    const NONE: Self = Self { constraints: None, outermost: false };

    fn of(field: &'r Field) -> Self {
        Self { constraints: Some(&field.constraints), outermost: true }
    }

    fn for_items(self) -> Self {
        Self { outermost: false, ..self }
    }
}

impl<'a, 'd> Converter<'a, 'd> {
    pub fn new(model: &'a Model, schema: &'a Schema<'d>, drafts: &'a Drafts<'d>, sink: &'a mut Sink) -> Self {
        let mut converter = Self {
            model,
            schema,
            drafts,
            sink,
            store: Store::default(),
            unlinked: Unlinked::new(model),
            table: None,
            depth: 0,
            value_count: 0,
            exhausted: false,
            struct_sizes: model.structs.map(|_, _| 1),
        };
        converter.measure();
        converter
    }

    pub fn finish(self) -> (Store, Unlinked) {
        (self.store, Unlinked { exhausted: self.exhausted, ..self.unlinked })
    }

    fn convert(&mut self, node: Node<'_>, ty: &Type, limits: Limits<'_>) -> Value {
        if let Some(cell) = cell::Loose::of(node) {
            return self.loose(cell, ty, limits);
        }
        match ty {
            Type::Option(inner) => node.optional().map_or(Value::None, |node| self.convert(node, inner, limits)),
            Type::Bool => match node.shape() {
                Shape::Bool(flag) => Value::Bool(flag),
                _ => self.expected("`true` or `false`", node),
            },
            Type::Int(_) | Type::F32 | Type::F64 => self.number(number::read(node, ty), ty, node.loc(), limits),
            Type::Str(kind) => match node.shape() {
                Shape::Str(text) => self.string(text, *kind, node.loc(), limits),
                _ => self.expected("a string in quotes", node),
            },
            Type::Text => self.text(node, limits),
            Type::Builtin(builtin) => self.builtin(node, *builtin),
            Type::List(item) => self.list(node, item, limits),
            Type::Map(key, value) => self.map(node, key, value, limits),
            Type::Struct(id) => self.structure(node, *id),
            Type::Enum(id) => self.variant(node, *id),
            Type::Ref { table, by: None } => match node.name() {
                Some(name) if !matches!(node.shape(), Shape::None) => self.reference(*table, name, node.loc()),
                _ => self.expected("a row's name", node),
            },
            Type::Ref { table, by: Some(slot) } => {
                let Some(key_type) = self.key_type(*table, *slot) else { return Value::Invalid };
                let key = self.convert(node, key_type, Limits::NONE);
                self.keyed_reference(*table, *slot, key, node.loc())
            }
        }
    }

    fn reference(&mut self, table: TableId, name: &str, loc: Loc) -> Value {
        self.drafts[table].resolve(&self.model.tables[table], name, loc, self.sink).map_or(Value::Invalid, Value::Row)
    }

    /// `None` when the field's declaration had a mistake.
    fn key_type(&self, table: TableId, slot: usize) -> Option<&'a Type> {
        let field = &self.model.tables[table].fields[slot];
        (!field.broken).then(|| field.ty.without_option())
    }

    fn keyed_reference(&mut self, table: TableId, slot: usize, key: Value, loc: Loc) -> Value {
        self.unlinked.defer(Pending::Reference { table, slot, key, loc })
    }

    fn expected(&mut self, what: &str, node: Node<'_>) -> Value {
        keys::expected(what, node, self.sink);
        Value::Invalid
    }

    fn refuse(&mut self, finding: Finding) -> Value {
        self.sink.push(finding);
        Value::Invalid
    }

    /// Stores `len` values that `fill` sets, given where they start.
    fn compound(&mut self, len: usize, loc: Loc, fill: impl FnOnce(&mut Self, usize)) -> Value {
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
    fn within_limit(&mut self, count: u64, loc: Loc) -> bool {
        if count > limits::VALUES && !self.exhausted {
            self.exhausted = true;
            self.sink.push(error(loc, format!("the data is past {}", limits::VALUES_TEXT)));
        }
        !self.exhausted
    }
}
