//! A table's handle. A reflected handle gets saved in assets, so it holds the row's
//! name where a plain one holds its position.

use super::array::write_array;
use super::context::{Context, NamedTable};
use super::file::CppFile;
use super::finder::{Input, write_find, write_miss};
use super::reflect::types::open_handle;
use super::spelling::qualified;
use super::{live, live_coding, network, renames};
use crate::emit::SAVED_NAME_DOC;
use crate::emit::code::{Code, put};
use crate::lower::{IndexPlan, TableId};

const DOC: &str = "A small handle to a row.";

pub fn declare(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let NamedTable { table, item, names } = context.table(id);
    let row = &item.ident;
    let handle = &names.handle;
    network::declare_engine_classes(file);
    file.enter(&item.type_namespace);
    put!(file.code, "struct {row};\n");
    // MSVC refuses the macro on the members of a struct that has it.
    let api = if context.is_reflected() { String::new() } else { context.api() };
    let Identity { is_same, hash } =
        if context.is_reflected() { open_reflected(file, context, id) } else { open_plain(file, context, handle) };
    put!(
        file.code,
        "
        /** Whether it refers to a row. */
        bool IsValid() const {{ return GetIndex() >= 0; }}
        {api}const {row}& Get() const;
        const {row}& operator*() const {{ return Get(); }}
        const {row}* operator->() const {{ return &Get(); }}
        bool operator==(const {handle}& Other) const {{ return {is_same}; }}
        bool operator!=(const {handle}& Other) const {{ return !(*this == Other); }}
        friend uint32 GetTypeHash(const {handle}& Handle) {{ return {hash}; }}
    "
    );
    file.doc(Some(SAVED_NAME_DOC));
    put!(file.code, "static {api}TOptional<{handle}> FromSavedName(::FStringView Name);");
    if table.stable_ids {
        file.doc(Some("The row's number in `rebase.lock`, which no edit changes."));
        put!(file.code, "{api}uint32 StableId() const;");
        file.doc(Some("Not set for a row that has been removed."));
        put!(file.code, "static {api}TOptional<{handle}> FromStableId(uint32 Id);");
    }
    network::declare(file, table, &api);
    file.code.close("};");
    if context.is_reflected() {
        renames::write_traits(file, handle);
    }
}

/// The expressions that compare and hash a handle.
struct Identity {
    is_same: &'static str,
    hash: &'static str,
}

fn open_plain(file: &mut CppFile, context: Context<'_>, handle: &str) -> Identity {
    file.doc(Some(DOC));
    file.code.open(&format!("struct {handle}\n{{"));
    if context.is_live() {
        live::handle::declare_plain_members(file, context);
    } else {
        file.doc(Some("The row's position in its table. It changes when rows are added or moved, so do not save it."));
        file.code.lines("int32 Index = -1;\n\nint32 GetIndex() const { return Index; }");
    }
    Identity { is_same: "Index == Other.Index", hash: "static_cast<uint32>(Handle.Index)" }
}

fn open_reflected(file: &mut CppFile, context: Context<'_>, id: TableId) -> Identity {
    open_handle(file, context, id, DOC);
    if context.is_live() {
        live::handle::declare_reflected_members(file);
    } else {
        file.code.lines("\n\n/** The row's position in its table, or -1. */\nint32 GetIndex() const;");
    }
    renames::declare_members(file, &context.table(id).names.handle);
    Identity { is_same: "IsSameRow(Other)", hash: "Handle.HashOfRow()" }
}

pub fn define(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let NamedTable { table, item, names } = context.table(id);
    let rows = qualified(&item.namespace, &names.get_data);
    file.enter(&item.type_namespace);
    put!(file.code, "const {}& {}::Get() const\n{{\n    return {rows}()[GetIndex()];\n}}\n", item.ident, names.handle);
    if context.is_reflected() {
        renames::define_identity(&mut file.code, context, id);
    }
    define_from_saved_name(&mut file.code, context, id);
    if table.stable_ids {
        let held = if context.is_reflected() { format!("{rows}()[Position].Name") } else { "Position".to_owned() };
        define_stable_ids(&mut file.code, context.table(id), &held);
    }
}

fn define_from_saved_name(code: &mut Code, context: Context<'_>, id: TableId) {
    let named @ NamedTable { item, names, .. } = context.table(id);
    let (handle, row) = (&names.handle, &item.ident);
    let current = qualified(&named.private_namespace(), "CurrentName");
    let [find, rows] = [&names.find_by_name, &names.get_data].map(|function| qualified(&item.namespace, function));
    let held = if context.is_reflected() {
        "Row->Name".to_owned()
    } else {
        format!("static_cast<int32>(Row - {rows}().GetData())")
    };
    put!(
        code,
        "
        TOptional<{handle}> {handle}::FromSavedName(::FStringView Name)
        {{
            const {row}* Row = {find}({current}(Name));
            return Row != nullptr ? TOptional<{handle}>({handle}{{{held}}}) : TOptional<{handle}>();
        }}
        "
    );
    code.gap();
}

/// `held` is what a handle to the row at `Position` holds.
fn define_stable_ids(code: &mut Code, named: NamedTable<'_>, held: &str) {
    let (table, handle) = (named.table, &named.names.handle);
    code.open(&format!("uint32 {handle}::StableId() const\n{{"));
    live_coding::write_call(code, named);
    write_array(code, "uint32", "Ids", &table.rows.ids, "0");
    put!(code, "return TConstArrayView<uint32>(Ids, {})[GetIndex()];", table.row_count());
    code.close("}\n");
    code.open(&format!("TOptional<{handle}> {handle}::FromStableId(uint32 Id)\n{{"));
    let unset = format!("TOptional<{handle}>()");
    let id = Input { expression: "static_cast<uint64>(Id)".to_owned(), is_text: false };
    if table.row_count() == 0 {
        write_miss(code, ["Id"], &unset);
    } else {
        live_coding::write_call(code, named);
        write_find(code, &IndexPlan::of_ids(table), &[id], &unset);
        put!(code, "const {handle} Handle{{{held}}};");
        put!(code, "return Handle.StableId() == Id ? TOptional<{handle}>(Handle) : {unset};");
    }
    code.close("}");
}
