//! Checks that the client's view says nothing that only the server's data does.
//!
//! The view itself lacks every server-only table and field. What is left is inferred enums, whose variants are
//! gathered from both sides.

use std::collections::BTreeSet;

use crate::Side;
use crate::diagnostic::{Sink, error, quoted};
use crate::model::{Datum, EnumId, Item, Model, Only, Type, View};

/// Data that would leak is still fit for the server, so this is run only for output to a client.
pub fn check_client_view(model: &Model, sink: &mut Sink) {
    // After a mistake, the client's own use of a variant may be what was lost.
    if sink.error_count() > 0 || !has_server_part(model) {
        return;
    }
    let client = &model.for_side(Side::Client);
    let used = used_variants(client);
    for (id, declared) in client.enums.iter().filter(|(_, declared)| declared.inferred) {
        let secret = declared.variants.iter().enumerate().find(|(index, _)| !used.contains(&(id, *index)));
        // One without a name only stands in for those of rows that were not read.
        let Some((_, variant)) = secret.filter(|(_, variant)| !variant.name.is_empty()) else { continue };
        let message = format!(
            "the inferred enum {} takes values that are only for the server, so the client would see {}",
            quoted(&declared.named.name),
            quoted(&variant.name)
        );
        let finding = error(variant.loc, message).related(declared.named.loc, "the enum is first named here");
        sink.push(
            finding.help("give the server's field an enum of its own, or declare the variants that both may see"),
        );
    }
}

fn has_server_part(model: &Model) -> bool {
    model.tables.values().any(|table| table.only == Only::Server)
        || model.items().flat_map(|item| model.fields(item)).any(|field| field.only == Only::Server)
}

/// The variants that the view's own rows and defaults hold, by position.
fn used_variants(model: &Model) -> BTreeSet<(EnumId, usize)> {
    let mut used = BTreeSet::new();
    let mut note = |_: Datum<'_>, view: &View<'_>| {
        if let View::Variant(id, index, _) = *view {
            used.insert((id, index));
        }
    };
    for default in model.items().flat_map(|item| model.fields(item)).filter_map(|field| model.default_of(field)) {
        default.walk(&mut note);
    }
    let is_inferred = |ty: &&Type| matches!(ty, Type::Enum(id) if model.enums[*id].inferred);
    for (id, table) in model.tables.iter() {
        if !model.types_within(Item::Table(id)).iter().any(is_inferred) {
            continue;
        }
        for row in 0..table.row_count() {
            for datum in model.row(table, row).iter() {
                datum.walk(&mut note);
            }
        }
    }
    used
}
