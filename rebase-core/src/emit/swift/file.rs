//! One file being written, and what it calls the types that it uses.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::names::{INFO, Names, file_name};
use crate::Target;
use crate::emit::code::{Code, doc_lines, is_invisible, put, rust_literal};
use crate::emit::{GeneratedFile, Role, banner, reserved_paths, subject};
use crate::lower::{Item, Lowered, TableId};

/// Before an outermost name, it gives an alias that nothing can hide.
pub const OUTERMOST: &str = "_Outermost";

pub struct SwiftFile<'a> {
    pub data: &'a Lowered,
    pub names: &'a Names,
    pub code: Code,
    item: Option<Item>,
    namespace: &'a [String],
}

impl<'a> SwiftFile<'a> {
    pub fn new(data: &'a Lowered, names: &'a Names, item: Option<Item>) -> Self {
        let head = banner(item.map(|item| subject(data, item))) + "\nimport Foundation\n\n";
        Self { data, names, code: Code::new(head, "    "), item, namespace: &[] }
    }

    /// Up to the end of the file.
    pub fn enter(&mut self, namespace: &'a [String]) {
        self.namespace = namespace;
        if !namespace.is_empty() {
            self.code.open(&format!("extension {} {{", namespace.join(".")));
        }
    }

    /// Swift looks outwards for the first part of a name, and stops at the first type that has it.
    fn spelling(&self, namespace: &[String], ident: &str) -> String {
        let mut path = [namespace, &[ident.to_owned()]].concat();
        if namespace == self.namespace {
            return ident.to_owned();
        }
        if self.names.may_be_hidden(&path[0]) {
            path[0].insert_str(0, OUTERMOST);
        }
        path.join(".")
    }

    /// The row, struct or enum.
    pub fn item(&self, item: Item) -> String {
        let names = &self.names.items[&item];
        self.spelling(&names.namespace, &names.ident)
    }

    pub fn table(&self, id: TableId) -> String {
        let names = &self.names.items[&Item::Table(id)];
        self.spelling(&names.namespace, &names.main_type)
    }

    pub fn info(&self) -> String {
        self.spelling(&self.names.root, INFO)
    }

    pub fn annotate(&mut self, doc: Option<&str>, deprecated: Option<&str>) {
        for line in doc_lines(doc.unwrap_or_default(), is_invisible) {
            self.code.lines(format!("/// {line}").trim_end());
        }
        if let Some(why) = deprecated {
            // Swift has Rust's escapes.
            put!(self.code, "@available(*, deprecated, message: {})", rust_literal(why));
        }
    }

    /// Starts a member after an empty line.
    pub fn document(&mut self, doc: &str) {
        self.code.gap();
        self.annotate(Some(doc), None);
    }

    pub fn finish(mut self) -> GeneratedFile {
        if !self.namespace.is_empty() {
            self.code.close("}");
        }
        let main_type = self.item.map_or(INFO, |item| &self.names.items[&item].main_type);
        let path = self.names.folder.clone() + &reserved_paths::for_this_platform(file_name(self.namespace, main_type));
        GeneratedFile { target: Target::Swift, role: Role::Source, path, contents: self.code.finish().into() }
    }
}

/// One string, since the type checker is very slow on large literals of any other kind.
pub fn bytes_literal(bytes: &[u8]) -> String {
    format!("\"{}\"", STANDARD_NO_PAD.encode(bytes))
}
