//! Tables and types, as JSON. Each is known by its position among those that the side sees.

use std::collections::{BTreeSet, HashMap};

use serde_json::{Value, json};

use crate::model::{Builtin, Field, Item, Model, Only, TableId, Type};
use crate::tools::describe::field_facts;

pub struct Declared<'a> {
    model: &'a Model,
    positions: HashMap<Item, usize>,
}

impl<'a> Declared<'a> {
    pub fn new(model: &'a Model) -> Self {
        let tables = model.tables.ids().map(Item::Table).zip(0..);
        let enums = model.enums.ids().map(Item::Enum).zip(0..);
        let structs = model.structs.ids().map(Item::Struct).zip(0..);
        Self { model, positions: tables.chain(enums).chain(structs).collect() }
    }

    pub fn tables(&self) -> Vec<Value> {
        let tables = self.model.tables.iter().map(|(id, table)| {
            let is_name_shared =
                self.model.tables.values().filter(|other| other.named.name == table.named.name).count() > 1;
            json!({
                "name": if is_name_shared { table.named.qualified() } else { table.named.name.clone() },
                "qualified": table.named.qualified(),
                "doc": table.named.doc,
                "only": only(table.only),
                "deprecated": table.deprecated,
                "rowCount": table.row_count(),
                "fields": self.fields(&table.fields),
                "refersTo": self.referred_tables(id),
            })
        });
        tables.collect()
    }

    pub fn enums(&self) -> Vec<Value> {
        let enums = self.model.enums.values().map(|declared| {
            let variants = declared.variants.iter().map(
                |variant| json!({ "name": variant.name, "doc": variant.doc, "fields": self.fields(&variant.fields) }),
            );
            json!({ "name": declared.named.name, "doc": declared.named.doc, "variants": variants.collect::<Vec<_>>() })
        });
        enums.collect()
    }

    /// The built-in types come last.
    pub fn structs(&self) -> Vec<Value> {
        let declared = self.model.structs.values().map(|declared| json!({ "fields": self.fields(&declared.fields) }));
        let builtins = Builtin::ALL.map(|builtin| {
            let members = builtin.members().iter().map(|(name, ty)| {
                json!({ "name": name, "type": self.ty(ty), "typeText": self.model.type_text(ty), "facts": [], "doc": null, "only": null })
            });
            json!({ "fields": members.collect::<Vec<_>>() })
        });
        declared.chain(builtins).collect()
    }

    fn referred_tables(&self, table: TableId) -> BTreeSet<usize> {
        let items = self.model.reach([Item::Table(table)], |_| true);
        let tables = items.into_iter().flat_map(|item| self.model.fields(item)).flat_map(Field::referred_tables);
        tables.map(|id| self.positions[&Item::Table(id)]).collect()
    }

    fn fields(&self, fields: &[Field]) -> Vec<Value> {
        let describe = |field: &Field| {
            json!({
                "name": field.name,
                "type": self.ty(&field.ty),
                "typeText": self.model.type_text(&field.ty),
                "facts": field_facts(self.model, field),
                "doc": field.doc,
                "only": only(field.only),
            })
        };
        fields.iter().map(describe).collect()
    }

    fn ty(&self, ty: &Type) -> Value {
        match ty {
            Type::Bool => json!({ "kind": "bool" }),
            Type::Int(_) => json!({ "kind": "int" }),
            Type::F32 | Type::F64 => json!({ "kind": "float" }),
            Type::Str(_) | Type::Soft(_) | Type::Text | Type::Broken => json!({ "kind": "string" }),
            Type::Time(kind) => json!({ "kind": "time", "isDuration": kind.name() == "Duration" }),
            Type::Builtin(Builtin::Color) => json!({ "kind": "color" }),
            Type::Builtin(builtin) => {
                let before = Builtin::ALL.iter().take_while(|other| *other != builtin).count();
                json!({ "kind": "struct", "id": self.model.structs.ids().count() + before })
            }
            Type::Curve => json!({ "kind": "curve" }),
            Type::Option(item) => json!({ "kind": "option", "item": self.ty(item) }),
            Type::List(item) => json!({ "kind": "list", "item": self.ty(item) }),
            Type::Map(key, item) => json!({ "kind": "map", "key": self.ty(key), "item": self.ty(item) }),
            Type::Struct(id) => json!({ "kind": "struct", "id": self.positions[&Item::Struct(*id)] }),
            Type::Enum(id) => json!({ "kind": "enum", "id": self.positions[&Item::Enum(*id)] }),
            Type::Ref { table, .. } => json!({ "kind": "ref", "id": self.positions[&Item::Table(*table)] }),
        }
    }
}

fn only(only: Only) -> Option<&'static str> {
    match only {
        Only::Both => None,
        Only::Server => Some("server"),
        Only::Client => Some("client"),
    }
}
