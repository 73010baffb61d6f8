//! `rebase_live.ts`, which reads a pack's rows and puts them in place of each table's.

use std::collections::BTreeSet;

use super::hooks::{REPLACE_FINGERPRINTS, REPLACE_ROWS};
use crate::emit::code::put;
use crate::emit::typescript::module::Module;
use crate::emit::typescript::names::{LIVE, Names};
use crate::emit::typescript::packed;
use crate::lower::{Item, Lowered, Storage, TableId};
use crate::pack::{layout_hash, side_number, table_order};

const LOAD_DOC: &str = "Replaces the rows of every table with the pack's, and then calls the listeners. A pack that is \
    refused throws, and changes nothing.\nIt keeps no hold on `bytes`.";
const LISTEN_DOC: &str = "Calls `listener` after each load, until the function that it returns is called.";

/// A table, and what the loader calls its parts.
struct Loaded<'a> {
    id: TableId,
    /// Its place in the pack, which numbers its `$table`, `$fill` and `$history`.
    place: usize,
    rows: &'a str,
    /// Whether anything asks which of its rows is which across loads.
    has_history: bool,
}

pub fn module<'a>(data: &'a Lowered, names: &'a Names) -> Module<'a> {
    let keys = tables_used_as_keys(data);
    let tables: Vec<Loaded<'_>> = (table_order(data).into_iter().enumerate())
        .map(|(place, id)| {
            let has_history = data.tables[id].constants || data.tables[id].stable_ids || keys.contains(&id);
            Loaded { id, place, rows: &names.tables[&id].rows_local, has_history }
        })
        .collect();

    let mut module = Module::new(data, names, vec![LIVE.to_owned()], None);
    module.use_support();
    for name in ["loadPack", "onPackLoaded", "Uint8Array"].into_iter().chain(tables.iter().map(|table| table.rows)) {
        module.reserve(name);
    }
    for table in tables.iter().filter(|table| table.has_history) {
        declare_history(&mut module, table);
    }
    write_load(&mut module, &tables);
    module.export_value("onPackLoaded", LISTEN_DOC, None);
    module.code.open("export function onPackLoaded(listener: () => void): () => void {");
    module.code.lines("return $.subscribe(listener);");
    module.code.close("}");
    for table in &tables {
        write_fill(&mut module, table);
    }
    module
}

fn tables_used_as_keys(data: &Lowered) -> BTreeSet<TableId> {
    let keys = data.tables.iter().flat_map(|(_, table)| data.lookups(table)).flat_map(|lookup| lookup.keys);
    keys.filter_map(|key| if let Storage::Row(id) = key.shape.storage() { Some(id) } else { None }).collect()
}

fn declare_history(module: &mut Module<'_>, table: &Loaded<'_>) {
    let declared = &module.data.tables[table.id];
    let names = &module.names.tables[&table.id];
    let mut arguments = vec![module.import_from_table(table.id, &names.get_rows), declared.constants.to_string()];
    if declared.stable_ids {
        arguments.push(module.import_from_table(table.id, &names.get_stable_id));
    }
    put!(module.code, "const $history{} = /* @__PURE__ */ new $.History({});", table.place, arguments.join(", "));
}

fn write_load(module: &mut Module<'_>, tables: &[Loaded<'_>]) {
    let data = module.data;
    module.export_value("loadPack", LOAD_DOC, None);
    module.code.open("export function loadPack(bytes: Uint8Array): void {");
    put!(
        module.code,
        "const pack = $.openPack(bytes, {{ layout: {:#018x}n, side: {}, tableCount: {} }});",
        layout_hash(data),
        side_number(data.side),
        tables.len()
    );

    module.code.gap();
    module.code.lines("// Every row exists before any is filled, so that references can point anywhere.");
    for table in tables {
        declare_blanks(module, table);
    }
    for Loaded { id, place, rows, .. } in tables {
        let referred = data.referred_tables(*id).iter().map(|other| &module.names.tables[other].rows_local);
        let referred: String = referred.map(|rows| format!(", {rows}")).collect();
        put!(module.code, "$fill{place}($table{place}.values, {rows}{referred});");
    }

    module.code.gap();
    module.code.lines("// The pack is good: nothing from here on refuses it.");
    for Loaded { place, rows, .. } in tables.iter().filter(|table| table.has_history) {
        put!(module.code, "$history{place}.advance($table{place}, {rows});");
    }
    for table in tables {
        call_replace_rows(module, table);
    }
    let replace = module.import_value(&module.names.info, REPLACE_FINGERPRINTS);
    put!(module.code, "{replace}(pack.schemaFingerprint, pack.dataFingerprint);\n$.tellListeners();");
    module.code.close("}");
}

fn declare_blanks(module: &mut Module<'_>, Loaded { id, place, rows, .. }: &Loaded<'_>) {
    let table = &module.data.tables[*id];
    let layout = format!(
        "{{ fieldCount: {}, hasStableIds: {}, ignoresCase: {}, isSingle: {} }}",
        table.fields.len(),
        table.stable_ids,
        table.ignore_case,
        table.single
    );
    put!(module.code, "const $table{place} = $.openTable(pack.tables[{place}]!, {layout});");
    let row = module.import_type(Item::Table(*id));
    let blank = packed::blank_of_name(module, *id, &row);
    put!(module.code, "const {rows} = $table{place}.names.map({blank}) as readonly {row}[];");
}

fn call_replace_rows(module: &mut Module<'_>, Loaded { id, place, rows, .. }: &Loaded<'_>) {
    let table = &module.data.tables[*id];
    let mut arguments = vec![(*rows).to_owned(), format!("$table{place}.formerNames")];
    if table.stable_ids {
        arguments.push(format!("$table{place}.stableIds"));
    }
    if table.constants {
        arguments.push(format!("$history{place}.constants"));
    }
    let replace = module.import_from_table(*id, REPLACE_ROWS);
    put!(module.code, "{replace}({});", arguments.join(", "));
}

fn write_fill(module: &mut Module<'_>, table: &Loaded<'_>) {
    let has_fields = !module.data.tables[table.id].fields.is_empty();
    let rows = if has_fields { "rows" } else { "_rows" };
    let mut parameters = format!("{rows}: readonly $.Blank<{}>[]", module.import_type(Item::Table(table.id)));
    for other in module.data.referred_tables(table.id) {
        let row = module.import_type(Item::Table(*other));
        parameters += &format!(", {}: readonly {row}[]", module.names.tables[other].rows_local);
    }
    module.code.gap();
    module.code.open(&format!("function $fill{}(reader: $.PackReader, {parameters}): void {{", table.place));
    if has_fields {
        packed::write_read_functions(module, table.id);
        packed::write_fill_loop(module, table.id);
    }
    module.code.lines("reader.finish();");
    module.code.close("}");
}
