//! The members of a live `ReBaseInfo`, which hold the dataset's state.

use super::LIVE;
use crate::emit::code::put;
use crate::emit::csharp::file::CsFile;
use crate::emit::csharp::loader::{write_joining, write_parts};
use crate::emit::csharp::names::INFO;
use crate::emit::csharp::syntax::qualified;
use crate::emit::{FINGERPRINT_DOCS, Job};
use crate::pack::{layout_hash, side_number, table_order, write_pack};

/// The expression for the `ReBase.Live.Dataset`.
pub fn dataset(file: &CsFile<'_>) -> String {
    format!("{}._dataset", qualified(&file.names.root, INFO))
}

pub fn write_members(file: &mut CsFile<'_>, job: Job<'_>) {
    let [schema_doc, data_doc] = FINGERPRINT_DOCS;
    let [schema, data] = (job.fingerprints)();
    let action = file.or_null("global::System.Action");
    let (layout, side) = (layout_hash(job.data), side_number(job.data.side));
    put!(
        file.code,
        r#"
        internal static readonly {LIVE}.Dataset _dataset = new {LIVE}.Dataset(
            {layout:#018x}, {side}, new {LIVE}.Snapshot({schema:#018x}, {data:#018x}, null), CompiledPack, MakeTables);

        /// <summary>{schema_doc}</summary>
        public static ulong SchemaFingerprint => _dataset.Newest.SchemaFingerprint;

        /// <summary>{data_doc}</summary>
        public static ulong DataFingerprint => _dataset.Newest.DataFingerprint;

        /// <summary>Raised after each load, on the thread that loaded.</summary>
        public static event {action} PackLoaded;

        /// <summary>Replaces the rows of all tables at once. Safe while other threads read. The array is not kept.</summary>
        /// <exception cref="ReBase.PackException">The pack is refused, and nothing has changed.</exception>
        public static void LoadPack(byte[] pack)
        {{
            _dataset.Load(pack ?? throw new global::System.ArgumentNullException(nameof(pack)));
            {LIVE}.Dataset.Tell(PackLoaded);
        }}

        #if UNITY_5_3_OR_NEWER && !REBASE_NO_ENGINE
        // Without a domain reload, the last play's pack and listeners would stay.
        [global::UnityEngine.RuntimeInitializeOnLoadMethod(global::UnityEngine.RuntimeInitializeLoadType.SubsystemRegistration)]
        static void ResetForPlay()
        {{
            PackLoaded = null;
            _dataset.Reset();
        }}
        #endif
    "#
    );

    file.open(&format!("static {LIVE}.Table[] MakeTables() => new {LIVE}.Table[]"));
    for id in table_order(job.data) {
        let loader = file.loader(id);
        put!(file.code, "new {loader}(),");
    }
    file.code.close("};");

    let pack = write_pack(job.data, [schema, data]);
    file.open("static byte[] CompiledPack()");
    write_joining(file, pack.len());
    file.code.lines("return bytes;");
    file.close();
    write_parts(file, &pack);
}
