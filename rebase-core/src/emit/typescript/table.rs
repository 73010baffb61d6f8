//! A table's module: its row type, its rows and its lookups.

use super::module::Module;
use super::types::{type_of, write_interface};
use super::{literal, live, lookups, native, packed};
use crate::emit::SINGLE_ROW_DOC;
use crate::emit::code::put;
use crate::lower::{Item, Shape, Storage, TableId};
use crate::pack::PackedRows;

/// Literals are easier to read and to review, but an engine compiles them more slowly than it unpacks bytes.
const MOST_BYTES_AS_LITERALS: usize = 8 * 1024;

pub fn write(module: &mut Module<'_>, id: TableId) {
    let table = &module.data.tables[id];
    reserve_exports(module, id);
    export_held_types(module, id);
    write_interface(module, Item::Table(id));

    module.use_support();
    let rows = PackedRows::of(module.data, table);
    let is_packed = rows.byte_count() > MOST_BYTES_AS_LITERALS;
    let body = if is_packed { packed::getter_body(module, id) } else { literal::getter_body(module, id) };
    let resets = lookups::write(module, id, body);
    write_single(module, id);
    if table.constants {
        write_constants(module, id);
    }
    if module.names.is_live {
        live::write_replace_rows(module, id, &resets);
    }
    if is_packed {
        packed::write_rows(module, id, &rows);
    } else {
        literal::write_rows(module, id);
    }
}

fn reserve_exports(module: &mut Module<'_>, id: TableId) {
    let names = &module.names.tables[&id];
    let fixed =
        [&names.get_rows, &names.constants_object, &names.find_by_name, &names.get_stable_id, &names.find_by_stable_id];
    for name in fixed.into_iter().chain([&names.from_saved_name]).chain(&names.indexes).chain(&names.get_single) {
        module.reserve(name);
    }
}

/// The types that its rows hold come with it, as in Rust.
fn export_held_types(module: &mut Module<'_>, id: TableId) {
    let mut held = Vec::new();
    for shape in module.data.shapes_within(Item::Table(id)) {
        if has_named_type(shape) {
            held.push(type_of(module, shape));
        }
    }
    // Those that a clash renamed are left to their own modules.
    held.retain(|local| !local.contains('$'));
    if !held.is_empty() {
        put!(module.code, "export type {{ {} }};", held.join(", "));
    }
}

/// A row is not held but referred to, so its type does not count.
fn has_named_type(shape: Shape<'_>) -> bool {
    match shape.storage() {
        Storage::Builtin(_) | Storage::Struct(_) | Storage::PlainEnum(_) | Storage::Variant(_) => true,
        Storage::Bool
        | Storage::Integer(_)
        | Storage::F32
        | Storage::F64
        | Storage::String
        | Storage::Optional(_)
        | Storage::List(_)
        | Storage::Map(..)
        | Storage::Row(_) => native::type_name(shape).is_some(),
    }
}

fn write_single(module: &mut Module<'_>, id: TableId) {
    let names = &module.names.tables[&id];
    let Some(getter) = &names.get_single else { return };
    let row = &module.names.items[&Item::Table(id)].ident;
    module.export_value(getter, SINGLE_ROW_DOC, module.data.tables[id].deprecated.as_deref());
    put!(module.code, "export function {getter}(): {row} {{\n    return {}()[0]!;\n}}", names.get_rows);
}

fn write_constants(module: &mut Module<'_>, id: TableId) {
    let table = &module.data.tables[id];
    let names = &module.names.tables[&id];
    let row = &module.names.items[&Item::Table(id)].ident;
    module.export_value(&names.constants_object, "Each row by name.", table.deprecated.as_deref());
    module.code.open(&format!("export const {} = {{", names.constants_object));
    let get_rows = &names.get_rows;
    let rows = if module.names.is_live { format!("($constants ?? {get_rows}())") } else { format!("{get_rows}()") };
    for (position, constant) in names.constants.iter().enumerate() {
        module.doc(table.rows.docs.get(&position).map(String::as_str), None);
        put!(module.code, "get {constant}(): {row} {{ return {rows}[{position}]!; }},");
    }
    module.code.close("};");
}
