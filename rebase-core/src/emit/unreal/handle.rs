//! A table's handle, and its row constants.

use super::Context;
use super::file::CppFile;
use super::lookup::{write_array, write_id_position};
use super::types::qualified;
use crate::emit::code::put;
use crate::model::TableId;

pub fn declare(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let (item, names) = context.names.table(id);
    let (row, handle) = (&item.ident, &names.handle);
    file.enter(&item.namespace);
    put!(
        file.code,
        "
        struct {row};

        /** A small handle to a row. */
        struct {handle}
        {{
            /** The row's position in its table. It changes when rows are added or moved, so do not save it. */
            int32 Index = -1;

            int32 GetIndex() const {{ return Index; }}
            /** False for a handle that was never set. */
            bool IsValid() const {{ return Index >= 0; }}
            const {row}& Get() const;
            const {row}& operator*() const {{ return Get(); }}
            const {row}* operator->() const {{ return &Get(); }}
            bool operator==(const {handle}& Other) const {{ return Index == Other.Index; }}
            bool operator!=(const {handle}& Other) const {{ return Index != Other.Index; }}
            friend uint32 GetTypeHash(const {handle}& Handle) {{ return static_cast<uint32>(Handle.Index); }}
    "
    );
    file.code.indent();
    if context.model.tables[id].stable_ids {
        file.doc(Some("The row's number in `rebase.lock`, which no edit changes."));
        file.code.lines("uint32 StableId() const;");
        file.doc(Some("Not set for a row that has been removed."));
        put!(file.code, "static TOptional<{handle}> FromStableId(uint32 Id);");
    }
    file.code.close("};");
}

pub fn define(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let (item, names) = context.names.table(id);
    file.enter(&item.namespace);
    put!(
        file.code,
        "const {}& {}::Get() const\n{{\n    return {}()[GetIndex()];\n}}",
        item.ident,
        names.handle,
        names.get_data
    );
    let (table, handle) = (&context.model.tables[id], &names.handle);
    if !table.stable_ids {
        return;
    }
    file.code.gap();
    file.code.open(&format!("uint32 {handle}::StableId() const\n{{"));
    write_array(&mut file.code, "uint32", "Ids", &table.rows.ids, "0");
    file.code.lines("check(IsValid());\nreturn Ids[GetIndex()];");
    file.code.close("}\n");
    file.code.open(&format!("TOptional<{handle}> {handle}::FromStableId(uint32 Id)\n{{"));
    let unset = format!("TOptional<{handle}>()");
    write_id_position(&mut file.code, table, &unset);
    put!(
        file.code,
        "const {handle} Handle{{Position}};\nreturn Handle.StableId() == Id ? TOptional<{handle}>(Handle) : {unset};"
    );
    file.code.close("}");
}

pub fn write_constants(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let (item, names) = context.names.table(id);
    file.enter(&item.namespace);
    put!(file.code, "namespace {}\n{{", names.constants_namespace);
    for (position, constant) in names.constants.iter().enumerate() {
        file.doc(context.model.tables[id].rows.docs.get(&position).map(String::as_str));
        put!(file.code, "inline constexpr {} {constant}{{{position}}};", qualified(&item.namespace, &names.handle));
    }
    put!(file.code, "}} // namespace {}", names.constants_namespace);
}
