//! A table's file: its row class, its object, and its constants.

use super::file::KtFile;
use super::lookups;
use super::records::{Property, properties};
use super::values::write_bytes;
use crate::emit::code::put;
use crate::emit::{SAVED_NAME_DOC, SINGLE_ROW_DOC, case_doc};
use crate::lower::{Item, TableId};
use crate::pack::table_bytes;

pub fn write(file: &mut KtFile<'_>, id: TableId) {
    write_row_class(file, id);
    write_object(file, id);
    if file.data.tables[id].constants {
        write_constants(file, id);
    }
}

/// Members of our own end in an underscore, which no field's name does unless it is escaped.
fn write_row_class(file: &mut KtFile<'_>, id: TableId) {
    let (table, item) = (&file.data.tables[id], Item::Table(id));
    let (row, reader) = (file.item(item), file.support("Reader"));
    let [text, int, uint, any, boolean] = ["String", "Int", "UInt", "Any", "Boolean"].map(|name| file.standard(name));
    file.annotate(table.named.doc.as_deref(), None);
    file.code
        .open(&format!("public class {} internal constructor(reader: {reader}) {{", file.names.items[&item].ident));
    file.document("The row's name, unique in its table.");
    put!(file.code, "public val name: {text} = reader.rowName");
    if table.stable_ids {
        file.annotate(Some("The row's number in `rebase.lock`, which no edit changes."), None);
        put!(file.code, "public val stableId: {uint} = reader.rowStableId");
    }
    let properties = properties(file, item, 0);
    if file.data.is_in_cycle(id) {
        write_late_properties(file, &properties, &reader);
    } else {
        properties.iter().for_each(|property| property.declare(file, &format!(" = {}", property.read)));
    }
    file.code.gap();
    put!(
        file.code,
        "
        private val identity_: {int} = reader.rowIdentity

        /** All versions of one row are equal, from whichever packs. */
        override fun equals(other: {any}?): {boolean} = other is {row} && other.identity_ == identity_
        override fun hashCode(): {int} = identity_
        override fun toString(): {text} = name
    "
    );
    file.code.close("}");
}

fn write_late_properties(file: &mut KtFile<'_>, properties: &[Property<'_>], reader: &str) {
    properties.iter().for_each(|property| property.declare(file, &format!(" get() = values_.{}", property.ident)));
    file.code.gap();
    file.code.lines("// References can lead back here, so every row exists before any has its values.");
    file.code.lines("internal lateinit var values_: _Values\n");
    file.code.open(&format!("internal class _Values(reader: {reader}) {{"));
    for Property { ident, ty, read, .. } in properties {
        put!(file.code, "val {ident}: {ty} = {read}");
    }
    file.code.close("}");
}

fn write_object(file: &mut KtFile<'_>, id: TableId) {
    let (table, item) = (&file.data.tables[id], Item::Table(id));
    let row = file.item(item);
    let [text, uint, list] = ["String", "UInt", "collections.List"].map(|name| file.standard(name));
    file.code.gap();
    file.annotate(table.named.doc.as_deref(), table.deprecated.as_deref());
    file.code.open(&format!("public object {} {{", file.names.items[&item].class));
    file.document("Every row, in written order.");
    put!(file.code, "public val data: {list}<{row}> get() = table.rows");
    if table.single {
        file.document(SINGLE_ROW_DOC);
        put!(file.code, "public val value: {row} get() = data[0]");
    }
    file.document(&format!("The row of that name. {}.", case_doc(table)));
    let name = if table.ignore_case { "table.labels.fold(name)" } else { "name" };
    let by_name = if file.names.is_live { "table.byName" } else { "_Names.byName" };
    put!(file.code, "public fun findByName(name: {text}): {row}? = {by_name}[{name}]");
    file.document(SAVED_NAME_DOC);
    put!(file.code, "public fun fromSavedName(name: {text}): {row}? = table.fromSavedName(name)");
    if table.stable_ids {
        file.document("The row with that number, unless it has been removed.");
        put!(file.code, "public fun findByStableId(id: {uint}): {row}? = table.findStableId(id)");
    }
    lookups::write(file, id);
    write_loading(file, id);
    file.code.close("}");
}

fn write_loading(file: &mut KtFile<'_>, id: TableId) {
    let (table, place) = (&file.data.tables[id], file.names.tables[&id].place);
    let (row, info) = (file.item(Item::Table(id)), file.info());
    let [version, layout] = ["Table", "Layout"].map(|name| file.support(name));
    file.code.gap();
    if file.names.is_live {
        put!(file.code, "internal val table: {version}<{row}> get() = {info}.newest.table({place})");
    } else {
        put!(
            file.code,
            "
            internal val table: {version}<{row}> get() = _Rows.table

            // An object is made on its first use, and after that costs no check.
            private object _Rows {{ val table = {info}.newest.table<{row}>({place}) }}
            private object _Names {{ val byName = _Rows.table.byName }}
        "
        );
    }
    file.code.gap();
    file.code.open(&format!("internal val layout: {layout}<{row}> = {layout}("));
    let flags = [
        ("hasStableIds", table.stable_ids),
        ("ignoresCase", table.ignore_case),
        ("isSingle", table.single),
        ("hasConstants", table.constants),
    ];
    put!(file.code, "fieldCount = {},", table.fields.len());
    for (flag, _) in flags.into_iter().filter(|(_, is_set)| *is_set) {
        put!(file.code, "{flag} = true,");
    }
    put!(file.code, "make = {{ reader -> {row}(reader) }},");
    if file.data.is_in_cycle(id) {
        put!(file.code, "fill = {{ row, reader -> row.values_ = {row}._Values(reader) }},");
    }
    file.code.close(") {");
    file.code.indent();
    file.code.open("arrayOf(");
    write_bytes(file, &table_bytes(file.data, id));
    file.code.close(")");
    file.code.close("}");
}

fn write_constants(file: &mut KtFile<'_>, id: TableId) {
    let (table, names) = (&file.data.tables[id], &file.names.tables[&id]);
    let (row, object) = (file.item(Item::Table(id)), file.table(id));
    file.code.gap();
    file.annotate(Some("Each row by name."), table.deprecated.as_deref());
    file.code.open(&format!("public object {} {{", names.constants_object));
    for (position, constant) in names.constants.iter().enumerate() {
        file.annotate(table.rows.docs.get(&position).map(String::as_str), None);
        put!(file.code, "public val {constant}: {row} get() = {object}.table.constants[{position}]");
    }
    file.code.close("}");
}
