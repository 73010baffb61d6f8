//! From written values to stored ones, guided by each field's type.
//!
//! A function that reads a single value takes only the store or the sink. One that may meet any type takes `Known`,
//! which never changes, and `Output`.

mod attempt;
mod builtin;
mod cell;
mod cell_slips;
mod collection;
pub mod color;
mod constraints;
mod context;
mod curve;
mod defaults;
mod floats;
mod given;
mod ignore;
mod json_scalar;
mod key_path;
mod list_cell;
mod node;
pub mod number;
mod optional;
mod record;
mod reference;
mod row_handle;
mod serde_record;
mod sheet_row;
mod sizes;
mod spread;
mod string;
mod table;
pub mod tag;
mod text;
mod time;
pub mod transform;
mod union;
mod variant;
pub mod workbook_number;
pub mod workbook_time;

pub use cell_slips::check_name;
pub use sheet_row::unreadable;
pub use string::{is_object_path, without_class};
pub use text::is_text_form;

use std::sync::Arc;

use context::{Known, Output};

use super::link::Unlinked;
use super::rows::Drafts;
use super::schema::Schema;
use crate::diagnostic::Sink;
use crate::model::{Model, Store};

#[derive(Clone, Copy)]
pub struct Options<'a> {
    pub keep_origins: bool,
    /// Once it says so, nobody wants the result, and rows may be left out.
    pub is_overtaken: &'a (dyn Fn() -> bool + Sync),
}

/// Gives the model its store, its rows and its defaults. Returns what must wait until every row is read.
pub fn fill_model<'d>(
    model: &mut Model,
    schema: &Schema<'d>,
    drafts: &Drafts<'d>,
    options: Options<'_>,
    sink: &mut Sink,
) -> Unlinked {
    let struct_sizes = &sizes::of_structs(model);
    let recursive = &collection::recursive_types(model);
    let known = Known { model, schema, drafts, is_overtaken: options.is_overtaken, recursive, struct_sizes };
    let mut out = Output::new(Store::new(options.keep_origins), Unlinked::new(model), sink);
    sizes::reserve_rows(known, &mut out);
    let defaults = defaults::convert_all(known, &mut out);
    let tables: Vec<_> = model.tables.ids().map(|id| table::convert(known, &mut out, id)).collect();

    model.store = Arc::new(out.store);
    for (table, rows) in model.tables.values_mut().zip(tables) {
        table.rows = Arc::new(rows);
    }
    defaults::set_all(model, defaults);
    out.unlinked
}
