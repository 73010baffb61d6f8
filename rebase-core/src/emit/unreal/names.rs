//! The identifiers and file names that were chosen for a side's data.

use std::collections::{BTreeMap, BTreeSet};

use crate::emit::scope::Members;
use crate::lower::{Item, TableId};

#[derive(Default)]
pub struct ItemNames {
    /// Where its functions are.
    pub namespace: Vec<String>,
    /// Where its types are: reflected ones stand outside namespaces.
    pub type_namespace: Vec<String>,
    /// The row, struct or enum.
    pub ident: String,
    /// The `enum class`: the enum itself, or the kind of one with fields.
    pub kind: String,
    pub to_string: String,
    /// The struct of each variant that has fields.
    pub payloads: Vec<Option<String>>,
    pub members: Members,
    /// Its files' names, up to the extension.
    pub stem: String,
    /// Empty in plain mode.
    pub reflected: Reflected,
}

impl ItemNames {
    /// Each variant that has fields, with its struct.
    pub fn payloads(&self) -> impl Iterator<Item = (usize, &String)> {
        self.payloads.iter().enumerate().filter_map(|(index, payload)| Some((index, payload.as_ref()?)))
    }

    pub fn header(&self) -> String {
        format!("{}.h", self.stem)
    }
}

#[derive(Default)]
pub struct TableNames {
    pub handle: String,
    /// As it must when a field holds the handle.
    pub has_handle_header: bool,
    /// Empty in plain mode.
    pub library: String,
    pub get_data: String,
    /// For a `single` table.
    pub get_single: Option<String>,
    pub find_by_name: String,
    pub indexes: Vec<String>,
    pub constants_namespace: String,
    pub constants: Vec<String>,
    /// Holds what only its sources use. Unity builds rule out `static` and anonymous namespaces.
    pub private_namespace: String,
}

/// The struct that a `Curve` is. Each dataset has its own, so that a project can hold several.
pub struct CurveNames {
    /// Empty if it is reflected.
    pub namespace: Vec<String>,
    pub ident: String,
    pub library: String,
    pub stem: String,
}

#[derive(Default)]
pub struct Names {
    pub items: BTreeMap<Item, ItemNames>,
    pub tables: BTreeMap<TableId, TableNames>,
    /// The namespace given to the CLI.
    pub root: Vec<String>,
    pub info_stem: String,
    /// What the names of a plugin's files start with, as reflected headers must be unique in a project. Else empty.
    pub file_prefix: String,
    /// A plugin's functions are in this inline namespace, the innermost, so that two plugins can be linked together.
    pub inline_namespace: Option<String>,
    /// If some field holds one.
    pub curve: Option<CurveNames>,
    /// Engine types that a generated type or member of the same name hides.
    pub hidden_engine_types: BTreeSet<String>,
}

impl Names {
    pub fn handle_header(&self, id: TableId) -> String {
        format!("{}Ref.h", self.items[&Item::Table(id)].stem)
    }
}

/// What reflection adds to a table, struct or enum.
#[derive(Default)]
pub struct Reflected {
    /// In step with `Declarations::field_lists`.
    pub fields: Vec<Vec<ReflectedField>>,
    /// The enumerator that an enum without a 0 gains.
    pub zero: Option<String>,
    /// The member that holds each variant's fields.
    pub payloads: Vec<String>,
    /// A table's indexes, as its library names them.
    pub functions: Vec<String>,
}

pub struct ReflectedField {
    pub exposure: Exposure,
    /// The `bHasX` of an option.
    pub flag: Option<String>,
    /// A container cannot hold a container or an option, so each of those gets a struct. Outermost first.
    pub wrappers: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Exposure {
    Blueprints,
    /// A property, so that it is saved and replicated, but of a type that Blueprints lack.
    Hidden,
    /// Not even a property: a struct cannot reflect an array of itself. It keeps its plain-mode type.
    Plain,
}
