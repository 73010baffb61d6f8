//! A table's handle: a row's position as a type, or in a live build its identity, and the ways to get one.

use super::bytes::write_bytes;
use super::context::{Context, OPTION};
use super::derives::{self, KEY_TRAITS};
use super::docs::write_doc;
use super::names::TableNames;
use super::{index, live};
use crate::emit::code::{Code, put};
use crate::lower::{Encoding, NamePlan, TableId};

pub fn write(code: &mut Code, context: Context<'_>, id: TableId) {
    let table = &context.data.tables[id];
    let names = &context.names.tables[&id];
    let handle = &names.handle;
    let to_root = context.module.to_root();
    derives::write(code, context.settings, KEY_TRAITS, &["Debug"]);
    put!(code, "#[repr(transparent)]\npub struct {handle}(pub(in {}) u32);\n", to_root.trim_end_matches("::"));
    code.open(&format!("impl {handle} {{"));
    for (position, (constant, name)) in names.constants.iter().zip(context.data.row_names(table)).enumerate() {
        write_doc(code, table.rows.docs.get(&position).map(String::as_str), &format!("The row `{name}`."));
        put!(code, "pub const {constant}: Self = Self({position});");
    }
    if context.settings.is_live() {
        live::handle::write_methods(code, context, id);
    } else {
        write_positions(code, names, table.row_count());
        write_from_name(code, names, table.row_count(), &context.data.plan_names(table, Encoding::Utf8));
        if table.stable_ids {
            index::write_stable_ids(code, table);
        }
    }
    code.close("}\n");
    write_traits(code, names);
}

fn write_positions(code: &mut Code, names: &TableNames, count: usize) {
    let TableNames { row, data, .. } = names;
    code.gap();
    put!(code, "
        /// The row itself.
        #[inline]
        pub const fn row(self) -> &'static {row} {{
            &{data}[self.0 as usize]
        }}

        /// The row's position in its table. It changes when rows are added or moved, so do not save it.
        #[inline]
        pub const fn index(self) -> usize {{
            self.0 as usize
        }}

        /// The handle of the row at that position.
        #[inline]
        pub const fn from_index(index: usize) -> {OPTION}<Self> {{
            if index < {count} {{ Some(Self(index as u32)) }} else {{ None }}
        }}

        /// The handle of every row, in written order.
        pub fn all() -> impl ::core::iter::ExactSizeIterator<Item = Self> + ::core::iter::DoubleEndedIterator + ::core::clone::Clone {{
            (0..{count}).map(Self)
        }}
    ");
}

fn write_from_name(code: &mut Code, names: &TableNames, count: usize, plan: &NamePlan) {
    let data = &names.data;
    let reading = reading_literal(plan);
    let seed = plan.hash.seed;
    code.gap();
    code.open(&format!(
        "/// The handle of the row of that name.\n#[inline]\npub const fn from_name(name: &str) -> {OPTION}<Self> {{"
    ));
    index::write_hash_tables(code, &plan.hash);
    let is_row = match &plan.words {
        Some(words) => {
            write_bytes(code, "WORDS", words);
            format!("key.is_at({data}[index].name, &WORDS, index)")
        }
        None => format!("key.is({data}[index].name)"),
    };
    put!(
        code,
        "
        let key = __support::{reading}.key(name);
        let index = __support::candidate(key.hash({seed:#x}), &PILOTS, &SLOTS);
        if index < {count} && {is_row} {{ Some(Self(index as u32)) }} else {{ None }}
    "
    );
    code.close("}");
}

fn reading_literal(plan: &NamePlan) -> String {
    let reading = plan.reading;
    format!(
        "Reading {{ ignore_case: {}, often_short: {}, width: {}, longest: {}, reach: {} }}",
        reading.ignore_case, reading.often_short, reading.width, reading.longest, reading.reach
    )
}

fn write_traits(code: &mut Code, names: &TableNames) {
    let TableNames { row, handle, .. } = names;
    put!(
        code,
        "
        impl ::core::ops::Deref for {handle} {{
            type Target = {row};

            #[inline]
            fn deref(&self) -> &{row} {{
                self.row()
            }}
        }}

        impl ::core::fmt::Debug for {handle} {{
            fn fmt(&self, formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {{
                formatter.debug_tuple(\"{handle}\").field(&self.row().name).finish()
            }}
        }}

        impl __support::Rank for {handle} {{
            fn rank(self) -> ::core::primitive::i128 {{
                self.0 as ::core::primitive::i128
            }}
        }}
    "
    );
}
