//! The files of a dataset as a whole: its namespaces and `ReBaseInfo`, the support code, and the manifest.

use super::file::{OUTERMOST, SwiftFile};
use super::names::{INFO, LIVE_FILE, MANIFEST, Names, SUPPORT_FILE, module_name};
use crate::Target;
use crate::emit::code::put;
use crate::emit::{FINGERPRINT_DOCS, GeneratedFile, Job, Role, banner};
use crate::lower::Item;
use crate::pack::{layout_hash, side_number, table_order};

const SUPPORT: [&str; 7] = [
    include_str!("support/Values.swift"),
    include_str!("support/Saved.swift"),
    include_str!("support/Bytes.swift"),
    include_str!("support/Labels.swift"),
    include_str!("support/Reader.swift"),
    include_str!("support/Tables.swift"),
    include_str!("support/Indexes.swift"),
];
const LIVE: [&str; 2] = [include_str!("support/History.swift"), include_str!("support/Loader.swift")];

pub fn files(job: Job<'_>, names: &Names) -> Vec<GeneratedFile> {
    let file = |role, path, text: String| GeneratedFile { target: Target::Swift, role, path, contents: text.into() };
    let support = |name: &str, parts: &[&str]| {
        file(
            Role::Support,
            format!("{}{name}", names.folder),
            format!("{}\nimport Foundation\n\n{}", banner(None), parts.join("\n")),
        )
    };
    let mut files = vec![info_file(job, names), support(SUPPORT_FILE, &SUPPORT)];
    if names.is_live {
        files.push(support(LIVE_FILE, &LIVE));
    }
    if let Some(name) = &job.settings.package {
        let rest = include_str!("support/Manifest.swift").replace("NAME", &module_name(name));
        // The version must be on the first line.
        files.push(file(
            Role::Data,
            MANIFEST.to_owned(),
            format!("// swift-tools-version: 6.0\n{}\n{rest}", banner(None)),
        ));
    }
    files
}

fn info_file(job: Job<'_>, names: &Names) -> GeneratedFile {
    let mut file = SwiftFile::new(job.data, names, None);
    for namespace in &names.namespaces {
        match namespace.split_last() {
            Some((own, outer)) if !outer.is_empty() => {
                put!(file.code, "extension {} {{ public enum {own} {{}} }}", outer.join("."))
            }
            _ => put!(file.code, "public enum {} {{}}", namespace[0]),
        }
    }
    for path in names.paths.iter().filter(|path| path.len() == 1 && names.may_be_hidden(&path[0])) {
        put!(file.code, "public typealias {OUTERMOST}{0} = {0}", path[0]);
    }
    file.code.gap();
    file.enter(&names.root);
    file.document("What a client and a server compare when they connect.");
    file.code.open(&format!("public enum {INFO} {{"));
    for (name, doc) in ["schemaFingerprint", "dataFingerprint"].into_iter().zip(FINGERPRINT_DOCS) {
        file.document(doc);
        put!(file.code, "public static var {name}: UInt64 {{ newest.{name} }}");
    }

    let [schema, data] = (job.fingerprints)();
    let name = if names.is_live { "private static let compiled" } else { "static let newest" };
    file.code.gap();
    file.code.open(&format!(
        "{name} = ReBase.Snapshot(schemaFingerprint: {schema:#018x}, dataFingerprint: {data:#018x}, tables: ["
    ));
    for id in table_order(job.data) {
        let row = file.item(Item::Table(id));
        put!(file.code, "ReBase.Member(row: {row}.self, group: {}),", job.data.group_of(id));
    }
    file.code.close("])");
    if names.is_live {
        write_loader(&mut file);
    }
    file.code.close("}");
    file.finish()
}

fn write_loader(file: &mut SwiftFile<'_>) {
    let (layout, side) = (layout_hash(file.data), side_number(file.data.side));
    put!(file.code, "
        private static let loader = ReBase.Loader(compiled, layoutHash: {layout:#018x}, side: {side})
        static var newest: ReBase.Snapshot {{ loader.newest }}

        /// Replaces the rows of every table with the pack's, and then calls the listeners. A pack that is refused throws a
        /// `ReBase.PackError`, and changes nothing. Other threads may read meanwhile.
        public static func loadPack(_ bytes: some Sequence<UInt8>) throws {{ try loader.load(Array(bytes)) }}

        /// Calls `listener` after each load, until the function that it returns is called.
        @discardableResult
        public static func onPackLoaded(_ listener: @escaping @Sendable () -> Void) -> @Sendable () -> Void {{ loader.subscribe(listener) }}
    ");
}
