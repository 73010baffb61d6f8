//! What reflection adds to a type, and the names that it must bend.
//!
//! The header tool compares names without regard to case, and keeps some for itself. Every schema that works
//! in plain mode has to work here, so a member that clashes takes an underscore instead of being an error.

use std::collections::{BTreeMap, HashSet};

use super::{enum_repr, is_beyond_blueprints};
use crate::diagnostic::{Sink, quoted, warning};
use crate::emit::ident;
use crate::emit::unreal::names::{ItemNames, Names, engine_name, is_engine_name};
use crate::model::{Field, IntType, Item, Model, Type, components};

#[derive(Clone, Copy, PartialEq)]
pub enum Exposure {
    Blueprints,
    /// A property, so that it is saved and replicated, but of a type that Blueprints lack.
    Hidden,
    /// Not even a property: a struct cannot reflect an array of itself. It keeps its plain-mode type.
    Plain,
}

pub struct ReflectedField {
    pub exposure: Exposure,
    /// The `bHasX` of an option.
    pub flag: Option<String>,
    /// A container cannot hold a container or an option, so each of those gets a struct. Outermost first.
    pub wrappers: Vec<(String, Type)>,
}

#[derive(Default)]
pub struct Reflected {
    /// In step with `Model::field_lists`.
    pub fields: Vec<Vec<ReflectedField>>,
    /// The enumerator that an enum without a 0 gains.
    pub zero: Option<String>,
    /// The member that holds each variant's fields.
    pub payloads: Vec<String>,
    /// A table's indexes, as its library names them.
    pub functions: Vec<String>,
}

#[derive(Default)]
struct Taken(HashSet<String>);

impl Taken {
    fn of(names: &[&str]) -> Self {
        Self(names.iter().map(|name| name.to_ascii_lowercase()).collect())
    }

    fn claim(&mut self, mut ident: String, is_barred: impl Fn(&str) -> bool) -> String {
        while is_barred(&ident) || !self.0.insert(ident.to_ascii_lowercase()) {
            ident.push('_');
        }
        ident
    }
}

struct Planner<'a> {
    model: &'a Model,
    /// The group of mutually recursive types that each is in.
    groups: BTreeMap<Item, usize>,
    /// Every type, as spelt and as the engine knows it.
    type_idents: HashSet<String>,
    engine_names: Taken,
    sink: &'a mut Sink,
}

pub fn plan(model: &Model, names: &mut Names, sink: &mut Sink) {
    let groups = components(model, true)
        .into_iter()
        .enumerate()
        .flat_map(|(at, group)| group.into_iter().map(move |item| (item, at)))
        .collect();
    let own = names
        .items
        .values()
        .flat_map(|item| [&item.ident, &item.kind].into_iter().chain(item.payloads.iter().flatten()));
    let type_idents: HashSet<String> =
        own.chain(names.tables.values().flat_map(|table| [&table.handle, &table.library])).cloned().collect();
    let engine_names = Taken(type_idents.iter().map(|ident| engine_name(ident).to_ascii_lowercase()).collect());
    let mut planner = Planner { model, groups, type_idents, engine_names, sink };
    for (item, names) in &mut names.items {
        for (list, fields) in model.field_lists(*item).into_iter().enumerate() {
            let owner = names.payloads.get(list).cloned().flatten().unwrap_or_else(|| names.ident.clone());
            let reflected = planner.fields(*item, &owner, fields, &mut names.members.fields[list]);
            names.reflected.fields.push(reflected);
        }
        planner.rest(*item, names);
    }
}

impl Planner<'_> {
    fn fields(&mut self, item: Item, owner: &str, fields: &[Field], idents: &mut [String]) -> Vec<ReflectedField> {
        let mut taken = Taken::of(&["StaticStruct", "Super", if matches!(item, Item::Table(_)) { "Name" } else { "" }]);
        for ident in idents.iter_mut() {
            *ident = taken.claim(ident.clone(), |ident| self.type_idents.contains(ident));
        }
        let plan = |(field, ident): (&Field, &String)| {
            let exposure = self.exposure(item, field);
            let is_property = exposure != Exposure::Plain;
            let flag = (is_property && matches!(field.ty, Type::Option(_)))
                .then(|| taken.claim(format!("bHas{ident}"), |_| false));
            let wrappers = if is_property {
                self.wrappers(format!("{owner}{}", ident::capitalized(&field.name)), &field.ty)
            } else {
                Vec::new()
            };
            ReflectedField { exposure, flag, wrappers }
        };
        fields.iter().zip(&*idents).map(plan).collect()
    }

    fn exposure(&mut self, item: Item, field: &Field) -> Exposure {
        let is_recursive =
            field.uses().iter().any(|(used, listed)| *listed && self.groups.get(used) == self.groups.get(&item));
        let mut has_u64 = false;
        field.ty.walk(&mut |ty, _| has_u64 |= *ty == Type::Int(IntType::U64));
        let why = if is_recursive {
            Some("a struct cannot reflect a list of itself")
        } else {
            has_u64.then_some("they have no `u64`")
        };
        if let Some(why) = why {
            self.sink.push(
                warning(field.loc, format!("Blueprints cannot see {}: {why}", quoted(&field.name)))
                    .help("C++ still can"),
            );
        }
        match () {
            () if is_recursive => Exposure::Plain,
            () if is_beyond_blueprints(self.model, &field.ty) => Exposure::Hidden,
            () => Exposure::Blueprints,
        }
    }

    fn wrappers(&mut self, mut name: String, mut ty: &Type) -> Vec<(String, Type)> {
        let mut wrappers = Vec::new();
        while let Type::List(inner) | Type::Map(_, inner) = ty.without_option() {
            name += match **inner {
                Type::List(_) => "List",
                Type::Map(..) => "Map",
                Type::Option(_) => "Option",
                _ => break,
            };
            let ident = self.engine_names.claim(engine_name(&name).to_owned(), is_engine_name);
            wrappers.push((format!("F{ident}"), Type::clone(inner)));
            ty = inner;
        }
        wrappers
    }

    fn rest(&mut self, item: Item, names: &mut ItemNames) {
        match item {
            Item::Struct(_) => {}
            Item::Table(id) => {
                let (table, mut taken) = (&self.model.tables[id], Taken::of(&["FindByName"]));
                let fields = |index| table.key_fields(index).iter().map(|field| field.name.as_str()).collect();
                names.reflected.functions = table
                    .indexes
                    .iter()
                    .map(|index| taken.claim(ident::index_name("", index.kind, fields(index)), |_| false))
                    .collect();
            }
            Item::Enum(id) => {
                let declared = &self.model.enums[id];
                let (mut enumerators, mut members) =
                    (Taken::of(&["true", "false"]), Taken::of(&["StaticStruct", "Super", "Kind"]));
                let is_accessor = |ident: &str| {
                    declared
                        .variants
                        .iter()
                        .any(|variant| ident.strip_prefix("As") == Some(&ident::variant(&variant.name)))
                };
                for ident in &mut names.members.variants {
                    names.reflected.payloads.push(members.claim(ident.clone(), |ident| {
                        self.type_idents.contains(ident) || (ident.starts_with("As") && is_accessor(ident))
                    }));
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
    }
}
