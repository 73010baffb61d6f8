//! A large table's rows, as the streams of the row format and a function that reads them.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::module::Module;
use super::types::is_bigint;
use super::{checks, native};
use crate::emit::code::{push_quoted, put, quoted_literal};
use crate::lower::{EnumId, IntType, Item, Shape, Storage, TableId};
use crate::pack::PackedRows;

pub fn getter_body(module: &Module<'_>, id: TableId) -> String {
    let reader = "new $.Reader($names, $text, $.fromBase64($numbers))";
    if module.data.is_in_cycle(id) {
        format!("return $rows ?? $unpack({reader}, (blanks) => ($rows = blanks));")
    } else {
        format!("return ($rows ??= $unpack({reader}));")
    }
}

pub fn write_rows(module: &mut Module<'_>, id: TableId, rows: &PackedRows) {
    module.code.gap();
    if module.data.is_in_cycle(id) {
        write_unpack_into_blanks(module, id);
    } else {
        write_unpack(module, id);
    }
    // Outside any function, where an engine scans them once rather than twice.
    module.code.gap();
    write_stream(module, "$names", &rows.names);
    write_stream(module, "$text", &rows.text);
    write_stream(module, "$numbers", &STANDARD.encode(&rows.numbers));
}

fn write_stream(module: &mut Module<'_>, name: &str, contents: &str) {
    module.code.line_with(|line| {
        line.extend(["const ", name, ": string = "]);
        push_quoted(line, contents);
        line.push(';');
    });
}

/// One object literal makes every row, so that the engine gives them all one layout.
fn write_unpack(module: &mut Module<'_>, id: TableId) {
    let row = &module.names.items[&Item::Table(id)].ident;
    module.code.open(&format!("function $unpack(reader: $.Reader): readonly {row}[] {{"));
    write_locals(module, id);
    module.code.open(&format!("return reader.names.map((name): {row} => ({{"));
    module.code.lines("name,");
    for (property, value) in read_fields(module, Item::Table(id), 0) {
        put!(module.code, "{property}: {value},");
    }
    module.code.close("}));");
    module.code.close("}");
}

/// The rows are shared before they are filled, so that the tables that they refer to can refer back.
fn write_unpack_into_blanks(module: &mut Module<'_>, id: TableId) {
    let row = &module.names.items[&Item::Table(id)].ident;
    let rows = format!("readonly {row}[]");
    module.code.open(&format!("function $unpack(reader: $.Reader, share: (blanks: {rows}) => void): {rows} {{"));
    let blank = blank_of_name(module, id, row);
    put!(module.code, "const rows = reader.names.map({blank});");
    put!(module.code, "share(rows as {rows});");
    write_locals(module, id);
    write_fill_loop(module, id);
    put!(module.code, "return rows as {rows};");
    module.code.close("}");
}

/// A function from a name to a row with every property unset. `row` is the row's type.
pub fn blank_of_name(module: &Module<'_>, id: TableId, row: &str) -> String {
    let properties = &module.names.items[&Item::Table(id)].members.fields[0];
    let unset: String = properties.iter().map(|property| format!(", {property}: undefined")).collect();
    format!("(name): $.Blank<{row}> => ({{ name{unset} }})")
}

/// Fills `rows` from `reader`.
pub fn write_fill_loop(module: &mut Module<'_>, id: TableId) {
    module.code.open("for (const row of rows) {");
    for (property, value) in read_fields(module, Item::Table(id), 0) {
        put!(module.code, "row.{property} = {value};");
    }
    module.code.close("}");
}

/// The rows of each table that it refers to, and the functions that read its values.
fn write_locals(module: &mut Module<'_>, id: TableId) {
    for other in module.data.referred_tables(id) {
        module.declare_rows_of(*other);
    }
    write_read_functions(module, id);
}

/// One for each struct and enum that the table holds.
pub fn write_read_functions(module: &mut Module<'_>, id: TableId) {
    for item in module.data.shapes_within(Item::Table(id)).into_iter().filter_map(Shape::item) {
        let ty = module.import_type(item);
        module.code.open(&format!("function $read{ty}(): {ty} {{"));
        if let Item::Enum(id) = item {
            write_enum_body(module, id);
        } else {
            write_struct_body(module, item);
        }
        module.code.close("}");
    }
}

