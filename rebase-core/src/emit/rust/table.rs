//! A table's module: its row type, its lookups, its handle and its rows.

use super::context::{Context, OPTION};
use super::derives::{self, DATA_TRAITS};
use super::docs::{write_deprecation, write_doc};
use super::names::TableNames;
use super::packed::{self, RawTypes};
use super::types::write_fields;
use super::{handle, index, literal};
use crate::emit::code::{Code, put};
use crate::emit::{SINGLE_ROW_DOC, describe_lookup};
use crate::lower::{Item, Table, TableId};

pub fn write(code: &mut Code, context: Context<'_>, id: TableId) {
    let table = &context.data.tables[id];
    let names = &context.names.tables[&id];
    let packing = packed::plan(context, id);

    write_row_type(code, context, id);
    write_accessors(code, table, names);
    for (lookup, function) in context.data.lookups(table).iter().zip(&names.indexes) {
        start_item(code, table, None, &describe_lookup(lookup));
        index::write(code, context, id, lookup, function, packing.is_some());
    }
    start_item(code, table, None, &format!("A small handle to a row of `{}`, to which it derefs.", table.named.name));
    handle::write(code, context, id);
    write_rows(code, context, id, packing.as_ref());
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

fn write_accessors(code: &mut Code, table: &Table, names: &TableNames) {
    let TableNames { row, handle, data, snake, .. } = names;
    start_item(code, table, None, "Every row, in written order.");
    put!(
        code,
        "
        #[inline]
        pub const fn get_{snake}_data() -> &'static [{row}] {{
            {data}
        }}
    "
    );
    if table.single {
        start_item(code, table, None, SINGLE_ROW_DOC);
        // By way of the handle, which compiles even for a stand-in that has no row.
        put!(code, "#[inline]\npub const fn get_{snake}() -> &'static {row} {{\n    {handle}(0).row()\n}}");
    }
    let case = if table.ignore_case { "Ignores ASCII case" } else { "Case-sensitive" };
    start_item(code, table, None, &format!("The row of that name, in constant time. {case}."));
    put!(
        code,
        "
        #[inline]
        pub const fn find_{snake}_by_name(name: &str) -> {OPTION}<&'static {row}> {{
            match {handle}::from_name(name) {{
                Some(handle) => Some(handle.row()),
                None => None,
            }}
        }}
    "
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
