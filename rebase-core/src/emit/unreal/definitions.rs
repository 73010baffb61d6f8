//! The definitions of plain structs and enums.

use super::context::Context;
use super::file::{CppFile, deprecation};
use super::literal::wide_for_header;
use super::types::{Site, initial_value, int_name, type_name};
use crate::emit::code::put;
use crate::emit::ident;
use crate::lower::{EnumId, Item};

/// A row, a struct, or the fields of a variant. `list` picks one of the item's field lists.
pub fn write_struct(file: &mut CppFile, context: Context<'_>, item: Item, list: usize, ident: &str, doc: Option<&str>) {
    let names = &context.names.items[&item];
    let members = &names.members.fields[list];
    let site = Site { namespace: &names.namespace, members };
    file.enter(&names.namespace);
    file.doc(doc);
    file.code.open(&format!("struct {ident}\n{{"));
    if let Item::Table(_) = item {
        file.doc(Some("The row's name, unique in its table."));
        put!(file.code, "{} Name;", context.engine("FString"));
    }
    for (field, member) in context.data.field_list(item, list).iter().zip(members) {
        let shape = context.data.shape(&field.ty);
        let mark = deprecation(field.deprecated.as_ref());
        let ty = type_name(context, shape, site);
        file.doc(field.doc.as_deref());
        match initial_value(context, shape, site) {
            Some(value) => put!(file.code, "{mark}{ty} {member} = {value};"),
            None => put!(file.code, "{mark}{ty} {member};"),
        }
    }
    file.code.close("};");
}

pub fn write_enum(file: &mut CppFile, context: Context<'_>, id: EnumId) {
    let declared = &context.data.enums[id];
    let names = &context.names.items[&Item::Enum(id)];
    let kind = &names.kind;
    file.enter(&names.namespace);
    file.doc(declared.named.doc.as_deref());
    file.code.open(&format!("enum class {kind} : {}\n{{", int_name(declared.repr())));
    for (variant, ident) in declared.variants.iter().zip(&names.members.variants) {
        file.doc(variant.doc.as_deref());
        put!(file.code, "{ident} {}= {},", deprecation(variant.deprecated.as_ref()), variant.number);
    }
    file.code.close("};");
    write_to_string(file, context, id);
    if declared.has_fields {
        write_tagged(file, context, id);
    }
}

pub fn write_to_string(file: &mut CppFile, context: Context<'_>, id: EnumId) {
    let names = &context.names.items[&Item::Enum(id)];
    file.enter(&names.namespace);
    file.doc(Some("The variant as the data writes it."));
    file.code.open(&format!("inline const TCHAR* {}({} Value)\n{{", names.to_string, names.kind));
    file.code.lines("switch (Value)\n{");
    for (variant, ident) in context.data.enums[id].variants.iter().zip(&names.members.variants) {
        put!(file.code, "case {}::{ident}: return {};", names.kind, wide_for_header(&variant.name));
    }
    file.code.lines("default: return TEXT(\"\");\n}");
    file.code.close("}");
}

fn write_tagged(file: &mut CppFile, context: Context<'_>, id: EnumId) {
    let declared = &context.data.enums[id];
    let names = &context.names.items[&Item::Enum(id)];
    for (index, payload) in names.payloads() {
        write_struct(file, context, Item::Enum(id), index, payload, declared.variants[index].doc.as_deref());
    }
    file.enter(&names.namespace);
    file.doc(declared.named.doc.as_deref());
    file.code.open(&format!("struct {}\n{{", names.ident));
    put!(file.code, "{0} Kind = {0}{{}};", names.kind);
    file.doc(Some("The fields of the variant. Holds the bool when it has none."));
    let alternatives: String = names.payloads().map(|(_, payload)| format!(", {payload}")).collect();
    put!(file.code, "TVariant<bool{alternatives}> Payload;");
    for (index, payload) in names.payloads() {
        let variant = &declared.variants[index];
        file.code.gap();
        file.doc(Some("Null for another variant."));
        let mark = deprecation(variant.deprecated.as_ref());
        let ident = ident::variant(&variant.name);
        put!(file.code, "{mark}const {payload}* As{ident}() const {{ return Payload.TryGet<{payload}>(); }}");
    }
    file.code.close("};");
}
