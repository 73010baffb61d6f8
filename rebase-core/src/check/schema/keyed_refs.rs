//! Checks on `Ref(Table.Field)`, which finds its row by that field's value. They need the indexes.

use super::broken::break_fields;
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::limits;
use crate::model::{Declarations, Field, IndexKind, TableId, Type};

/// A `Ref(Table.Field)` where it is written.
pub struct KeyedRef {
    pub key: KeyField,
    /// The field's name as the reference spells it.
    pub spelling: String,
    pub loc: Loc,
}

/// The field that a reference goes by.
#[derive(Clone, Copy)]
pub struct KeyField {
    pub table: TableId,
    pub slot: usize,
}

impl KeyField {
    fn field(self, declarations: &Declarations) -> &Field {
        &declarations.tables[self.table].fields[self.slot]
    }

    fn is_unique(self, declarations: &Declarations) -> bool {
        let indexes = &declarations.tables[self.table].indexes;
        !self.is_list(declarations)
            && indexes.iter().any(|index| index.kind == IndexKind::Unique && index.keys == [[self.slot]])
    }

    fn is_list(self, declarations: &Declarations) -> bool {
        matches!(self.field(declarations).ty.without_option(), Type::List(_))
    }
}

pub fn check(references: &[KeyedRef], declarations: &mut Declarations, sink: &mut Sink) {
    if references.is_empty() {
        return;
    }
    for reference in references {
        report_missing_index(reference, declarations, sink);
    }
    break_fields(declarations, |declarations, _, field| {
        key_fields(field).iter().any(|key| !key.is_unique(declarations))
    });
    break_fields(declarations, |declarations, _, field| {
        let endless = key_fields(field).into_iter().any(|key| is_endless(key, declarations));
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

fn report_missing_index(reference: &KeyedRef, declarations: &Declarations, sink: &mut Sink) {
    let KeyedRef { key, spelling, loc } = reference;
    if key.is_unique(declarations) || key.field(declarations).is_broken() {
        return;
    }
    if key.is_list(declarations) {
        let finding = error(*loc, format!("a reference cannot go by {}, which is a list", quoted(spelling)));
        return sink.push(finding.help("go by a field that has one value and a unique index, or by the row's name"));
    }
    let table = quoted(&declarations.tables[key.table].named.name);
    let finding = error(*loc, format!("a reference cannot go by {}, which has no unique index", quoted(spelling)));
    sink.push(finding.help(format!("add `(fields: [{spelling:?}], unique: true)` to the `indexes` of {table}")));
}

/// Whether the key is a reference by another key, and so on past the limit.
fn is_endless(mut key: KeyField, declarations: &Declarations) -> bool {
    for _ in 0..limits::NESTING {
        let Some(next) = key_fields(key.field(declarations)).pop() else { return false };
        key = next;
    }
    true
}

/// What the references in a field's type go by.
fn key_fields(field: &Field) -> Vec<KeyField> {
    let mut keys = Vec::new();
    field.ty.walk(&mut |ty, _| {
        if let Type::Ref { table, by: Some(slot) } = *ty {
            keys.push(KeyField { table, slot });
        }
    });
    keys
}
