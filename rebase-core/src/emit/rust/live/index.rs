//! The lookups of declared indexes in a live build. Each tells the loader how to get a row's key.

use super::current_table;
use crate::emit::code::{Code, put};
use crate::emit::rust::context::Context;
use crate::emit::rust::index::{KeyKind, KeyValue, Part, access, parts, signature};
use crate::lower::{IndexKind, Lookup, Search, TableId};

/// A row that lacks an option on the way to its key is not in the index.
const UNWRAP: &str = "?";

/// `number` is the lookup's position among its table's.
pub fn write(code: &mut Code, context: Context<'_>, id: TableId, lookup: &Lookup<'_>, number: usize) {
    let parts = parts(context, id, lookup, UNWRAP);
    let function = &context.names.tables[&id].indexes[number];
    let table = current_table(context, id);
    code.open(&format!("#[inline]\npub fn {function}{} {{", signature(context, id, lookup.kind, &parts)));
    let search = match lookup.search {
        Search::Sorted => format!("within({number}, {})", range_arguments(lookup.kind, &parts[0])),
        Search::Exact => format!("with_key({number}, {})", key_arguments(context, id, lookup, &parts)),
    };
    put!(code, "{table}.{search}.{}()", if lookup.kind == IndexKind::Unique { "row" } else { "handles" });
    code.close("}");
}

fn range_arguments(kind: IndexKind, part: &Part<'_>) -> String {
    let bounds = if kind == IndexKind::Ordered { ["low", "high"] } else { [part.ident.as_str(); 2] };
    let [low, high] = bounds.map(|bound| part.of_argument(bound).expression);
    format!("{low}, {high}, |row| Some({})", part.of_row("row").expression)
}

fn key_arguments(context: Context<'_>, id: TableId, lookup: &Lookup<'_>, parts: &[Part<'_>]) -> String {
    let to_root = context.module.to_root();
    let key_part = |value: KeyValue| match value.kind {
        KeyKind::Text => format!("{to_root}__live::Part::Text({})", value.expression),
        KeyKind::Number | KeyKind::Handle => format!("{to_root}__live::Part::Number({})", value.as_number()),
    };
    let asked: Vec<String> = parts.iter().map(|part| key_part(part.of_argument(&part.ident))).collect();
    let held: Vec<String> = parts.iter().map(|part| key_part(part.of_row("row"))).collect();
    let item_count = match lookup.steps_to_list() {
        Some(steps) => format!("row{}.len()", access(context, id, steps, UNWRAP)),
        None => "1".to_owned(),
    };
    format!("[{}], |row| Some({item_count}), |row, item| Some([{}])", asked.join(", "), held.join(", "))
}
