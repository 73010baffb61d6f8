//! The private module of helpers and built-in types that generated code shares.

use std::collections::BTreeSet;

use super::Context;
use super::names::Nameable;
use super::types::{DATA_TRAITS, import_derives};
use crate::emit::code::{Code, put};
use crate::lower::RUST_RUNTIME;

pub fn write(code: &mut Code, context: Context<'_>) {
    let mut used = BTreeSet::new();
    for field in context.model.items().flat_map(|item| context.model.fields(item)) {
        field.ty.walk(&mut |ty, _| used.extend(Nameable::of(ty)));
    }
    code.gap();
    code.open("mod __support {");
    import_derives(code, context, 1);
    // That import can bring in types of the data with these names.
    code.lines("use ::core::primitive::{i128, u128};");
    code.lines(RUST_RUNTIME);
    code.lines(include_str!("support/common.rs").trim_end());
    if context.settings.rust_serde {
        code.gap();
        code.lines(include_str!("support/serde.rs").trim_end());
    }
    for nameable in used {
        match nameable {
            Nameable::Builtin(builtin) => {
                code.gap();
                put!(code, "/// The parts `{}`.\n{}", builtin.parts().join("`, `"), context.derive(DATA_TRAITS, &[]));
                code.open(&format!("pub struct {} {{", builtin.name()));
                builtin.parts().iter().for_each(|part| put!(code, "/// The `{part}` part.\npub {part}: f32,"));
                code.close("}");
                if context.settings.rust_serde {
                    super::serde::write_builtin(code, builtin);
                }
            }
            Nameable::Map => {
                code.gap();
                put!(
                    code,
                    "/// A constant map, ordered by key.\n{}",
                    context.derive(&DATA_TRAITS[1..], &["Debug", "Default"])
                );
                code.lines(include_str!("support/map.rs").trim_end());
                if context.settings.rust_serde {
                    code.gap();
                    code.lines(include_str!("support/map_serde.rs").trim_end());
                }
            }
            Nameable::Item(_) => {}
        }
    }
    code.close("}");
}
