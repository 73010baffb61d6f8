//! The packed layout: rows as byte strings that const evaluation turns into a plain `&'static [Row]`.
//!
//! The compiler checks a struct literal field by field, but takes a byte string as one token. Const
//! evaluation pays for every call and is quadratic over one large allocation, so rows come in small chunks,
//! and are read through `repr(C, packed)` structs rather than by safe decoding.
//!
//! That takes `unsafe`, which only the compiler ever runs. It rejects a read out of bounds and an invalid
//! `bool`, enum or reference. It does not check that a `str` is UTF-8, or that a handle is in range: those rest on
//! `encode`, which takes each string's range from a whole `&str`, and each handle from a checked row.

mod decode;
mod encode;
mod raw_types;

use encode::Pool;
pub use raw_types::RawTypes;

use super::bytes::{push_bytes, write_bytes};
use super::context::Context;
use crate::Layout;
use crate::emit::code::{Code, push, put};
use crate::lower::{Lowered, Table, TableId};

const ROWS_PER_CHUNK: usize = 250;
/// Below this the decoders cost more to compile than they save.
const FEWEST_VALUES: u64 = 2_000;

/// `None` for a table that is to be written as literals.
pub fn plan(context: Context<'_>, id: TableId) -> Option<RawTypes<'_>> {
    let table = &context.data.tables[id];
    let is_wanted = match context.settings.rust_layout {
        Layout::Literal => false,
        Layout::Packed => table.row_count() > 0,
        Layout::Auto => is_large(context.data, table),
    };
    if !is_wanted {
        return None;
    }
    let types = RawTypes::of(context.data, id);
    types.is_compact().then_some(types)
}

fn is_large(data: &Lowered, table: &Table) -> bool {
    let mut values = 0;
    for row in 0..table.row_count() {
        let in_fields: u64 = data.row(table, row).iter().map(|datum| datum.visible_count()).sum();
        // The name is a value too.
        values += 1 + in_fields;
        if values >= FEWEST_VALUES {
            return true;
        }
    }
    false
}

/// The inside of a block whose value is the slice of all rows.
pub fn write_rows(code: &mut Code, context: Context<'_>, id: TableId, types: &RawTypes<'_>) {
    let table = &context.data.tables[id];
    let row = &context.names.tables[&id].row;
    code.lines(include_str!("prelude.rs").trim_end());
    let list_types = decode::write(code, context, id, types);
    let chunks = table.row_count().div_ceil(ROWS_PER_CHUNK);
    let size = table.row_count().div_ceil(chunks);
    for chunk in 0..chunks {
        let pool = Pool::of_rows(context.data, table, types, chunk * size, size);
        let array =
            Array { keyword: "const", name: format!("CHUNK{chunk}"), item_type: row, fill: "fill_rows".to_owned() };
        write_pool(code, &array, &pool, &list_types);
    }
    code.open(&format!("static CHUNKS: [[{row}; {size}]; {chunks}] = ["));
    code.items((0..chunks).map(|chunk| format!("CHUNK{chunk}")));
    code.close("];");
    put!(code, "CHUNKS.as_flattened().split_at({}).0", table.row_count());
}

/// The item that a pool's values become.
struct Array<'a> {
    keyword: &'static str,
    name: String,
    item_type: &'a str,
    /// The function that decodes it.
    fill: String,
}

/// What rows point into is a static. The compiler would hash any other memory anew for each pointer to it.
fn write_pool(code: &mut Code, array: &Array<'_>, pool: &Pool, list_types: &[String]) {
    let Array { keyword, name, item_type, fill } = array;
    let mut parts = String::new();
    if !pool.text.is_empty() {
        // A last byte for an empty string at the very end to point to.
        write_bytes(code, &format!("{name}_TEXT"), &[pool.text.as_bytes(), b" "].concat());
        parts += &format!("text: &{name}_TEXT, ");
    }
    for (list, inner) in &pool.lists {
        let items = Array {
            keyword: "static",
            name: format!("{name}_{list}"),
            item_type: &list_types[*list],
            fill: format!("fill_list{list}"),
        };
        write_pool(code, &items, inner, list_types);
        parts += &format!("list{list}: &{name}_{list}, ");
    }
    code.line_with(|out| {
        push(out, format_args!("{keyword} {name}: [{item_type}; {}] = unsafe {{ {fill}(", pool.count));
        push_bytes(out, &pool.bytes);
        push(out, format_args!(", &__Parts {{ {parts}..NO_PARTS }}) }};"));
    });
}

/// An index's `ROWS`.
pub fn write_handles(code: &mut Code, handle: &str, rows: &[u32]) {
    let count = rows.len();
    let bytes: Vec<u8> = rows.iter().flat_map(|row| row.to_le_bytes()).collect();
    code.open(&format!("#[allow(long_running_const_eval)]\nstatic ROWS: [{handle}; {count}] = unsafe {{"));
    code.line_with(|out| {
        push(
            out,
            format_args!("let mut rows = ::core::mem::transmute::<[u8; {}], [{handle}; {count}]>(*", bytes.len()),
        );
        push_bytes(out, &bytes);
        out.push_str(");");
    });
    put!(
        code,
        "
        let mut at = 0;
        while ::core::cfg!(target_endian = \"big\") && at < {count} {{
            rows[at].0 = rows[at].0.swap_bytes();
            at += 1;
        }}
        rows
    "
    );
    code.close("};");
}
