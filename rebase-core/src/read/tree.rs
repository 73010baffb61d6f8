//! RON and JSON files that hold a table's rows.

use std::sync::Arc;

use encoding_rs::Encoding;

use super::encoding::decode_source;
use super::parses::{Subject, reuse_or_parse};
use super::ron_file::ParsedFile;
use super::{Document, Files, Input, sheet};
use crate::diagnostic::{Loc, Sink};

/// JSON if its extension says so, and otherwise RON, which is always Unicode. `declared` is where the file is named.
pub fn read_tree(
    input: &Input,
    declared: Loc,
    encoding: Option<&'static Encoding>,
    files: &mut Files<'_>,
    sink: &mut Sink,
) -> Option<Arc<Document>> {
    if input.has_extension("json") {
        let (file, bytes, digest) = files.open(input, declared, sink)?;
        let subject = Subject { input, options: encoding.map_or("", Encoding::name), digest };
        let shelf = files.parses.map(|parses| &parses.json);
        return reuse_or_parse(shelf, subject, file, &|_| 0, &mut files.sources, sink, |_, sources, sink| {
            let text = decode_source(bytes, file, encoding, sources, sink)?;
            let document = sheet::parse_json(&text).map_err(|malformed| malformed.report(file, sink)).ok()?;
            Some(Arc::new(document.in_file(file)))
        });
    }
    let identity = input.identity();
    if let Some(known) = files.ron_documents.get(&identity) {
        return known.clone();
    }
    let bytes = files.read(input, declared, sink)?;
    let document = ParsedFile::new(input, bytes, files.parses).add_to(files, input, sink);
    files.ron_documents.insert(identity, document.clone());
    document
}
