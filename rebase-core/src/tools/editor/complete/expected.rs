//! What belongs at each place of a file, from its top level inwards.

use super::scope::{Fields, Scope};
use crate::check::grammar::{
    EnumKeys, FieldKeys, FileKeys, IndexKeys, PatchKeys, PatchListKeys, RecordKeys, RuleKeys, StructKeys, TableKeys,
    VariantKeys,
};
use crate::check::{BoundSource, Key, KeySet, Marking, SourceEntryKeys, SourceShape};
use crate::model::{Builtin, EnumId, Item, TableId, Type};
use crate::read::Bracket;
use crate::read::unfinished::Sketch;

/// A kind of declaration.
#[derive(Clone, Copy, PartialEq)]
pub enum Form {
    File,
    Table,
    Struct,
    Enum,
    Variant,
    Field,
    Index,
    Rule,
    Source,
    Record,
    Overlay,
    Patch,
}

impl Form {
    pub fn keys(self) -> impl Iterator<Item = &'static Key> {
        let (own, more): (&[Key], &[Key]) = match self {
            Self::File => (TableKeys::KEYS, FileKeys::KEYS),
            Self::Table => (TableKeys::KEYS, &[]),
            Self::Struct => (StructKeys::KEYS, &[]),
            Self::Enum => (EnumKeys::KEYS, &[]),
            Self::Variant => (VariantKeys::KEYS, &[]),
            Self::Field => (FieldKeys::KEYS, &[]),
            Self::Index => (IndexKeys::KEYS, &[]),
            Self::Rule => (RuleKeys::KEYS, &[]),
            Self::Source => (SourceEntryKeys::KEYS, &[]),
            Self::Record => (RecordKeys::KEYS, &[]),
            Self::Overlay => (PatchKeys::KEYS, PatchListKeys::KEYS),
            Self::Patch => (PatchKeys::KEYS, &[]),
        };
        own.iter().chain(more)
    }
}

