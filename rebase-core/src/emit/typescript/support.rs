//! `rebase_support.ts`: the built-in records, and the code that every table shares.

use super::module::{Binding, Export, Module};
use super::names::{Names, SUPPORT};
use super::types::type_of;
use super::{live, native};
use crate::emit::code::put;
use crate::lower::{Builtin, Lowered, Storage};

pub fn module<'a>(data: &'a Lowered, names: &'a Names) -> Module<'a> {
    let mut module = Module::new(data, names, vec![SUPPORT.to_owned()], None);
    for builtin in Builtin::ALL {
        write_builtin(&mut module, builtin);
    }
    let mut sources = vec![
        include_str!("support/curve.ts"),
        include_str!("support/collections.ts"),
        include_str!("support/reader.ts"),
    ];
    if names.is_live {
        sources.extend(live::SUPPORT_SOURCES);
    }
    for source in sources {
        module.code.gap();
        module.code.verbatim(source);
    }
    module.exports.push(Export { name: native::CURVE.to_owned(), binding: Binding::Type });
    module.exports.retain(|export| !native::is_yielding(&export.name) || is_held(data, &export.name));
    module
}

/// Whether some field has the support type of that name in it.
fn is_held(data: &Lowered, name: &str) -> bool {
    let mut is_found = false;
    for field in data.items().flat_map(|item| data.fields(item)) {
        data.shape(&field.ty).walk(&mut |shape| {
            is_found |= native::type_name(shape) == Some(name)
                || matches!(shape.storage(), Storage::Builtin(builtin) if builtin.name() == name);
        });
    }
    is_found
}

fn write_builtin(module: &mut Module<'_>, builtin: Builtin) {
    module.export_type(builtin.name(), (builtin == Builtin::Color).then_some("Linear."));
    module.code.open(&format!("export interface {} {{", builtin.name()));
    for (name, ty) in builtin.members() {
        let ty = type_of(module, module.data.shape(ty));
        put!(module.code, "readonly {name}: {ty};");
    }
    module.code.close("}");
}