fn write_struct_body(module: &mut Module<'_>, item: Item) {
    let fields = read_fields(module, item, 0);
    if fields.is_empty() {
        let skip = if module.is_loader() { "reader.within(reader.byte(), 0, 0)" } else { "reader.byte()" };
        put!(module.code, "{skip};\nreturn {{}};");
    } else {
        put!(module.code, "return {};", object(&fields));
    }
}

fn write_enum_body(module: &mut Module<'_>, id: EnumId) {
    let declared = &module.data.enums[id];
    module.code.open("switch (reader.unsigned()) {");
    for (index, variant) in declared.variants.iter().enumerate() {
        let name = quoted_literal(&variant.name);
        let value = if declared.has_fields {
            let mut properties = vec![("kind", name)];
            properties.extend(read_fields(module, Item::Enum(id), index));
            object(&properties)
        } else {
            name
        };
        put!(module.code, "case {}: return {value};", variant.number);
    }
    module.code.lines("default: return $.damaged();");
    module.code.close("}");
}

/// Each property, and the expression that reads it. They must run in this order.
fn read_fields<'a>(module: &mut Module<'a>, item: Item, list: usize) -> Vec<(&'a str, String)> {
    let data = module.data;
    let properties = &module.names.items[&item].members.fields[list];
    let fields = properties.iter().zip(data.field_list(item, list));
    fields.map(|(property, field)| (property.as_str(), read(module, data.shape(&field.ty)))).collect()
}

fn read(module: &mut Module<'_>, shape: Shape<'_>) -> String {
    let mut stored = read_stored(module, shape);
    if module.is_loader() {
        stored = checks::checked(shape, stored);
    }
    match native::constructor(shape) {
        Some(constructor) => format!("$.{constructor}({stored})"),
        None => stored,
    }
}

fn read_stored(module: &mut Module<'_>, shape: Shape<'_>) -> String {
    match shape.storage() {
        Storage::Bool => "reader.flag()".to_owned(),
        Storage::Integer(_) if native::is_millis(shape) => "reader.millis()".to_owned(),
        Storage::Integer(int) => format!("reader.{}()", integer_method(int)),
        Storage::F32 => "reader.float()".to_owned(),
        Storage::F64 => "reader.double()".to_owned(),
        Storage::String => "reader.string()".to_owned(),
        Storage::Optional(inner) => format!("reader.flag() ? {} : undefined", read(module, inner)),
        Storage::List(item) => format!("reader.list({})", callback(module, item)),
        Storage::Map(key, value) => format!("reader.map({}, {})", callback(module, key), callback(module, value)),
        Storage::Builtin(_) => {
            let members: Vec<_> = shape.members().map(|(name, member)| (name, read(module, member))).collect();
            object(&members)
        }
        Storage::Struct(id) => format!("$read{}()", module.import_type(Item::Struct(id))),
        Storage::PlainEnum(id) | Storage::Variant(id) => format!("$read{}()", module.import_type(Item::Enum(id))),
        Storage::Row(id) => format!("reader.row({})", module.names.tables[&id].rows_local),
    }
}

fn integer_method(int: IntType) -> &'static str {
    match (int.is_signed(), is_bigint(int)) {
        (false, false) => "unsigned",
        (true, false) => "signed",
        (false, true) => "bigUnsigned",
        (true, true) => "bigSigned",
    }
}

fn callback(module: &mut Module<'_>, shape: Shape<'_>) -> String {
    let value = read(module, shape);
    // Bare braces would be the function's body.
    if value.starts_with('{') { format!("() => ({value})") } else { format!("() => {value}") }
}

fn object(properties: &[(&str, String)]) -> String {
    let properties: Vec<String> = properties.iter().map(|(name, value)| format!("{name}: {value}")).collect();
    format!("{{ {} }}", properties.join(", "))
}
