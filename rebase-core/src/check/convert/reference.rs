//! References to rows.

use super::context::{Known, Output};
use crate::check::link::Pending;
use crate::diagnostic::{Loc, Sink};
use crate::model::{TableId, Type, Value};

pub fn by_name(known: Known<'_, '_>, table: TableId, name: &str, loc: Loc, sink: &mut Sink) -> Value {
    match known.drafts[table].resolve(&known.model.tables[table], name, loc, sink) {
        Some(row) => Value::Row(row),
        None => Value::Invalid,
    }
}

/// By the value of the row's field at `slot`, which `read_key` reads as that field's type. The row is found once all
/// rows are read.
pub fn by_key<'s>(
    known: Known<'_, '_>,
    out: &mut Output<'s>,
    table: TableId,
    slot: usize,
    loc: Loc,
    read_key: impl FnOnce(&mut Output<'s>, &Type) -> Value,
) -> Value {
    let field = &known.model.tables[table].fields[slot];
    if field.is_broken() {
        return Value::Invalid;
    }
    let key = read_key(out, field.ty.without_option());
    out.unlinked.defer(Pending::Reference { table, slot, key, loc })
}
