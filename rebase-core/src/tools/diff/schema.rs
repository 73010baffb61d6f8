//! Changes to declarations: fields, variants and a table's options.

use super::change::{Change, Kind, Place};
use super::pairing::Names;
use crate::model::{Declarations, Enum, Field, Only, Table};

pub struct SchemaDiff<'a> {
    pub old: &'a Declarations,
    pub new: &'a Declarations,
    pub changes: &'a mut Vec<Change>,
}

impl SchemaDiff<'_> {
    pub fn tables(&mut self, at: &Place, old: &Table, new: &Table) {
        self.side(at, old.only, new.only);
        self.fields(at, &old.fields, &new.fields);
        // Binary saves hold names without stable ids, and numbers with them.
        self.option(&at.field("stable_ids"), old.stable_ids, new.stable_ids);
        self.option(&at.field("ignore_case"), old.ignore_case, new.ignore_case);
    }

    pub fn enums(&mut self, at: &Place, old: &Enum, new: &Enum) {
        let names =
            Names { old: variant_names(old), new: variant_names(new), former: &new.former_names, ignore_case: false };
        let describe_added = |position: usize| format!("as number {}", new.variants[position].number);
        for pair in names.pair(at, describe_added, self.changes) {
            let before = &old.variants[pair.old];
            let after = &new.variants[pair.new];
            let at = at.row(&after.name);
            if before.number != after.number {
                self.changes.push(at.breaking(Kind::Number).between_numbers(before.number, after.number));
            }
            self.fields(&at, &before.fields, &after.fields);
        }
    }

    pub fn fields(&mut self, at: &Place, old: &[Field], new: &[Field]) {
        self.field_order(at, old, new);
        for before in old {
            let at = at.field(&before.name);
            match new.iter().find(|field| field.name == before.name) {
                Some(after) => self.field(&at, before, after),
                None => self.changes.push(at.breaking(Kind::Removed).noting("field")),
            }
        }
        for after in new {
            if old.iter().all(|field| field.name != after.name) {
                let note = format!("field of type {}", self.new.type_text(&after.ty));
                self.changes.push(at.field(&after.name).safe(Kind::Added).noting(note));
            }
        }
    }

    fn field(&mut self, at: &Place, old: &Field, new: &Field) {
        let old_type = self.old.type_text(&old.ty);
        let new_type = self.new.type_text(&new.ty);
        if old_type != new_type {
            self.changes.push(at.breaking(Kind::Type).between(old_type, new_type));
        }
        self.side(at, old.only, new.only);
    }

    fn field_order(&mut self, at: &Place, old: &[Field], new: &[Field]) {
        let old_position = |field: &Field| old.iter().position(|other| other.name == field.name);
        if new.iter().filter_map(old_position).is_sorted() {
            return;
        }
        // Only the fields that both sides see are in the schema's fingerprint.
        let shared = new.iter().filter(|field| field.only == Only::Both);
        let is_safe = shared.filter_map(old_position).is_sorted();
        let change = if is_safe { at.safe(Kind::FieldOrder) } else { at.breaking(Kind::FieldOrder) };
        let names: Vec<&str> = new.iter().map(|field| field.name.as_str()).collect();
        self.changes.push(change.noting(format!("as {}", names.join(", "))));
    }

    fn side(&mut self, at: &Place, old: Only, new: Only) {
        if old == new {
            return;
        }
        let change = match new {
            Only::Both => at.safe(Kind::Side),
            Only::Server | Only::Client => at.breaking(Kind::Side),
        };
        self.changes.push(change.between(old.name(), new.name()));
    }

    fn option(&mut self, at: &Place, old: bool, new: bool) {
        if old != new {
            self.changes.push(at.breaking(Kind::Value).between(old, new));
        }
    }
}

fn variant_names(declared: &Enum) -> Vec<&str> {
    declared.variants.iter().map(|variant| variant.name.as_str()).collect()
}
