//! The files of a dataset as a whole: `ReBaseInfo`, the support code, and the manifest.

use super::file::{KtFile, dotted};
use super::names::{INFO, LIVE_FILE, MANIFEST, Names, SUPPORT_FILE};
use crate::Target;
use crate::emit::code::put;
use crate::emit::{FINGERPRINT_DOCS, GeneratedFile, Job, Role, banner, package};
use crate::pack::{layout_hash, side_number, table_order};

const SUPPORT: [&str; 6] = [
    include_str!("support/Values.kt"),
    include_str!("support/Bytes.kt"),
    include_str!("support/Labels.kt"),
    include_str!("support/Reader.kt"),
    include_str!("support/Tables.kt"),
    include_str!("support/Indexes.kt"),
];
const LIVE: [&str; 2] = [include_str!("support/History.kt"), include_str!("support/Loader.kt")];
const IMPORTS: &str = "import kotlin.concurrent.Volatile\nimport kotlin.time.Duration\nimport kotlin.time.Duration.Companion.milliseconds\n";

pub fn files(job: Job<'_>, names: &Names) -> Vec<GeneratedFile> {
    let file = |role, path, text: String| GeneratedFile {
        target: Target::Kotlin,
        role,
        path,
        contents: (banner(None) + &text).into(),
    };
    let support = |name: &str, imports: &str, parts: &[&str]| {
        file(
            Role::Support,
            format!("{}{name}", names.folder),
            format!("\npackage {}\n\n{imports}\n{}", dotted(&names.support), parts.join("\n")),
        )
    };
    let mut files = vec![info_file(job, names), support(SUPPORT_FILE, IMPORTS, &SUPPORT)];
    if names.is_live {
        files.push(support(LIVE_FILE, "import kotlin.concurrent.Volatile\n", &LIVE));
    }
    if let Some(name) = &job.settings.package {
        let text = include_str!("support/build.gradle.kts").replace("NAME", package::split(name).1);
        files.push(file(Role::Data, MANIFEST.to_owned(), text));
    }
    files
}

fn info_file(job: Job<'_>, names: &Names) -> GeneratedFile {
    let mut file = KtFile::of_info(job.data, names);
    let (ulong, snapshot) = (file.standard("ULong"), file.support("Snapshot"));
    file.document("What a client and a server compare when they connect.");
    file.code.open(&format!("public object {INFO} {{"));
    for (name, doc) in ["schemaFingerprint", "dataFingerprint"].into_iter().zip(FINGERPRINT_DOCS) {
        file.document(doc);
        put!(file.code, "public val {name}: {ulong} get() = newest.{name}");
    }

    file.code.gap();
    let (order, [schema, data]) = (table_order(job.data), (job.fingerprints)());
    let groups: Vec<String> = order.iter().map(|id| job.data.group_of(*id).to_string()).collect();
    let name = if names.is_live { "private val compiled" } else { "internal val newest" };
    file.code.open(&format!(
        "{name}: {snapshot} = {snapshot}({schema:#018x}uL, {data:#018x}uL, intArrayOf({}), {{ place ->",
        groups.join(", ")
    ));
    file.code.open("when (place) {");
    for (place, id) in order.into_iter().enumerate() {
        let table = file.table(id);
        put!(file.code, "{place} -> {table}.layout");
    }
    file.code.lines("else -> error(place)");
    file.code.close("}");
    file.code.close("})");
    if names.is_live {
        write_loader(&mut file);
    }
    file.code.close("}");
    file.finish()
}

fn write_loader(file: &mut KtFile<'_>) {
    let [loader, snapshot] = ["Loader", "Snapshot"].map(|name| file.support(name));
    let [bytes, unit] = ["ByteArray", "Unit"].map(|name| file.standard(name));
    let (layout, side) = (layout_hash(file.data), side_number(file.data.side));
    put!(file.code, "
        private val loader = {loader}(compiled, {layout:#018x}uL, {side})
        internal val newest: {snapshot} get() = loader.newest

        /**
         * Replaces the rows of every table with the pack's, and then calls the listeners. A pack that is refused throws a
         * `PackException`, and changes nothing. Other threads may read meanwhile, but only one may load.
         */
        public fun loadPack(bytes: {bytes}): {unit} = loader.load(bytes)

        /** Calls `listener` after each load, until the function that it returns is called. */
        public fun onPackLoaded(listener: () -> {unit}): () -> {unit} = loader.subscribe(listener)
    ");
}
