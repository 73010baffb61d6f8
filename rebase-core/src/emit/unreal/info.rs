//! What concerns the whole dataset. It has a source of its own, so a data edit rebuilds nothing that asks for it.

use std::collections::BTreeSet;

use super::array::write_array;
use super::context::Context;
use super::file::CppFile;
use super::literal::wide;
use super::native::{Treatment, treatment};
use super::spelling::{ASSET_PATHS_FUNCTION, FINGERPRINT_FUNCTIONS};
use super::tags;
use super::values::visit_tables_with;
use crate::emit::code::{Code, put};
use crate::emit::{FINGERPRINT_DOCS, GeneratedFile};
use crate::lower::{Lowered, Shape, TextKind, View};

pub fn files(context: Context<'_>, fingerprints: [u64; 2]) -> [GeneratedFile; 2] {
    let namespace = &context.names.root;
    let stem = &context.names.info_stem;
    let api = context.api();
    let mut header = CppFile::header(context, format!("{stem}.h"), None);
    header.include(BTreeSet::from(["UObject/SoftObjectPath.h".to_owned()]));
    let mut source = CppFile::new(context, format!("{stem}.cpp"), None);
    put!(source.code, "#include \"{stem}.h\"");
    tags::register(&mut source, context);
    let mut declare = |signature: String, doc: &str, source: &mut CppFile| {
        header.enter(namespace);
        header.doc(Some(doc));
        put!(header.code, "{api}{signature};");
        source.enter(namespace);
        source.code.open(&format!("{signature}\n{{"));
    };
    for ((function, doc), value) in FINGERPRINT_FUNCTIONS.into_iter().zip(FINGERPRINT_DOCS).zip(fingerprints) {
        declare(format!("uint64 {function}()"), doc, &mut source);
        put!(source.code, "return {value:#018x}ull;");
        source.code.close("}");
    }
    let path = context.engine("FSoftObjectPath");
    declare(
        format!("TArray<{path}> {ASSET_PATHS_FUNCTION}()"),
        "Every asset that the rows name outside `/Script/`, sorted. The cooker cannot see them in C++.",
        &mut source,
    );
    write_asset_paths(&mut source.code, context.data, &path);
    source.code.close("}");
    [header.finish(), source.finish()]
}

fn write_asset_paths(code: &mut Code, data: &Lowered, path_type: &str) {
    let assets = asset_paths(data);
    if assets.is_empty() {
        code.lines("return {};");
        return;
    }
    write_array(code, "const TCHAR*", "Texts", assets.into_iter().map(wide), "");
    put!(code, "TArray<{path_type}> Paths;");
    code.lines("for (const TCHAR* Text : Texts)\n{\n    Paths.Emplace(Text);\n}\nreturn Paths;");
}

fn asset_paths(data: &Lowered) -> BTreeSet<&str> {
    let mut assets = BTreeSet::new();
    let can_name_asset = |shape: Shape<'_>| matches!(treatment(shape), Some(Treatment::Cooked | Treatment::Gathered));
    visit_tables_with(data, can_name_asset, |datum, view, _| {
        let path = match *view {
            View::Str(path) if is_cooked(datum.shape()) => path,
            View::Text(text) if text.kind == TextKind::InStringTable => text.namespace.unwrap_or_default(),
            _ => return,
        };
        // A string table that code defines has a name instead of a path.
        if path.starts_with('/') && path.contains('.') && !path.starts_with("/Script/") {
            assets.insert(path);
        }
    });
    assets
}

fn is_cooked(shape: Shape<'_>) -> bool {
    treatment(shape) == Some(Treatment::Cooked)
}
