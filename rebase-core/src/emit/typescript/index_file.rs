//! `index.ts`, which exports all that the other modules do.

use std::collections::HashMap;

use super::module::{Binding, Export, Module};
use super::names::{INDEX, Names};
use crate::emit::code::{put, quoted_literal};
use crate::emit::ident;
use crate::lower::Lowered;

/// Flat, since bundlers cannot shake nested namespaces. A name that is used twice takes its module's path.
pub fn module<'a>(data: &'a Lowered, names: &'a Names, others: &[Module<'_>]) -> Module<'a> {
    let mut uses: HashMap<&str, usize> = HashMap::new();
    let mut index = Module::new(data, names, vec![INDEX.to_owned()], None);
    for other in others {
        for export in other.exports.iter().filter(|export| !index.yields_name(&other.path, &export.name)) {
            *uses.entry(&export.name).or_default() += 1;
        }
    }
    for other in others {
        let prefix: String = other.path.iter().map(|part| ident::spelled(part) + "$").collect();
        let mut clauses = Vec::new();
        for Export { name, binding } in &other.exports {
            let keyword = if *binding == Binding::Type { "type " } else { "" };
            let takes_path = index.yields_name(&other.path, name) || uses[name.as_str()] > 1;
            let alias = if takes_path { format!(" as {prefix}{name}") } else { String::new() };
            clauses.push(format!("{keyword}{name}{alias}"));
        }
        let from = quoted_literal(&index.specifier(&other.path));
        put!(index.code, "export {{ {} }} from {from};", clauses.join(", "));
    }
    index
}
