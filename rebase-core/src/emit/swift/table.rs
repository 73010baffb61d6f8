//! A table's file: its row class, its functions, and its constants.

use super::file::{SwiftFile, bytes_literal};
use super::lookups;
use super::names::declared;
use super::records::{Property, properties, write_reading};
use crate::emit::code::put;
use crate::emit::{SAVED_NAME_DOC, SINGLE_ROW_DOC, case_doc};
use crate::lower::{Item, TableId};
use crate::pack::table_bytes;

pub fn write(file: &mut SwiftFile<'_>, id: TableId) {
    write_row_class(file, id);
    write_functions(file, id);
    if file.data.tables[id].constants {
        write_constants(file, id);
    }
}

fn write_row_class(file: &mut SwiftFile<'_>, id: TableId) {
    let (table, row) = (&file.data.tables[id], file.item(Item::Table(id)));
    let is_filled_late = file.data.is_in_cycle(id);
    let properties = properties(file, Item::Table(id), 0);
    file.annotate(table.named.doc.as_deref(), None);
    let unchecked = if is_filled_late { "@unchecked " } else { "" };
    file.code.open(&format!("public final class {row}: ReBaseSaved, ReBaseRow, {unchecked}Sendable {{"));
    file.document("The row's name, unique in its table.");
    file.code.lines("public let name: String");
    if table.stable_ids {
        file.code.lines("/// The row's number in `rebase.lock`, which no edit changes.\npublic let stableId: UInt32");
    }
    if is_filled_late {
        write_late_properties(file, &properties);
    } else {
        properties.iter().for_each(|property| property.declare_stored(file));
    }
    let (number, by_number) =
        if table.stable_ids { ("stableId", "_table.find(stableId: number)") } else { ("nil", "nil") };
    put!(
        file.code,
        "

        public var description: String {{ name }}

        /// All versions of one row are equal, from whichever packs.
        public static func == (left: {row}, right: {row}) -> Bool {{ left._identity == right._identity }}
        public func hash(into hasher: inout Hasher) {{ hasher.combine(_identity) }}

        public static var hasSavedNumbers: Bool {{ {} }}
        public var savedName: String {{ name }}
        public var savedNumber: UInt32? {{ {number} }}
        public static func saved(name: String) -> {row}? {{ _table.find(savedName: name) }}
        public static func saved(number: UInt32) -> {row}? {{ {by_number} }}

        private let _identity: Int
    ",
        table.stable_ids
    );
    write_loading(file, id, if is_filled_late { &[] } else { &properties });
    file.code.close("}");
}

fn write_late_properties(file: &mut SwiftFile<'_>, properties: &[Property<'_>]) {
    for property in properties {
        property.declare_computed(file, &format!("_values.{}", property.stored()));
    }
    file.code.gap();
    file.code.lines("// References can lead back here, so every row exists before any has its values. They are set before it is shared.");
    file.code.lines("private(set) var _values: ReBaseValues!\n");
    file.code.open("struct ReBaseValues {");
    for property in properties {
        put!(file.code, "let {}: {}", declared(&property.stored()), property.ty);
    }
    file.code.gap();
    file.code.open("init(_ reader: ReBase.Reader) throws {");
    write_reading(file, properties);
    file.code.close("}");
    file.code.close("}");
}

/// `properties` are those that a row has from the start.
fn write_loading(file: &mut SwiftFile<'_>, id: TableId, properties: &[Property<'_>]) {
    let (table, row) = (&file.data.tables[id], file.item(Item::Table(id)));
    file.code.gap();
    file.code.open("init(next reader: ReBase.Reader) throws {");
    file.code.lines("self.name = reader.rowName\nself._identity = reader.rowIdentity");
    if table.stable_ids {
        file.code.lines("self.stableId = reader.rowStableId");
    }
    write_reading(file, properties);
    file.code.close("}");
    if file.data.is_in_cycle(id) {
        file.code.lines("\n\nfunc fill(_ reader: ReBase.Reader) throws { _values = try ReBaseValues(reader) }");
    }

    let (info, place) = (file.info(), file.names.tables[&id].place);
    let flags = [
        ("hasStableIds", table.stable_ids),
        ("ignoresCase", table.ignore_case),
        ("isSingle", table.single),
        ("hasConstants", table.constants),
        ("isInCycle", file.data.is_in_cycle(id)),
    ];
    let flags: String = flags.iter().filter(|(_, is_set)| *is_set).map(|(flag, _)| format!(" {flag}: true,")).collect();
    file.code.gap();
    if file.names.is_live {
        put!(file.code, "static var _table: ReBase.Table<{row}> {{ {info}.newest.table() }}");
    } else {
        put!(file.code, "static let _table: ReBase.Table<{row}> = {info}.newest.table()");
    }
    put!(file.code, "static var _place: Int {{ {place} }}");
    let bytes = bytes_literal(&table_bytes(file.data, id));
    put!(file.code, "static let _layout = ReBase.Layout(fieldCount: {},{flags} compiled: {bytes})", table.fields.len());
}

fn write_functions(file: &mut SwiftFile<'_>, id: TableId) {
    let (table, row) = (&file.data.tables[id], file.item(Item::Table(id)));
    file.code.gap();
    file.annotate(table.named.doc.as_deref(), table.deprecated.as_deref());
    file.code.open(&format!("public enum {} {{", file.table(id)));
    file.document("Every row, in written order.");
    put!(file.code, "public static var data: [{row}] {{ {row}._table.rows }}");
    if table.single {
        file.document(SINGLE_ROW_DOC);
        put!(file.code, "public static var value: {row} {{ data[0] }}");
    }
    file.document(&format!("The row of that name. {}.", case_doc(table)));
    put!(file.code, "public static func find(name: String) -> {row}? {{ {row}._table.find(name: name) }}");
    file.document(SAVED_NAME_DOC);
    put!(file.code, "public static func fromSavedName(_ name: String) -> {row}? {{ {row}.saved(name: name) }}");
    if table.stable_ids {
        file.document("The row with that number, unless it has been removed.");
        put!(file.code, "public static func find(stableId: UInt32) -> {row}? {{ {row}.saved(number: stableId) }}");
    }
    lookups::write(file, id);
    file.code.close("}");
}

fn write_constants(file: &mut SwiftFile<'_>, id: TableId) {
    let (table, names, row) = (&file.data.tables[id], &file.names.tables[&id], file.item(Item::Table(id)));
    file.code.gap();
    file.annotate(Some("Each row by name."), table.deprecated.as_deref());
    file.code.open(&format!("public enum {} {{", names.constants_type));
    put!(file.code, "private typealias ReBaseRow = {row}\n");
    for (position, constant) in names.constants.iter().enumerate() {
        file.annotate(table.rows.docs.get(&position).map(String::as_str), None);
        put!(file.code, "public static var {}: {row} {{ ReBaseRow._table.constants[{position}] }}", declared(constant));
    }
    file.code.close("}");
}
