//! A table's row constants. A reflected one holds a string, so it is defined once, in the table's source.

use super::context::{Context, NamedTable};
use super::file::CppFile;
use super::literal::wide;
use super::live;
use super::spelling::qualified;
use crate::emit::code::put;
use crate::lower::TableId;

pub fn declare(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let table = context.table(id).table;
    let api = context.api();
    write_each(file, context, id, |file, position, typed_name| {
        file.doc(table.rows.docs.get(&position).map(String::as_str));
        match context.is_reflected() {
            true => put!(file.code, "extern {api}const {typed_name};"),
            false => put!(file.code, "inline constexpr {typed_name}{{{position}}};"),
        }
    });
}

pub fn define_reflected(file: &mut CppFile, context: Context<'_>, id: TableId) {
    write_each(file, context, id, |file, position, typed_name| {
        let name = context.data.row_name(context.table(id).table, position);
        let binding = if context.is_live() { live::handle::binding(name, position) } else { String::new() };
        put!(file.code, "REBASE_BUILT_EARLY const {typed_name}{{{}{binding}}};", wide(name));
    });
}

/// `write` gets each row's position, and its constant's type and name.
fn write_each(file: &mut CppFile, context: Context<'_>, id: TableId, write: impl Fn(&mut CppFile, usize, &str)) {
    let NamedTable { table, item, names } = context.table(id);
    if !table.constants {
        return;
    }
    let handle = qualified(&item.type_namespace, &names.handle);
    file.enter(&item.namespace);
    put!(file.code, "namespace {}\n{{", names.constants_namespace);
    for (position, constant) in names.constants.iter().enumerate() {
        write(file, position, &format!("{handle} {constant}"));
    }
    put!(file.code, "}} // namespace {}", names.constants_namespace);
}
