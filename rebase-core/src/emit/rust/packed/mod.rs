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
mod shapes;

use encode::Pool;
use shapes::Shapes;

use super::Context;
use super::literal::{push_bytes, write_bytes};
use crate::Layout;
use crate::emit::code::{Code, push, put};
use crate::model::TableId;

const ROWS_PER_CHUNK: usize = 250;

pub fn is_packed(context: Context<'_>, id: TableId) -> bool {
    /// Below this the decoders cost more to compile than they save.
    const FEWEST_VALUES: u64 = 2_000;
    let (model, table) = (context.model, &context.model.tables[id]);
    let mut values = 0;
    let is_wanted = match context.settings.rust_layout {
        Layout::Literal => false,
        Layout::Packed => table.row_count() > 0,
        Layout::Auto => (0..table.row_count()).any(|row| {
            values += 1 + model.row(table, row).iter().map(|datum| datum.visible_count()).sum::<u64>();
            values >= FEWEST_VALUES
        }),
    };
    is_wanted && Shapes::of(model, id).is_compact()
}

/// The inside of a block whose value is the slice of all rows.
pub fn write_rows(code: &mut Code, context: Context<'_>, id: TableId) {
    let (table, row) = (&context.model.tables[id], &context.names.tables[&id].row);
    let shapes = Shapes::of(context.model, id);
    code.lines(include_str!("prelude.rs").trim_end());
    let list_types = decode::write(code, context, &shapes);
    let chunks = table.row_count().div_ceil(ROWS_PER_CHUNK);
    let size = table.row_count().div_ceil(chunks);
    for chunk in 0..chunks {
        let pool = Pool::of_rows(context.model, table, &shapes, chunk * size, size);
        write_pool(code, &list_types, "const", &format!("CHUNK{chunk}"), row, "rows", &pool);
    }
    code.open(&format!("static CHUNKS: [[{row}; {size}]; {chunks}] = ["));
    code.items((0..chunks).map(|chunk| format!("CHUNK{chunk}")));
    code.close("];");
    put!(code, "CHUNKS.as_flattened().split_at({}).0", table.row_count());
}

/// What rows point into is a static. The compiler would hash any other memory anew for each pointer to it.
fn write_pool(
    code: &mut Code,
    list_types: &[String],
    keyword: &str,
    name: &str,
    ty: &str,
    function: &str,
    pool: &Pool,
) {
    let mut parts = String::new();
    if !pool.text.is_empty() {
        // A last byte for an empty string at the very end to point to.
        write_bytes(code, &format!("{name}_TEXT"), &[pool.text.as_bytes(), b" "].concat());
        parts += &format!("text: &{name}_TEXT, ");
    }
    for (list, inner) in &pool.lists {
        write_pool(
            code,
            list_types,
            "static",
            &format!("{name}_{list}"),
            &list_types[*list],
            &format!("list{list}"),
            inner,
        );
        parts += &format!("list{list}: &{name}_{list}, ");
    }
    code.line_with(|out| {
        push(out, format_args!("{keyword} {name}: [{ty}; {}] = unsafe {{ fill_{function}(", pool.count));
        push_bytes(out, &pool.bytes);
        push(out, format_args!(", &__Parts {{ {parts}..NO_PARTS }}) }};"));
    });
}

/// An index's `ROWS`.
pub fn write_handles(code: &mut Code, handle: &str, rows: &[u32]) {
    let (count, bytes) = (rows.len(), rows.iter().flat_map(|row| row.to_le_bytes()).collect::<Vec<u8>>());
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
