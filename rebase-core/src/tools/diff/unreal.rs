//! Reflected types whose names change, which Blueprints and assets then lose.

use std::collections::HashMap;
use std::mem::discriminant;

use super::change::{Change, Kind, Place};
use crate::emit::UnrealStems;
use crate::model::Model;

pub fn renamed_types(old: &Model, new: &Model) -> Vec<Change> {
    let old_stems = UnrealStems::new(old);
    let new_stems = UnrealStems::new(new);
    let old_items: HashMap<_, _> =
        old.items().map(|item| ((discriminant(&item), &old.named(item).key), old.named(item))).collect();
    let mut changes = Vec::new();
    for item in new.items() {
        let after = new.named(item);
        let Some(before) = old_items.get(&(discriminant(&item), &after.key)) else { continue };
        let old_name = old_stems.of_global_type(before);
        let new_name = new_stems.of_global_type(after);
        if old_name == new_name {
            continue;
        }
        // Only a pin shows that the data is used with Blueprints. Without one, the change may harm nobody.
        let is_pinned = before.ue_name.is_some() || after.ue_name.is_some();
        let at = Place::of(&after.key);
        let change = if is_pinned { at.breaking(Kind::UeName) } else { at.safe(Kind::UeName) };
        let note = format!("(Blueprints lose its types, unless it has `ue_name: \"{old_name}\"`)");
        changes.push(change.between(old_name, new_name).noting(note));
    }
    changes
}
