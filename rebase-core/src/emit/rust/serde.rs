//! The `serde` option. The impls are written out, so the user's crate needs no `derive` feature.

use std::collections::BTreeMap;

use super::{Context, string};
use crate::emit::code::{Code, put};
use crate::model::{Builtin, EnumId, Item, TableId};

fn open_serialize(code: &mut Code, ty: &str) {
    code.gap();
    code.open(&format!("impl ::serde::Serialize for {ty} {{"));
    code.open("fn serialize<__S: ::serde::Serializer>(&self, serializer: __S) -> ::core::result::Result<__S::Ok, __S::Error> {");
}

/// Writes `values` under the names `idents`, through the serializer that `start` gives.
fn write_fields(code: &mut Code, start: &str, kind: &str, idents: &[&str], value: impl Fn(usize) -> String) {
    put!(code, "let mut fields = serializer.{start}, {})?;", idents.len());
    for (at, ident) in idents.iter().enumerate() {
        put!(
            code,
            "::serde::ser::{kind}::serialize_field(&mut fields, \"{}\", {})?;",
            ident.trim_start_matches("r#"),
            value(at)
        );
    }
    put!(code, "::serde::ser::{kind}::end(fields)");
}

fn write_struct(code: &mut Code, ty: &str, idents: &[&str]) {
    open_serialize(code, ty);
    write_fields(
        code,
        &format!("serialize_struct(\"{}\"", ty.trim_start_matches("r#")),
        "SerializeStruct",
        idents,
        |at| format!("&self.{}", idents[at]),
    );
    (0..2).for_each(|_| code.close("}"));
}

pub fn write_builtin(code: &mut Code, builtin: Builtin) {
    write_struct(code, builtin.name(), builtin.parts());
}

pub fn write_item(code: &mut Code, context: Context<'_>, item: Item) {
    let names = &context.names.items[&item];
    let fields = || names.members.fields[0].iter().map(String::as_str);
    match item {
        Item::Struct(_) => write_struct(code, &names.ident, &fields().collect::<Vec<_>>()),
        Item::Enum(id) => write_enum(code, context, id),
        Item::Table(id) => {
            write_struct(
                code,
                &context.names.tables[&id].row,
                &["name"].into_iter().chain(fields()).collect::<Vec<_>>(),
            );
            write_handle(code, context, id);
        }
    }
}

fn write_enum(code: &mut Code, context: Context<'_>, id: EnumId) {
    let (declared, names) = (&context.model.enums[id], &context.names.items[&Item::Enum(id)]);
    let (ty, name) = (&names.ident, string(&declared.named.name));
    open_serialize(code, ty);
    if !declared.has_fields {
        code.lines("__support::write_key(serializer, self.as_str(), Some(*self as u32))");
        (0..2).for_each(|_| code.close("}"));
        let key = Key {
            ty,
            what: format!("a variant of `{}`", declared.named.name),
            former_names: &declared.former_names,
            value_at: &|at| format!("{ty}::{}", names.members.variants[at]),
            by_name: "name.parse().ok()",
            by_number: "Some(|number| <Self as ::core::convert::TryFrom<u32>>::try_from(number).ok())",
            name_at: "Self::all().get(at).map(|variant| variant.as_str())",
        };
        return write_deserialize(code, &key);
    }
    code.open("match self {");
    for ((variant, ident), fields) in declared.variants.iter().zip(&names.members.variants).zip(&names.members.fields) {
        let tag = format!("{name}, {}, {}", variant.number, string(&variant.name));
        let bindings: String = fields.iter().enumerate().map(|(at, field)| format!("{field}: field{at}, ")).collect();
        code.open(&format!("Self::{ident} {{ {bindings}}} => {{"));
        if fields.is_empty() {
            put!(code, "serializer.serialize_unit_variant({tag})");
        } else {
            let idents: Vec<&str> = fields.iter().map(String::as_str).collect();
            write_fields(code, &format!("serialize_struct_variant({tag}"), "SerializeStructVariant", &idents, |at| {
                format!("field{at}")
            });
        }
        code.close("}");
    }
    (0..3).for_each(|_| code.close("}"));
}

fn write_handle(code: &mut Code, context: Context<'_>, id: TableId) {
    let (table, ty) = (&context.model.tables[id], &context.names.items[&Item::Table(id)].ident);
    // A position moves with the next edit, so without stable ids only the name will do.
    let (number, by_number) =
        if table.stable_ids { ("Some(self.stable_id())", "Some(Self::from_stable_id)") } else { ("None", "None") };
    open_serialize(code, ty);
    put!(code, "__support::write_key(serializer, self.row().name, {number})");
    (0..2).for_each(|_| code.close("}"));
    let key = Key {
        ty,
        what: format!("a row of `{}`", table.named.name),
        former_names: &table.rows.former_names,
        value_at: &|row| format!("{ty}({row})"),
        by_name: "Self::from_name(name)",
        by_number,
        name_at: "Self::from_index(at).map(|handle| handle.row().name)",
    };
    write_deserialize(code, &key);
}

/// A plain enum or a handle, with the expressions that its `KeyReader` is made of.
struct Key<'a> {
    ty: &'a str,
    what: String,
    /// Each with the position that it now means.
    former_names: &'a BTreeMap<String, usize>,
    value_at: &'a dyn Fn(usize) -> String,
    by_name: &'a str,
    by_number: &'a str,
    name_at: &'a str,
}

fn write_deserialize(code: &mut Code, key: &Key<'_>) {
    code.gap();
    code.open(&format!("impl<'de> ::serde::Deserialize<'de> for {} {{", key.ty));
    code.open("fn deserialize<__D: ::serde::Deserializer<'de>>(deserializer: __D) -> ::core::result::Result<Self, __D::Error> {");
    code.open("let reader = __support::KeyReader::<Self> {");
    put!(code, "what: {},", string(&key.what));
    code.open("by_name: |name| match name {");
    for (name, at) in key.former_names {
        put!(code, "{} => Some({}),", string(name), (key.value_at)(*at));
    }
    put!(code, "_ => {},", key.by_name);
    code.close("},");
    put!(code, "by_number: {},", key.by_number);
    put!(code, "name_at: |at| {},", key.name_at);
    let former_names: Vec<String> = key.former_names.keys().map(|name| string(name)).collect();
    put!(code, "former_names: &[{}],", former_names.join(", "));
    code.close("};");
    code.lines("reader.read(deserializer)");
    (0..2).for_each(|_| code.close("}"));
}
