//! The class that fills a table's rows. Rows exist blank before any is filled, so references can form cycles.

use super::file::CsFile;
use super::syntax::{READER, TABLES, string};
use super::{literal, reader};
use crate::emit::code::{doc_lines, is_invisible, put};
use crate::lower::{Item, Table, TableId};
use crate::pack::PackedRows;

/// These sizes are in packed bytes, which bound both a method's size and its strings.
const LARGEST_LITERAL_TABLE: usize = 8 << 10;
const ALL_LITERAL_TABLES: usize = 2 << 20;
const BYTES_PER_METHOD: usize = 256 << 10;

/// Small tables are written as code, which people can read, while the assembly has room for their strings.
#[derive(Default)]
pub struct LiteralBudget {
    spent: usize,
}

impl LiteralBudget {
    fn try_spend(&mut self, bytes: usize) -> bool {
        let fits = bytes <= LARGEST_LITERAL_TABLE && self.spent + bytes <= ALL_LITERAL_TABLES;
        if fits {
            self.spent += bytes;
        }
        fits
    }
}

pub fn write(file: &mut CsFile<'_>, id: TableId, budget: &mut LiteralBudget) {
    let table = &file.data.tables[id];
    let packed = PackedRows::of(file.data, table);
    file.open("internal static class _Loader");
    write_load(file, id, packed.count);
    if budget.try_spend(packed.byte_count()) {
        write_literal_fill(file, table);
    } else {
        let bytes = [packed.names.as_bytes(), packed.text.as_bytes(), &packed.numbers].concat();
        write_packed_fill(file, &packed);
        reader::write(file, id, &reader::TRUSTING);
        write_parts(file, &bytes);
    }
    file.close();
}

fn write_load(file: &mut CsFile<'_>, id: TableId, row_count: usize) {
    let row_type = &file.names.items[&Item::Table(id)].ident;
    put!(
        file.code,
        "
        internal static readonly {row_type}[] Rows = {TABLES}.Repeat({row_count}, () => new {row_type}());
        static bool isStarted;
    "
    );
    file.open(&format!("internal static {row_type}[] Load()"));
    file.open(&format!("lock ({TABLES}.Gate)"));
    file.code.lines("if (isStarted) return Rows;\nisStarted = true;\nFill();");
    for &other in file.data.referred_tables(id) {
        if other != id {
            let loader = file.loader(other);
            put!(file.code, "{loader}.Load();");
        }
    }
    file.code.lines("return Rows;");
    file.close();
    file.close();
}

fn write_literal_fill(file: &mut CsFile<'_>, table: &Table) {
    let data = file.data;
    file.open("static void Fill()");
    for (row, name) in data.row_names(table).enumerate() {
        if let Some(doc) = table.rows.docs.get(&row) {
            for line in doc_lines(doc, is_invisible) {
                put!(file.code, "// {line}");
            }
        }
        let mut arguments = vec![string(name)];
        arguments.extend(data.row(table, row).iter().map(|datum| literal::value(file, datum)));
        put!(file.code, "Rows[{row}].fill({});", arguments.join(", "));
    }
    file.close();
}

/// In the array the three streams follow each other.
fn write_packed_fill(file: &mut CsFile<'_>, packed: &PackedRows) {
    file.open("static void Fill()");
    write_joining(file, packed.byte_count());
    let text_start = packed.names.len();
    let numbers_start = text_start + packed.text.len();
    put!(file.code, "ReadRows(new {READER}(bytes, 0, {text_start}, {numbers_start}), Rows);");
    file.close();
}

/// The statements that join the parts into one array, `bytes`.
pub fn write_joining(file: &mut CsFile<'_>, byte_count: usize) {
    put!(file.code, "var bytes = new byte[{byte_count}];");
    for (number, start) in (0..byte_count).step_by(BYTES_PER_METHOD).enumerate() {
        put!(file.code, "{TABLES}.FillPart(bytes, {start}, Part{number}());");
    }
}

/// As words, which take less source and compile sooner than single bytes.
pub fn write_parts(file: &mut CsFile<'_>, bytes: &[u8]) {
    for (number, part) in bytes.chunks(BYTES_PER_METHOD).enumerate() {
        file.open(&format!("static ulong[] Part{number}() => new ulong[]"));
        file.code.items(part.chunks(size_of::<u64>()).map(word));
        file.code.close("};");
    }
}

fn word(bytes: &[u8]) -> String {
    let mut padded = [0; size_of::<u64>()];
    padded[..bytes.len()].copy_from_slice(bytes);
    format!("{:#x}", u64::from_le_bytes(padded))
}
