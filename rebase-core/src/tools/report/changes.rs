//! What `rebase diff` finds, as JSON.

use serde_json::{Value, json};

use crate::model::Model;
use crate::tools::diff::{Change, Kind, diff};
use crate::{Dataset, Side};

/// `model` is the side's view of `new`.
pub fn json(old: &Dataset, new: &Dataset, side: Side, model: &Model) -> Vec<Value> {
    let describe = |change: Change| {
        let names = || model.tables.values().map(|table| &table.named);
        let table = names()
            .position(|named| named.key == change.subject)
            .or_else(|| names().position(|named| named.name == change.subject));
        let [before, after] = change.values.map_or([None, None], |values| values.map(|(text, _)| Some(text)));
        let kind = match change.kind {
            Kind::RowOrder => json!("rows reordered"),
            Kind::FieldOrder => json!("fields reordered"),
            Kind::Value => json!("changed"),
            kind => json!(kind),
        };
        json!({
            "subject": change.subject, "table": table, "row": change.row, "field": change.field,
            "kind": kind, "before": before, "after": after, "note": change.note, "isBreaking": change.is_breaking,
        })
    };
    diff(old, new, side).into_iter().map(describe).collect()
}
