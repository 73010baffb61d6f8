//! One module being written, which imports what it turns out to use.

use std::collections::{BTreeMap, BTreeSet};

use super::names::{LIVE, Names, SUPPORT};
use super::native;
use crate::Target;
use crate::emit::code::{Code, is_invisible, put, quoted_literal};
use crate::emit::{GeneratedFile, Role, banner, reserved_paths, subject};
use crate::lower::{Item, Lowered, TableId};

/// Whether a name is left when the types are erased.
#[derive(Clone, Copy, PartialEq)]
pub enum Binding {
    Type,
    Value,
}

pub struct Export {
    pub name: String,
    pub binding: Binding,
}

struct Import {
    /// What it is called in this module.
    local: String,
    binding: Binding,
}

pub struct Module<'a> {
    pub data: &'a Lowered,
    pub names: &'a Names,
    pub path: Vec<String>,
    item: Option<Item>,
    pub code: Code,
    pub exports: Vec<Export>,
    /// By the other module's path and the name that it exports.
    imports: BTreeMap<(Vec<String>, String), Import>,
    taken: BTreeSet<String>,
    /// It is imported as `$`, which no name from the data can be.
    uses_support: bool,
}

impl<'a> Module<'a> {
    pub fn new(data: &'a Lowered, names: &'a Names, path: Vec<String>, item: Option<Item>) -> Self {
        let taken = item.iter().map(|item| names.items[item].ident.clone()).collect();
        Self {
            data,
            names,
            path,
            item,
            code: Code::new(String::new(), "  "),
            exports: Vec::new(),
            imports: BTreeMap::new(),
            taken,
            uses_support: false,
        }
    }

    /// Keeps imports from taking a name that the module will declare.
    pub fn reserve(&mut self, name: &str) {
        self.taken.insert(name.to_owned());
    }

    /// Whether `name` from the module at `path` is a built-in type that leaves its name to a type of the data's.
    pub fn yields_name(&self, path: &[String], name: &str) -> bool {
        path == [SUPPORT] && native::is_yielding(name) && self.names.items.values().any(|item| item.ident == name)
    }

    /// What `name` from the module at `path` is called here.
    fn import(&mut self, path: &[String], name: &str, binding: Binding) -> String {
        if path == self.path {
            return name.to_owned();
        }
        let key = (path.to_vec(), name.to_owned());
        if let Some(known) = self.imports.get(&key) {
            return known.local.clone();
        }
        let mut local = if self.yields_name(path, name) { format!("{SUPPORT}${name}") } else { name.to_owned() };
        let mut number = 1;
        while !self.taken.insert(local.clone()) {
            number += 1;
            local = format!("{name}${number}");
        }
        self.imports.insert(key, Import { local: local.clone(), binding });
        local
    }

    pub fn import_type(&mut self, item: Item) -> String {
        let names = &self.names.items[&item];
        self.import(&names.path, &names.ident, Binding::Type)
    }

    pub fn import_support_type(&mut self, name: &str) -> String {
        self.import(&[SUPPORT.to_owned()], name, Binding::Type)
    }

    pub fn import_value(&mut self, path: &[String], name: &str) -> String {
        self.import(path, name, Binding::Value)
    }

    pub fn import_from_table(&mut self, id: TableId, name: &str) -> String {
        self.import_value(&self.names.items[&Item::Table(id)].path, name)
    }

    /// Whether the rows that it reads come from a pack, and so may be anything.
    pub fn is_loader(&self) -> bool {
        self.item.is_none() && self.path == [LIVE]
    }

    /// Declares the local that holds a table's rows, for references to index.
    pub fn declare_rows_of(&mut self, id: TableId) {
        let names = &self.names.tables[&id];
        let get_rows = self.import_from_table(id, &names.get_rows);
        put!(self.code, "const {} = {get_rows}();", names.rows_local);
    }

    /// Lets the module's code name `$`.
    pub fn use_support(&mut self) {
        self.uses_support = true;
    }

    pub fn doc(&mut self, doc: Option<&str>, deprecated: Option<&str>) {
        // An `@` in the data could be a tag, or a directive to the compiler or bundler.
        let plain = |text: &str| text.replace('@', "\\@");
        let mut lines = Vec::new();
        lines.extend(doc.map(plain));
        lines.extend(deprecated.map(|why| format!("@deprecated {}", plain(why))));
        self.code.block_doc(Some(&lines.join("\n")), is_invisible);
    }

    /// Starts the declaration of a type that `index.ts` will export too.
    pub fn export_type(&mut self, name: &str, doc: Option<&str>) {
        self.code.gap();
        self.doc(doc, None);
        self.exports.push(Export { name: name.to_owned(), binding: Binding::Type });
    }

    /// Starts the declaration of a function or constant that `index.ts` will export too.
    pub fn export_value(&mut self, name: &str, doc: &str, deprecated: Option<&str>) {
        self.code.gap();
        self.doc(Some(doc), deprecated);
        self.exports.push(Export { name: name.to_owned(), binding: Binding::Value });
    }

    /// How this module names another in an import.
    pub fn specifier(&self, to: &[String]) -> String {
        let own_folders = &self.path[..self.path.len() - 1];
        let other_folders = &to[..to.len() - 1];
        let shared = own_folders.iter().zip(other_folders).take_while(|(own, other)| own == other).count();
        let start = match own_folders.len() - shared {
            0 => "./".to_owned(),
            levels => "../".repeat(levels),
        };
        reserved_paths::for_this_platform(format!("{start}{}{}", to[shared..].join("/"), self.names.import_extension))
    }

    pub fn finish(self) -> GeneratedFile {
        GeneratedFile {
            target: Target::TypeScript,
            role: if self.path == [SUPPORT] { Role::Support } else { Role::Source },
            path: self.names.folder.to_owned() + &reserved_paths::for_this_platform(self.path.join("/") + ".ts"),
            contents: (self.banner_and_imports() + self.code.finish().trim_start()).into(),
        }
    }

    fn banner_and_imports(&self) -> String {
        let mut head = Code::new(banner(self.item.map(|item| subject(self.data, item))), "  ");
        head.gap();
        if self.uses_support {
            put!(head, "import * as $ from {};", quoted_literal(&self.specifier(&[SUPPORT.to_owned()])));
        }
        for ((path, name), Import { local, binding }) in &self.imports {
            let keyword = if *binding == Binding::Type { "import type" } else { "import" };
            let alias = if local == name { String::new() } else { format!(" as {local}") };
            put!(head, "{keyword} {{ {name}{alias} }} from {};", quoted_literal(&self.specifier(path)));
        }
        head.gap();
        head.finish()
    }
}
