//! A table's handle, and its row constants. A reflected handle gets saved in assets, so it holds the row's
//! name where a plain one holds its position.

use super::array::write_array;
use super::context::{Context, NamedTable};
use super::file::CppFile;
use super::finder::{Input, write_find, write_miss};
use super::literal::wide;
use super::live;
use super::reflect::types::open_handle;
use super::spelling::qualified;
use crate::emit::code::{Code, put};
use crate::lower::{IndexPlan, Table, TableId};

const DOC: &str = "A small handle to a row.";

pub fn declare(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let NamedTable { table, item, names } = context.table(id);
    let row = &item.ident;
    let handle = &names.handle;
    file.enter(&item.type_namespace);
    put!(file.code, "struct {row};\n");
    // MSVC refuses the macro on the members of a struct that has it.
    let api = if context.is_reflected() { String::new() } else { context.api() };
    let Identity { is_same, hash } = if context.is_reflected() {
        open_reflected(file, context, id, handle)
    } else {
        open_plain(file, context, handle)
    };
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
    if table.stable_ids {
        file.doc(Some("The row's number in `rebase.lock`, which no edit changes."));
        put!(file.code, "{api}uint32 StableId() const;");
        file.doc(Some("Not set for a row that has been removed."));
        put!(file.code, "static {api}TOptional<{handle}> FromStableId(uint32 Id);");
    }
    file.code.close("};");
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

fn open_reflected(file: &mut CppFile, context: Context<'_>, id: TableId, handle: &str) -> Identity {
    open_handle(file, context, id, DOC);
    if context.is_live() {
        live::handle::declare_reflected_members(file, handle);
        return Identity { is_same: "IsSameRow(Other)", hash: "Handle.HashOfRow()" };
    }
    file.code.lines("\n\n/** The row's position in its table, or -1. */\nint32 GetIndex() const;");
    let is_same =
        if context.data.tables[id].ignore_case { "RowName == Other.RowName" } else { "RowName.Equals(Other.RowName)" };
    Identity { is_same, hash: "GetTypeHash(Handle.RowName)" }
}

pub fn define(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let NamedTable { table, item, names } = context.table(id);
    let rows = qualified(&item.namespace, &names.get_data);
    file.enter(&item.type_namespace);
    put!(file.code, "const {}& {}::Get() const\n{{\n    return {rows}()[GetIndex()];\n}}\n", item.ident, names.handle);
    if context.is_reflected() {
        define_get_index(&mut file.code, context.table(id), &rows);
    }
    if table.stable_ids {
        let held = if context.is_reflected() { format!("{rows}()[Position].Name") } else { "Position".to_owned() };
        define_stable_ids(&mut file.code, table, &names.handle, &held);
    }
}

fn define_get_index(code: &mut Code, NamedTable { table, item, names }: NamedTable<'_>, rows: &str) {
    let row = &item.ident;
    let find = qualified(&item.namespace, &names.find_by_name);
    code.open(&format!("int32 {}::GetIndex() const\n{{", names.handle));
    put!(
        code,
        "if (const {row}* Row = {find}(RowName))\n{{\n    return static_cast<int32>(Row - {rows}().GetData());\n}}"
    );
    for (former, position) in &table.rows.former_names {
        put!(code, "if (FStringView(RowName).Equals({}))\n{{\n    return {position};\n}}", wide(former));
    }
    code.lines("return -1;");
    code.close("}\n");
}

/// `held` is what a handle to the row at `Position` holds.
fn define_stable_ids(code: &mut Code, table: &Table, handle: &str, held: &str) {
    code.open(&format!("uint32 {handle}::StableId() const\n{{"));
    write_array(code, "uint32", "Ids", &table.rows.ids, "0");
    put!(code, "return TConstArrayView<uint32>(Ids, {})[GetIndex()];", table.row_count());
    code.close("}\n");
    code.open(&format!("TOptional<{handle}> {handle}::FromStableId(uint32 Id)\n{{"));
    let unset = format!("TOptional<{handle}>()");
    let id = Input { expression: "static_cast<uint64>(Id)".to_owned(), is_text: false };
    if table.row_count() == 0 {
        write_miss(code, ["Id"], &unset);
    } else {
        write_find(code, &IndexPlan::of_ids(table), &[id], &unset);
        put!(code, "const {handle} Handle{{{held}}};");
        put!(code, "return Handle.StableId() == Id ? TOptional<{handle}>(Handle) : {unset};");
    }
    code.close("}");
}

pub fn write_constants(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let NamedTable { table, item, names } = context.table(id);
    let handle = qualified(&item.type_namespace, &names.handle);
    file.enter(&item.namespace);
    put!(file.code, "namespace {}\n{{", names.constants_namespace);
    for (position, (constant, name)) in names.constants.iter().zip(context.data.row_names(table)).enumerate() {
        file.doc(table.rows.docs.get(&position).map(String::as_str));
        match context.is_reflected() {
            true => {
                let binding = if context.is_live() { live::handle::binding(name, position) } else { String::new() };
                put!(file.code, "inline const {handle} {constant}{{{}{binding}}};", wide(name));
            }
            false => put!(file.code, "inline constexpr {handle} {constant}{{{position}}};"),
        }
    }
    put!(file.code, "}} // namespace {}", names.constants_namespace);
}
