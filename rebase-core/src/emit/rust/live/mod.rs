//! Live builds. The rows are compiled in as a pack, which is read on first use like any that comes later.
//!
//! The private module `__live` holds the loader, from the files in `support`, and all that it must know of the data.
//! A table's own module only forwards to it.

pub mod handle;
pub mod index;
mod values;

use super::bytes::write_bytes;
use super::context::Context;
use crate::emit::code::{Code, put, rust_literal};
use crate::lower::TableId;
use crate::pack::{layout_hash, side_number, table_order, write_pack};

const LOADER: [&str; 12] = [
    include_str!("support/imports.rs"),
    include_str!("support/error.rs"),
    include_str!("support/file.rs"),
    include_str!("support/values.rs"),
    include_str!("support/slots.rs"),
    include_str!("support/roster.rs"),
    include_str!("support/history.rs"),
    include_str!("support/table.rs"),
    include_str!("support/index.rs"),
    include_str!("support/snapshot.rs"),
    include_str!("support/load.rs"),
    include_str!("support/watch.rs"),
];

/// What a live map has in place of a constant one's text. Its entries are in the order of a fresh build, which for
/// handles is not that of their ranks, so a second field lists them by rank where the two differ.
const MAP_CHANGES: [(&str, &str); 3] = [
    ("(pub(super) &'static [(K, V)]);", "(pub(super) &'static [(K, V)], pub(super) &'static [u32]);"),
    ("entries.binary_search_by_key(&key.rank(), |entry| entry.0.rank()).ok()", "self.position(key)"),
    ("Self(&[])", "Self(&[], &[])"),
];

pub fn map_source(constant_source: &str) -> String {
    MAP_CHANGES.iter().fold(constant_source.to_owned(), |source, (old, new)| source.replace(old, new))
}

/// An expression for that table as the last pack gave it.
pub fn current_table(context: Context<'_>, id: TableId) -> String {
    format!("{}__live::tables().{}", context.module.to_root(), context.names.tables[&id].pack_position)
}

/// The public part, for `rebase_info`.
pub fn write_exports(code: &mut Code, context: Context<'_>) {
    let items = "Loaded, PackError, PackWatcher, data_fingerprint, load_pack, schema_fingerprint, watch_pack";
    put!(code, "pub use {}__live::{{{items}}};", context.module.to_root());
}

pub fn write_loader(code: &mut Code, context: Context<'_>, fingerprints: [u64; 2]) {
    let data = context.data;
    let order = table_order(data);
    code.gap();
    code.open("mod __live {");
    for source in LOADER {
        code.lines(source);
    }
    put!(code, "const LAYOUT: u64 = {:#018x};\nconst SIDE: usize = {};", layout_hash(data), side_number(data.side));
    write_schemas(code, context, &order);
    write_tables(code, context, &order);
    values::write(code, context);
    code.gap();
    write_bytes(code, "PACK", &write_pack(data, fingerprints));
    code.close("}");
}

fn write_schemas(code: &mut Code, context: Context<'_>, order: &[TableId]) {
    code.open("const SCHEMAS: &[Schema] = &[");
    for id in order {
        let table = &context.data.tables[*id];
        put!(
            code,
            "Schema {{ name: {}, stable_ids: {}, ignore_case: {}, single: {}, check_row: <{} as Row>::check }},",
            rust_literal(&table.named.key),
            table.stable_ids,
            table.ignore_case,
            table.single,
            context.names.row_path(*id)
        );
    }
    code.close("];\n");
}

fn write_tables(code: &mut Code, context: Context<'_>, order: &[TableId]) {
    code.open("pub struct Tables(");
    for id in order {
        put!(code, "pub &'static Table<{}>,", context.names.row_path(*id));
    }
    code.close(");\n");
    code.open("impl Tables {");
    code.open("fn build(builder: &Builder<'_>, old: Option<&Self>) -> Self {");
    code.open("Self(");
    for number in 0..order.len() {
        put!(code, "builder.table({number}, old.map(|old| old.{number})),");
    }
    code.close(")");
    code.close("}");
    code.close("}");
}
