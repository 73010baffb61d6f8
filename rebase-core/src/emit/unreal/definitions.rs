//! The definitions of plain structs and enums.

use super::context::Context;
use super::enum_text;
use super::file::{CppFile, deprecation};
use super::types::{Site, initial_value, int_name, type_name};
use crate::emit::code::put;
use crate::emit::ident;
use crate::lower::{EnumId, Item};

/// A `TVariant` holds at most 256 types, and one is the bool.
const PAYLOADS_PER_MEMBER: usize = 255;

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

/// Also writes the way back.
pub fn write_to_string(file: &mut CppFile, context: Context<'_>, id: EnumId) {
    enum_text::write_to_string(file, context, id);
    enum_text::write_from_string(file, context, id);
    enum_text::write_from_number(file, context, id);
}

/// The member that holds the fields of a variant, by its place among those that have any.
pub fn payload_member(place: usize) -> String {
    match place / PAYLOADS_PER_MEMBER {
        0 => "Payload".to_owned(),
        group => format!("Payload{}", group + 1),
    }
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
    let types: Vec<String> = names.payloads().map(|(_, payload)| format!(", {payload}")).collect();
    for first in (0..types.len().max(1)).step_by(PAYLOADS_PER_MEMBER) {
        let group = &types[first..types.len().min(first + PAYLOADS_PER_MEMBER)];
        put!(file.code, "TVariant<bool{}> {};", group.concat(), payload_member(first));
    }
    for (place, (index, payload)) in names.payloads().enumerate() {
        let member = payload_member(place);
        let variant = &declared.variants[index];
        file.code.gap();
        file.doc(Some("Null for another variant."));
        let mark = deprecation(variant.deprecated.as_ref());
        let ident = ident::variant(&variant.name);
        put!(file.code, "{mark}const {payload}* As{ident}() const {{ return {member}.TryGet<{payload}>(); }}");
    }
    file.code.close("};");
}
