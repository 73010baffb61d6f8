//! Laying one patch over a table's rows, before any value is read.

use std::borrow::Cow;

use crate::check::rows::{RowDraft, TableDraft};
use crate::check::schema::Patch;
use crate::check::source::SourceFile;
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::model::Table;

/// `plain` holds the input's own rows.
pub fn patch<'d>(
    table: &Table,
    draft: &mut TableDraft<'d>,
    plain: &TableDraft<'_>,
    patch: &Patch<'d>,
    sources: &'d [Option<SourceFile>],
    sink: &mut Sink,
) {
    let mut given = TableDraft::new(table);
    given.add_part(table, &patch.part, sources, sink);
    draft.partial |= given.partial;
    remove(table, draft, &given, &patch.remove, sink);

    let added = given.rows.iter().filter(|row| draft.find(&row.name).is_none()).count();
    if !draft.make_room(table, added, patch.loc, sink) {
        return;
    }
    draft.repeats.extend(given.repeats);
    for mut row in given.rows {
        refuse_renaming(&mut row, plain, sink);
        match draft.find(&row.name) {
            Some(known) => {
                let known = &mut draft.rows[known as usize];
                sink.mention(row.loc, known.first_loc, &known.name);
                amend(known, row);
            }
            None => draft.add(table, Some(row), sink),
        }
    }
}

fn amend<'d>(known: &mut RowDraft<'d>, patch: RowDraft<'d>) {
    known.patches.push(patch.values);
    // Mistakes about the whole row are then shown in the overlay.
    known.loc = patch.loc;
    known.base = patch.base.or(known.base);
    known.doc = patch.doc.or(known.doc);
    known.renamed_from = known.renamed_from.or(patch.renamed_from);
}

/// That would change what the lock says of the input's rows.
fn refuse_renaming(row: &mut RowDraft<'_>, plain: &TableDraft<'_>, sink: &mut Sink) {
    let Some((from, loc)) = row.renamed_from else { return };
    let own = plain.find(&row.name).map(|at| &plain.rows[at as usize]);
    // A sheet that is copied from the input repeats its renames.
    let is_repeated = own.and_then(|own| own.renamed_from).is_some_and(|(name, _)| name == from);
    let takes_inputs_name = plain.find(from).is_some();
    if takes_inputs_name && !is_repeated {
        let finding = error(loc, "an overlay can rename only the rows that it adds");
        sink.push(finding.help("rename the row in the input"));
    }
    // A row that has moved into the input has its former names there.
    if takes_inputs_name || own.is_some() {
        row.renamed_from = None;
    }
}

/// `given` holds the rows of the same patch.
fn remove(
    table: &Table,
    draft: &mut TableDraft<'_>,
    given: &TableDraft<'_>,
    names: &[(Cow<'_, str>, Loc)],
    sink: &mut Sink,
) {
    let mut removals = Vec::new();
    for &(ref name, loc) in names {
        if table.single {
            sink.push(error(loc, format!("{} is `single`, so its row cannot be removed", quoted(&table.named.name))));
        } else if let Some(row) = given.find(name) {
            let finding = error(loc, format!("the row {} is both removed and given values", quoted(name)));
            sink.push(finding.related(given.rows[row as usize].loc, "its values are here"));
        } else if draft.find(name).is_some() || draft.removed_at(name).is_none() {
            removals.extend(draft.resolve(table, name, loc, sink).map(|row| (row, loc)));
        }
    }
    draft.remove(&removals);
}
