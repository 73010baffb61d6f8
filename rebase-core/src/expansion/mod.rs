//! What the macro expands to, and a cache that spares it from parsing unchanged data.
//!
//! An entry is used only if the same generator made it from the same arguments and the same bytes, and it
//! is itself whole. Times prove none of that, so the inputs are hashed again.

use std::any::TypeId;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};

use crate::hash::digest;
use crate::read::{Found, Inputs, Listing, Seen};
use crate::request::{Outcome, Request};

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
        let arguments = format!("{:?}", (self.input, self.base, self.settings));
        let path = cache.map(|folder| folder.join(format!("rebase-{:016x}.cache", digest(arguments.as_bytes()))));
        // The type's id changes with the compiler, the features and the versions of dependencies.
        let key = format!("{} {:?} {arguments}", env!("REBASE_SOURCES"), TypeId::of::<Expansion>());
        if let Some(expansion) = path.as_ref().and_then(|path| self.load(path, &key)) {
            return expansion;
        }
        let outcome = self.run();
        let expansion = Expansion::of(&outcome);
        if let Some(path) = path
            && expansion.errors.is_empty()
        {
            store(&path, &key, &outcome.inputs, &expansion);
        }
        expansion
    }

    fn load(&self, path: &Path, key: &str) -> Option<Expansion> {
        let entry = fs::read_to_string(path).ok()?;
        let (checksum, rest) = entry.split_once('\0')?;
        let mut fields = rest.splitn(4, '\0');
        if fields.next()? != key || checksum != digest(rest.as_bytes()).to_string() {
            return None;
        }
        let inputs = parse_inputs(fields.next()?)?;
        let warnings = fields.next()?;
        let code = fields.next()?;
        inputs.is_current(self.provider).then(|| Expansion {
            code: code.to_owned(),
            errors: Vec::new(),
            warnings: warnings.to_owned(),
            inputs: inputs.read_paths(),
        })
    }
}

impl Expansion {
    fn of(outcome: &Outcome) -> Self {
        let mut expansion = Self { inputs: outcome.dataset.inputs().to_vec(), ..Self::default() };
        for diagnostic in outcome.report().diagnostics() {
            expansion.add_message(diagnostic.is_error(), diagnostic.to_string());
        }
        for (is_error, text) in outcome.report().omissions() {
            expansion.add_message(is_error, text);
        }
        if let Some(file) = outcome.dataset.generate().into_iter().next() {
            expansion.code = file.into_contents();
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

/// Failing to store only costs time later, so errors are dropped.
fn store(path: &Path, key: &str, inputs: &Inputs, expansion: &Expansion) {
    static WRITES: AtomicU32 = AtomicU32::new(0);
    let rest = [key, &inputs_text(inputs), &expansion.warnings.replace('\0', " "), &expansion.code].join("\0");
    let entry = format!("{}\0{rest}", digest(rest.as_bytes()));
    let aside = path.with_extension(format!("{}-{}.tmp", std::process::id(), WRITES.fetch_add(1, Ordering::Relaxed)));
    let written = fs::write(&aside, entry).and_then(|()| fs::rename(&aside, path));
    if written.is_err() {
        let _ = fs::remove_file(aside);
    }
}

/// A line for each input: its kind, its digest and its path.
fn inputs_text(inputs: &Inputs) -> String {
    let mut text = String::new();
    for listing in &inputs.listings {
        let (digest, root) = (listing.digest, listing.root.display());
        text += &match &listing.pattern {
            Some(pattern) => format!("matched {digest} {root}\t{pattern}\n"),
            None => format!("listed {digest} {root}\n"),
        };
    }
    for seen in &inputs.seen {
        let path = seen.path.display();
        text += &match seen.found {
            Found::Bytes(digest) => format!("read {digest} {path}\n"),
            // An unreadable file is an error, so no entry is stored with one.
            Found::Nothing | Found::Unreadable => format!("absent - {path}\n"),
        };
    }
    text
}

fn parse_inputs(text: &str) -> Option<Inputs> {
    let mut inputs = Inputs::default();
    for line in text.lines() {
        let (kind, rest) = line.split_once(' ')?;
        let (digest, place) = rest.split_once(' ')?;
        let path = PathBuf::from(place);
        match kind {
            "listed" => inputs.listings.push(Listing { root: path, pattern: None, digest: digest.parse().ok()? }),
            "matched" => {
                let (root, pattern) = place.rsplit_once('\t')?;
                let pattern = Some(pattern.to_owned());
                inputs.listings.push(Listing { root: root.into(), pattern, digest: digest.parse().ok()? });
            }
            "read" => inputs.seen.push(Seen { path, found: Found::Bytes(digest.parse().ok()?) }),
            "absent" => inputs.seen.push(Seen { path, found: Found::Nothing }),
            _ => return None,
        }
    }
    Some(inputs)
}
