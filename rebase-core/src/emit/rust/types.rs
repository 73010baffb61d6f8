//! The definitions of structs and enums.

use super::context::Context;
use super::derives::{self, DATA_TRAITS, KEY_TRAITS};
use super::docs::{write_deprecation, write_doc};
use super::names::ItemNames;
use crate::emit::code::{Code, put, rust_literal};
use crate::lower::{Enum, Field, Item};

pub fn write(code: &mut Code, context: Context<'_>, item: Item) {
    let named = context.data.named(item);
    let names = &context.names.items[&item];
    code.gap();
    write_doc(code, named.doc.as_deref(), &format!("The game's `{}`.", named.name));
    match item {
        Item::Enum(id) => write_enum(code, context, &context.data.enums[id], names),
        Item::Struct(id) => {
            derives::write(code, context.settings, DATA_TRAITS, &[]);
            code.open(&format!("pub struct {} {{", names.ident));
            write_fields(code, context, &context.data.structs[id].fields, names.fields(), "pub ");
            code.close("}");
        }
        Item::Table(_) => {}
    }
}

pub fn write_fields(code: &mut Code, context: Context<'_>, fields: &[Field], idents: &[String], visibility: &str) {
    for (field, ident) in fields.iter().zip(idents) {
        write_doc(code, field.doc.as_deref(), &format!("`{}` in the data.", field.name));
        write_deprecation(code, field.deprecated.as_ref());
        put!(code, "{visibility}{ident}: {},", context.type_of(context.data.shape(&field.ty)));
    }
}

fn write_enum(code: &mut Code, context: Context<'_>, declared: &Enum, names: &ItemNames) {
    if declared.has_fields {
        derives::write(code, context.settings, DATA_TRAITS, &[]);
    } else {
        derives::write(code, context.settings, KEY_TRAITS, &[]);
        put!(code, "#[repr({})]", declared.repr().name());
    }
    let first_without_fields = declared.variants.iter().position(|variant| variant.fields.is_empty());
    code.open(&format!("pub enum {} {{", names.ident));
    for (position, variant) in declared.variants.iter().enumerate() {
        let ident = &names.members.variants[position];
        write_doc(code, variant.doc.as_deref(), &format!("`{}` in the data.", variant.name));
        write_deprecation(code, variant.deprecated.as_ref());
        if first_without_fields == Some(position) && derives::has_default(context.settings) {
            code.lines("#[default]");
        }
        if !declared.has_fields {
            put!(code, "{ident} = {},", variant.number);
        } else if variant.fields.is_empty() {
            put!(code, "{ident},");
        } else {
            code.open(&format!("{ident} {{"));
            write_fields(code, context, &variant.fields, &names.members.fields[position], "");
            code.close("},");
        }
    }
    code.close("}");
    if !declared.has_fields {
        write_methods(code, declared, names);
        write_display_and_rank(code, &names.ident);
        write_conversions(code, declared, names);
    }
}

fn write_methods(code: &mut Code, declared: &Enum, names: &ItemNames) {
    let name = &names.ident;
    let idents = &names.members.variants;
    code.gap();
    code.open(&format!("impl {name} {{"));
    code.open("/// Every variant.\npub const fn all() -> &'static [Self] {");
    code.open("&[");
    code.items(idents.iter().map(|ident| format!("Self::{ident}")));
    code.close("]");
    code.close("}\n");
    code.open("/// The variant as the data writes it.\npub const fn as_str(self) -> &'static str {");
    code.open("match self {");
    for (variant, ident) in declared.variants.iter().zip(idents) {
        put!(code, "Self::{ident} => {},", rust_literal(&variant.name));
    }
    code.close("}");
    code.close("}");
    code.close("}");
}

fn write_display_and_rank(code: &mut Code, name: &str) {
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
}

/// A trait that makes a plain enum from a `value`, or fails.
struct Conversion {
    trait_path: &'static str,
    error_type: &'static str,
    function: &'static str,
    /// What `value` is for each variant.
    patterns: Vec<String>,
}

fn write_conversions(code: &mut Code, declared: &Enum, names: &ItemNames) {
    let from_name = Conversion {
        trait_path: "::core::str::FromStr",
        error_type: "Err",
        function: "from_str(value: &str)",
        patterns: declared.variants.iter().map(|variant| rust_literal(&variant.name)).collect(),
    };
    let from_number = Conversion {
        trait_path: "::core::convert::TryFrom<u32>",
        error_type: "Error",
        function: "try_from(value: u32)",
        patterns: declared.variants.iter().map(|variant| variant.number.to_string()).collect(),
    };
    let name = &names.ident;
    for Conversion { trait_path, error_type, function, patterns } in [from_name, from_number] {
        code.gap();
        code.open(&format!("impl {trait_path} for {name} {{"));
        put!(code, "type {error_type} = __support::UnknownVariant;\n");
        code.open(&format!("fn {function} -> ::core::result::Result<Self, __support::UnknownVariant> {{"));
        code.open("match value {");
        for (pattern, ident) in patterns.iter().zip(&names.members.variants) {
            put!(code, "{pattern} => Ok({name}::{ident}),");
        }
        put!(code, "_ => Err(__support::UnknownVariant({})),", rust_literal(&declared.named.name));
        code.close("}");
        code.close("}");
        code.close("}");
    }
}
