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
        let former = |at: usize| format!("{ty}::{}", names.members.variants[at]);
        let by_number = format!("Some(|number| <{ty} as ::core::convert::TryFrom<u32>>::try_from(number).ok())");
        return write_deserialize(
            code,
            ty,
            &format!("a variant of `{}`", declared.named.name),
            &declared.former_names,
            former,
            "name.parse().ok()",
            &by_number,
        );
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
    let what = format!("a row of `{}`", table.named.name);
    write_deserialize(
        code,
        ty,
        &what,
        &table.rows.former_names,
        |row| format!("{ty}({row})"),
        "Self::from_name(name)",
        by_number,
    );
}

fn write_deserialize(
    code: &mut Code,
    ty: &str,
    what: &str,
    former: &BTreeMap<String, usize>,
    value: impl Fn(usize) -> String,
    by_name: &str,
    by_number: &str,
) {
    code.gap();
    code.open(&format!("impl<'de> ::serde::Deserialize<'de> for {ty} {{"));
    code.open("fn deserialize<__D: ::serde::Deserializer<'de>>(deserializer: __D) -> ::core::result::Result<Self, __D::Error> {");
    code.open("let by_name = |name: &str| match name {");
    former.iter().for_each(|(name, at)| put!(code, "{} => Some({}),", string(name), value(*at)));
    put!(code, "_ => {by_name},");
    code.close("};");
    put!(code, "__support::KeyReader {{ what: {}, by_name, by_number: {by_number} }}.read(deserializer)", string(what));
    (0..2).for_each(|_| code.close("}"));
}
