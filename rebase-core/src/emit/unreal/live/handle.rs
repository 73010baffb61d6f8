//! A live table's handle. A plain one holds its row's identity. A reflected one holds the name, which is all that
//! gets saved, and beside it the identity, since a later pack may give that name to another row.

use super::table::current;
use crate::emit::code::{Code, put};
use crate::emit::unreal::context::{Context, NamedTable};
use crate::emit::unreal::file::CppFile;
use crate::lower::TableId;

const INDEX_DOC: &str =
    "The row's current position in its table: past the end once a pack has removed it, and -1 for no row.";

/// As `HashName` in `ReBaseLiveRoster.h`.
fn hash_name(name: &str) -> u32 {
    name.encode_utf16().fold(2_166_136_261, |hash, unit| (hash ^ u32::from(unit)).wrapping_mul(16_777_619))
}

/// What a reflected handle to a compiled-in row hashes to.
pub fn first_name_hash(name: &str) -> u32 {
    hash_name(&name.to_ascii_lowercase())
}

/// What follows the name in a reflected constant.
pub fn binding(name: &str, position: usize) -> String {
    format!(", {position}, {:#x}u, {:#x}u", hash_name(name), first_name_hash(name))
}

pub fn declare_plain_members(file: &mut CppFile, context: Context<'_>) {
    file.doc(Some("Which row it is, whatever packs are loaded. It holds for this run only, so do not save it."));
    file.code.lines("int32 Index = -1;\n");
    file.doc(Some(INDEX_DOC));
    put!(file.code, "{}int32 GetIndex() const;", context.api());
}

pub fn declare_reflected_members(file: &mut CppFile) {
    file.code.gap();
    file.doc(Some("Which row `RowName` meant when ReBase set it. Not saved, and ignored once `RowName` is changed."));
    file.code.lines("int32 Identity = -1;\nuint32 NameHash = 0;\nuint32 FirstNameHash = 0;\n");
    file.doc(Some(INDEX_DOC));
    file.code.lines("int32 GetIndex() const;");
    file.doc(Some("Which row it is, whatever packs are loaded, or -1. It holds for this run only."));
    file.code.lines("int32 GetIdentity() const;");
}

pub fn define(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let NamedTable { table, item, names } = context.table(id);
    let handle = &names.handle;
    let version = current(context, id);
    // The identity is read first, so that the version is at least as new.
    let (first, identity) =
        if context.is_reflected() { ("const int32 Known = GetIdentity();\n    ", "Known") } else { ("", "Index") };
    file.enter(&item.type_namespace);
    let code = &mut file.code;
    put!(code, "const {}& {handle}::Get() const\n{{\n    {first}return {version}.RowOf({identity});\n}}\n", item.ident);
    put!(
        code,
        "int32 {handle}::GetIndex() const\n{{\n    {first}return {version}.Roster.PositionOf({identity});\n}}\n"
    );
    if context.is_reflected() {
        define_identity(code, handle, &version, table.ignore_case);
    }
    code.gap();
    put!(
        code,
        "TOptional<{handle}> {handle}::FromSavedName(::FStringView Name)\n{{\n    return {version}.FromSavedName(Name);\n}}"
    );
    if table.stable_ids {
        code.gap();
        let stable_id = format!("{version}.Roster.Identities[{identity}].StableId");
        put!(code, "uint32 {handle}::StableId() const\n{{\n    {first}return {stable_id};\n}}\n");
        put!(
            code,
            "TOptional<{handle}> {handle}::FromStableId(uint32 Id)\n{{\n    return {version}.FromStableId(Id);\n}}"
        );
    }
}

/// A handle that ReBase made is compared and hashed without its table, which may still be being built.
fn define_identity(code: &mut Code, handle: &str, version: &str, ignore_case: bool) {
    put!(
        code,
        "
        int32 {handle}::GetIdentity() const
        {{
            return ::ReBaseLive::IsBound(*this) ? Identity : {version}.Roster.Resolve(RowName);
        }}

        bool {handle}::IsSameRow(const {handle}& Other) const
        {{
            const int32 Known = GetIdentity();
            return Known == Other.GetIdentity() && (Known >= 0 || ::ReBaseLive::IsSameText(RowName, Other.RowName, {ignore_case}));
        }}

        uint32 {handle}::HashOfRow() const
        {{
            return ::ReBaseLive::IsBound(*this) ? FirstNameHash : {version}.Roster.HashOfRow(RowName);
        }}

        void {handle}::TakeCurrentName()
        {{
            // The engine also serialises empty handles while it starts, when it is too early to build rows.
            if (!RowName.IsEmpty())
            {{
                const int32 Known = GetIdentity();
                {version}.Rename(*this, Known);
            }}
        }}
        "
    );
}
