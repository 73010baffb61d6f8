//! Changes to a table's rows, each at the smallest value that differs.

use std::collections::BTreeMap;

use super::change::{Change, Kind, Place};
use super::pairing::{Names, Versions};
use crate::emit::json;
use crate::model::{Datum, Model, Record, Size, Table, Type, Value, View};
use crate::tools::ron_text::{record_text, value_text};

pub struct RowDiff<'a> {
    pub old: &'a Model,
    pub new: &'a Model,
    pub changes: &'a mut Vec<Change>,
}

impl<'a> RowDiff<'a> {
    pub fn tables(&mut self, at: &Place, old: &'a Table, new: &'a Table) {
        let names = Names {
            old: self.old.row_names(old).collect(),
            new: self.new.row_names(new).collect(),
            former: &new.rows.former_names,
            ignore_case: new.ignore_case,
        };
        let pairs = names.pair(at, |row| record_text(self.new.row(new, row)), self.changes);
        if !pairs.is_sorted_by_key(|pair| pair.new) {
            self.changes.push(at.safe(Kind::RowOrder));
        }
        for pair in pairs {
            let at = at.row(names.new[pair.new]);
            if let (Some(&old_id), Some(&new_id)) = (old.rows.ids.get(pair.old), new.rows.ids.get(pair.new))
                && old_id != new_id
            {
                self.changes.push(at.breaking(Kind::Number).between_numbers(old_id, new_id));
            }
            self.records(&at, "", self.old.row(old, pair.old), self.new.row(new, pair.new));
        }
    }

    fn records(&mut self, at: &Place, prefix: &str, old: Record<'a>, new: Record<'a>) {
        for (position, after) in new.fields.iter().enumerate() {
            // Most fields have not moved, which saves a search.
            let before = match old.fields.get(position) {
                Some(field) if field.name == after.name => Some(field),
                _ => old.fields.iter().find(|field| field.name == after.name),
            };
            if let Some(before) = before {
                self.values(at, &format!("{prefix}{}", after.name), old.get(before), new.get(after));
            }
        }
    }

    /// Looks inside two values of the same form. Any others are compared whole.
    fn values(&mut self, at: &Place, path: &str, old: Datum<'a>, new: Datum<'a>) {
        match new.view() {
            View::Option(after) => {
                if let (View::Option(Some(before)), Some(after)) = (old.view(), after) {
                    return self.values(at, path, before, after);
                }
            }
            View::Struct(_, after) => {
                if let View::Struct(_, before) = old.view() {
                    return self.records(at, &format!("{path}."), before, after);
                }
            }
            View::Variant(id, position, after) => {
                let declared = &self.new.enums[id];
                let name = &declared.variants[position].name;
                if let View::Variant(_, _, before) = old.view()
                    && (old.key_text() == *name || is_renamed(old, &declared.former_names, position))
                {
                    return self.records(at, &format!("{path}.{name}."), before, after);
                }
            }
            View::Ref(table, row) => {
                if let View::Ref(..) = old.view()
                    && is_renamed(old, &self.new.tables[table].rows.former_names, row)
                {
                    return;
                }
            }
            View::List(after) => {
                if let View::List(before) = old.view()
                    && before.iter().len() == after.iter().len()
                {
                    for (index, (old_item, new_item)) in before.iter().zip(after.iter()).enumerate() {
                        self.values(at, &format!("{path}[{index}]"), old_item, new_item);
                    }
                    return;
                }
            }
            View::Map(after) => {
                if let View::Map(before) = old.view() {
                    return self.maps(at, path, after.key, before.iter(), after.iter());
                }
            }
            View::Bool(_)
            | View::Int(..)
            | View::F32(_)
            | View::F64(_)
            | View::Str(_)
            | View::Text(_)
            | View::Builtin(..) => {}
        }
        self.whole_values(at, path, Some(old), Some(new));
    }

    fn maps<Entries>(&mut self, at: &Place, path: &str, key_type: &Type, old: Entries, new: Entries)
    where
        Entries: Iterator<Item = (Datum<'a>, Datum<'a>)>,
    {
        let mut entries: BTreeMap<String, Versions<Datum<'a>>> = BTreeMap::new();
        for (key, item) in old {
            entries.entry(self.renamed_key(key, key_type).unwrap_or_else(|| value_text(key))).or_default().old =
                Some(item);
        }
        for (key, item) in new {
            entries.entry(value_text(key)).or_default().new = Some(item);
        }
        for (key, item) in entries {
            let path = format!("{path}[{key}]");
            match (item.old, item.new) {
                (Some(old), Some(new)) => self.values(at, &path, old, new),
                (old, new) => self.whole_values(at, &path, old, new),
            }
        }
    }

    /// What an old key is now, if its row or variant was renamed. `ty` is that of the new keys.
    fn renamed_key(&self, old: Datum<'a>, ty: &Type) -> Option<String> {
        let value = match (ty, old.view()) {
            (Type::Ref { table, .. }, View::Ref(..)) => {
                Value::Row(*self.new.tables[*table].rows.former_names.get(&old.key_text())? as u32)
            }
            (Type::Enum(id), View::Variant(..)) => {
                let index = *self.new.enums[*id].former_names.get(&old.key_text())? as u32;
                Value::Variant { index, start: 0, size: Size::SCALAR }
            }
            _ => return None,
        };
        Some(value_text(Datum::new(self.new, ty, value)))
    }

    /// `None` is a key that a map lacks.
    fn whole_values(&mut self, at: &Place, path: &str, old: Option<Datum<'a>>, new: Option<Datum<'a>>) {
        let as_text = |datum: Option<Datum<'a>>| datum.map_or_else(|| "(absent)".to_owned(), value_text);
        let as_json = |datum: Option<Datum<'a>>| datum.map_or_else(|| "null".to_owned(), json::text);
        let old_text = as_text(old);
        let new_text = as_text(new);
        if old_text != new_text {
            let values = Some([(old_text, as_json(old)), (new_text, as_json(new))]);
            self.changes.push(Change { values, ..at.field(path).safe(Kind::Value) });
        }
    }
}

/// Whether `old` is a former name of the row or variant at `position`.
fn is_renamed(old: Datum<'_>, former_names: &BTreeMap<String, usize>, position: usize) -> bool {
    former_names.get(&old.key_text()) == Some(&position)
}
