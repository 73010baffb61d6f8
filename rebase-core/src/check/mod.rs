//! From documents to the model: every check that holds for all targets.
//!
//! A mistake is reported once and leaves a marker (`Type::Broken`, `Value::Invalid`), so that later stages
//! go on to find independent mistakes and stay quiet about those that only follow from it.

#[cfg(feature = "tools")]
mod assets;
mod bases;
mod convert;
mod keys;
mod leaks;
mod link;
mod lock;
mod matcher;
mod overlay;
mod repeated_text;
mod rows;
#[cfg(feature = "rules")]
mod rules;
mod schema;
mod source;
mod trace;
mod tree_row;
mod unique;
mod unread;

pub use convert::{color, is_object_path, is_text_form, tag, transform, without_class, workbook_time};
pub use leaks::check_client_view;
pub use lock::{LockMode, LockUpdate};
pub use matcher::{loosen, without_member_suffix};
pub use overlay::are_overlays_apart;
pub use schema::parse_namespace;
#[cfg(feature = "fuzzing")]
pub use schema::type_expr;
pub use source::{curve_key, default_key, follow, is_schema_file};
pub use trace::{Editing, Trace};
#[cfg(feature = "tools")]
pub use {
    assets::check_assets,
    keys::{Key, KeySet},
    schema::{Marking, RecordSchema, Schema, grammar, read as read_declarations},
    source::{Parts, SourceEntryKeys},
    trace::{BoundSource, SourceShape},
};

use crate::diagnostic::Sink;
use crate::model::{Model, TableId};
use crate::read::{DataFile, Files, Input};

pub struct Check<'a> {
    pub root: &'a Input,
    pub overlays: &'a [Input],
    /// The one given to the macro or the CLI.
    pub namespace: Vec<String>,
    /// False when a file could not be read, and so may hold whatever seems to be missing.
    pub complete: bool,
    pub lock: LockMode,
    pub keep_origins: bool,
    pub editing: Option<&'a Editing<'a>>,
    /// The tables that are to have no rows.
    pub unread: &'a [TableId],
}

pub struct Checked {
    pub model: Model,
    /// The input's own model, if overlays were applied to it.
    pub without_overlays: Option<Model>,
    pub lock: Option<LockUpdate>,
    /// For an editor.
    pub trace: Option<Trace>,
    pub has_rules: bool,
}

impl Check<'_> {
    pub fn run(self, data: &[DataFile], files: &mut Files<'_>, sink: &mut Sink) -> Checked {
        let (data, is_all_used) = source::schema_files(data, self.complete, files, sink);
        let (declared, mut schema) = schema::read(&data, self.namespace, self.complete && is_all_used, sink);
        self.editing.inspect(|editing| editing.leave_unread(&declared, &mut schema));
        unread::leave_unread(self.unread, &declared, &mut schema);
        let sources = source::load(&declared, &schema, files, sink);
        let mut drafts = rows::gather(&declared, &schema, &sources, sink);
        self.editing.inspect(|editing| editing.leave_out_values(&declared, &mut drafts));
        let mut trace = self.editing.map(|_| Trace::new(&data, &declared, &schema, &sources, &drafts));
        let is_overtaken =
            self.editing.map_or::<&(dyn Fn() -> bool + Sync), _>(&|| false, |editing| editing.is_overtaken);
        let options = convert::Options { keep_origins: self.keep_origins, is_overtaken };
        let mut model = declared.clone();
        let unlinked = convert::fill_model(&mut model, &schema, &drafts, options, sink);
        let links = unlinked.infer_enums(&mut model, &schema, sink);
        let numbering = lock::Numbering {
            root: self.root,
            overlays: self.overlays,
            is_folder: files.is_folder(self.root),
            mode: self.lock,
            schema: &schema,
            drafts: &drafts,
        };
        let mut ledger = numbering.run(&mut model, files, sink);
        links.resolve(&mut model, &drafts, None, sink);

        let plain = overlay::Plain { declared: &declared, model: &model, schema: &schema, drafts: &drafts, options };
        let (model, without_overlays) =
            match overlay::apply(self.overlays, plain, &mut ledger, trace.as_mut(), files, sink) {
                Some(overlaid) => (overlaid, Some(model)),
                None => {
                    check_rows(&mut model, &schema, &drafts, sink);
                    (model, None)
                }
            };
        let lock = numbering.finish(ledger, &model, sink);
        Checked { model, without_overlays, lock, trace, has_rules: !schema.rules.is_empty() }
    }
}

/// The checks that need finished rows.
fn check_rows(model: &mut Model, schema: &schema::Schema<'_>, drafts: &rows::Drafts<'_>, sink: &mut Sink) {
    unique::check(model, schema, drafts, sink);
    repeated_text::check(model, sink);
    #[cfg(feature = "rules")]
    rules::check(model, schema, sink);
}
