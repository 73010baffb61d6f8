//! What changed between two versions of a dataset, and whether saves and peers survive it.

mod change;
mod pairing;
mod rows;
mod schema;
mod unreal;

pub use change::{Change, Kind};

use std::collections::{BTreeMap, BTreeSet, HashMap};

use change::Place;
use pairing::Versions;
use rows::RowDiff;
use schema::SchemaDiff;

use super::show::counted;
use crate::model::{Item, Model};
use crate::{Dataset, Side};

pub fn diff(old: &Dataset, new: &Dataset, side: Side) -> Vec<Change> {
    let mut changes = compare(&old.model.for_side(side), &new.model.for_side(side));
    // The other side alone can start or stop sharing a type, which this side's view does not show.
    if changes.is_empty() && side != Side::All {
        let old_schema = format!("{:016x}", old.fingerprints().0);
        let new_schema = format!("{:016x}", new.fingerprints().0);
        if old_schema != new_schema {
            changes.push(Place::of("schema").breaking(Kind::Fingerprint).between(old_schema, new_schema));
        }
    }
    // Unreal gets the client's data, unless a side is named.
    let unreal_side = if side == Side::All { Side::Client } else { side };
    changes.extend(unreal::renamed_types(&old.model.for_side(unreal_side), &new.model.for_side(unreal_side)));
    changes
}

/// In the order that changes are listed.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum ItemKind {
    Enum,
    Struct,
    Table,
}

impl ItemKind {
    fn of(item: Item) -> Self {
        match item {
            Item::Enum(_) => Self::Enum,
            Item::Struct(_) => Self::Struct,
            Item::Table(_) => Self::Table,
        }
    }

    fn noun(self) -> &'static str {
        match self {
            Self::Enum => "enum",
            Self::Struct => "struct",
            Self::Table => "table",
        }
    }
}

fn compare(old: &Model, new: &Model) -> Vec<Change> {
    let mut items: BTreeMap<(ItemKind, &str), Versions<Item>> = BTreeMap::new();
    for item in old.items() {
        items.entry((ItemKind::of(item), &old.named(item).key)).or_default().old = Some(item);
    }
    for item in new.items() {
        items.entry((ItemKind::of(item), &new.named(item).key)).or_default().new = Some(item);
    }

    let short_names = short_names(old, new);
    let mut changes = Vec::new();
    for ((kind, key), item) in items {
        let at = Place::of(short_names.get(key).unwrap_or(&key));
        match (item.old, item.new) {
            (Some(before), Some(after)) => compare_items(&at, (old, before), (new, after), &mut changes),
            (Some(_), None) => changes.push(at.breaking(Kind::Removed).noting(kind.noun())),
            (None, Some(Item::Table(id))) => {
                let rows = counted(new.tables[id].row_count(), "row");
                changes.push(at.safe(Kind::Added).noting(format!("table of {rows}")));
            }
            (None, _) => changes.push(at.safe(Kind::Added).noting(kind.noun())),
        }
    }
    changes
}

/// The name for each key whose name no other key shares, in either version.
fn short_names<'a>(old: &'a Model, new: &'a Model) -> HashMap<&'a str, &'a str> {
    let mut keys_by_name: HashMap<&str, BTreeSet<&str>> = HashMap::new();
    for model in [old, new] {
        for item in model.items() {
            let named = model.named(item);
            keys_by_name.entry(&named.name).or_default().insert(&named.key);
        }
    }
    let unshared = keys_by_name.into_iter().filter(|(_, keys)| keys.len() == 1);
    unshared.filter_map(|(name, keys)| Some((*keys.first()?, name))).collect()
}

fn compare_items(at: &Place, (old, before): (&Model, Item), (new, after): (&Model, Item), changes: &mut Vec<Change>) {
    let mut schema = SchemaDiff { old, new, changes };
    match (before, after) {
        (Item::Enum(before), Item::Enum(after)) => schema.enums(at, &old.enums[before], &new.enums[after]),
        (Item::Struct(before), Item::Struct(after)) => {
            schema.fields(at, &old.structs[before].fields, &new.structs[after].fields);
        }
        (Item::Table(before), Item::Table(after)) => {
            schema.tables(at, &old.tables[before], &new.tables[after]);
            RowDiff { old, new, changes }.tables(at, &old.tables[before], &new.tables[after]);
        }
        (Item::Enum(_) | Item::Struct(_) | Item::Table(_), _) => unreachable!("items are paired within their kind"),
    }
}
