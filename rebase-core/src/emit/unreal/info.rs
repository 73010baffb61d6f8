//! What concerns the whole dataset. It has a source of its own, so a data edit rebuilds nothing that asks for it.

use std::collections::BTreeSet;

use super::array::write_array;
use super::context::Context;
use super::file::CppFile;
use super::info_files::Files;
use super::literal::wide;
use super::native::{Treatment, can_name_asset, treatment};
use super::spelling::{ASSET_PATHS_FUNCTION, FINGERPRINT_FUNCTIONS};
use super::values::visit_tables_with;
use super::{live, tags};
use crate::emit::code::{Code, put};
use crate::emit::{FINGERPRINT_DOCS, GeneratedFile};
use crate::lower::{Lowered, Shape, TextKind, View};

pub fn files(context: Context<'_>, fingerprints: [u64; 2]) -> [GeneratedFile; 2] {
    let stem = &context.names.info_stem;
    let header = CppFile::header(context, format!("{stem}.h"), None);
    let mut files = Files { context, header, source: CppFile::new(context, format!("{stem}.cpp"), None) };
    files.header.include(BTreeSet::from(["UObject/SoftObjectPath.h".to_owned()]));
    put!(files.source.code, "#include \"{stem}.h\"");
    if context.is_live() {
        live::info::include(&mut files);
    }
    tags::register(&mut files.source, context);
    if context.is_live() {
        live::info::write_dataset(&mut files.source, context);
        live::info::write_loader(&mut files, context);
    }
    for (number, value) in fingerprints.into_iter().enumerate() {
        files.function(&format!("uint64 {}()", FINGERPRINT_FUNCTIONS[number]), FINGERPRINT_DOCS[number], |code| {
            if context.is_live() {
                live::info::write_loaded_fingerprint(code, context, number);
            }
            put!(code, "return {value:#018x}ull;");
        });
    }
    let path = context.engine("FSoftObjectPath");
    files.function(
        &format!("TArray<{path}> {ASSET_PATHS_FUNCTION}()"),
        "Every asset that the rows name outside `/Script/`, sorted. The cooker cannot see them in C++.",
        |code| match context.is_live() {
            true => live::info::write_asset_paths(code, context),
            false => write_asset_paths(code, context.data, &path),
        },
    );
    [files.header.finish(), files.source.finish()]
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
