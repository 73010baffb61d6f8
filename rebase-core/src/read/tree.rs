//! RON and JSON files that hold a table's rows.

use std::sync::Arc;

use encoding_rs::Encoding;

use super::encoding::{decode_source, decode_unicode};
use super::{Dialect, Document, Files, Input, ron, sheet};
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
        let (file, bytes) = files.open(input, declared, sink)?;
        let text = decode_source(bytes, file, encoding, &mut files.sources, sink)?;
        let document = sheet::parse_json(&text).map_err(|malformed| malformed.report(file, sink)).ok()?;
        return Some(Arc::new(document.in_file(file)));
    }
    let identity = input.identity();
    if let Some(known) = files.ron_documents.get(&identity) {
        return known.clone();
    }
    let (file, bytes) = files.open(input, declared, sink)?;
    let (text, undecodable) = decode_unicode(bytes);
    let text = Arc::new(text);
    files.sources.get_mut(file).text = text.clone();
    let parsed = undecodable.map_or_else(|| ron::parse(text, Dialect::Ron), Err);
    let document = parsed.map_err(|malformed| malformed.report(file, sink)).ok();
    let document = document.map(|document| Arc::new(document.in_file(file)));
    files.ron_documents.insert(identity, document.clone());
    document
}
