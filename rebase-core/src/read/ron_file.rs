//! From a RON file's bytes to its document.

use std::sync::Arc;

use super::parses::{InFile, RonParse, Subject};
use super::{Dialect, Document, Files, Input, Malformed, Parses, encoding, ron};
use crate::diagnostic::Sink;
use crate::hash::digest;

/// All that follows from a RON file's bytes alone.
pub struct ParsedFile {
    digest: u64,
    text: Arc<String>,
    document: Result<Arc<Document>, Malformed>,
}

impl ParsedFile {
    pub fn new(input: &Input, bytes: Vec<u8>, parses: Option<&Parses>) -> Self {
        let digest = digest(&bytes);
        if let Some(kept) = parses.and_then(|parses| parses.ron.find(Subject { input, options: "", digest }, |_| true))
        {
            return Self { digest, text: kept.text.clone(), document: Ok(kept.document.clone()) };
        }
        let (text, undecodable) = encoding::decode_unicode(bytes);
        let text = Arc::new(text);
        let document = match undecodable {
            Some(malformed) => Err(malformed),
            None => ron::parse(text.clone(), Dialect::Ron).map(Arc::new),
        };
        Self { digest, text, document }
    }

    /// Makes it one of the run's files, and reports its mistake if it has one.
    pub fn add_to(self, files: &mut Files<'_>, input: &Input, sink: &mut Sink) -> Option<Arc<Document>> {
        let Self { digest, text, document } = self;
        let file = files.add(input, digest, text.clone());
        let document = document.map_err(|malformed| malformed.report(file, sink)).ok()?.in_file(file);
        if let Some(parses) = files.parses {
            parses.ron.keep(Subject { input, options: "", digest }, RonParse { text, document: document.clone() });
        }
        Some(document)
    }
}
