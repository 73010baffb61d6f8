//! Doc comments and deprecations.

use crate::emit::code::{Code, doc_lines, is_invisible, put, rust_literal};

pub fn write_doc(code: &mut Code, doc: Option<&str>, fallback: &str) {
    let doc = doc.filter(|doc| !doc.trim().is_empty()).unwrap_or(fallback);
    for line in doc_lines(doc, is_invisible) {
        // With indentation gone, a fence is the only way left to start a doctest.
        code.lines(format!("/// {}", line.replace("```", "\\`\\`\\`").replace("~~~", "\\~\\~\\~")).trim_end());
    }
}

pub fn write_deprecation(code: &mut Code, why: Option<&String>) {
    if let Some(why) = why {
        put!(code, "#[deprecated(note = {})]", rust_literal(why));
    }
}
