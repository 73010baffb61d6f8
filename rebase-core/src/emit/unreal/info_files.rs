//! The header and the source for the whole dataset, while they are being written.

use super::context::Context;
use super::file::CppFile;
use crate::emit::code::{Code, put};

pub struct Files<'a> {
    pub context: Context<'a>,
    pub header: CppFile,
    pub source: CppFile,
}

impl Files<'_> {
    /// Declares and defines it.
    pub fn function(&mut self, signature: &str, doc: &str, write_body: impl FnOnce(&mut Code)) {
        let namespace = &self.context.names.root;
        self.header.enter(namespace);
        self.header.doc(Some(doc));
        put!(self.header.code, "{}{signature};", self.context.api());
        self.source.enter(namespace);
        self.source.code.open(&format!("{signature}\n{{"));
        write_body(&mut self.source.code);
        self.source.code.close("}");
    }
}
