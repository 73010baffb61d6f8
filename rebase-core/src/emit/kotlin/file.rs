//! One file being written, which imports what it turns out to use.

use std::collections::{BTreeMap, BTreeSet};

use super::names::{INFO, Names, escape, file_path};
use crate::Target;
use crate::emit::code::{Code, is_invisible, push, push_literal, put};
use crate::emit::{GeneratedFile, Role, banner, reserved_paths, subject};
use crate::lower::{Item, Lowered, TableId};

pub struct KtFile<'a> {
    pub data: &'a Lowered,
    pub names: &'a Names,
    pub code: Code,
    package: &'a [String],
    item: Option<Item>,
    /// The names of members, which would hide a class of the same name.
    members: BTreeSet<&'a str>,
    /// What each class is called here, by its package and its name.
    locals: BTreeMap<(Vec<String>, String), String>,
}

impl<'a> KtFile<'a> {
    pub fn of_item(data: &'a Lowered, names: &'a Names, item: Item) -> Self {
        let own = &names.items[&item];
        let constants = if let Item::Table(id) = item { &names.tables[&id].constants[..] } else { &[] };
        let members = own.members.variants.iter().chain(own.members.fields.iter().flatten()).chain(constants);
        Self {
            package: &own.package,
            item: Some(item),
            members: members.map(String::as_str).collect(),
            ..Self::of_info(data, names)
        }
    }

    pub fn of_info(data: &'a Lowered, names: &'a Names) -> Self {
        let code = Code::new(String::new(), "    ");
        Self { data, names, code, package: &names.root, item: None, members: BTreeSet::new(), locals: BTreeMap::new() }
    }

    /// What a class is called here. Where its own name means something else, it is imported under another.
    fn class(&mut self, package: &[String], name: &str) -> String {
        let key = (package.to_vec(), name.to_owned());
        if let Some(local) = self.locals.get(&key) {
            return local.clone();
        }
        let neighbours = &self.names.declared[self.package];
        let is_taken = |local: &String| {
            self.members.contains(local.as_str())
                || self.locals.values().any(|other| other == local)
                || (neighbours.contains(local) && !(package == self.package && local == name))
        };
        let mut local = name.to_owned();
        while is_taken(&local) {
            local.push('_');
        }
        self.locals.insert(key, local.clone());
        local
    }

    /// One of the standard library's, such as `String` or `collections.List`.
    pub fn standard(&mut self, path: &str) -> String {
        let mut package: Vec<String> = ["kotlin"].into_iter().chain(path.split('.')).map(str::to_owned).collect();
        let name = package.pop().unwrap_or_default();
        self.class(&package, &name)
    }

    pub fn support(&mut self, name: &str) -> String {
        self.class(&self.names.support, name)
    }

    pub fn info(&mut self) -> String {
        self.class(&self.names.root, INFO)
    }

    /// The row, struct or enum.
    pub fn item(&mut self, item: Item) -> String {
        let names = &self.names.items[&item];
        self.class(&names.package, &names.ident)
    }

    pub fn table(&mut self, id: TableId) -> String {
        let names = &self.names.items[&Item::Table(id)];
        self.class(&names.package, &names.class)
    }

    pub fn annotate(&mut self, doc: Option<&str>, deprecated: Option<&str>) {
        self.code.block_doc(doc, is_invisible);
        if let Some(why) = deprecated {
            let annotation = self.standard("Deprecated");
            put!(self.code, "@{annotation}({})", string(why));
        }
    }

    /// Starts a member after an empty line.
    pub fn document(&mut self, doc: &str) {
        self.code.gap();
        self.annotate(Some(doc), None);
    }

    pub fn finish(mut self) -> GeneratedFile {
        let suppress = self.standard("Suppress");
        let mut head = Code::new(banner(self.item.map(|item| subject(self.data, item))), "    ");
        put!(head, "@file:{suppress}(\"DEPRECATION\")\n");
        if !self.package.is_empty() {
            put!(head, "package {}\n", dotted(self.package));
        }
        for ((package, name), local) in &self.locals {
            let is_at_hand = package == self.package || *package == ["kotlin"] || *package == ["kotlin", "collections"];
            let path = dotted(&[&package[..], std::slice::from_ref(name)].concat());
            if local != name {
                put!(head, "import {path} as {local}");
            } else if !is_at_hand {
                put!(head, "import {path}");
            }
        }
        head.gap();
        let class = self.item.map_or(INFO, |item| &self.names.items[&item].class);
        let path = self.names.folder.to_owned() + &reserved_paths::for_this_platform(file_path(self.package, class));
        GeneratedFile {
            target: Target::Kotlin,
            role: Role::Source,
            path,
            contents: (head.finish() + self.code.finish().trim_start()).into(),
        }
    }
}

pub fn dotted(path: &[String]) -> String {
    path.iter().cloned().map(escape).collect::<Vec<_>>().join(".")
}

pub fn string(text: &str) -> String {
    let mut literal = String::new();
    push_literal(&mut literal, text, |out, character| push(out, format_args!("\\u{:04x}", character as u32)));
    literal.replace('$', "\\$")
}
