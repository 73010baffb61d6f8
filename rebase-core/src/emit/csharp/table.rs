//! A table's file: its class of lookups, its constants and its row.

use super::file::CsFile;
use super::loader::{self, LiteralBudget};
use super::syntax::{SLICE, TABLES, qualified, string};
use super::types::{Property, properties, write_properties};
use super::{index, live, unity};
use crate::emit::code::put;
use crate::emit::{SAVED_NAME_DOC, SINGLE_ROW_DOC, case_doc};
use crate::lower::{Item, Table, TableId};

pub fn write(file: &mut CsFile<'_>, id: TableId, budget: &mut LiteralBudget) {
    write_table_class(file, id);
    if file.data.tables[id].constants {
        write_constants(file, id);
    }
    if let Some(handle) = &file.names.tables[&id].handle {
        unity::handle::write(file, id, handle);
    }
    write_row_class(file, id, budget);
}

fn write_table_class(file: &mut CsFile<'_>, id: TableId) {
    let table = &file.data.tables[id];
    let row = &file.names.items[&Item::Table(id)].ident;
    let case = case_doc(table);
    let head = format!("public static class {}", file.names.tables[&id].class);
    file.open_annotated(table.named.doc.as_deref(), table.deprecated.as_deref(), &head);
    let (data, rows, by_name) = if file.names.is_live {
        let newest = file.newest_loader(id);
        (format!("=> {newest}.Data"), format!("{newest}.Rows"), format!("{newest}.ByName"))
    } else {
        write_row_fields(file, id, row);
        (format!("{{ get; }} = {TABLES}.List(_rows)"), "_rows".to_owned(), "_byName".to_owned())
    };
    file.document("Every row, in written order.");
    put!(file.code, "public static IReadOnlyList<{row}> Data {data};");
    file.document("The same rows, for a foreach that allocates nothing.");
    put!(file.code, "public static {SLICE}<{row}> Rows => {TABLES}.Slice({rows});");
    file.document(&format!("The row of that name, or null. {case}."));
    let (found, name) = (file.or_null(row), file.or_null("string"));
    put!(file.code, "public static {found} FindByName({name} name) => {by_name}.Find(name);");
    write_from_saved_name(file, id, &found, &name);
    if table.single {
        put!(file.code, "\n\n/// <summary>{SINGLE_ROW_DOC}</summary>\npublic static {row} Value => Data[0];");
    }
    index::write_all(file, id);
    if table.stable_ids {
        write_stable_ids(file, id, row);
    }
    file.close();
}

fn write_from_saved_name(file: &mut CsFile<'_>, id: TableId, found: &str, name: &str) {
    let table = &file.data.tables[id];
    let has_renames = !file.names.is_live && !table.rows.former_names.is_empty();
    let renamed = if file.names.is_live {
        format!(" ?? {}.ByFormerName.Find(name)", file.newest_loader(id))
    } else if has_renames {
        " ?? _renamed.Find(name)".to_owned()
    } else {
        String::new()
    };
    file.document(SAVED_NAME_DOC);
    put!(file.code, "public static {found} FromSavedName({name} name) => FindByName(name){renamed};");
    if has_renames {
        let ty = format!("global::ReBase.Internal.FormerNames<{}>", file.names.items[&Item::Table(id)].ident);
        file.open(&format!("static readonly {ty} _renamed = new {ty}({})", table.ignore_case));
        for (former, position) in &table.rows.former_names {
            put!(file.code, "[{}] = _rows[{position}],", string(former));
        }
        file.code.close("};");
    }
}

fn write_row_fields(file: &mut CsFile<'_>, id: TableId, row: &str) {
    let loader = file.loader(id);
    let ignore_case = file.data.tables[id].ignore_case;
    put!(file.code, "
        static readonly {row}[] _rows = {loader}.Load();
        static readonly global::ReBase.Internal.Names<{row}> _byName = new global::ReBase.Internal.Names<{row}>(_rows, row => row.Name, {ignore_case});
    ");
}

fn write_stable_ids(file: &mut CsFile<'_>, id: TableId, row: &str) {
    let (id_of_row, by_id) = if file.names.is_live {
        ("row._stableId", format!("{}.ByStableId", file.newest_loader(id)))
    } else {
        write_id_fields(file, &file.data.tables[id], row);
        ("_idOf[row]", "_byId".to_owned())
    };
    file.document("The row's number in rebase.lock, which no edit changes.");
    put!(file.code, "public static uint StableIdOf({row} row) => {id_of_row};");
    file.document("The row with that number, or null if it has been removed.");
    let found = file.or_null(row);
    put!(file.code, "public static {found} FindByStableId(uint id) => {TABLES}.Get({by_id}, id);");
}

fn write_id_fields(file: &mut CsFile<'_>, table: &Table, row: &str) {
    file.open("static readonly uint[] _ids =");
    file.code.items(&table.rows.ids);
    file.code.close("};");
    put!(file.code, "static readonly Dictionary<{row}, uint> _idOf = {TABLES}.Zip(_rows, _ids);");
    put!(file.code, "static readonly Dictionary<uint, {row}> _byId = {TABLES}.Zip(_ids, _rows);");
}

fn write_constants(file: &mut CsFile<'_>, id: TableId) {
    let table = &file.data.tables[id];
    let names = &file.names.tables[&id];
    let row = &file.names.items[&Item::Table(id)];
    let rows = if file.names.is_live {
        format!("{}.Constants", file.newest_loader(id))
    } else {
        format!("{}.Data", qualified(&row.namespace, &names.class))
    };
    let head = format!("public static class {}", names.constants_class);
    file.open_annotated(Some("Each row by name."), table.deprecated.as_deref(), &head);
    for (position, constant) in names.constants.iter().enumerate() {
        file.annotate(table.rows.docs.get(&position).map(String::as_str), None);
        put!(file.code, "public static {} {constant} => {rows}[{position}];", row.ident);
    }
    file.close();
}

fn write_row_class(file: &mut CsFile<'_>, id: TableId, budget: &mut LiteralBudget) {
    let table = &file.data.tables[id];
    let names = &file.names.items[&Item::Table(id)];
    let name_doc = "The row's name, unique in its table.";
    let mut members = vec![Property { ty: "string".to_owned(), ident: "Name", doc: Some(name_doc), deprecated: None }];
    members.extend(properties(file, &table.fields, names.own_fields()));

    file.open_annotated(table.named.doc.as_deref(), None, &format!("public sealed class {}", names.ident));
    put!(file.code, "{}() {{ }}\n", names.ident);
    write_properties(file, &members, "get; private set;", "void fill");
    if file.names.is_live {
        live::table::write_row_members(file, id);
    } else {
        loader::write(file, id, budget);
    }
    file.close();
}
