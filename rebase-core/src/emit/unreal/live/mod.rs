//! `--live`: tables that a pack can replace. The work is done by the headers beside this file, which walk a table's
//! blocks by its schema; generated code only describes the table and calls them.

pub mod handle;
pub mod info;
pub mod lookup;
mod schema;
pub mod table;

/// Each one's name and text.
pub const SUPPORT_HEADERS: [(&str, &str); 8] = [
    ("ReBaseLiveIndex.h", include_str!("ReBaseLiveIndex.h")),
    (LOAD_HEADER, include_str!("ReBaseLiveLoad.h")),
    ("ReBaseLiveRoster.h", include_str!("ReBaseLiveRoster.h")),
    ("ReBaseLiveSchema.h", include_str!("ReBaseLiveSchema.h")),
    ("ReBaseLiveSlots.h", include_str!("ReBaseLiveSlots.h")),
    ("ReBaseLiveStreams.h", include_str!("ReBaseLiveStreams.h")),
    (TABLE_HEADER, include_str!("ReBaseLiveTable.h")),
    ("ReBaseLiveUnpack.h", include_str!("ReBaseLiveUnpack.h")),
];
pub const TABLE_HEADER: &str = "ReBaseLiveTable.h";
const LOAD_HEADER: &str = "ReBaseLiveLoad.h";

/// In the root namespace, for what only the dataset's sources use.
const PRIVATE_NAMESPACE: &str = "ReBaseDataset";
/// What a live build adds to the root namespace.
pub const ROOT_NAMES: [&str; 3] = ["LoadReBasePack", "OnReBasePackLoaded", PRIVATE_NAMESPACE];
pub const SUPPORT_NAMESPACE: &str = "ReBaseLive";
