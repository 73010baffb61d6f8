//! What concerns the whole dataset. It has a source of its own, so a data edit rebuilds nothing that asks for it.

use std::collections::BTreeSet;

use super::Context;
use super::file::CppFile;
use super::literal::wide;
use super::lookup::write_array;
use super::walk::Path;
use crate::emit::code::put;
use crate::emit::{FINGERPRINT_DOCS, GeneratedFile};
use crate::model::{Item, Model, StrType, Type, View};

pub const FUNCTIONS: [&str; 3] = ["GetReBaseSchemaFingerprint", "GetReBaseDataFingerprint", "GetReBaseAssetPaths"];

pub fn files(context: Context<'_>, fingerprints: [u64; 2]) -> [GeneratedFile; 2] {
    let (namespace, stem, api) = (&context.names.root, &context.names.info_stem, context.api());
    let mut header = CppFile::header(context, format!("{stem}.h"), None);
    header.include(BTreeSet::from(["UObject/SoftObjectPath.h".to_owned()]));
    let mut source = CppFile::new(context, format!("{stem}.cpp"), None);
    put!(source.code, "#include \"{stem}.h\"");
    let mut declare = |signature: String, doc: &str, source: &mut CppFile| {
        header.enter(namespace);
        header.doc(Some(doc));
        put!(header.code, "{api}{signature};");
        source.enter(namespace);
        source.code.open(&format!("{signature}\n{{"));
    };
    for ((function, doc), value) in FUNCTIONS.into_iter().zip(FINGERPRINT_DOCS).zip(fingerprints) {
        declare(format!("uint64 {function}()"), doc, &mut source);
        put!(source.code, "return {value:#018x}ull;");
        source.code.close("}");
    }
    let path = context.engine("FSoftObjectPath");
    declare(
        format!("TArray<{path}> {}()", FUNCTIONS[2]),
        "Every asset that the rows name outside `/Script/`, sorted. The cooker cannot see them in C++.",
        &mut source,
    );
    let assets = asset_paths(context.model);
    if assets.is_empty() {
        put!(source.code, "return {{}};");
    } else {
        write_array(&mut source.code, "const TCHAR*", "Texts", assets.into_iter().map(wide), "");
        put!(
            source.code,
            "TArray<{path}> Paths;\nfor (const TCHAR* Text : Texts)\n{{\n    Paths.Emplace(Text);\n}}\nreturn Paths;"
        );
    }
    source.code.close("}");
    [header.finish(), source.finish()]
}

fn asset_paths(model: &Model) -> BTreeSet<&str> {
    let mut paths = BTreeSet::new();
    for (_, table) in
        model.tables.iter().filter(|(id, _)| model.types_within(Item::Table(*id)).contains(&Type::Str(StrType::Asset)))
    {
        for row in 0..table.row_count() {
            Path::new(table).row(model, row, &mut |_, view, _| match view {
                View::Str(StrType::Asset, path) if !path.is_empty() && !path.starts_with("/Script/") => {
                    paths.extend([*path])
                }
                _ => {}
            });
        }
    }
    paths
}
