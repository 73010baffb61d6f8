//! What the macro expands to, and a cache that spares it from parsing unchanged data.
//!
//! An entry is used only if the same generator made it from the same arguments and the same bytes, and it
//! is itself whole. Times prove none of that, so the inputs are hashed again.

use std::any::TypeId;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU32, Ordering};

use crate::hash::digest;
use crate::read::{Found, Inputs, Seen};
use crate::request::Request;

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
        let mut expansion = Expansion { inputs: outcome.dataset.inputs().to_vec(), ..Expansion::default() };
        let texts =
            outcome.report().diagnostics().iter().map(|diagnostic| (diagnostic.is_error(), diagnostic.to_string()));
        for (is_error, text) in texts.chain(outcome.report().omissions()) {
            if is_error { expansion.errors.push(text) } else { expansion.warnings += &format!("{text}\n\n") }
        }
        expansion.code =
            outcome.dataset.generate().into_iter().map(|file| file.into_contents()).next().unwrap_or_default();
        if let Some(path) = path.filter(|_| expansion.errors.is_empty()) {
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
        let parse = |line: &str| {
            let (hash, path) = line.split_once(' ')?;
            Some(Seen { path: path.into(), found: hash.parse().map_or(Found::Nothing, Found::Bytes) })
        };
        let mut lines = fields.next()?.lines();
        let inputs = Inputs {
            root: self.root(),
            listed: lines.next()?.parse().ok()?,
            seen: lines.map(parse).collect::<Option<_>>()?,
        };
        let (warnings, code) = (fields.next()?, fields.next()?);
        inputs.is_current().then(|| Expansion {
            code: code.to_owned(),
            errors: Vec::new(),
            warnings: warnings.to_owned(),
            inputs: inputs.read_paths(),
        })
    }
}

/// Failing to store only costs time later, so errors are dropped.
fn store(path: &Path, key: &str, inputs: &Inputs, expansion: &Expansion) {
    static WRITES: AtomicU32 = AtomicU32::new(0);
    let line = |seen: &Seen| match seen.found {
        Found::Bytes(hash) => format!("{hash} {}\n", seen.path.display()),
        // An unreadable file is an error, so no entry is stored with one.
        Found::Nothing | Found::Unreadable => format!("absent {}\n", seen.path.display()),
    };
    let inputs = format!("{}\n{}", inputs.listed, inputs.seen.iter().map(line).collect::<String>());
    let rest = [key, &inputs, &expansion.warnings.replace('\0', " "), &expansion.code].join("\0");
    let aside = path.with_extension(format!("{}-{}.tmp", std::process::id(), WRITES.fetch_add(1, Ordering::Relaxed)));
    if fs::write(&aside, format!("{}\0{rest}", digest(rest.as_bytes())))
        .and_then(|()| fs::rename(&aside, path))
        .is_err()
    {
        let _ = fs::remove_file(aside);
    }
}
