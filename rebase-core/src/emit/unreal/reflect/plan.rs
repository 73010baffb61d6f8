//! What reflection adds to a type, and the names that it must bend.
//!
//! The header tool compares names without regard to case, and keeps some for itself. Every schema that works
//! in plain mode has to work here, so a member that clashes takes an underscore instead of being an error.

use std::collections::{BTreeMap, HashSet};

use super::rules::{enum_repr, has_u64, is_beyond_blueprints, wrapped_shapes, wrapper_suffix};
use crate::diagnostic::{Sink, quoted, warning};
use crate::emit::ident;
use crate::emit::unreal::context::Context;
use crate::emit::unreal::names::{Exposure, ItemNames, Names, ReflectedField};
use crate::emit::unreal::native::named_by_fields;
use crate::emit::unreal::spelling::{engine_name, file_prefix, is_engine_name};
use crate::lower::{Enum, Field, IntType, Item, Lowered, Shape, Table, components};

/// Names in use, in lower case.
struct Taken(HashSet<String>);

impl Taken {
    fn of(names: &[&str]) -> Self {
        Self(names.iter().map(|name| name.to_ascii_lowercase()).collect())
    }

    /// As the engine knows them.
    fn by_types(idents: &HashSet<String>) -> Self {
        Self(idents.iter().map(|ident| engine_name(ident).to_ascii_lowercase()).collect())
    }

    fn claim(&mut self, mut ident: String, is_barred: impl Fn(&str) -> bool) -> String {
        while is_barred(&ident) || !self.0.insert(ident.to_ascii_lowercase()) {
            ident.push('_');
        }
        ident
    }
}

struct Planner<'a> {
    data: &'a Lowered,
    /// The group of mutually recursive types that each is in.
    groups: BTreeMap<Item, usize>,
    /// Every type, as spelt and as the engine knows it.
    type_idents: HashSet<String>,
    engine_names: Taken,
    sink: &'a mut Sink,
}

pub fn plan(data: &Lowered, names: &mut Names, sink: &mut Sink) {
    let mut type_idents = type_idents(names);
    let engine_names = Taken::by_types(&type_idents);
    type_idents.extend(named_by_fields(data));
    let mut planner = Planner { data, groups: recursive_groups(data), type_idents, engine_names, sink };
    for (item, names) in &mut names.items {
        for (list, fields) in data.field_lists(*item).into_iter().enumerate() {
            let owner = names.payloads.get(list).and_then(Option::as_ref).unwrap_or(&names.ident);
            let reflected = planner.fields(*item, owner, fields, &mut names.members.fields[list]);
            names.reflected.fields.push(reflected);
        }
        match *item {
            Item::Struct(_) => {}
            Item::Table(id) => names.reflected.functions = library_functions(data, &data.tables[id]),
            Item::Enum(id) => planner.variants(&data.enums[id], names),
        }
    }
}

/// The names of the library for the whole dataset. They hold the prefix and the namespace, so a project can have several.
pub struct DatasetLibrary {
    pub ident: String,
    pub stem: String,
    /// What its nodes' titles call the dataset.
    pub title: String,
}

pub fn dataset_library(context: Context<'_>) -> DatasetLibrary {
    let prefix = context.settings.ue_prefix.as_slice();
    let root = file_prefix(&context.data.root);
    let mut taken = Taken::by_types(&type_idents(context.names));
    let name = taken.claim(format!("{}{root}ReBaseLibrary", prefix.concat()), |_| false);
    let words = [prefix, &context.data.root].concat();
    let stem_prefix = if context.settings.ue_plugin { context.names.file_prefix.clone() } else { file_prefix(prefix) };
    DatasetLibrary {
        ident: format!("U{name}"),
        stem: format!("{stem_prefix}{root}ReBaseLibrary"),
        title: if words.is_empty() { "ReBase".to_owned() } else { words.join(" ") },
    }
}

fn recursive_groups(data: &Lowered) -> BTreeMap<Item, usize> {
    let mut groups = BTreeMap::new();
    for (number, group) in components(data, true).into_iter().enumerate() {
        groups.extend(group.into_iter().map(|item| (item, number)));
    }
    groups
}

