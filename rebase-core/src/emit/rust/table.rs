//! A table's module: its row type, its rows, its handle, and lookup by name.

use super::types::{DATA_TRAITS, KEY_TRAITS, write_fields};
use super::{Context, OPTION, index, literal, packed, write_deprecation, write_doc};
use crate::emit::code::{Code, put};
use crate::emit::describe_lookup;
use crate::lower::{Encoding, NamePlan};
use crate::model::{Item, TableId};

pub fn write(code: &mut Code, context: Context<'_>, id: TableId) {
    let (table, names) = (&context.model.tables[id], &context.names.tables[&id]);
    let item = &context.names.items[&Item::Table(id)];
    let (row, handle, data, snake) = (&names.row, &item.ident, &names.data, &names.snake);
    let is_packed = packed::is_packed(context, id);
    let start = |code: &mut Code, doc: Option<&str>, fallback: &str| {
        code.gap();
        write_doc(code, doc, fallback);
        write_deprecation(code, table.deprecated.as_ref());
    };

    start(code, table.named.doc.as_deref(), &format!("A row of `{}`.", table.named.name));
    code.lines(&context.derive(DATA_TRAITS, &[]));
    code.open(&format!("pub struct {row} {{"));
    code.lines("/// The row's name, unique in its table.\npub name: &'static str,");
    write_fields(code, context, &table.fields, &item.members.fields[0], "pub ");
    code.close("}");

    start(code, None, "Every row, in written order.");
    put!(
        code,
        "
        #[inline]
        pub const fn get_{snake}_data() -> &'static [{row}] {{
            {data}
        }}
    "
    );
    let case = if table.ignore_case { "Ignores ASCII case" } else { "Case-sensitive" };
    start(code, None, &format!("The row of that name, in constant time. {case}."));
    put!(
        code,
        "
        #[inline]
        pub const fn find_{snake}_by_name(name: &str) -> {OPTION}<&'static {row}> {{
            match {handle}::from_name(name) {{
                Some(handle) => Some(handle.row()),
                None => None,
            }}
        }}
    "
    );
    for position in 0..table.indexes.len() {
        start(code, None, &describe_lookup(&context.data.lookups(table)[position]));
        index::write(code, context, id, position, is_packed);
    }

    start(code, None, &format!("A small handle to a row of `{}`, to which it derefs.", table.named.name));
    write_handle(code, context, id);

    start(code, None, "Every row, in written order.");
    if is_packed {
        code.open(&format!("#[allow(long_running_const_eval)]\npub static {data}: &[{row}] = {{"));
        packed::write_rows(code, context, id);
        code.close("};");
    } else {
        code.open(&format!("pub static {data}: &[{row}] = &["));
        literal::write_rows(code, context, id);
        code.close("];");
    }
    if names.classic_data != *data {
        put!(code, "pub use self::{data} as {};", names.classic_data);
    }
}

fn write_handle(code: &mut Code, context: Context<'_>, id: TableId) {
    let (table, names) = (&context.model.tables[id], &context.names.tables[&id]);
    let (row, handle, data, count) =
        (&names.row, &context.names.items[&Item::Table(id)].ident, &names.data, table.row_count());
    code.lines(&context.derive(&KEY_TRAITS[1..], &["Debug"]));
    put!(
        code,
        "#[repr(transparent)]\npub struct {handle}(pub(in {}) u32);\n",
        context.module.to_root().trim_end_matches("::")
    );
    code.open(&format!("impl {handle} {{"));
    for (position, (constant, name)) in names.constants.iter().zip(context.model.row_names(table)).enumerate() {
        write_doc(code, table.rows.docs.get(&position).map(String::as_str), &format!("The row `{name}`."));
        put!(code, "pub const {constant}: Self = Self({position});");
    }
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
    code.gap();
    let NamePlan { reading, hash } = NamePlan::of(context.model, table, Encoding::Utf8);
    code.open(&format!(
        "/// The handle of the row of that name.\n#[inline]\npub const fn from_name(name: &str) -> {OPTION}<Self> {{"
    ));
    index::write_hash_tables(code, &hash);
    put!(
        code,
        "
        let key = __support::{reading:?}.key(name);
        let index = __support::candidate(key.hash({:#x}), &PILOTS, &SLOTS);
        if index < {count} && key.is({data}[index].name) {{ Some(Self(index as u32)) }} else {{ None }}
    ",
        hash.seed
    );
    code.close("}");
    if table.stable_ids {
        index::write_stable_ids(code, table);
    }
    code.close("}\n");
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
