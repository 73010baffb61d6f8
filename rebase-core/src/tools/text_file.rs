//! A file that a front end parses itself, such as `rebase.toml`, and the mistakes that it finds there.

use std::path::Path;
use std::sync::Arc;

use crate::Report;
use crate::diagnostic::{FileId, Loc, Sink, error};
use crate::read::{Disk, Files, Input, Inputs, read_optional};

pub struct TextFile {
    files: Files<'static>,
    file: FileId,
    sink: Sink,
}

impl TextFile {
    /// The text is decoded as a data file's is. It is `None` after a mistake.
    pub fn read(path: &Path) -> (Self, Option<Arc<String>>) {
        let input = Input { path: path.to_owned(), shown: path.to_owned() };
        let (mut files, mut sink) = (Files::new(&Disk), Sink::default());
        let (file, text) = read_optional(&input, &mut files, &mut sink)
            .unwrap_or_else(|| (files.refuse(&input, format!("there is no `{}`", path.display()), &mut sink), None));
        (Self { files, file, sink }, text)
    }

    /// `at` is a byte offset.
    pub fn error(&mut self, at: usize, message: String) {
        self.sink.push(error(Loc::new(self.file, at), message));
    }

    /// As `error`, suggesting the closest of `known`.
    pub fn unknown<'a>(&mut self, at: usize, message: String, name: &str, known: impl IntoIterator<Item = &'a str>) {
        self.sink.unknown(error(Loc::new(self.file, at), message), name, known);
    }

    pub fn finish(self) -> (Report, Inputs) {
        (self.sink.into_report(&self.files.sources), self.files.inputs)
    }
}
