//! The Blueprint library for what concerns the whole dataset.

use std::collections::BTreeSet;

use super::metadata::CATEGORY;
use super::node::{Node, declare_library, define_library};
use super::plan::dataset_library;
use crate::emit::code::put;
use crate::emit::unreal::context::Context;
use crate::emit::unreal::file::CppFile;
use crate::emit::unreal::spelling::{FINGERPRINT_FUNCTIONS, qualified};
use crate::emit::{FINGERPRINT_DOCS, GeneratedFile};

/// Nothing in plain mode.
pub fn files(context: Context<'_>) -> Vec<GeneratedFile> {
    if !context.is_reflected() {
        return Vec::new();
    }
    let library = dataset_library(context);
    let nodes = fingerprint_nodes(context, |what| format!("Get {} {what} Fingerprint", library.title));
    let mut header = CppFile::header(context, format!("{}.h", library.stem), None);
    header.include(BTreeSet::from(["Kismet/BlueprintFunctionLibrary.h".to_owned()]));
    header.include_reflection();
    header.code.gap();
    declare_library(&mut header, context, &library.ident, CATEGORY, &nodes);

    let mut source = CppFile::new(context, format!("{}.cpp", library.stem), None);
    put!(source.code, "#include \"{}.h\"\n\n#include \"{}.h\"", library.stem, context.names.info_stem);
    define_library(&mut source, &library.ident, &nodes);
    vec![header.finish(), source.finish()]
}

/// `title` is given `Schema` or `Data`.
pub fn fingerprint_nodes(context: Context<'_>, title: impl Fn(&str) -> String) -> Vec<Node> {
    let mut nodes = Vec::new();
    for ((what, plain), doc) in ["Schema", "Data"].into_iter().zip(FINGERPRINT_FUNCTIONS).zip(FINGERPRINT_DOCS) {
        let body = format!("return static_cast<int64>({}());", qualified(&context.names.root, plain));
        nodes.push(Node::new("int64", &format!("Get{what}Fingerprint"), title(what), doc, body));
    }
    nodes
}
