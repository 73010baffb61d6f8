//! A handle on the network: its row's stable id, or else its position.

use super::context::{Context, NamedTable};
use super::file::CppFile;
use super::live::table::current;
use super::spelling::qualified;
use crate::emit::code::{Code, put};
use crate::lower::{Table, TableId};

/// A plain handle's header includes nothing that declares these.
pub fn declare_engine_classes(file: &mut CppFile) {
    file.enter(&[]);
    file.code.lines("class FArchive;\nclass UPackageMap;");
}

pub fn declare(file: &mut CppFile, table: &Table, api: &str) {
    let number = if table.stable_ids { "stable id" } else { "position, so both ends need the same rows" };
    file.doc(Some(&format!("Sends the row's {number}. A number that no row has gives an invalid handle.")));
    put!(file.code, "{api}bool NetSerialize(::FArchive& Ar, ::UPackageMap* Map, bool& bOutSuccess);");
}

pub fn define(code: &mut Code, context: Context<'_>, id: TableId) {
    let NamedTable { table, item, names } = context.table(id);
    let handle = &names.handle;
    code.gap();
    code.open(&format!("bool {handle}::NetSerialize(::FArchive& Ar, ::UPackageMap*, bool& bOutSuccess)\n{{"));
    if table.stable_ids {
        code.lines("bOutSuccess = ::ReBaseSupport::ExchangeStableId(Ar, *this);");
    } else {
        let handle_at = if context.is_live() {
            put!(code, "const auto& Version = {};\nconst auto& Rows = Version.Rows;", current(context, id));
            "Version.HandleAt(At)".to_owned()
        } else {
            put!(code, "const auto& Rows = {}();", qualified(&item.namespace, &names.get_data));
            format!("{handle}{{{}}}", if context.is_reflected() { "Rows[At].Name" } else { "At" })
        };
        put!(code, "const auto HandleAt = [&](int32 At) {{ return {handle_at}; }};");
        code.lines("bOutSuccess = ::ReBaseSupport::ExchangePosition(Ar, *this, Rows.Num(), HandleAt);");
    }
    code.lines("return true;");
    code.close("}");
}
