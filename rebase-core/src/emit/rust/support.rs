//! The private module of helpers and built-in types that generated code shares.

use super::context::Context;
use super::derives::{self, DATA_TRAITS};
use super::names::Nameable;
use super::native::{self, Definition, Wrapper};
use super::{live, serde};
use crate::emit::code::{Code, put};
use crate::lower::{Builtin, RUST_RUNTIME};

const MAP: Definition<'static> = Definition {
    doc: "A constant map, ordered by key.",
    derived_traits: DATA_TRAITS,
    written_traits: &["Debug", "Default"],
    source: include_str!("support/map.rs"),
    serde_source: include_str!("support/map_serde.rs"),
};

pub fn write(code: &mut Code, context: Context<'_>) {
    code.gap();
    code.open("mod __support {");
    derives::write_import(code, context.settings, 1);
    // That import can bring in types of the data with these names.
    code.lines("use ::core::primitive::{i128, u128};");
    code.lines(RUST_RUNTIME);
    code.lines(include_str!("support/common.rs").trim_end());
    if context.settings.rust_serde {
        code.gap();
        code.lines(include_str!("support/serde.rs").trim_end());
    }
    for nameable in context.module.used_types() {
        match nameable {
            Nameable::Builtin(builtin) => write_builtin(code, context, builtin),
            Nameable::Map if context.settings.is_live() => {
                write_definition(code, context, Definition { source: &live::map_source(MAP.source), ..MAP });
            }
            Nameable::Map => write_definition(code, context, MAP),
            Nameable::Wrapper(native) => {
                if let Some(Wrapper { definition: Some(definition), .. }) = Wrapper::of(native) {
                    write_definition(code, context, definition);
                }
            }
            Nameable::Item(_) => {}
        }
    }
    native::write_key_helpers(code, context.data);
    code.close("}");
}

fn write_builtin(code: &mut Code, context: Context<'_>, builtin: Builtin) {
    let idents: Vec<&str> = builtin.members().iter().map(|(ident, _)| *ident).collect();
    code.gap();
    put!(code, "/// The parts `{}`.", idents.join("`, `"));
    let has_own_default = builtin == Builtin::Transform;
    derives::write(code, context.settings, DATA_TRAITS, if has_own_default { &["Default"] } else { &[] });
    code.open(&format!("pub struct {} {{", builtin.name()));
    for (ident, ty) in builtin.members() {
        put!(code, "/// The `{ident}` part.\npub {ident}: {},", context.type_of(context.data.shape(ty)));
    }
    code.close("}");
    if has_own_default {
        code.gap();
        code.lines(include_str!("support/transform.rs").trim_end());
    }
    if context.settings.rust_serde {
        serde::write_struct(code, builtin.name(), &idents);
    }
}

fn write_definition(code: &mut Code, context: Context<'_>, definition: Definition<'_>) {
    code.gap();
    put!(code, "/// {}", definition.doc);
    derives::write(code, context.settings, definition.derived_traits, definition.written_traits);
    code.lines(definition.source.trim_end());
    if context.settings.rust_serde {
        code.gap();
        code.lines(definition.serde_source.trim_end());
    }
}
