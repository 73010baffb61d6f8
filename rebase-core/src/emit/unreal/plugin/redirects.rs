//! The plugin's config. Assets save enums and members by name, so they need to be told of a renamed variant.

use std::collections::HashSet;

use super::files::stamped;
use crate::emit::code::{Code, put};
use crate::emit::unreal::context::Context;
use crate::emit::unreal::names::ItemNames;
use crate::emit::unreal::spelling::{engine_name, escape};
use crate::emit::{GeneratedFile, Role, banner, ident};
use crate::lower::{Enum, Item};

pub fn config(context: Context<'_>, name: &str) -> GeneratedFile {
    let mut code = Code::new(banner(None) + "\n", "\t");
    code.lines("[CoreRedirects]");
    let types = context.names.items.values().flat_map(|item| item.payloads.iter().flatten().chain([&item.ident]));
    let mut redirects = Redirects { code, package: format!("/Script/{name}"), types: Sources::besides(types) };
    for (id, declared) in context.data.enums.iter() {
        let names = &context.names.items[&Item::Enum(id)];
        redirects.enumerators(declared, names);
        redirects.payloads(declared, names);
    }
    stamped(format!("Config/Default{name}.ini"), Role::Data, &redirects.code.finish())
}

/// The names that a redirect can start from. The engine ignores their case.
struct Sources {
    taken: HashSet<String>,
}

impl Sources {
    /// A redirect from a name that is in use would change what is saved under it.
    fn besides<'a>(in_use: impl Iterator<Item = &'a String>) -> Self {
        Self { taken: in_use.map(|name| name.to_ascii_lowercase()).collect() }
    }

    fn take(&mut self, name: &str) -> bool {
        self.taken.insert(name.to_ascii_lowercase())
    }
}

struct Redirects {
    code: Code,
    package: String,
    types: Sources,
}

impl Redirects {
    fn enumerators(&mut self, declared: &Enum, names: &ItemNames) {
        let mut sources = Sources::besides(names.members.variants.iter());
        let mut changes = Vec::new();
        for (former, index) in &declared.former_names {
            let mut old = former_ident(former, &["true", "false"]);
            if old == "MAX" {
                old.push('_');
            }
            if sources.take(&old) {
                changes.push(format!(r#"("{old}","{}")"#, names.members.variants[*index]));
            }
        }
        if !changes.is_empty() {
            let (package, kind, changes) = (&self.package, &names.kind, changes.join(","));
            put!(self.code, r#"+EnumRedirects=(OldName="{package}.{kind}",ValueChanges=({changes}))"#);
        }
    }

    /// A variant with fields also names a struct, and the member that holds it.
    fn payloads(&mut self, declared: &Enum, names: &ItemNames) {
        let mut members = Sources::besides(names.payloads().map(|(index, _)| &names.reflected.payloads[index]));
        for (former, index) in &declared.former_names {
            let Some(payload) = &names.payloads[*index] else { continue };
            let old_struct = escape(format!("{}{}", names.ident, ident::variant(former)));
            if self.types.take(&old_struct) {
                self.rename("Struct", engine_name(&old_struct), engine_name(payload));
            }
            let old_member = former_ident(former, &["kind", "staticstruct", "super"]);
            if members.take(&old_member) {
                let (owner, member) = (engine_name(&names.ident), &names.reflected.payloads[*index]);
                self.rename("Property", &format!("{owner}.{old_member}"), &format!("{owner}.{member}"));
            }
        }
    }

    fn rename(&mut self, kind: &str, old: &str, new: &str) {
        let package = &self.package;
        put!(self.code, r#"+{kind}Redirects=(OldName="{package}.{old}",NewName="{package}.{new}")"#);
    }
}

/// What a variant of that name was called in C++. `refused` are the names that take an underscore there, in any case.
fn former_ident(name: &str, refused: &[&str]) -> String {
    let ident = escape(ident::variant(name));
    if refused.contains(&ident.to_ascii_lowercase().as_str()) { ident + "_" } else { ident }
}
