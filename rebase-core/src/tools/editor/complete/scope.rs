//! What is known while a file is half typed: its declarations as they stand, and the rows of the last analysis.

use crate::check::{RecordSchema, Schema};
use crate::diagnostic::FileId;
use crate::model::{EnumId, Field, Item, Model, TableId};
use crate::read::unfinished::Sketch;
use crate::tools::editor::analysis::Pass;

pub struct Scope<'a> {
    /// Without rows, defaults and the variants of inferred enums.
    pub model: &'a Model,
    pub schema: &'a Schema<'a>,
    pub pass: &'a Pass,
    /// The one that is being typed.
    pub file: FileId,
    pub is_json: bool,
}

/// Of a table, struct or variant.
#[derive(Clone, Copy)]
pub struct Fields<'a> {
    pub fields: &'a [Field],
    pub record: &'a RecordSchema<'a>,
}

impl<'a> Fields<'a> {
    pub fn find(self, key: &str) -> Option<&'a Field> {
        let by_column = self.record.fillings.iter().position(|filling| filling.column == Some(key));
        self.fields.get(by_column.or_else(|| self.record.matcher.find(key))?)
    }
}

impl<'a> Scope<'a> {
    /// `list` is the variant's position, and else 0.
    pub fn fields(&self, item: Item, list: usize) -> Option<Fields<'a>> {
        Some(Fields { fields: self.model.field_lists(item).get(list)?, record: self.schema.records(item).get(list)? })
    }

    pub fn variant_fields(&self, id: EnumId, name: &str) -> Option<Fields<'a>> {
        self.fields(Item::Enum(id), self.schema.enums[id].matcher.find(name)?)
    }

    /// Whether the file is a source, whose keys go by `column`.
    pub fn is_source(&self) -> bool {
        self.pass.trace().sources.iter().any(|source| source.file == self.file)
    }

    pub fn table_with_key(&self, key: &str) -> Option<TableId> {
        self.model.tables.iter().find(|(_, table)| table.named.key == key).map(|(id, _)| id)
    }

    /// The table that a declaration declares, extends or patches. `namespace` is the one that is written around it.
    pub fn table_of(&self, declaration: &Sketch<'_>, namespace: &str) -> Option<TableId> {
        if let Some(name) = declaration.get("type_name") {
            let is_there = |at: crate::diagnostic::Loc| at.file == self.file && at.at as usize == name.span.start;
            return self.model.tables.iter().find(|(_, table)| is_there(table.named.loc)).map(|(id, _)| id);
        }
        let name = declaration.get("extends").or(declaration.get("patches"))?.name();
        let mut outwards = prefixes(namespace).map(|prefix| format!("{prefix}{name}"));
        let by_full_name =
            || self.model.tables.iter().find(|(_, table)| table.named.qualified() == name).map(|(id, _)| id);
        outwards.find_map(|key| self.table_with_key(&key)).or_else(by_full_name)
    }

    /// The field that a declaration declares.
    pub fn field_of(&self, declaration: &Sketch<'_>) -> Option<&'a Field> {
        let at = declaration.get("name")?.span.start;
        let mut fields = self.model.items().flat_map(|item| self.model.fields(item));
        fields.find(|field| field.loc.file == self.file && field.loc.at as usize == at)
    }

    /// The same table or type in the last analysis.
    pub fn analysed(&self, item: Item) -> Option<Item> {
        let (model, key) = (self.pass.model(), &self.model.named(item).key);
        let is_same_kind = |other: &Item| std::mem::discriminant(other) == std::mem::discriminant(&item);
        model.items().filter(is_same_kind).find(|other| model.named(*other).key == *key)
    }
}

/// What a name may leave out where this namespace is written: `A::B::`, `A::`, and nothing.
pub fn prefixes(namespace: &str) -> impl Iterator<Item = String> {
    let parts: Vec<&str> = namespace.split("::").filter(|part| !part.is_empty()).collect();
    (0..=parts.len()).rev().map(move |depth| parts[..depth].iter().map(|part| format!("{part}::")).collect())
}
