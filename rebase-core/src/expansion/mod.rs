//! What the macro expands to, and a cache that spares it from reading unchanged data.
//!
//! An entry is used only if the same generator made it from the same arguments and the same bytes, and it
//! is itself whole. Times prove none of that, so the inputs are hashed again.

mod entry;
mod summary;
mod update;

use std::any::TypeId;
use std::path::{Path, PathBuf};

use crate::hash::digest;
use crate::request::{Outcome, Request};
use entry::Entry;

#[derive(Debug, Default, PartialEq)]
pub struct Expansion {
    /// After errors, stand-ins that keep the code which uses the data from failing as well.
    pub code: String,
    pub errors: Vec<String>,
    pub warnings: String,
    pub inputs: Vec<PathBuf>,
}

impl Request<'_> {
    /// `cache` is a folder to keep the result in.
    pub fn expand(&self, cache: Option<&Path>) -> Expansion {
        let Some(folder) = cache else { return Expansion::of(&self.run()) };
        let arguments = format!("{:?}", (self.input, self.base, self.settings));
        let path = folder.join(format!("rebase-{:016x}.cache", digest(arguments.as_bytes())));
        // The type's id changes with the compiler, the features and the versions of dependencies.
        let key = format!("{} {:?} {arguments}", env!("REBASE_SOURCES"), TypeId::of::<Expansion>());
        if let Some(entry) = Entry::load(&path, &key) {
            let changed = entry.inputs.changed_files(self.provider);
            if changed.as_ref().is_some_and(Vec::is_empty) {
                return entry.into_expansion();
            }
            if let Some(entry) = changed.and_then(|changed| update::update(self, entry, &changed)) {
                entry.store(&path, &key);
                return entry.into_expansion();
            }
        }
        let outcome = self.run();
        if outcome.report().has_errors() {
            return Expansion::of(&outcome);
        }
        let entry = Entry::of(self, outcome);
        entry.store(&path, &key);
        entry.into_expansion()
    }
}

impl Expansion {
    fn of(outcome: &Outcome) -> Self {
        let code = outcome.dataset.generate().into_iter().next().map(|file| file.into_contents());
        Self { code: code.unwrap_or_default(), inputs: outcome.dataset.inputs().to_vec(), ..Self::messages_of(outcome) }
    }

    fn messages_of(outcome: &Outcome) -> Self {
        let mut expansion = Self::default();
        for diagnostic in outcome.report().diagnostics() {
            expansion.add_message(diagnostic.is_error(), diagnostic.to_string());
        }
        for (is_error, text) in outcome.report().omissions() {
            expansion.add_message(is_error, text);
        }
        expansion
    }

    fn add_message(&mut self, is_error: bool, text: String) {
        if is_error {
            self.errors.push(text);
        } else {
            self.warnings += &format!("{text}\n\n");
        }
    }
}

impl Entry {
    /// The outcome has no errors.
    fn of(request: &Request<'_>, outcome: Outcome) -> Self {
        let warnings = Expansion::messages_of(&outcome).warnings;
        let Outcome { dataset, inputs, .. } = outcome;
        // Warnings, patches and a live build's rows do not stand apart table by table.
        let is_divisible = warnings.is_empty() && request.settings.overlays.is_empty() && !request.settings.is_live();
        if !is_divisible {
            let pieces = dataset.rust_pieces(&|| dataset.fingerprints().into());
            return Self { inputs, warnings, pieces, ..Self::default() };
        }
        let (schema_fingerprint, tables) = summary::summarise(&dataset.model);
        let fingerprints = [schema_fingerprint, summary::data_fingerprint(schema_fingerprint, &tables)];
        let pieces = dataset.rust_pieces(&|| fingerprints);
        Self { inputs, warnings, pieces, schema_fingerprint, has_rules: dataset.has_rules, tables }
    }

    fn into_expansion(self) -> Expansion {
        let mut code = String::with_capacity(self.pieces.iter().map(|piece| piece.text.len()).sum());
        for piece in self.pieces {
            code += &piece.text;
        }
        Expansion { code, errors: Vec::new(), warnings: self.warnings, inputs: self.inputs.read_paths() }
    }
}
