//! A table's handle, and its row constants. A reflected handle gets saved in assets, so it holds the row's
//! name where a plain one holds its position.

use super::Context;
use super::file::CppFile;
use super::literal::wide;
use super::lookup::{write_array, write_id_position};
use super::reflect::types::{open_struct, write_property};
use super::types::qualified;
use crate::emit::code::put;
use crate::model::TableId;

const DOC: &str = "A small handle to a row.";

pub fn declare(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let (table, (item, names)) = (&context.model.tables[id], context.names.table(id));
    let (row, handle) = (&item.ident, &names.handle);
    file.enter(&item.type_namespace);
    put!(file.code, "struct {row};\n");
    // MSVC refuses the macro on the members of a struct that has it.
    let api = if context.settings.ue_reflect { String::new() } else { context.api() };
    let (is_same, hash) = if context.settings.ue_reflect {
        open_struct(file, context, handle, Some(DOC));
        write_property(file, true, "", Some("The name of the row."), "FString RowName = {}");
        file.code.lines("\n\n/** The row's position in its table, or -1. */\nint32 GetIndex() const;");
        (
            if table.ignore_case { "RowName == Other.RowName" } else { "RowName.Equals(Other.RowName)" },
            "GetTypeHash(Handle.RowName)",
        )
    } else {
        file.doc(Some(DOC));
        file.code.open(&format!("struct {handle}\n{{"));
        file.doc(Some("The row's position in its table. It changes when rows are added or moved, so do not save it."));
        file.code.lines("int32 Index = -1;\n\nint32 GetIndex() const { return Index; }");
        ("Index == Other.Index", "static_cast<uint32>(Handle.Index)")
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

pub fn define(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let (table, (item, names)) = (&context.model.tables[id], context.names.table(id));
    let (row, handle, rows) = (&item.ident, &names.handle, qualified(&item.namespace, &names.get_data));
    file.enter(&item.type_namespace);
    put!(file.code, "const {row}& {handle}::Get() const\n{{\n    return {rows}()[GetIndex()];\n}}\n");
    if context.settings.ue_reflect {
        file.code.open(&format!("int32 {handle}::GetIndex() const\n{{"));
        let find = qualified(&item.namespace, &names.find_by_name);
        put!(
            file.code,
            "if (const {row}* Row = {find}(RowName))\n{{\n    return static_cast<int32>(Row - {rows}().GetData());\n}}"
        );
        for (former, position) in &table.rows.former_names {
            put!(file.code, "if (FStringView(RowName).Equals({}))\n{{\n    return {position};\n}}", wide(former));
        }
        file.code.lines("return -1;");
        file.code.close("}\n");
    }
    if table.stable_ids {
        file.code.open(&format!("uint32 {handle}::StableId() const\n{{"));
        write_array(&mut file.code, "uint32", "Ids", &table.rows.ids, "0");
        file.code.lines("const int32 Position = GetIndex();\ncheck(Position >= 0);\nreturn Ids[Position];");
        file.code.close("}\n");
        file.code.open(&format!("TOptional<{handle}> {handle}::FromStableId(uint32 Id)\n{{"));
        let unset = format!("TOptional<{handle}>()");
        write_id_position(&mut file.code, table, &unset);
        let held = if context.settings.ue_reflect { format!("{rows}()[Position].Name") } else { "Position".to_owned() };
        put!(
            file.code,
            "const {handle} Handle{{{held}}};\nreturn Handle.StableId() == Id ? TOptional<{handle}>(Handle) : {unset};"
        );
        file.code.close("}");
    }
}

pub fn write_constants(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let (table, (item, names)) = (&context.model.tables[id], context.names.table(id));
    let handle = qualified(&item.type_namespace, &names.handle);
    file.enter(&item.namespace);
    put!(file.code, "namespace {}\n{{", names.constants_namespace);
    for (position, (constant, name)) in names.constants.iter().zip(context.model.row_names(table)).enumerate() {
        file.doc(table.rows.docs.get(&position).map(String::as_str));
        match context.settings.ue_reflect {
            true => put!(file.code, "inline const {handle} {constant}{{{}}};", wide(name)),
            false => put!(file.code, "inline constexpr {handle} {constant}{{{position}}};"),
        }
    }
    put!(file.code, "}} // namespace {}", names.constants_namespace);
}
