//! TypeScript types, and the declarations of rows, structs and enums.

use super::module::Module;
use super::names::SUPPORT;
use crate::emit::code::{put, quoted_literal};
use crate::emit::ident;
use crate::model::{EnumId, Item, Type};

pub fn type_of(module: &mut Module<'_>, ty: &Type) -> String {
    match ty {
        Type::Bool => "boolean".to_owned(),
        Type::Int(int) if int.bytes() == 8 => "bigint".to_owned(),
        Type::Int(_) | Type::F32 | Type::F64 => "number".to_owned(),
        Type::Str(_) | Type::Text => "string".to_owned(),
        Type::Builtin(builtin) => module.import(&[SUPPORT.to_owned()], builtin.name(), true),
        Type::Option(inner) => type_of(module, inner) + " | undefined",
        Type::List(item) if matches!(**item, Type::Option(_) | Type::List(_)) => {
            format!("readonly ({})[]", type_of(module, item))
        }
        Type::List(item) => format!("readonly {}[]", type_of(module, item)),
        Type::Map(key, value) => format!("ReadonlyMap<{}, {}>", type_of(module, key), type_of(module, value)),
        Type::Struct(id) => module.import_type(Item::Struct(*id)),
        Type::Enum(id) => module.import_type(Item::Enum(*id)),
        Type::Ref { table, .. } => module.import_type(Item::Table(*table)),
    }
}

fn write_properties(module: &mut Module<'_>, item: Item, list: usize) {
    for (field, ident) in
        module.model.field_list(item, list).iter().zip(&module.names.items[&item].members.fields[list])
    {
        module.doc(field.doc.as_deref(), field.deprecated.as_ref());
        let ty = type_of(module, &field.ty);
        put!(module.code, "readonly {ident}: {ty};");
    }
}

pub fn write_interface(module: &mut Module<'_>, item: Item) {
    let ident = &module.names.items[&item].ident;
    module.export(ident, true, module.model.named(item).doc.as_deref(), None);
    module.code.open(&format!("export interface {ident} {{"));
    if let Item::Table(_) = item {
        module.code.lines("/** The row's name, unique in its table. */\nreadonly name: string;");
    }
    write_properties(module, item, 0);
    module.code.close("}");
}

pub fn write_enum(module: &mut Module<'_>, id: EnumId) {
    let (declared, ident) = (&module.model.enums[id], &module.names.items[&Item::Enum(id)].ident);
    let numbers = format!("{}Numbers", ident::spelled(&declared.named.name));
    module.reserve([numbers.clone()]);
    module.export(ident, true, declared.named.doc.as_deref(), None);
    module.code.open(&format!("export type {ident} ="));
    for (index, variant) in declared.variants.iter().enumerate() {
        let (name, end) = (quoted_literal(&variant.name), if index + 1 == declared.variants.len() { ";" } else { "" });
        module.doc(variant.doc.as_deref(), variant.deprecated.as_ref());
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
    module.export(&numbers, false, Some("The number of each variant, as the other targets have it."), None);
    module.code.open(&format!("export const {numbers} = {{"));
    for variant in &declared.variants {
        // Only as a computed key is `__proto__` a property like any other.
        let key =
            if variant.name == "__proto__" { "[\"__proto__\"]".to_owned() } else { quoted_literal(&variant.name) };
        put!(module.code, "{key}: {},", variant.number);
    }
    module.code.close("} as const;");
}
