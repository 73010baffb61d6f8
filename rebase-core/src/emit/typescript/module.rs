//! One module being written, which imports what it turns out to use.

use std::collections::{BTreeMap, BTreeSet};

use super::names::{Names, SUPPORT};
use crate::Target;
use crate::emit::code::{Code, is_invisible, put, quoted_literal};
use crate::emit::{GeneratedFile, Role, banner, reserved_paths, subject};
use crate::lower::Lowered;
use crate::model::{Item, Model};

pub struct Module<'a> {
    pub data: &'a Lowered,
    pub model: &'a Model,
    pub names: &'a Names,
    pub path: Vec<String>,
    item: Option<Item>,
    pub code: Code,
    /// Each name, and whether it is a type.
    pub exports: Vec<(String, bool)>,
    /// For each module and name: what it is called here, and whether it is a type.
    imports: BTreeMap<(Vec<String>, String), (String, bool)>,
    taken: BTreeSet<String>,
    /// `$`, which no name from the data can be.
    uses_support: bool,
}

impl<'a> Module<'a> {
    pub fn new(data: &'a Lowered, names: &'a Names, path: Vec<String>, item: Option<Item>) -> Self {
        let taken = item.iter().map(|item| names.items[item].ident.clone()).collect();
        Self {
            data,
            model: data.model(),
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

    pub fn reserve(&mut self, names: impl IntoIterator<Item = String>) {
        self.taken.extend(names);
    }

    /// What `name` from the module at `path` is called here.
    pub fn import(&mut self, path: &[String], name: &str, is_type: bool) -> String {
        if path == self.path {
            return name.to_owned();
        }
        let candidates = [name.to_owned()].into_iter().chain((2..).map(|number| format!("{name}${number}")));
        let entry = self.imports.entry((path.to_vec(), name.to_owned()));
        entry
            .or_insert_with(|| {
                (candidates.into_iter().find(|local| self.taken.insert(local.clone())).unwrap_or_default(), is_type)
            })
            .0
            .clone()
    }

    pub fn import_type(&mut self, item: Item) -> String {
        let names = &self.names.items[&item];
        self.import(&names.path, &names.ident, true)
    }

    pub fn support(&mut self, name: &str) -> String {
        self.uses_support = true;
        format!("$.{name}")
    }

    pub fn doc(&mut self, doc: Option<&str>, deprecated: Option<&String>) {
        // An `@` in the data could be a tag, or a directive to the compiler or bundler.
        let plain = |text: &str| text.replace('@', "\\@");
        let lines: Vec<String> =
            doc.map(plain).into_iter().chain(deprecated.map(|why| format!("@deprecated {}", plain(why)))).collect();
        self.code.block_doc(Some(&lines.join("\n")), is_invisible);
    }

    /// Starts a declaration that `index.ts` will export too.
    pub fn export(&mut self, name: &str, is_type: bool, doc: Option<&str>, deprecated: Option<&String>) {
        self.code.gap();
        self.doc(doc, deprecated);
        self.exports.push((name.to_owned(), is_type));
    }

    /// With `.js`, which both `nodenext` and bundlers resolve.
    pub fn specifier(&self, to: &[String]) -> String {
        let folder = &self.path[..self.path.len() - 1];
        let shared = folder.iter().zip(&to[..to.len() - 1]).take_while(|(own, other)| own == other).count();
        let up = if shared == folder.len() { "./".to_owned() } else { "../".repeat(folder.len() - shared) };
        reserved_paths::for_this_platform(format!("{up}{}.js", to[shared..].join("/")))
    }

    pub fn finish(self) -> GeneratedFile {
        let mut head = Code::new(banner(self.item.map(|item| subject(self.model, item))), "  ");
        head.gap();
        if self.uses_support {
            put!(head, "import * as $ from {};", quoted_literal(&self.specifier(&[SUPPORT.to_owned()])));
        }
        for ((path, name), (local, is_type)) in &self.imports {
            let (keyword, alias) = (
                if *is_type { "import type" } else { "import" },
                if local == name { String::new() } else { format!(" as {local}") },
            );
            put!(head, "{keyword} {{ {name}{alias} }} from {};", quoted_literal(&self.specifier(path)));
        }
        head.gap();
        GeneratedFile {
            target: Target::TypeScript,
            role: if self.path == [SUPPORT] { Role::Support } else { Role::Source },
            path: reserved_paths::for_this_platform(self.path.join("/") + ".ts"),
            contents: head.finish() + self.code.finish().trim_start(),
        }
    }
}
