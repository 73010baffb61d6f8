//! `rebase_support.ts`: the built-in records, and the code that every table shares.

use super::module::Module;
use super::names::{Names, SUPPORT};
use super::types::type_of;
use crate::emit::code::put;
use crate::lower::{Builtin, Lowered};

pub fn module<'a>(data: &'a Lowered, names: &'a Names) -> Module<'a> {
    let mut module = Module::new(data, names, vec![SUPPORT.to_owned()], None);
    for builtin in Builtin::ALL {
        write_builtin(&mut module, builtin);
    }
    for source in [include_str!("support/collections.ts"), include_str!("support/reader.ts")] {
        module.code.gap();
        module.code.verbatim(source);
    }
    module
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
