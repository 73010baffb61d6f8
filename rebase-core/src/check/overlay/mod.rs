//! Overlays: files outside the input that change, add and remove rows.
//!
//! The input is read alone first, which settles its variants and its numbers. The patched rows are then read within
//! those, so that no overlay can move them.

mod blame;
mod rows;

use super::lock::Ledger;
use super::rows::Drafts;
use super::schema::{Schema, read_patches};
use super::trace::Trace;
use super::{check_rows, convert, source};
use crate::diagnostic::Sink;
use crate::model::Model;
use crate::read::{DataFile, Files, Input, read_data};

/// The input, without overlays.
#[derive(Clone, Copy)]
pub struct Plain<'a, 'd> {
    /// Before any value was read.
    pub declared: &'a Model,
    pub model: &'a Model,
    pub schema: &'a Schema<'d>,
    pub drafts: &'a Drafts<'d>,
    pub options: convert::Options<'a>,
}

/// Reports each overlay that lies in the input, or holds it.
pub fn are_overlays_apart(root: &Input, overlays: &[Input], files: &mut Files<'_>, sink: &mut Sink) -> bool {
    let errors = sink.error_count();
    for overlay in overlays {
        let (own, input) = (overlay.identity(), root.identity());
        let relation = match (own.starts_with(&input), input.starts_with(&own)) {
            (true, true) => "is",
            (true, false) => "is inside",
            (false, true) => "holds",
            (false, false) => continue,
        };
        let message = format!(
            "the overlay `{}` {relation} the input `{}`; keep it outside, in a file or folder of its own",
            overlay.shown.display(),
            root.shown.display()
        );
        files.refuse(overlay, message, sink);
    }
    sink.error_count() == errors
}

/// The patched model, after every check. `None` if there is no patch, or the input has mistakes of its own.
pub fn apply(
    overlays: &[Input],
    plain: Plain<'_, '_>,
    ledger: &mut Ledger,
    trace: Option<&mut Trace>,
    files: &mut Files<'_>,
    sink: &mut Sink,
) -> Option<Model> {
    let Plain { declared, schema, .. } = plain;
    let is_input_good = sink.error_count() == 0;
    let first_file = files.sources.next_id();
    let documents: Vec<DataFile> = overlays.iter().flat_map(|root| read_overlay(root, files, sink)).collect();
    let patches: Vec<_> = documents.iter().flat_map(|file| read_patches(file, declared, schema, sink)).collect();
    let is_any_lost = sink.error_count() > 0;
    let sources: Vec<_> =
        patches.iter().map(|patch| source::load_patch(patch, declared, schema, files, sink)).collect();
    files.sources.mark_overlays(first_file);
    if let Some(trace) = trace {
        for (patch, files) in patches.iter().zip(&sources) {
            trace.add_sources(&declared.tables[patch.table], files);
        }
    }
    let first_patch = patches.first().filter(|_| is_input_good)?;

    let mut drafts: Drafts<'_> = plain.drafts.clone();
    drafts.values_mut().for_each(|draft| draft.partial |= is_any_lost);
    for (patch, sources) in patches.iter().zip(&sources) {
        let id = patch.table;
        rows::patch(&declared.tables[id], &mut drafts[id], &plain.drafts[id], patch, sources, sink);
    }

    let mut found = sink.alike();
    let mut model = declared.clone();
    let unlinked = convert::fill_model(&mut model, schema, &drafts, plain.options, &mut found);
    let links = unlinked.adopt_enums(&mut model, plain.model, &mut found);
    ledger.number_overlaid_rows(&mut model, plain.drafts, &drafts, &mut found);
    links.resolve(&mut model, &drafts, Some(plain.model), &mut found);
    check_rows(&mut model, schema, &drafts, &mut found);

    let culprits = blame::Culprits { model: &model, drafts: &drafts, first_file, first_patch: first_patch.loc };
    culprits.blame(plain, &mut found);
    found.forget_mentions_before(first_file);
    sink.append_second_reading(found);
    Some(model)
}

/// The files of one overlay that hold patches.
fn read_overlay(root: &Input, files: &mut Files<'_>, sink: &mut Sink) -> Vec<DataFile> {
    let mut own = Sink::default();
    let (data, complete) = read_data(root, files, &mut own);
    sink.append(own);
    source::patch_files(data, complete, files)
}
