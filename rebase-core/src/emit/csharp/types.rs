//! The declarations of structs and enums.

use super::file::{CsFile, int_name, qualified};
use super::literal::string;
use super::names::escape;
use crate::emit::code::put;
use crate::model::{EnumId, Item, StructId};

/// The parameter that stands for a member. Members differ in more than their first letter's case.
pub fn parameter(member: &str) -> String {
    escape(member[..1].to_ascii_lowercase() + &member[1..])
}

/// The properties, then `head` with a parameter for each.
pub fn write_properties(file: &mut CsFile<'_>, item: Item, list: usize, accessors: &str, head: &str) {
    let mut members: Vec<(String, &str)> = Vec::new();
    if let Item::Table(_) = item {
        file.annotate(Some("The row's name, unique in its table."), None);
        put!(file.code, "public string Name {{ {accessors} }}");
        members.push(("string".to_owned(), "Name"));
    }
    for (field, ident) in file.model.field_list(item, list).iter().zip(&file.names.items[&item].members.fields[list]) {
        let ty = file.type_of(&field.ty);
        file.annotate(field.doc.as_deref(), field.deprecated.as_ref());
        put!(file.code, "public {ty} {ident} {{ {accessors} }}");
        members.push((ty, ident));
    }
    let parameters: Vec<String> = members.iter().map(|(ty, ident)| format!("{ty} {}", parameter(ident))).collect();
    file.open(None, None, &format!("{head}({})", parameters.join(", ")));
    members.iter().for_each(|(_, ident)| put!(file.code, "this.{ident} = {};", parameter(ident)));
    file.code.close("}");
}

pub fn write_struct(file: &mut CsFile<'_>, id: StructId) {
    let ident = &file.names.items[&Item::Struct(id)].ident;
    file.open(file.model.structs[id].named.doc.as_deref(), None, &format!("public sealed class {ident}"));
    write_properties(file, Item::Struct(id), 0, "get;", &format!("public {ident}"));
    file.code.close("}");
}

pub fn write_enum(file: &mut CsFile<'_>, id: EnumId) {
    let (declared, names) = (&file.model.enums[id], &file.names.items[&Item::Enum(id)]);
    let (doc, kind, variants) = (declared.named.doc.as_deref(), qualified(&names.namespace, &names.kind), || {
        declared.variants.iter().zip(&names.members.variants)
    });
    file.open(doc, None, &format!("public enum {} : {}", names.kind, int_name(declared.repr())));
    for (variant, ident) in variants() {
        file.annotate(variant.doc.as_deref(), variant.deprecated.as_ref());
        put!(file.code, "{ident} = {},", variant.number);
    }
    file.code.close("}");

    file.open(None, None, &format!("public static class {}", names.extensions));
    file.open(
        Some("The variant as the data writes it."),
        None,
        &format!("public static string ToText(this {} value)", names.kind),
    );
    file.code.open("switch (value)\n{");
    variants().for_each(|(variant, ident)| put!(file.code, "case {kind}.{ident}: return {};", string(&variant.name)));
    file.code.lines("default: return null;");
    (0..3).for_each(|_| file.code.close("}"));
    if !declared.has_fields {
        return;
    }

    file.open(doc, None, &format!("public abstract class {}", names.ident));
    put!(file.code, "private {}() {{ }}\n\npublic abstract {kind} {} {{ get; }}", names.ident, names.tag);
    for (index, ((variant, ident), class)) in variants().zip(&names.classes).enumerate() {
        file.open(
            variant.doc.as_deref(),
            variant.deprecated.as_ref(),
            &format!("public sealed class {class} : {}", file.full_name(Item::Enum(id))),
        );
        put!(file.code, "public override {kind} {} => {kind}.{ident};", names.tag);
        write_properties(file, Item::Enum(id), index, "get;", &format!("public {class}"));
        file.code.close("}");
    }
    file.code.close("}");
}
