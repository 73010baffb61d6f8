//! From documents to the model: every check that holds for all targets.
//!
//! A mistake is reported once and leaves a marker (`Field::broken`, `Value::Invalid`), so that later stages
//! go on to find independent mistakes and stay quiet about those that only follow from it.

mod convert;
mod keys;
mod leaks;
mod link;
mod lock;
mod matcher;
mod repeated_text;
mod rows;
mod schema;
mod source;
mod unique;

use std::sync::Arc;

pub use convert::{is_object_path, is_text_form, without_class};
pub use leaks::check_client_view;
pub use lock::{LockMode, LockUpdate};
pub use matcher::loosen;
pub use schema::parse_namespace;
#[cfg(feature = "fuzzing")]
pub use schema::type_expr;
pub use source::default_key;

use crate::diagnostic::Sink;
use crate::model::Model;
use crate::read::{DataFile, Files, Input};

pub struct Check<'a> {
    pub root: &'a Input,
    /// The one given to the macro or the CLI.
    pub namespace: Vec<String>,
    /// False when a file could not be read, and so may hold whatever seems to be missing.
    pub complete: bool,
    pub lock: LockMode,
}

impl Check<'_> {
    pub fn run(self, data: &[DataFile], files: &mut Files<'_>, sink: &mut Sink) -> (Model, Option<LockUpdate>) {
        let (mut model, schema) = schema::read(data, self.namespace, self.complete, sink);
        let sheets = source::load(&model, &schema, files, sink);
        let drafts = rows::gather(&model, &schema, &sheets, sink);
        let mut converter = convert::Converter::new(&model, &schema, &drafts, sink);
        let defaults = converter.convert_defaults();
        let tables: Vec<_> = model.tables.iter().map(|(id, _)| converter.convert_table(id)).collect();
        let (store, unlinked) = converter.finish();
        model.store = Arc::new(store);
        for (table, rows) in model.tables.values_mut().zip(tables) {
            table.rows = Arc::new(rows);
        }
        set_defaults(&mut model, defaults);
        let links = unlinked.infer_enums(&mut model, &schema, sink);
        let lock = lock::Numbering {
            root: self.root,
            is_folder: files.is_folder(self.root),
            mode: self.lock,
            schema: &schema,
            drafts: &drafts,
        }
        .run(&mut model, files, sink);
        links.resolve(&mut model, &drafts, sink);
        unique::check(&model, &schema, &drafts, sink);
        repeated_text::check(&mut model, sink);
        (model, lock)
    }
}

fn set_defaults(model: &mut Model, defaults: Vec<Option<usize>>) {
    let mut defaults = defaults.into_iter();
    for item in model.items().collect::<Vec<_>>() {
        for field in model.field_lists_mut(item).into_iter().flatten() {
            field.default = defaults.next().flatten();
        }
    }
}
