//! A table's handle, and its row constants.

use super::Context;
use super::file::CppFile;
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
        }};
    "
    );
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
