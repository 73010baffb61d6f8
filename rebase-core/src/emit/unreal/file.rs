//! One C++ file being written: its banner, includes and current namespace.

use std::collections::BTreeSet;

use super::context::Context;
use super::literal::narrow;
use crate::Target;
use crate::emit::code::{Code, put};
use crate::emit::{GeneratedFile, Role, banner, subject};
use crate::lower::Item;

pub struct CppFile {
    pub code: Code,
    path: String,
    role: Role,
    namespace: Vec<String>,
    inline_namespace: Option<String>,
    allows_deprecated: bool,
}

impl CppFile {
    pub fn new(context: Context<'_>, path: String, item: Option<Item>) -> Self {
        let code = Code::new(banner(item.map(|item| subject(context.data, item))) + "\n", "\t");
        let inline_namespace = context.names.inline_namespace.clone();
        Self { code, path, role: Role::Source, namespace: Vec::new(), inline_namespace, allows_deprecated: false }
    }

    pub fn header(context: Context<'_>, path: String, item: Option<Item>) -> Self {
        let mut file = Self { role: Role::PublicHeader, ..Self::new(context, path, item) };
        file.code.lines("#pragma once\n\n#include \"CoreMinimal.h\"");
        file
    }

    pub fn include(&mut self, headers: BTreeSet<String>) {
        for header in headers.iter().filter(|header| **header != self.path) {
            put!(self.code, "#include \"{header}\"");
        }
    }

    /// Must follow every other include.
    pub fn include_reflection(&mut self) {
        put!(self.code, "#include \"{}.generated.h\"", self.path.trim_end_matches(".h"));
    }

    /// Keeps the rest of the file from warning about what it marks as deprecated itself.
    pub fn allow_deprecated(&mut self, needed: bool) {
        self.allows_deprecated = needed;
        self.pragmas(
            "GCC diagnostic push\n#pragma GCC diagnostic ignored \"-Wdeprecated-declarations\"",
            "warning(push)\n#pragma warning(disable : 4996)",
        );
    }

    fn pragmas(&mut self, gcc: &str, msvc: &str) {
        if self.allows_deprecated {
            self.code.gap();
            put!(
                self.code,
                "#if defined(__GNUC__) || defined(__clang__)\n#pragma {gcc}\n#else\n#pragma {msvc}\n#endif"
            );
        }
    }

    /// Starts a declaration in `namespace`.
    pub fn enter(&mut self, namespace: &[String]) {
        if self.namespace != namespace {
            for (_, name) in self.blocks(&self.namespace).into_iter().rev() {
                put!(self.code, "}} // namespace {name}");
            }
            if !namespace.is_empty() {
                self.code.gap();
            }
            for (keyword, name) in self.blocks(namespace) {
                put!(self.code, "{keyword} {name}\n{{");
            }
            self.namespace = namespace.to_vec();
        }
        self.code.gap();
    }

    /// The keyword and name of each block that opens `namespace`. In C++17 an inline one needs a block of its own.
    fn blocks(&self, namespace: &[String]) -> Vec<(&'static str, String)> {
        let is_inline = |part: &String| self.inline_namespace.as_ref() == Some(part);
        let runs = namespace.chunk_by(|outer, inner| !is_inline(outer) && !is_inline(inner));
        runs.map(|run| (if is_inline(&run[0]) { "inline namespace" } else { "namespace" }, run.join("::"))).collect()
    }

    pub fn doc(&mut self, doc: Option<&str>) {
        self.code.block_doc(doc, |character| !matches!(character, ' '..='~'));
    }

    /// Closes what is open, since a unity build pastes the next file after this one.
    pub fn close(&mut self) {
        if !self.namespace.is_empty() {
            self.enter(&[]);
        }
        self.pragmas("GCC diagnostic pop", "warning(pop)");
        self.allows_deprecated = false;
    }

    pub fn finish(mut self) -> GeneratedFile {
        self.close();
        let mut contents = self.code.finish();
        contents.truncate(contents.trim_end().len() + 1);
        GeneratedFile { target: Target::Unreal, role: self.role, path: self.path, contents: contents.into() }
    }
}

pub fn deprecation(why: Option<&String>) -> String {
    why.map(|why| format!("[[deprecated({})]] ", narrow(why))).unwrap_or_default()
}
