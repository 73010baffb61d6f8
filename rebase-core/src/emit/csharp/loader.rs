//! The class that fills a table's rows. Rows exist blank before any is filled, so references can form cycles.

use std::collections::BTreeSet;

use super::TABLES;
use super::file::CsFile;
use super::literal::{self, loader};
use super::packed::{Bytes, Readers};
use crate::emit::code::{doc_lines, is_invisible, put};
use crate::model::{Item, TableId, Type};

/// Small tables are written as code, which people can read, while the assembly has room for their strings.
pub struct LiteralBudget(usize);

impl Default for LiteralBudget {
    fn default() -> Self {
        Self(2 << 20)
    }
}

/// In packed bytes, which bound both a method's size and its strings.
const LARGEST_LITERAL_TABLE: usize = 8 << 10;
const BYTES_PER_METHOD: usize = 256 << 10;

pub fn write(file: &mut CsFile<'_>, id: TableId, budget: &mut LiteralBudget) {
    let (model, row_type) = (file.model, &file.names.items[&Item::Table(id)].ident);
    let table = &model.tables[id];
    let mut parts = vec![(0, Bytes::default())];
    for (row, name) in model.row_names(table).enumerate() {
        let mut part = parts.pop_if(|(_, bytes)| bytes.0.len() < BYTES_PER_METHOD).unwrap_or_default();
        part.1.text(name);
        model.row(table, row).iter().for_each(|datum| part.1.value(datum));
        parts.push((row + 1, part.1));
    }
    let size = parts[0].1.0.len();
    let is_literal = size <= LARGEST_LITERAL_TABLE.min(budget.0);
    budget.0 -= if is_literal { size } else { 0 };

    file.open(None, None, "internal static class _Loader");
    put!(
        file.code,
        "
        internal static readonly {row_type}[] Rows = {TABLES}.Repeat({}, () => new {row_type}());
        static bool isStarted;

        internal static {row_type}[] Load()
        {{
            lock ({TABLES}.Gate)
            {{
                if (isStarted) return Rows;
                isStarted = true;
                Fill();
    ",
        table.row_count()
    );
    let referred = model
        .types_within(Item::Table(id))
        .into_iter()
        .filter_map(|ty| if let Type::Ref { table, .. } = ty { Some(*table) } else { None });
    for other in referred.filter(|other| *other != id).collect::<BTreeSet<_>>() {
        let other = loader(file, other);
        put!(file.code, "        {other}.Load();");
    }
    file.code.lines("        return Rows;\n    }\n}");
    file.open(None, None, "static void Fill()");
    if is_literal {
        write_literals(file, id)
    } else {
        write_packed(file, id, &parts)
    }
    file.code.close("}");
}

fn write_literals(file: &mut CsFile<'_>, id: TableId) {
    let (model, table) = (file.model, &file.model.tables[id]);
    for (row, name) in model.row_names(table).enumerate() {
        let mut call = format!("Rows[{row}].fill({}", literal::string(name));
        for datum in model.row(table, row).iter() {
            call += ", ";
            literal::value(&mut call, file, datum);
        }
        for line in table.rows.docs.get(&row).iter().flat_map(|doc| doc_lines(doc, is_invisible)) {
            put!(file.code, "// {line}");
        }
        put!(file.code, "{call});");
    }
    file.code.close("}");
}

/// Each part has the row that it ends before.
fn write_packed(file: &mut CsFile<'_>, id: TableId, parts: &[(usize, Bytes)]) {
    let mut start = 0;
    for (number, (end, _)) in parts.iter().enumerate() {
        put!(file.code, "FillPart({start}, {end}, Part{number}());");
        start = *end;
    }
    file.code.close("}");
    let readers = Readers::of(file, id);
    let arguments: String =
        readers.arguments(file, &file.model.tables[id].fields).iter().map(|read| format!(", {read}")).collect();
    put!(
        file.code,
        "

        static global::ReBase.Reader reader;

        static void FillPart(int start, int end, ulong[] words)
        {{
            reader = new global::ReBase.Reader(words);
            for (int at = start; at < end; at++) Rows[at].fill(reader.Text(){arguments});
            reader = null;
        }}
    "
    );
    readers.write(file);
    for (number, (_, bytes)) in parts.iter().enumerate() {
        file.open(None, None, &format!("static ulong[] Part{number}() => new ulong[]"));
        file.code.items(bytes.words());
        file.code.close("};");
    }
}