#[derive(Clone)]
pub enum Expected<'a> {
    /// With the table that it is in.
    Declaration(Form, Option<TableId>),
    Value(&'a Type),
    ListOf(Box<Self>),
    MapOf(&'a Type, &'a Type),
    /// With the key beside them that names their variant, if there is one.
    Fields(Fields<'a>, Option<(&'a str, &'a Type)>),
    Members(Builtin),
    /// Brackets that have yet to say which variant they hold.
    Variant(EnumId, &'a Type),
    /// A table's `records`. In an overlay they may name rows that exist.
    Records {
        table: TableId,
        is_patch: bool,
    },
    /// What has a source's rows at this path, or its one row.
    SourceRows {
        table: TableId,
        path: Vec<&'a str>,
        is_one_row: bool,
    },
    RowName(TableId),
    FieldName(TableId),
    TableName,
    TypeText,
    Words(&'static [&'static str]),
}

impl<'a> Expected<'a> {
    pub fn of_source(scope: &Scope<'a>, source: &'a BoundSource) -> Option<Self> {
        let SourceShape::Tree { at, is_one_row } = &source.shape else { return None };
        let path = at.iter().flat_map(|at| at.split('.')).collect();
        Some(Self::SourceRows { table: scope.table_with_key(&source.table)?, path, is_one_row: *is_one_row })
    }

    /// What it comes to, now that it is known to be written as these brackets.
    pub fn opened(self, scope: &Scope<'a>, written: &Sketch<'_>, namespace: &str) -> Option<Self> {
        Some(match self {
            _ if written.head == "Some" => Self::ListOf(Box::new(self)),
            Self::Declaration(form @ (Form::File | Form::Table | Form::Overlay | Form::Patch), _) => {
                Self::Declaration(form, scope.table_of(written, namespace))
            }
            Self::SourceRows { table, path, is_one_row: true } if path.is_empty() => Self::row(scope, table)?,
            Self::Value(ty) => match ty.without_option() {
                Type::List(item) => Self::ListOf(Box::new(Self::Value(item))),
                Type::Map(key, value) => Self::MapOf(key, value),
                Type::Struct(id) => Self::Fields(scope.fields(Item::Struct(*id), 0)?, None),
                Type::Builtin(builtin) => Self::Members(*builtin),
                Type::Enum(id) if !written.head.is_empty() => {
                    Self::Fields(scope.variant_fields(*id, written.head)?, None)
                }
                Type::Enum(id) => match scope.schema.enums[*id].marking {
                    Marking::Tag { tag, content: None } => {
                        match written.get(tag).and_then(|name| scope.variant_fields(*id, name.name())) {
                            Some(fields) => Self::Fields(fields, Some((tag, ty))),
                            None => Self::Variant(*id, ty),
                        }
                    }
                    _ => Self::Variant(*id, ty),
                },
                _ => return None,
            },
            other => other,
        })
    }

    /// What the entry at this position of the opened brackets holds.
    pub fn inside(&self, scope: &Scope<'a>, outer: &Sketch<'_>, position: usize) -> Option<Self> {
        let key = outer.entries[position].key.as_ref().map(Sketch::name);
        Some(match (self, key) {
            (Self::Declaration(form, table), Some(key)) => Self::under_key(scope, *form, *table, outer, key)?,
            (Self::ListOf(item), None) => (**item).clone(),
            (Self::MapOf(_, value), Some(_)) => Self::Value(value),
            (Self::Fields(_, Some((tag, ty))), Some(key)) if key == *tag => Self::Value(ty),
            (Self::Fields(fields, _), Some(key)) => Self::Value(&fields.find(key)?.ty),
            (Self::Fields(fields, _), None)
                if outer.bracket != Some(Bracket::Curly) && outer.entries.iter().all(|entry| entry.key.is_none()) =>
            {
                Self::Value(&fields.fields.get(position)?.ty)
            }
            (Self::Members(builtin), Some(key)) => {
                Self::Value(&builtin.members().iter().find(|(name, _)| name.eq_ignore_ascii_case(key))?.1)
            }
            (Self::Variant(id, ty), Some(key)) => match scope.schema.enums[*id].marking {
                Marking::Tag { tag, .. } if key == tag => Self::Value(ty),
                Marking::Tag { tag, .. } => Self::Fields(scope.variant_fields(*id, outer.get(tag)?.name())?, None),
                Marking::Name | Marking::Untagged => Self::Fields(scope.variant_fields(*id, key)?, None),
            },
            (Self::Records { table, .. }, Some(_)) => Self::row(scope, *table)?,
            (Self::Records { table, .. }, None) => Self::Declaration(Form::Record, Some(*table)),
            (Self::SourceRows { table, path, is_one_row }, key) => match path.split_first() {
                None => Self::row(scope, *table)?,
                Some((step, rest)) if key.map_or(position.to_string(), str::to_owned) == *step => {
                    Self::SourceRows { table: *table, path: rest.to_vec(), is_one_row: *is_one_row }
                }
                Some(_) => return None,
            },
            _ => return None,
        })
    }

    fn row(scope: &Scope<'a>, table: TableId) -> Option<Self> {
        Some(Self::Fields(scope.fields(Item::Table(table), 0)?, None))
    }

    fn under_key(
        scope: &Scope<'a>,
        form: Form,
        table: Option<TableId>,
        declaration: &Sketch<'_>,
        key: &str,
    ) -> Option<Self> {
        let list_of = |form| Self::ListOf(Box::new(Self::Declaration(form, table)));
        let is_patch = matches!(form, Form::Overlay | Form::Patch);
        Some(match key {
            "types" => list_of(if is_patch { Form::Patch } else { Form::Table }),
            "enums" => list_of(Form::Enum),
            "structs" => list_of(Form::Struct),
            "variants" => list_of(Form::Variant),
            "indexes" => list_of(Form::Index),
            "rules" => list_of(Form::Rule),
            "sources" => list_of(Form::Source),
            "fields" if form == Form::Index => Self::ListOf(Box::new(Self::FieldName(table?))),
            "fields" => list_of(Form::Field),
            "records" => Self::Records { table: table?, is_patch },
            "values" => Self::row(scope, table?)?,
            "base" => Self::RowName(table?),
            "remove" => Self::ListOf(Box::new(Self::RowName(table?))),
            "extends" | "patches" => Self::TableName,
            "ty" => Self::TypeText,
            "default" => Self::Value(&scope.field_of(declaration)?.ty),
            "only" => Self::Words(&["Server", "Client"]),
            "named_by" => Self::Words(&["Position", "File"]),
            "constants" | "ignore_case" | "stable_ids" | "single" | "unique" | "ordered" | "untagged" | "warn"
            | "transpose" => Self::Value(&Type::Bool),
            _ => return None,
        })
    }
}
