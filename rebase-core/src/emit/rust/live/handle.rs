//! The methods of a live handle, which holds its row's identity. A compiled-in row's is its position.

use super::current_table;
use crate::emit::code::{Code, put};
use crate::emit::rust::context::{Context, OPTION};
use crate::lower::TableId;

pub fn write_methods(code: &mut Code, context: Context<'_>, id: TableId) {
    let row = &context.names.tables[&id].row;
    let table = current_table(context, id);
    code.gap();
    put!(code, "
        /// The row with its newest values, or with its last if it has been removed.
        #[inline]
        pub fn row(self) -> &'static {row} {{
            {table}.row(self.0)
        }}

        /// The row's position in its table, or the number of rows if it has been removed. A load may change it.
        #[inline]
        pub fn index(self) -> usize {{
            {table}.roster.position(self.0)
        }}

        /// The handle of the row at that position.
        #[inline]
        pub fn from_index(index: usize) -> {OPTION}<Self> {{
            {table}.roster.identities.get(index).copied().map(Self)
        }}

        /// The handle of every row, in written order.
        pub fn all() -> impl ::core::iter::ExactSizeIterator<Item = Self> + ::core::iter::DoubleEndedIterator + ::core::clone::Clone {{
            {table}.roster.identities.iter().copied().map(Self)
        }}

        /// The handle of the row of that name.
        #[inline]
        pub fn from_name(name: &str) -> {OPTION}<Self> {{
            {table}.roster.with_name(name).map(Self)
        }}
    ");
    if context.data.tables[id].stable_ids {
        write_stable_ids(code, &table);
    }
}

fn write_stable_ids(code: &mut Code, table: &str) {
    put!(
        code,
        "

        /// The row's number in `rebase.lock`, which no edit changes.
        #[inline]
        pub fn stable_id(self) -> u32 {{
            {table}.roster.stable_id(self.0)
        }}

        /// The handle of the row with that number, unless it has been removed.
        #[inline]
        pub fn from_stable_id(id: u32) -> {OPTION}<Self> {{
            {table}.roster.with_stable_id(id).map(Self)
        }}
    "
    );
}
