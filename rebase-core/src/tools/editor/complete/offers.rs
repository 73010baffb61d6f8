//! The names that fit what is expected.

use std::borrow::Cow;
use std::collections::HashSet;

use super::OfferKind;
use super::expected::Expected;
use super::scope::{Fields, Scope, prefixes};
use crate::check::Marking;
use crate::model::{EnumId, Item, Model, TableId, Type};
use crate::read::unfinished::Sketch;
use crate::read::{Bracket, Node};
use crate::tools::editor::symbol::{Declared, Symbol};

pub struct Candidate<'a> {
    pub label: Cow<'a, str>,
    pub kind: OfferKind,
    pub declared: Option<Declared<'a>>,
    /// Of a key of the format.
    pub doc: Option<&'static str>,
    /// Whether a colon follows it.
    pub is_key: bool,
    /// Whether RON has it in quotes, though it is a word.
    pub is_string: bool,
    /// Whether JSON has it without quotes.
    pub is_literal: bool,
}

impl<'a> Candidate<'a> {
    fn new(label: impl Into<Cow<'a, str>>, kind: OfferKind) -> Self {
        let is_string = matches!(kind, OfferKind::Row | OfferKind::Type);
        Self { label: label.into(), kind, declared: None, doc: None, is_key: false, is_string, is_literal: false }
    }

    fn of(model: &'a Model, symbol: Symbol<'a>, kind: OfferKind) -> Self {
        let declared = Declared { model, symbol };
        Self { declared: Some(declared), ..Self::new(declared.name(), kind) }
    }

    fn literal(label: &'static str) -> Self {
        Self { is_literal: true, ..Self::new(label, OfferKind::Keyword) }
    }

    /// A few words to show beside it, and its documentation.
    pub fn describe(&self) -> (Option<String>, Option<String>) {
        let detail = self.declared.and_then(|declared| match declared.symbol {
            Symbol::Field(field) => Some(declared.model.type_text(&field.ty)),
            _ => Some(declared.model.named(declared.owner()?).name.clone()),
        });
        (detail, self.declared.map(Declared::markdown).or(self.doc.map(str::to_owned)))
    }
}

/// The keys that the opened brackets lack. The one at the cursor counts as lacking.
pub fn keys<'a>(scope: &Scope<'a>, expected: &Expected<'a>, outer: &Sketch<'_>) -> Vec<Candidate<'a>> {
    let written = outer.entries.iter().filter_map(|entry| entry.key.as_ref()).filter(|key| !key.is_at_cursor);
    let written: HashSet<&str> = written.map(Sketch::name).collect();
    let keyword = |name: &'a str| Candidate::new(name, OfferKind::Keyword);
    let mut keys: Vec<Candidate<'a>> = match expected {
        _ if outer.bracket == Some(Bracket::Square) => Vec::new(),
        Expected::Declaration(form, _) => {
            form.keys().map(|key| Candidate { doc: Some(key.doc), ..keyword(key.name) }).collect()
        }
        Expected::Fields(fields, _) => {
            let taken: Vec<usize> = written.iter().filter_map(|key| fields.find(key)).map(|field| field.slot).collect();
            field_names(scope, *fields)
                .enumerate()
                .filter(|(slot, _)| !taken.contains(slot))
                .map(|(_, field)| field)
                .collect()
        }
        Expected::Members(builtin) => builtin.members().iter().map(|(name, _)| keyword(name)).collect(),
        Expected::MapOf(key, _) => values(scope, &Expected::Value(key), ""),
        Expected::Variant(id, _) => match scope.schema.enums[*id].marking {
            Marking::Tag { tag, content } => [tag].into_iter().chain(content).map(keyword).collect(),
            Marking::Name | Marking::Untagged => variants(scope, *id),
        },
        Expected::Records { table, is_patch: true } => rows(scope, *table),
        _ => Vec::new(),
    };
    keys.retain(|key| !written.contains(key.label.as_ref()));
    keys.iter_mut().for_each(|key| key.is_key = true);
    keys
}

pub fn values<'a>(scope: &Scope<'a>, expected: &Expected<'a>, namespace: &str) -> Vec<Candidate<'a>> {
    match *expected {
        Expected::Value(Type::Option(inner)) => {
            let mut candidates = vec![Candidate::literal(if scope.is_json { "null" } else { "None" })];
            candidates.extend(values(scope, &Expected::Value(inner), namespace));
            candidates
        }
        Expected::Value(Type::Bool) => ["true", "false"].map(Candidate::literal).into(),
        Expected::Value(Type::Enum(id)) => variants(scope, *id),
        Expected::Value(&Type::Ref { table, by: None }) | Expected::RowName(table) => rows(scope, table),
        Expected::Value(&Type::Ref { table, by: Some(slot) }) => row_keys(scope, table, slot).unwrap_or_default(),
        Expected::FieldName(table) => {
            let fields = scope.fields(Item::Table(table), 0).into_iter().flat_map(|fields| field_names(scope, fields));
            fields.map(|field| Candidate { is_string: true, ..field }).collect()
        }
        Expected::TableName => types(scope, "Ref", namespace),
        Expected::Words(words) => words.iter().map(|word| Candidate::new(*word, OfferKind::Keyword)).collect(),
        _ => Vec::new(),
    }
}