fn type_idents(names: &Names) -> HashSet<String> {
    let mut idents = HashSet::new();
    for item in names.items.values() {
        idents.extend([item.ident.clone(), item.kind.clone()]);
        idents.extend(item.payloads.iter().flatten().cloned());
    }
    for table in names.tables.values() {
        idents.extend([table.handle.clone(), table.library.clone()]);
    }
    idents.extend(names.curve.iter().map(|curve| curve.ident.clone()));
    idents
}

fn library_functions(data: &Lowered, table: &Table) -> Vec<String> {
    let mut taken = Taken::of(&["FindByName"]);
    let mut functions = Vec::new();
    for lookup in data.lookups(table) {
        functions.push(taken.claim(ident::index_name("", lookup.kind, lookup.key_names()), |_| false));
    }
    functions
}

impl Planner<'_> {
    fn fields(&mut self, item: Item, owner: &str, fields: &[Field], idents: &mut [String]) -> Vec<ReflectedField> {
        let mut taken = Taken::of(&["StaticStruct", "Super", if matches!(item, Item::Table(_)) { "Name" } else { "" }]);
        for ident in idents.iter_mut() {
            *ident = taken.claim(ident.clone(), |ident| self.type_idents.contains(ident));
        }
        let mut planned = Vec::new();
        for (field, ident) in fields.iter().zip(&*idents) {
            let shape = self.data.shape(&field.ty);
            let mut reflected =
                ReflectedField { exposure: self.exposure(item, field), flag: None, wrappers: Vec::new() };
            if reflected.exposure != Exposure::Plain {
                if shape.is_optional() {
                    reflected.flag = Some(taken.claim(format!("bHas{ident}"), |_| false));
                }
                reflected.wrappers = self.wrappers(format!("{owner}{}", ident::capitalized(&field.name)), shape);
            }
            planned.push(reflected);
        }
        planned
    }

    fn exposure(&mut self, item: Item, field: &Field) -> Exposure {
        let is_recursive =
            field.uses().iter().any(|(used, listed)| *listed && self.groups.get(used) == self.groups.get(&item));
        if is_recursive {
            self.warn_unseen(field, "a struct cannot reflect a list of itself");
            return Exposure::Plain;
        }
        let shape = self.data.shape(&field.ty);
        if has_u64(shape) {
            self.warn_unseen(field, "they have no `u64`");
        }
        if is_beyond_blueprints(self.data, shape) { Exposure::Hidden } else { Exposure::Blueprints }
    }

    fn warn_unseen(&mut self, field: &Field, why: &str) {
        let message = format!("Blueprints cannot see {}: {why}", quoted(&field.name));
        self.sink.push(warning(field.loc, message).help("C++ still can"));
    }

    fn wrappers(&mut self, mut name: String, shape: Shape<'_>) -> Vec<String> {
        let mut wrappers = Vec::new();
        for suffix in wrapped_shapes(shape).into_iter().filter_map(wrapper_suffix) {
            name += suffix;
            let ident = self.engine_names.claim(engine_name(&name).to_owned(), is_engine_name);
            wrappers.push(format!("F{ident}"));
        }
        wrappers
    }

    fn variants(&mut self, declared: &Enum, names: &mut ItemNames) {
        let mut enumerators = Taken::of(&["true", "false"]);
        let mut members = Taken::of(&["StaticStruct", "Super", "Kind"]);
        let accessors: HashSet<String> =
            declared.variants.iter().map(|variant| format!("As{}", ident::variant(&variant.name))).collect();
        let is_barred = |ident: &str| self.type_idents.contains(ident) || accessors.contains(ident);
        for ident in &mut names.members.variants {
            names.reflected.payloads.push(members.claim(ident.clone(), is_barred));
            *ident = enumerators.claim(ident.clone(), |_| false);
        }
        // The engine would take it for the end of the enum, and hide the last variant. Renamed last, so that no other moves.
        for ident in names.members.variants.iter_mut().filter(|ident| *ident == "MAX") {
            *ident = enumerators.claim(ident.clone(), |_| false);
        }
        let lacks_zero = declared.variants.iter().all(|variant| variant.number != 0);
        names.reflected.zero = lacks_zero.then(|| enumerators.claim("None".to_owned(), |_| false));
        if enum_repr(declared) != IntType::U8 {
            let message = format!(
                "Blueprints cannot see {}, nor the fields of that type: they take only numbers below 255",
                quoted(&declared.named.name)
            );
            self.sink.push(warning(declared.named.loc, message).help("C++ still can"));
        }
    }
}
