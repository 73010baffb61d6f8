//! How a reflected handle follows its row through a rename: in comparisons, in maps, and into what is saved.

use std::collections::{BTreeMap, HashSet};

use super::array::write_array;
use super::context::{Context, NamedTable};
use super::file::CppFile;
use super::literal::{units, wide};
use super::spelling::qualified;
use crate::emit::code::{Code, put};
use crate::lower::{Table, TableId};

pub fn declare_members(file: &mut CppFile, handle: &str) {
    put!(file.code, "bool IsSameRow(const {handle}& Other) const;\nuint32 HashOfRow() const;\n");
    file.doc(Some("Replaces a former name in `RowName` with the row's own. Loading and saving do this."));
    file.code
        .lines("void TakeCurrentName();\nbool Serialize(::FArchive& Ar);\nvoid PostSerialize(const ::FArchive& Ar);");
}

/// The engine calls none of a struct's functions unless these ask it to.
pub fn write_traits(file: &mut CppFile, handle: &str) {
    put!(
        file.code,
        "

        template <>
        struct TStructOpsTypeTraits<{handle}> : public TStructOpsTypeTraitsBase2<{handle}>
        {{
            enum
            {{
                WithIdenticalViaEquality = true,
                WithNetSerializer = true,
                WithPostSerialize = true,
                WithSerializer = true,
            }};
        }};
        "
    );
}

pub fn define_serialization(code: &mut Code, context: Context<'_>, id: TableId) {
    let handle = &context.table(id).names.handle;
    // What the handle meant before the load says nothing about the name that was loaded.
    let unbind = if context.is_live() { "Identity = -1;\n                " } else { "" };
    code.gap();
    put!(
        code,
        "
        bool {handle}::Serialize(::FArchive& Ar)
        {{
            if (Ar.IsSaving())
            {{
                TakeCurrentName();
            }}
            // Leaves the properties to the engine.
            return false;
        }}

        void {handle}::PostSerialize(const ::FArchive& Ar)
        {{
            if (Ar.IsLoading())
            {{
                {unbind}TakeCurrentName();
            }}
        }}
        "
    );
}

/// Defines `CurrentName`. It reads no rows, since a map of handles is filled while its table is being built.
pub fn write_current_name(code: &mut Code, context: Context<'_>, table: &Table) {
    let view = context.engine("FStringView");
    let renames = sorted_renames(context, table);
    code.gap();
    code.open(&format!("inline {view} CurrentName({view} Name)\n{{"));
    if renames.is_empty() {
        code.lines("return Name;");
    } else {
        let entries = renames.iter().map(|(former, row)| {
            format!("{{{}, {}, {}}}", units(former), wide(former), wide(context.data.row_name(table, *row)))
        });
        code.lines("CheckNotPatched();");
        write_array(code, "::ReBaseSupport::FRename", "Renames", entries, "");
        put!(code, "return ::ReBaseSupport::Renamed<{}>(Renames, Name);", table.ignore_case);
    }
    code.close("}");
}

/// Each former name with its row, as `Renamed` in `ReBaseSupport.h` searches them.
fn sorted_renames(context: Context<'_>, table: &Table) -> Vec<(String, usize)> {
    if table.rows.former_names.is_empty() {
        return Vec::new();
    }
    let fold = |name: &str| if table.ignore_case { name.to_ascii_lowercase() } else { name.to_owned() };
    let current: HashSet<String> = context.data.row_names(table).map(fold).collect();
    let mut renames = BTreeMap::new();
    for (former, row) in &table.rows.former_names {
        let former = fold(former);
        if !current.contains(&former) {
            renames.entry((units(&former), former.encode_utf16().collect::<Vec<_>>())).or_insert((former, *row));
        }
    }
    renames.into_values().collect()
}

/// For a table that is not live.
pub fn define_identity(code: &mut Code, context: Context<'_>, id: TableId) {
    let named @ NamedTable { table, item, names } = context.table(id);
    let (handle, row, ignore_case) = (&names.handle, &item.ident, table.ignore_case);
    let current = qualified(&named.private_namespace(), "CurrentName");
    let find = qualified(&item.namespace, &names.find_by_name);
    let rows = qualified(&item.namespace, &names.get_data);
    put!(
        code,
        "
        int32 {handle}::GetIndex() const
        {{
            const {row}* Row = {find}({current}(RowName));
            return Row != nullptr ? static_cast<int32>(Row - {rows}().GetData()) : -1;
        }}

        bool {handle}::IsSameRow(const {handle}& Other) const
        {{
            return ::ReBaseSupport::TKey<{ignore_case}>({current}(RowName)).Is({current}(Other.RowName));
        }}

        uint32 {handle}::HashOfRow() const
        {{
            return static_cast<uint32>(::ReBaseSupport::TKey<{ignore_case}>({current}(RowName)).Hash(::ReBaseSupport::Spread));
        }}

        void {handle}::TakeCurrentName()
        {{
            const ::FStringView Current = {current}(RowName);
            if (!Current.Equals(RowName))
            {{
                RowName = ::FString(Current);
            }}
        }}
        "
    );
    code.gap();
}