pub fn field_names<'a>(scope: &Scope<'a>, fields: Fields<'a>) -> impl Iterator<Item = Candidate<'a>> + use<'a> {
    let (model, is_source) = (scope.model, scope.is_source());
    fields.fields.iter().zip(&fields.record.fillings).map(move |(field, filling)| {
        let label = filling.column.filter(|_| is_source).unwrap_or(&field.name).into();
        Candidate { label, ..Candidate::of(model, Symbol::Field(field), OfferKind::Field) }
    })
}

/// What can be written in `ty` as an argument of `generic`, which is empty at the start.
pub fn types<'a>(scope: &Scope<'a>, generic: &str, namespace: &str) -> Vec<Candidate<'a>> {
    let model = scope.model;
    let wrapper = |item| match item {
        Item::Table(_) => "Ref",
        Item::Struct(_) => "Struct",
        Item::Enum(_) => "Enum",
    };
    // What is being typed would count as an inferred enum.
    let is_real =
        |item: &Item| !matches!(*item, Item::Enum(id) if model.enums[id].inferred && scope.analysed(*item).is_none());
    let named = model.items().filter(is_real).map(|item| {
        let key = &model.named(item).key;
        let name = prefixes(namespace).find_map(|prefix| key.strip_prefix(&prefix)).unwrap_or(key);
        (item, Candidate { label: name.into(), ..Candidate::of(model, Symbol::Item(item), OfferKind::Type) })
    });
    if Type::NAMING_GENERICS.contains(&generic) {
        return named.filter(|(item, _)| wrapper(*item) == generic).map(|(_, candidate)| candidate).collect();
    }
    let plain = Type::plain_names().map(|(name, _)| name).chain(Type::GENERIC_FORMS.iter().map(|(name, _)| *name));
    let wrapped = named.map(|(item, candidate)| Candidate {
        label: format!("{}({})", wrapper(item), candidate.label).into(),
        ..candidate
    });
    plain.map(|name| Candidate::new(name, OfferKind::Type)).chain(wrapped).collect()
}

fn variants<'a>(scope: &Scope<'a>, id: EnumId) -> Vec<Candidate<'a>> {
    let (model, id) = match scope.analysed(Item::Enum(id)) {
        Some(Item::Enum(analysed)) if scope.model.enums[id].inferred => (scope.pass.model(), analysed),
        _ => (scope.model, id),
    };
    let all =
        (0..model.enums[id].variants.len()).map(|at| Candidate::of(model, Symbol::Variant(id, at), OfferKind::Variant));
    all.filter(|variant| !variant.label.is_empty()).collect()
}

/// Those of the last analysis, but for the file that is being typed, those that it has now.
fn rows<'a>(scope: &Scope<'a>, table: TableId) -> Vec<Candidate<'a>> {
    let records = scope.schema.tables[table]
        .parts
        .iter()
        .filter_map(|part| part.records)
        .filter(|records| records.loc().file == scope.file);
    let typed: Vec<Cow<'a, str>> = records.flat_map(record_names).collect();
    let mut is_new: HashSet<&str> = typed.iter().map(Cow::as_ref).collect();
    let mut rows = Vec::new();
    if let Some(Item::Table(id)) = scope.analysed(Item::Table(table)) {
        let model = scope.pass.model();
        let analysed =
            (0..model.tables[id].row_count()).map(|row| Candidate::of(model, Symbol::Row(id, row), OfferKind::Row));
        let is_elsewhere = |row: &Candidate<'_>| row.declared.is_some_and(|declared| declared.loc().file != scope.file);
        rows.extend(analysed.filter(|row| typed.is_empty() || is_new.remove(row.label.as_ref()) || is_elsewhere(row)));
    }
    rows.extend(
        typed
            .iter()
            .filter(|name| is_new.contains(name.as_ref()))
            .map(|name| Candidate::new(name.clone(), OfferKind::Row)),
    );
    rows
}

fn record_names(records: Node<'_>) -> Vec<Cow<'_, str>> {
    let Some(group) = records.group() else { return Vec::new() };
    let named =
        group.items().filter_map(|record| record.group()?.entries().find(|(key, _)| key.name() == Some("name")));
    group.entries().map(|(name, _)| name).chain(named.map(|(_, name)| name)).map(Node::row_name).collect()
}

/// The values that a `Ref(Table.Field)` can give.
fn row_keys<'a>(scope: &Scope<'a>, table: TableId, slot: usize) -> Option<Vec<Candidate<'a>>> {
    let Item::Table(id) = scope.analysed(Item::Table(table))? else { return None };
    let (model, name) = (scope.pass.model(), &scope.model.tables[table].fields.get(slot)?.name);
    let table = &model.tables[id];
    let field = table.fields.iter().find(|field| field.name == *name)?;
    let is_number = field.ty.without_option().is_number();
    let keyed = (0..table.row_count())
        .map(|row| (row, model.row(table, row).get(field)))
        .filter(|(_, key)| key.key().is_some());
    let candidates = keyed.map(|(row, key)| Candidate {
        label: key.key_text().into(),
        is_literal: is_number,
        is_string: field.ty.leaf().is_string(),
        ..Candidate::of(model, Symbol::Row(id, row), OfferKind::Row)
    });
    Some(candidates.collect())
}
