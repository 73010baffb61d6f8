//! Reading declarations: all of a dataset but its values.

mod constraints;
mod declare;
mod enums;
mod fields;
mod grammar;
mod indexes;
mod names;
mod rules;
mod sides;
mod slips;
mod structure;
pub mod type_expr;
mod types;

pub use names::parse_namespace;
pub use rules::{DefaultState, Rules};

use super::matcher::Matcher;
use crate::diagnostic::{Loc, Sink};
use crate::model::{Declarations, EnumId, Field, Item, Model, Registry, StructId, TableId};
use crate::read::{DataFile, Input, Node};

/// What checking values needs beyond the model, by the model's ids.
#[derive(Default)]
pub struct Schema<'d> {
    pub tables: Registry<TableId, TableSchema<'d>>,
    pub structs: Registry<StructId, RecordSchema<'d>>,
    pub enums: Registry<EnumId, EnumSchema<'d>>,
    /// False when a declaration was lost to a mistake.
    pub complete: bool,
}

#[derive(Default)]
pub struct TableSchema<'d> {
    pub record: RecordSchema<'d>,
    /// Its own, then those of each `extends`.
    pub parts: Vec<RowsPart<'d>>,
}

pub struct RowsPart<'d> {
    pub records: Option<Node<'d>>,
    pub sources: Option<Node<'d>>,
    /// What the paths of its sources start from.
    pub file: &'d Input,
}

/// The fields of a table, struct or variant.
#[derive(Default)]
pub struct RecordSchema<'d> {
    /// Its name in messages.
    pub owner: String,
    pub matcher: Matcher,
    pub rules: Vec<Rules<'d>>,
    /// Whether a field was lost to a mistake, so that an unknown key may be its.
    pub partial: bool,
}

#[derive(Default)]
pub struct EnumSchema<'d> {
    pub matcher: Matcher,
    pub variants: Vec<VariantSchema<'d>>,
    pub partial: bool,
}

pub struct VariantSchema<'d> {
    pub record: RecordSchema<'d>,
    pub value: Option<(u32, Loc)>,
    pub renamed_from: Option<(&'d str, Loc)>,
}

impl<'d> Schema<'d> {
    /// In step with `Model::field_lists`.
    pub fn records(&self, item: Item) -> Vec<&RecordSchema<'d>> {
        match item {
            Item::Enum(id) => self.enums[id].variants.iter().map(|variant| &variant.record).collect(),
            Item::Struct(id) => vec![&self.structs[id]],
            Item::Table(id) => vec![&self.tables[id].record],
        }
    }
}

/// The state that the stages below share.
struct Reader<'d, 's> {
    model: Model,
    schema: Schema<'d>,
    names: names::Names,
    /// The fields that `Ref(Table.Field)` names, by the number that its type holds until they are known.
    ref_keys: Vec<(String, Loc)>,
    sink: &'s mut Sink,
}

pub fn read<'d>(data: &'d [DataFile], root: Vec<String>, complete: bool, sink: &mut Sink) -> (Model, Schema<'d>) {
    let mut reader = Reader {
        model: Model { declarations: Declarations { root, ..Declarations::default() }, ..Model::default() },
        schema: Schema { complete, ..Schema::default() },
        names: names::Names::default(),
        ref_keys: Vec::new(),
        sink,
    };
    let bodies = reader.declare(data);
    for body in &bodies {
        reader.define(body);
    }
    for body in &bodies {
        if let Item::Table(id) = body.item {
            reader.read_indexes(id, body.indexes);
        }
    }
    reader.resolve_ref_keys();
    reader.check_structure();
    reader.check_sides();
    (reader.model, reader.schema)
}

impl<'d> Reader<'d, '_> {
    fn define(&mut self, body: &declare::Body<'d>) {
        let owner = self.model.named(body.item).name.clone();
        match body.item {
            Item::Enum(id) => self.read_variants(id, body),
            Item::Struct(id) => {
                (self.model.structs[id].fields, self.schema.structs[id]) = self.read_fields(body.members, owner, body)
            }
            Item::Table(id) => {
                (self.model.tables[id].fields, self.schema.tables[id].record) =
                    self.read_fields(body.members, owner, body)
            }
        }
    }

    /// Marks as broken each field for which `is_broken` holds.
    fn break_fields(&mut self, mut is_broken: impl FnMut(&Model, Item, &Field, &mut Sink) -> bool) {
        for item in self.model.items().collect::<Vec<_>>() {
            let verdicts: Vec<bool> =
                self.model.fields(item).map(|field| is_broken(&self.model, item, field, self.sink)).collect();
            let fields = self.model.field_lists_mut(item).into_iter().flatten();
            fields.zip(verdicts).filter(|(_, broken)| *broken).for_each(|(field, _)| fields::mark_broken(field));
        }
    }
}
