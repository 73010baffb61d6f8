//! A table's module: its row type, its lookups, its handle and its rows.

use super::context::{Context, OPTION};
use super::derives::{self, DATA_TRAITS};
use super::docs::{write_deprecation, write_doc};
use super::names::TableNames;
use super::packed::{self, RawTypes};
use super::types::write_fields;
use super::{handle, index, literal, live};
use crate::emit::code::{Code, put};
use crate::emit::{SINGLE_ROW_DOC, case_doc, describe_lookup};
use crate::lower::{Item, Table, TableId};

pub fn write(code: &mut Code, context: Context<'_>, id: TableId) {
    let table = &context.data.tables[id];
    let names = &context.names.tables[&id];
    let is_live = context.settings.is_live();
    let packing = if is_live { None } else { packed::plan(context, id) };

    write_row_type(code, context, id);
    write_accessors(code, context, id);
    for (number, lookup) in context.data.lookups(table).iter().enumerate() {
        start_item(code, table, None, &describe_lookup(lookup));
        if is_live {
            live::index::write(code, context, id, lookup, number);
        } else {
            index::write(code, context, id, lookup, &names.indexes[number], packing.is_some());
        }
    }
    start_item(code, table, None, &format!("A small handle to a row of `{}`, to which it derefs.", table.named.name));
    handle::write(code, context, id);
    if !is_live {
        write_rows(code, context, id, packing.as_ref());
    }
}

/// What stands above each of the table's public items.
fn start_item(code: &mut Code, table: &Table, doc: Option<&str>, fallback: &str) {
    code.gap();
    write_doc(code, doc, fallback);
    write_deprecation(code, table.deprecated.as_ref());
}

fn write_row_type(code: &mut Code, context: Context<'_>, id: TableId) {
    let table = &context.data.tables[id];
    start_item(code, table, table.named.doc.as_deref(), &format!("A row of `{}`.", table.named.name));
    derives::write(code, context.settings, DATA_TRAITS, &[]);
    code.open(&format!("pub struct {} {{", context.names.tables[&id].row));
    code.lines("/// The row's name, unique in its table.\npub name: &'static str,");
    write_fields(code, context, &table.fields, context.names.items[&Item::Table(id)].fields(), "pub ");
    code.close("}");
}

fn write_accessors(code: &mut Code, context: Context<'_>, id: TableId) {
    let table = &context.data.tables[id];
    let TableNames { row, handle, data, snake, .. } = &context.names.tables[&id];
    let (keywords, [all_rows, only_row, by_name]) = if context.settings.is_live() {
        let table = live::current_table(context, id);
        ("pub fn", [format!("{table}.rows"), format!("&{table}.rows[0]"), format!("{table}.find(name)")])
    } else {
        // By way of the handle, which compiles even for a stand-in that has no row.
        let only_row = format!("{handle}(0).row()");
        let by_name = format!(
            "match {handle}::from_name(name) {{\n    Some(handle) => Some(handle.row()),\n    None => None,\n}}"
        );
        ("pub const fn", [data.clone(), only_row, by_name])
    };
    let mut write_function = |doc: &str, signature: String, body: String| {
        start_item(code, table, None, doc);
        code.open(&format!("#[inline]\n{keywords} {signature} {{"));
        code.lines(&body);
        code.close("}");
    };
    write_function("Every row, in written order.", format!("get_{snake}_data() -> &'static [{row}]"), all_rows);
    if table.single {
        write_function(SINGLE_ROW_DOC, format!("get_{snake}() -> &'static {row}"), only_row);
    }
    let case = case_doc(table);
    write_function(
        &format!("The row of that name, in constant time. {case}."),
        format!("find_{snake}_by_name(name: &str) -> {OPTION}<&'static {row}>"),
        by_name,
    );
}

fn write_rows(code: &mut Code, context: Context<'_>, id: TableId, packing: Option<&RawTypes<'_>>) {
    let TableNames { row, data, classic_data, .. } = &context.names.tables[&id];
    start_item(code, &context.data.tables[id], None, "Every row, in written order.");
    if let Some(raw_types) = packing {
        code.open(&format!("#[allow(long_running_const_eval)]\npub static {data}: &[{row}] = {{"));
        packed::write_rows(code, context, id, raw_types);
        code.close("};");
    } else {
        code.open(&format!("pub static {data}: &[{row}] = &["));
        literal::write_rows(code, context, id);
        code.close("];");
    }
    if classic_data != data {
        put!(code, "pub use self::{data} as {classic_data};");
    }
}
