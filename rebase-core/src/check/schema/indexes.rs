//! Reading a table's indexes, and the references that go by one.

use super::Reader;
use crate::check::keys::{self, read_keys};
use crate::diagnostic::{Loc, error, quoted};
use crate::limits;
use crate::model::{Field, Index, IndexKind, Model, StrType, TableId, Type};
use crate::read::Node;

/// Whether a map can have keys of this type.
pub fn is_map_key(model: &Model, ty: &Type) -> bool {
    match ty {
        Type::Int(_) | Type::Str(StrType::String | StrType::Name) | Type::Ref { .. } => true,
        Type::Enum(id) => !model.enums[*id].has_fields,
        _ => false,
    }
}

impl<'d> Reader<'d, '_> {
    pub(super) fn read_indexes(&mut self, table: TableId, list: Option<Node<'d>>) {
        for node in keys::list(list, self.sink) {
            for index in self.read_index(table, node).unwrap_or_default() {
                let indexes = &mut self.model.tables[table].indexes;
                match indexes.iter().find(|other| other.slots == index.slots && other.kind == index.kind) {
                    Some(first) => {
                        self.sink.push(error(index.loc, "this index is declared twice").clashing_with(first.loc))
                    }
                    None => indexes.push(index),
                }
            }
        }
    }

    fn read_index(&mut self, table: TableId, node: Node<'d>) -> Option<Vec<Index>> {
        let [fields, unique, ordered] = read_keys(node, "an index", &["fields", "unique", "ordered"], self.sink)?;
        let (unique, ordered) = (keys::flag(unique, self.sink), keys::flag(ordered, self.sink));
        let errors = self.sink.error_count();
        let names = keys::list(keys::required(fields, "fields", "an index", node, self.sink), self.sink);
        if self.sink.error_count() == errors && (names.is_empty() || (ordered && names.len() > 1)) {
            self.sink.push(error(
                node.loc(),
                if ordered { "an ordered index takes exactly one field" } else { "an index needs a field" },
            ));
            return None;
        }
        let mut slots = Vec::new();
        for name in &names {
            let Some((name, loc)) = keys::name(*name, self.sink) else { continue };
            let Some(slot) = self.find_field(table, name, loc) else { continue };
            let ty = self.model.tables[table].fields[slot].ty.without_option();
            let refusal = match ordered {
                _ if slots.contains(&slot) => "it is in this index already",
                true if !matches!(ty, Type::Int(_) | Type::F32 | Type::F64) => "an ordered index takes a number",
                false if *ty != Type::Bool && !is_map_key(&self.model, ty) => {
                    "an index takes integers, bools, strings, names, plain enums and references, or a float when `ordered`"
                }
                _ => {
                    slots.push(slot);
                    continue;
                }
            };
            self.sink.push(error(loc, format!("cannot index {}: {refusal}", quoted(name))));
        }
        let kinds =
            [(unique, IndexKind::Unique), (ordered, IndexKind::Ordered), (!unique && !ordered, IndexKind::Grouped)];
        let wanted = kinds.into_iter().filter(|(wanted, _)| *wanted && !slots.is_empty() && slots.len() == names.len());
        Some(wanted.map(|(_, kind)| Index { loc: node.loc(), slots: slots.clone(), kind }).collect())
    }

    /// `None` for a field that is unknown or broken.
    fn find_field(&mut self, table: TableId, name: &str, loc: Loc) -> Option<usize> {
        let (record, fields) = (&self.schema.tables[table].record, &self.model.tables[table].fields);
        let slot = record.matcher.find(name);
        if slot.is_none() && !record.partial {
            let finding = error(loc, format!("{} has no field {}", quoted(&record.owner), quoted(name)));
            self.sink.unknown(finding, name, fields.iter().map(|field| field.name.as_str()));
        }
        slot.filter(|slot| !fields[*slot].broken)
    }

    /// Turns the placeholder in each `Ref(Table.Field)` into the field's slot.
    pub(super) fn resolve_ref_keys(&mut self) {
        if self.ref_keys.is_empty() {
            return;
        }
        let items: Vec<_> = self.model.items().collect();
        let mut slots = vec![None; self.ref_keys.len()];
        for (table, placeholder) in
            items.iter().flat_map(|item| self.model.fields(*item)).flat_map(keyed_refs).collect::<Vec<_>>()
        {
            slots[placeholder] = self.unique_field(table, placeholder);
        }
        self.break_fields(|_, _, field, _| {
            keyed_refs(field).iter().any(|(_, placeholder)| slots[*placeholder].is_none())
        });
        for item in items {
            self.model
                .field_lists_mut(item)
                .into_iter()
                .flatten()
                .for_each(|field| set_ref_keys(&mut field.ty, &slots));
        }
        self.break_fields(|model, _, field, sink| {
            let endless = keyed_refs(field).into_iter().any(|first| {
                let next = |&(table, slot): &(TableId, usize)| keyed_refs(&model.tables[table].fields[slot]).pop();
                std::iter::successors(Some(first), next).nth(limits::NESTING).is_some()
            });
            if endless {
                let message = format!(
                    "{} refers by a field that is itself a reference, in a circle or past {}",
                    quoted(&field.name),
                    limits::NESTING_TEXT
                );
                sink.push(error(field.loc, message));
            }
            endless
        });
    }

    fn unique_field(&mut self, table: TableId, placeholder: usize) -> Option<usize> {
        let (name, loc) = self.ref_keys[placeholder].clone();
        let slot = self.find_field(table, &name, loc)?;
        let table = &self.model.tables[table];
        if table.indexes.iter().any(|index| index.kind == IndexKind::Unique && index.slots == [slot]) {
            return Some(slot);
        }
        let finding = error(loc, format!("a reference cannot go by {}, which has no unique index", quoted(&name)));
        self.sink.push(finding.help(format!(
            "add `(fields: [{name:?}], unique: true)` to the `indexes` of {}",
            quoted(&table.named.name)
        )));
        None
    }
}

fn keyed_refs(field: &Field) -> Vec<(TableId, usize)> {
    let mut refs = Vec::new();
    field.ty.walk(&mut |ty, _| {
        if let Type::Ref { table, by: Some(key) } = *ty {
            refs.push((table, key));
        }
    });
    refs
}

fn set_ref_keys(ty: &mut Type, slots: &[Option<usize>]) {
    match ty {
        Type::Ref { by, .. } => *by = by.and_then(|placeholder| slots[placeholder]),
        Type::Option(inner) | Type::List(inner) => set_ref_keys(inner, slots),
        Type::Map(key, value) => [key, value].into_iter().for_each(|inner| set_ref_keys(inner, slots)),
        _ => {}
    }
}
