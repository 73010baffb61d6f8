//! The fingerprints. They are in a source of their own, so that a data edit rebuilds nothing that asks for them.

use super::Context;
use super::file::CppFile;
use crate::emit::GeneratedFile;
use crate::emit::code::put;

pub const FUNCTIONS: [&str; 2] = ["GetReBaseSchemaFingerprint", "GetReBaseDataFingerprint"];

pub fn files(context: Context<'_>, fingerprints: [u64; 2]) -> [GeneratedFile; 2] {
    let (namespace, stem) = (&context.names.root, &context.names.info_stem);
    let mut header = CppFile::header(context, format!("{stem}.h"), None);
    let mut source = CppFile::new(context, format!("{stem}.cpp"), None);
    put!(source.code, "#include \"{stem}.h\"");
    for ((function, doc), value) in FUNCTIONS.into_iter().zip(crate::emit::FINGERPRINT_DOCS).zip(fingerprints) {
        header.enter(namespace);
        header.doc(Some(doc));
        put!(header.code, "uint64 {function}();");
        source.enter(namespace);
        put!(source.code, "uint64 {function}()\n{{\n    return {value:#018x}ull;\n}}");
    }
    [header.finish(), source.finish()]
}
