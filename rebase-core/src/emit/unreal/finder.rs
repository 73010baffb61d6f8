//! Code that turns a key into `Position`, by a direct table or a perfect hash.

use super::array::write_array;
use super::types::int_name;
use crate::emit::code::{Code, put};
use crate::lower::{Axis, Finder, IndexPlan, IntType, PerfectHash};

/// One part of the key that is looked for.
pub struct Input {
    /// A string view, or else a `uint64`.
    pub expression: String,
    pub is_text: bool,
}

/// The whole body of a lookup that can find nothing. The usual one would be unreachable code, which MSVC refuses.
pub fn write_miss<'a>(code: &mut Code, parameters: impl IntoIterator<Item = &'a str>, miss: &str) {
    for parameter in parameters {
        put!(code, "static_cast<void>({parameter});");
    }
    put!(code, "return {miss};");
}

/// Sets `Position`, or returns `miss`. A hash also leaves `Key<n>` for each part that is text.
pub fn write_find(code: &mut Code, plan: &IndexPlan, inputs: &[Input], miss: &str) {
    let candidate = match &plan.finder {
        Finder::Direct { axes, entries: None } => write_cell(code, axes, inputs, miss),
        Finder::Direct { axes, entries: Some(entries) } => {
            let cell = write_cell(code, axes, inputs, miss);
            write_array(code, &int_name(IntType::holding(plan.positions as u32)), "Entries", entries, "0");
            format!("Entries[{cell}]")
        }
        Finder::Hashed(hash) => {
            let candidate = write_hash_tables(code, hash, "Hash");
            write_hash(code, hash.seed, inputs);
            candidate
        }
        Finder::Sorted => unreachable!("a sorted index is searched, and has no positions"),
    };
    write_position(code, &candidate, plan.positions, miss);
}

/// Returns the expression for the key's cell in a direct table.
fn write_cell(code: &mut Code, axes: &[Axis], inputs: &[Input], miss: &str) -> String {
    let mut cell = String::new();
    for (at, (input, Axis { min, len })) in inputs.iter().zip(axes).enumerate() {
        put!(code, "const uint64 Offset{at} = {} - {min}ull;", input.expression);
        put!(code, "if (Offset{at} >= {len})\n{{\n    return {miss};\n}}");
        cell = if at == 0 { "Offset0".to_owned() } else { format!("({cell} * {len} + Offset{at})") };
    }
    cell
}

fn write_hash(code: &mut Code, seed: u64, inputs: &[Input]) {
    put!(code, "uint64 Hash = {seed:#x}ull;");
    for (at, Input { expression, is_text }) in inputs.iter().enumerate() {
        if *is_text {
            put!(code, "const ::ReBaseSupport::TKey<false> Key{at}({expression});");
            put!(code, "Hash = Key{at}.Hash(Hash);");
        } else {
            put!(code, "Hash = ::ReBaseSupport::Mix(Hash, {expression});");
        }
    }
}

/// Sets `Position` to `candidate`, which is out of range for most keys that no row has.
pub fn write_position(code: &mut Code, candidate: &str, count: usize, miss: &str) {
    put!(
        code,
        "const int32 Position = ::ReBaseSupport::Below({candidate}, {count});\nif (Position < 0)\n{{\n    return {miss};\n}}"
    );
}

/// Returns the expression that looks `hash` up in them.
pub fn write_hash_tables(code: &mut Code, tables: &PerfectHash, hash: &str) -> String {
    write_array(code, "uint32", "Slots", &tables.slots, "0");
    let Some(bits) = tables.pilots.len().checked_ilog2() else {
        return format!("::ReBaseSupport::Candidate({hash}, Slots)");
    };
    write_array(code, "uint16", "Pilots", &tables.pilots, "0");
    format!("::ReBaseSupport::Candidate({hash}, Slots, Pilots, {bits})")
}
