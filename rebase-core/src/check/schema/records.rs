//! What reading values needs to know of each declaration, beyond what the model keeps.

use std::cell::Cell;
use std::rc::Rc;

use super::names::Names;
use super::rule_list::WrittenRule;
use super::source_keys::SourceKeys;
use crate::check::matcher::Matcher;
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::model::{EnumId, Item, Registry, StructId, TableId, Value};
use crate::read::{Input, Node};

/// Goes by the model's ids.
#[derive(Default)]
pub struct Schema<'d> {
    pub tables: Registry<TableId, TableSchema<'d>>,
    pub structs: Registry<StructId, RecordSchema<'d>>,
    pub enums: Registry<EnumId, EnumSchema<'d>>,
    /// Those of every table and struct.
    pub rules: Vec<WrittenRule<'d>>,
    pub(super) names: Names,
    /// False when a declaration was lost to a mistake.
    pub complete: bool,
}

#[derive(Default)]
pub struct TableSchema<'d> {
    pub record: RecordSchema<'d>,
    /// Its own, then those of each `extends`.
    pub parts: Vec<RowsPart<'d>>,
    /// Whether this run leaves its rows out, so that none is missed.
    pub is_unread: bool,
}

pub struct RowsPart<'d> {
    pub records: Option<Node<'d>>,
    /// Those of a `single` table.
    pub values: Option<Node<'d>>,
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
    /// By slot.
    pub field_names: Vec<&'d str>,
    /// By slot.
    pub fillings: Vec<Filling<'d>>,
    pub source_keys: Option<SourceKeys<'d>>,
    /// Whether a field was lost to a mistake, so that an unknown key may be its.
    pub partial: bool,
}

impl RecordSchema<'_> {
    /// The slot of a field that another declaration names.
    pub(super) fn find_field(&self, name: &str, loc: Loc, sink: &mut Sink) -> Option<usize> {
        let slot = self.matcher.find(name);
        if slot.is_none() && !self.partial {
            let finding = error(loc, format!("{} has no field {}", quoted(&self.owner), quoted(name)));
            sink.unknown(finding, name, self.field_names.iter().copied());
        }
        slot
    }
}

/// How a field gets its values.
#[derive(Default)]
pub struct Filling<'d> {
    pub default: Option<Node<'d>>,
    /// The heading or key that it has in sources, when that is not its name.
    pub column: Option<&'d str>,
    pub default_state: Rc<Cell<DefaultState>>,
}

/// Defaults are converted on first use, since one can need another.
#[derive(Clone, Copy, Default)]
pub enum DefaultState {
    #[default]
    Unread,
    Reading,
    Read(Value),
}

#[derive(Default)]
pub struct EnumSchema<'d> {
    pub matcher: Matcher,
    pub variants: Vec<VariantSchema<'d>>,
    pub marking: Marking<'d>,
    /// Whether it is inferred from rows that this run leaves out.
    pub is_unread: bool,
    pub partial: bool,
}

/// How a value says which variant it is.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Marking<'d> {
    /// `Heal(5)` or `{"Heal": 5}`.
    #[default]
    Name,
    /// By the key `tag`. The fields are beside it, or under the key `content`.
    Tag { tag: &'d str, content: Option<&'d str> },
    /// It does not.
    Untagged,
}

pub struct VariantSchema<'d> {
    pub record: RecordSchema<'d>,
    pub aliases: Vec<(&'d str, Loc)>,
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
