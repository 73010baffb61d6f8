//! The declarations of structs and enums, and the properties that rows share with them.

use super::file::CsFile;
use super::names::{ItemNames, parameter};
use super::syntax::{int_name, qualified, string};
use crate::emit::code::put;
use crate::emit::{FROM_NUMBER_DOC, FROM_TEXT_DOC};
use crate::lower::{Enum, EnumId, Field, Item, StructId};

pub struct Property<'a> {
    pub ty: String,
    pub ident: &'a str,
    pub doc: Option<&'a str>,
    pub deprecated: Option<&'a str>,
}

pub fn properties<'a>(file: &CsFile<'_>, fields: &'a [Field], idents: &'a [String]) -> Vec<Property<'a>> {
    let property = |(field, ident): (&'a Field, &'a String)| Property {
        ty: file.declared_type(file.data.shape(&field.ty)),
        ident,
        doc: field.doc.as_deref(),
        deprecated: field.deprecated.as_deref(),
    };
    fields.iter().zip(idents).map(property).collect()
}

/// The properties, then the constructor or method `setter`, with a parameter for each.
pub fn write_properties(file: &mut CsFile<'_>, properties: &[Property<'_>], accessors: &str, setter: &str) {
    let mut parameters = Vec::new();
    for Property { ty, ident, doc, deprecated } in properties {
        file.annotate(*doc, *deprecated);
        put!(file.code, "public {ty} {ident} {{ {accessors} }}");
        parameters.push(format!("{ty} {}", parameter(ident)));
    }
    file.open(&format!("{setter}({})", parameters.join(", ")));
    for Property { ident, .. } in properties {
        put!(file.code, "this.{ident} = {};", parameter(ident));
    }
    file.close();
}

pub fn write_struct(file: &mut CsFile<'_>, id: StructId) {
    let declared = &file.data.structs[id];
    let names = &file.names.items[&Item::Struct(id)];
    let members = properties(file, &declared.fields, names.own_fields());
    file.open_annotated(declared.named.doc.as_deref(), None, &format!("public sealed class {}", names.ident));
    write_properties(file, &members, "get;", &format!("public {}", names.ident));
    file.close();
}

pub fn write_enum(file: &mut CsFile<'_>, id: EnumId) {
    let declared = &file.data.enums[id];
    let names = &file.names.items[&Item::Enum(id)];
    write_kind(file, declared, names);
    write_conversions(file, declared, names);
    if declared.has_fields {
        write_variant_classes(file, declared, names);
    }
}

fn write_kind(file: &mut CsFile<'_>, declared: &Enum, names: &ItemNames) {
    let head = format!("public enum {} : {}", names.kind, int_name(declared.repr()));
    file.open_annotated(declared.named.doc.as_deref(), None, &head);
    for (variant, ident) in declared.variants.iter().zip(&names.members.variants) {
        file.annotate(variant.doc.as_deref(), variant.deprecated.as_deref());
        put!(file.code, "{ident} = {},", variant.number);
    }
    file.close();
}

fn write_conversions(file: &mut CsFile<'_>, declared: &Enum, names: &ItemNames) {
    let kind = qualified(&names.namespace, &names.kind);
    file.open(&format!("public static class {}", names.extensions));
    let head = format!("public static string ToText(this {} value)", names.kind);
    file.open_annotated(Some("The variant as the data writes it."), None, &head);
    file.open("switch (value)");
    for (variant, ident) in declared.variants.iter().zip(&names.members.variants) {
        put!(file.code, "case {kind}.{ident}: return {};", string(&variant.name));
    }
    file.code.lines("default: return null;");
    file.close();
    file.close();

    let variant = |position: usize| format!("{kind}.{}", names.members.variants[position]);
    let text_type = file.or_null("string");
    write_search(
        file,
        FROM_TEXT_DOC,
        &format!("{kind}? FromText({text_type} key)"),
        declared.spellings().map(|(text, at)| (string(text), variant(at))),
    );
    let numbers = declared.variants.iter().enumerate().map(|(at, declared)| (declared.number.to_string(), variant(at)));
    write_search(file, FROM_NUMBER_DOC, &format!("{kind}? FromNumber(uint key)"), numbers);
    file.close();
}

fn write_search(file: &mut CsFile<'_>, doc: &str, signature: &str, cases: impl Iterator<Item = (String, String)>) {
    file.open_annotated(Some(doc), None, &format!("public static {signature}"));
    file.open("switch (key)");
    for (key, variant) in cases {
        put!(file.code, "case {key}: return {variant};");
    }
    file.code.lines("default: return null;");
    file.close();
    file.close();
}

fn write_variant_classes(file: &mut CsFile<'_>, declared: &Enum, names: &ItemNames) {
    let kind = qualified(&names.namespace, &names.kind);
    let base = qualified(&names.namespace, &names.ident);
    file.open_annotated(declared.named.doc.as_deref(), None, &format!("public abstract class {}", names.ident));
    put!(file.code, "private {}() {{ }}\n", names.ident);
    put!(file.code, "public abstract {kind} {} {{ get; }}", names.tag);
    for (position, variant) in declared.variants.iter().enumerate() {
        let class = &names.classes[position];
        let members = properties(file, &variant.fields, &names.members.fields[position]);
        let head = format!("public sealed class {class} : {base}");
        file.open_annotated(variant.doc.as_deref(), variant.deprecated.as_deref(), &head);
        put!(file.code, "public override {kind} {} => {kind}.{};", names.tag, names.members.variants[position]);
        write_properties(file, &members, "get;", &format!("public {class}"));
        file.close();
    }
    file.close();
}
