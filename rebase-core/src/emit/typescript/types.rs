//! TypeScript types, and the declarations of rows, structs and enums.

use super::module::Module;
use super::native;
use crate::emit::code::{put, quoted_literal};
use crate::emit::{FROM_NUMBER_DOC, FROM_TEXT_DOC, ident};
use crate::lower::{EnumId, IntType, Item, Shape, Storage};

/// The type of a name that a row was renamed from.
pub const FORMER_NAME: &str = "{ readonly name: string; readonly position: number }";

/// Whether some of its values are more than a `number` holds exactly.
pub fn is_bigint(int: IntType) -> bool {
    int.bytes() == 8
}

pub fn type_of(module: &mut Module<'_>, shape: Shape<'_>) -> String {
    match native::type_name(shape) {
        Some(name) => module.import_support_type(name),
        None => stored_type_of(module, shape),
    }
}

pub fn stored_type_of(module: &mut Module<'_>, shape: Shape<'_>) -> String {
    match shape.storage() {
        Storage::Bool => "boolean".to_owned(),
        Storage::Integer(int) if is_bigint(int) && !native::is_millis(shape) => "bigint".to_owned(),
        Storage::Integer(_) | Storage::F32 | Storage::F64 => "number".to_owned(),
        Storage::String => "string".to_owned(),
        Storage::Optional(inner) => type_of(module, inner) + " | undefined",
        Storage::List(item) => list_of(&type_of(module, item)),
        Storage::Map(key, value) => format!("ReadonlyMap<{}, {}>", type_of(module, key), type_of(module, value)),
        Storage::Builtin(builtin) => module.import_support_type(builtin.name()),
        Storage::Struct(id) => module.import_type(Item::Struct(id)),
        Storage::PlainEnum(id) | Storage::Variant(id) => module.import_type(Item::Enum(id)),
        Storage::Row(id) => module.import_type(Item::Table(id)),
    }
}

pub fn list_of(item: &str) -> String {
    // `[]` binds tighter than either.
    let needs_brackets = item.starts_with("readonly ") || item.ends_with(" | undefined");
    if needs_brackets { format!("readonly ({item})[]") } else { format!("readonly {item}[]") }
}

fn write_properties(module: &mut Module<'_>, item: Item, list: usize) {
    let idents = &module.names.items[&item].members.fields[list];
    for (field, ident) in module.data.field_list(item, list).iter().zip(idents) {
        module.doc(field.doc.as_deref(), field.deprecated.as_deref());
        let ty = type_of(module, module.data.shape(&field.ty));
        put!(module.code, "readonly {ident}: {ty};");
    }
}

pub fn write_interface(module: &mut Module<'_>, item: Item) {
    let ident = &module.names.items[&item].ident;
    module.export_type(ident, module.data.named(item).doc.as_deref());
    module.code.open(&format!("export interface {ident} {{"));
    if let Item::Table(_) = item {
        module.code.lines("/** The row's name, unique in its table. */\nreadonly name: string;");
    }
    write_properties(module, item, 0);
    module.code.close("}");
}

pub fn write_enum(module: &mut Module<'_>, id: EnumId) {
    let numbers = format!("{}Numbers", ident::spelled(&module.data.enums[id].named.name));
    module.reserve(&numbers);
    write_union(module, id);
    write_numbers(module, id, &numbers);
    let declared = &module.data.enums[id];
    if !declared.has_fields {
        let text = |position: usize| quoted_literal(&declared.variants[position].name);
        let by_text = declared.spellings().map(|(name, at)| (quoted_literal(name), text(at)));
        write_search(module, id, ["Text", "string", FROM_TEXT_DOC], by_text);
        let by_number =
            declared.variants.iter().enumerate().map(|(at, variant)| (variant.number.to_string(), text(at)));
        write_search(module, id, ["Number", "number", FROM_NUMBER_DOC], by_number);
    }
}

fn write_search(
    module: &mut Module<'_>,
    id: EnumId,
    [by, ty, doc]: [&str; 3],
    cases: impl Iterator<Item = (String, String)>,
) {
    let name = format!("{}From{by}", ident::camel(&module.data.enums[id].named.name));
    module.export_value(&name, doc, None);
    module.code.open(&format!(
        "export function {name}(key: {ty}): {} | undefined {{",
        module.names.items[&Item::Enum(id)].ident
    ));
    module.code.open("switch (key) {");
    for (key, variant) in cases {
        put!(module.code, "case {key}: return {variant};");
    }
    module.code.lines("default: return undefined;");
    module.code.close("}");
    module.code.close("}");
}

fn write_union(module: &mut Module<'_>, id: EnumId) {
    let declared = &module.data.enums[id];
    let ident = &module.names.items[&Item::Enum(id)].ident;
    module.export_type(ident, declared.named.doc.as_deref());
    module.code.open(&format!("export type {ident} ="));
    for (index, variant) in declared.variants.iter().enumerate() {
        let name = quoted_literal(&variant.name);
        let end = if index + 1 == declared.variants.len() { ";" } else { "" };
        module.doc(variant.doc.as_deref(), variant.deprecated.as_deref());
        if !declared.has_fields {
            put!(module.code, "| {name}{end}");
        } else if variant.fields.is_empty() {
            put!(module.code, "| {{ readonly kind: {name} }}{end}");
        } else {
            module.code.open(&format!("| {{\n    readonly kind: {name};"));
            write_properties(module, Item::Enum(id), index);
            module.code.close(&format!("}}{end}"));
        }
    }
    module.code.close("");
}

fn write_numbers(module: &mut Module<'_>, id: EnumId, name: &str) {
    module.export_value(name, "The number of each variant, as the other targets have it.", None);
    module.code.open(&format!("export const {name} = {{"));
    for variant in &module.data.enums[id].variants {
        // Only as a computed key is `__proto__` a property like any other.
        let key =
            if variant.name == "__proto__" { "[\"__proto__\"]".to_owned() } else { quoted_literal(&variant.name) };
        put!(module.code, "{key}: {},", variant.number);
    }
    module.code.close("} as const;");
}
