//! The `serde` option. The impls are written out, so the user's crate needs no `derive` feature.

use std::collections::BTreeMap;

use super::context::Context;
use super::live;
use super::names::ItemNames;
use crate::emit::code::{Code, put, rust_literal};
use crate::lower::{Enum, Item, TableId};

fn open_serialize(code: &mut Code, ty: &str) {
    code.gap();
    code.open(&format!("impl ::serde::Serialize for {ty} {{"));
    code.open("fn serialize<__S: ::serde::Serializer>(&self, serializer: __S) -> ::core::result::Result<__S::Ok, __S::Error> {");
}

/// Closes a function, and the impl that it is in.
fn close_impl(code: &mut Code) {
    code.close("}");
    code.close("}");
}

/// Serializes each field's expression under its identifier, through `fields`, whose trait is `serializer_trait`.
fn write_fields<'a>(code: &mut Code, serializer_trait: &str, fields: impl Iterator<Item = (&'a str, String)>) {
    for (ident, value) in fields {
        let name = ident.trim_start_matches("r#");
        put!(code, "::serde::ser::{serializer_trait}::serialize_field(&mut fields, \"{name}\", {value})?;");
    }
    put!(code, "::serde::ser::{serializer_trait}::end(fields)");
}

pub fn write_struct(code: &mut Code, ty: &str, idents: &[&str]) {
    let name = ty.trim_start_matches("r#");
    open_serialize(code, ty);
    put!(code, "let mut fields = serializer.serialize_struct(\"{name}\", {})?;", idents.len());
    write_fields(code, "SerializeStruct", idents.iter().map(|ident| (*ident, format!("&self.{ident}"))));
    close_impl(code);
}

pub fn write_item(code: &mut Code, context: Context<'_>, item: Item) {
    let names = &context.names.items[&item];
    match item {
        Item::Struct(_) => {
            let idents: Vec<&str> = names.fields().iter().map(String::as_str).collect();
            write_struct(code, &names.ident, &idents);
        }
        Item::Enum(id) => {
            let declared = &context.data.enums[id];
            if declared.has_fields {
                write_enum_with_fields(code, declared, names);
            } else {
                write_plain_enum(code, declared, names);
            }
        }
        Item::Table(id) => {
            let mut idents = vec!["name"];
            idents.extend(names.fields().iter().map(String::as_str));
            write_struct(code, &context.names.tables[&id].row, &idents);
            write_handle(code, context, id);
        }
    }
}

fn write_plain_enum(code: &mut Code, declared: &Enum, names: &ItemNames) {
    let ty = &names.ident;
    open_serialize(code, ty);
    code.lines("__support::write_key(serializer, self.as_str(), Some(*self as u32))");
    close_impl(code);
    let key = Key {
        ty,
        what: format!("a variant of `{}`", declared.named.name),
        names: NameReader::fixed(
            &declared.former_names,
            |at| format!("{ty}::{}", names.members.variants[at]),
            "name.parse().ok()",
        ),
        by_number: "Some(|number| <Self as ::core::convert::TryFrom<u32>>::try_from(number).ok())",
        name_at: "Self::all().get(at).map(|variant| variant.as_str())",
    };
    write_deserialize(code, &key);
}

fn write_enum_with_fields(code: &mut Code, declared: &Enum, names: &ItemNames) {
    let name = rust_literal(&declared.named.name);
    open_serialize(code, &names.ident);
    code.open("match self {");
    for (position, variant) in declared.variants.iter().enumerate() {
        let ident = &names.members.variants[position];
        let fields = &names.members.fields[position];
        let tag = format!("{name}, {}, {}", variant.number, rust_literal(&variant.name));
        let bindings: String = fields.iter().enumerate().map(|(at, field)| format!("{field}: field{at}, ")).collect();
        code.open(&format!("Self::{ident} {{ {bindings}}} => {{"));
        if fields.is_empty() {
            put!(code, "serializer.serialize_unit_variant({tag})");
        } else {
            put!(code, "let mut fields = serializer.serialize_struct_variant({tag}, {})?;", fields.len());
            let bound = fields.iter().enumerate().map(|(at, field)| (field.as_str(), format!("field{at}")));
            write_fields(code, "SerializeStructVariant", bound);
        }
        code.close("}");
    }
    code.close("}");
    close_impl(code);
}

fn write_handle(code: &mut Code, context: Context<'_>, id: TableId) {
    let table = &context.data.tables[id];
    let ty = &context.names.tables[&id].handle;
    // A position moves with the next edit, so without stable ids only the name will do.
    let number = if table.stable_ids { "Some(self.stable_id())" } else { "None" };
    let by_number = if table.stable_ids { "Some(Self::from_stable_id)" } else { "None" };
    open_serialize(code, ty);
    put!(code, "__support::write_key(serializer, self.row().name, {number})");
    close_impl(code);
    let names = if context.settings.is_live() {
        NameReader::live(&live::current_table(context, id))
    } else {
        NameReader::fixed(&table.rows.former_names, |row| format!("{ty}({row})"), "Self::from_name(name)")
    };
    let key = Key {
        ty,
        what: format!("a row of `{}`", table.named.name),
        names,
        by_number,
        name_at: "Self::from_index(at).map(|handle| handle.row().name)",
    };
    write_deserialize(code, &key);
}

/// A plain enum or a handle, with the expressions that its `KeyReader` is made of.
struct Key<'a> {
    ty: &'a str,
    what: String,
    names: NameReader,
    by_number: &'a str,
    name_at: &'a str,
}

/// The expressions that know a key's names, the former ones too.
struct NameReader {
    /// The key that `name` stands for, if any.
    by_name: String,
    former_names: String,
}

impl NameReader {
    /// Each former name comes with the position that it stands for.
    fn fixed(former_names: &BTreeMap<String, usize>, value_at: impl Fn(usize) -> String, by_name: &str) -> Self {
        let arm = |(name, at): (&String, &usize)| format!("    {} => Some({}),\n", rust_literal(name), value_at(*at));
        let arms: String = former_names.iter().map(arm).collect();
        let literals: Vec<String> = former_names.keys().map(|name| rust_literal(name)).collect();
        Self {
            by_name: format!("match name {{\n{arms}    _ => {by_name},\n}}"),
            former_names: format!("&[{}]", literals.join(", ")),
        }
    }

    fn live(table: &str) -> Self {
        Self {
            by_name: format!("{table}.roster.with_any_name(name).map(Self)"),
            former_names: format!("{table}.roster.former_names()"),
        }
    }
}

fn write_deserialize(code: &mut Code, key: &Key<'_>) {
    code.gap();
    code.open(&format!("impl<'de> ::serde::Deserialize<'de> for {} {{", key.ty));
    code.open("fn deserialize<__D: ::serde::Deserializer<'de>>(deserializer: __D) -> ::core::result::Result<Self, __D::Error> {");
    code.open("let reader = __support::KeyReader::<Self> {");
    put!(code, "what: {},", rust_literal(&key.what));
    put!(code, "by_name: |name| {},", key.names.by_name);
    put!(code, "by_number: {},", key.by_number);
    put!(code, "name_at: |at| {},", key.name_at);
    put!(code, "former_names: {},", key.names.former_names);
    code.close("};");
    code.lines("reader.read(deserializer)");
    close_impl(code);
}
