//! Rust types, and the definitions of structs and enums.

use super::names::Nameable;
use super::{Context, OPTION, string, write_deprecation, write_doc};
use crate::emit::code::{Code, put};
use crate::model::{Enum, Field, Item, Type};

pub const DATA_TRAITS: &[&str] = &["Debug", "Clone", "Copy", "PartialEq"];
pub const KEY_TRAITS: &[&str] = &["Debug", "Clone", "Copy", "PartialEq", "Eq", "PartialOrd", "Ord", "Hash"];

impl Context<'_> {
    pub(super) fn type_of(self, ty: &Type) -> String {
        let named = Nameable::of(ty).map_or("", |nameable| self.module.spell(nameable));
        match ty {
            Type::Bool => "bool".to_owned(),
            Type::Int(int) => int.name().to_owned(),
            Type::F32 => "f32".to_owned(),
            Type::F64 => "f64".to_owned(),
            Type::Str(_) | Type::Text => "&'static str".to_owned(),
            Type::Option(inner) => format!("{OPTION}<{}>", self.type_of(inner)),
            Type::List(item) => format!("&'static [{}]", self.type_of(item)),
            Type::Map(key, value) => format!("{named}<{}, {}>", self.type_of(key), self.type_of(value)),
            Type::Builtin(_) | Type::Struct(_) | Type::Enum(_) | Type::Ref { .. } => named.to_owned(),
        }
    }

    /// Derives `derived` and the user's traits, less those that the type has in either way.
    pub(super) fn derive(self, derived: &[&str], written: &[&str]) -> String {
        let mut paths: Vec<&str> = derived.to_vec();
        let last = |path: &'_ str| path.rsplit("::").next().map(str::to_owned);
        let by_serde = &["Serialize", "Deserialize"]
            [..usize::from(self.settings.rust_serde) * (1 + usize::from(derived.contains(&"Hash")))];
        for path in &self.settings.rust_derives {
            if !paths.iter().chain(written).chain(by_serde).any(|other| last(other) == last(path)) {
                paths.push(path);
            }
        }
        format!("#[derive({})]", paths.join(", "))
    }
}

/// Lets a derive that the caller imported be named alone.
pub fn import_derives(code: &mut Code, context: Context<'_>, depth: usize) {
    let is_imported = |path: &String| !path.contains("::") && path != "Default" && !KEY_TRAITS.contains(&path.as_str());
    if context.settings.rust_derives.iter().any(is_imported) {
        put!(code, "use {}*;", "super::".repeat(depth + 1));
    }
}

pub fn write(code: &mut Code, context: Context<'_>, item: Item) {
    let (named, names) = (context.model.named(item), &context.names.items[&item]);
    code.gap();
    write_doc(code, named.doc.as_deref(), &format!("The game's `{}`.", named.name));
    match item {
        Item::Enum(id) => write_enum(code, context, &context.model.enums[id], item),
        Item::Struct(id) => {
            code.lines(&context.derive(DATA_TRAITS, &[]));
            code.open(&format!("pub struct {} {{", names.ident));
            write_fields(code, context, &context.model.structs[id].fields, &names.members.fields[0], "pub ");
            code.close("}");
        }
        Item::Table(_) => {}
    }
}

pub fn write_fields(code: &mut Code, context: Context<'_>, fields: &[Field], idents: &[String], visibility: &str) {
    for (field, ident) in fields.iter().zip(idents) {
        write_doc(code, field.doc.as_deref(), &format!("`{}` in the data.", field.name));
        write_deprecation(code, field.deprecated.as_ref());
        put!(code, "{visibility}{ident}: {},", context.type_of(&field.ty));
    }
}

fn write_enum(code: &mut Code, context: Context<'_>, declared: &Enum, item: Item) {
    let names = &context.names.items[&item];
    if declared.has_fields {
        code.lines(&context.derive(DATA_TRAITS, &[]));
    } else {
        put!(code, "{}\n#[repr({})]", context.derive(KEY_TRAITS, &[]), declared.repr().name());
    }
    let mut needs_default =
        context.settings.rust_derives.iter().any(|path| path.rsplit("::").next() == Some("Default"));
    code.open(&format!("pub enum {} {{", names.ident));
    for ((variant, ident), fields) in declared.variants.iter().zip(&names.members.variants).zip(&names.members.fields) {
        write_doc(code, variant.doc.as_deref(), &format!("`{}` in the data.", variant.name));
        write_deprecation(code, variant.deprecated.as_ref());
        if fields.is_empty() && std::mem::take(&mut needs_default) {
            code.lines("#[default]");
        }
        if !declared.has_fields {
            put!(code, "{ident} = {},", variant.number);
        } else if fields.is_empty() {
            put!(code, "{ident},");
        } else {
            code.open(&format!("{ident} {{"));
            write_fields(code, context, &variant.fields, fields, "");
            code.close("},");
        }
    }
    code.close("}");
    if !declared.has_fields {
        write_conversions(code, declared, &names.ident, &names.members.variants);
    }
}

fn write_conversions(code: &mut Code, declared: &Enum, name: &str, idents: &[String]) {
    let variants = || declared.variants.iter().zip(idents);
    code.gap();
    code.open(&format!("impl {name} {{"));
    code.open("/// Every variant.\npub const fn all() -> &'static [Self] {");
    code.open("&[");
    code.items(idents.iter().map(|ident| format!("Self::{ident}")));
    code.close("]");
    code.close("}\n");
    code.open("/// The variant as the data writes it.\npub const fn as_str(self) -> &'static str {");
    code.open("match self {");
    variants().for_each(|(variant, ident)| put!(code, "Self::{ident} => {},", string(&variant.name)));
    (0..3).for_each(|_| code.close("}"));
    put!(
        code,
        "

        impl ::core::fmt::Display for {name} {{
            fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {{
                formatter.pad(self.as_str())
            }}
        }}

        impl __support::Rank for {name} {{
            fn rank(self) -> ::core::primitive::i128 {{
                self as ::core::primitive::i128
            }}
        }}
    "
    );
    let mut conversion = |from: &str, error: &str, function: &str, patterns: Vec<String>| {
        code.gap();
        code.open(&format!("impl ::core::{from} for {name} {{"));
        put!(code, "type {error} = __support::UnknownVariant;\n");
        code.open(&format!("fn {function} -> ::core::result::Result<Self, __support::UnknownVariant> {{"));
        code.open("match value {");
        patterns.iter().zip(idents).for_each(|(pattern, ident)| put!(code, "{pattern} => Ok({name}::{ident}),"));
        put!(code, "_ => Err(__support::UnknownVariant({})),", string(&declared.named.name));
        (0..3).for_each(|_| code.close("}"));
    };
    conversion(
        "str::FromStr",
        "Err",
        "from_str(value: &str)",
        variants().map(|(variant, _)| string(&variant.name)).collect(),
    );
    conversion(
        "convert::TryFrom<u32>",
        "Error",
        "try_from(value: u32)",
        variants().map(|(variant, _)| variant.number.to_string()).collect(),
    );
}
