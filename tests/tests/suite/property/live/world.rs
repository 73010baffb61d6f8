//! Every row that a dataset ever had, and the versions that are made from them.
//!
//! A row's identity is its place among all of its table's rows, removed ones too. It comes from the edits that were
//! made, not from names or ids, which are all that a loader has.

use std::collections::BTreeMap;

use fastrand::Rng;

use crate::property::dataset::*;
use crate::property::words::ITSELF;

const CONSTANTS: [&str; 9] = ["Ash", "Birch", "Cedar", "Elm", "Fir", "Hazel", "Larch", "Oak", "Pine"];
/// One without stable ids, and one with.
const TABLES_WITH_CONSTANTS: [usize; 2] = [1, 3];

#[derive(Clone)]
pub struct World {
    /// Its rows, and the references to them, go by identity.
    pub all: Dataset,
    /// For each table, the identities that it has, in written order.
    pub present: Vec<Vec<usize>>,
    /// For each table and identity.
    pub published: Vec<BTreeMap<usize, Published>>,
}

/// What versions have said of a row.
#[derive(Clone)]
pub struct Published {
    pub stable_id: usize,
    pub name: String,
    pub former_names: Vec<String>,
}

#[derive(Clone)]
pub struct Version {
    pub data: Dataset,
    /// For each table and row.
    pub identities: Vec<Vec<usize>>,
}

impl World {
    pub fn new(mut all: Dataset, rng: &mut Rng) -> Self {
        for id in TABLES_WITH_CONSTANTS {
            let table = &mut all.tables[id];
            table.constants = true;
            table.row_names = CONSTANTS[..table.rows.len()].iter().map(|name| (*name).to_owned()).collect();
        }
        for (id, table) in all.tables.iter_mut().enumerate() {
            // Nearly every index of a short table is unique, which would leave no room for another row.
            for index in &mut table.indexes[1..] {
                index.unique &= rng.usize(..4) == 0 && index.keys != [[1]];
            }
            // C++ has no other way from a row to its handle.
            table.fields.push(Field { word: &ITSELF, ty: Ty::Ref(id, false), default: None });
            for (row, values) in table.rows.iter_mut().enumerate() {
                values.push(Val::Row(row));
            }
        }
        let published = |table: &Table| {
            let rows = table.row_names.iter().zip(&table.ids);
            let rows =
                rows.map(|(name, id)| Published { stable_id: *id, name: name.clone(), former_names: Vec::new() });
            rows.enumerate().collect()
        };
        Self {
            present: all.tables.iter().map(|table| (0..table.rows.len()).collect()).collect(),
            published: all.tables.iter().map(published).collect(),
            all,
        }
    }

    /// Whether ReBase would accept the rows that are present, as data of the same schema.
    pub fn is_valid(&self) -> bool {
        let data = self.present_rows();
        let keeps_keys_unique =
            |table: &Table| table.indexes.iter().all(|index| !index.unique || index.has_no_shared_key(&data, table));
        let inferred = data.enums.iter().find(|declared| declared.inferred).unwrap();
        let is_used = |variant| data.tables[0].rows.iter().any(|row| row[1] == Val::Variant(variant, Vec::new()));
        data.tables.iter().all(keeps_keys_unique) && (0..inferred.variants.len()).all(is_used)
    }

    pub fn publish(&mut self) -> Version {
        let mut data = self.present_rows();
        for ((table, present), published) in data.tables.iter_mut().zip(&self.present).zip(&mut self.published) {
            table.ids.clear();
            for (row, identity) in present.iter().enumerate() {
                let name = &table.row_names[row];
                let stable_id = new_stable_id(published, table.ids.last().copied());
                let first = Published { stable_id, name: name.clone(), former_names: Vec::new() };
                let known = published.entry(*identity).or_insert(first);
                let former = std::mem::replace(&mut known.name, name.clone());
                let is_respelt = table.ignore_case && former.eq_ignore_ascii_case(name);
                if former != *name && !is_respelt {
                    table.renamed_from.insert(row, former.clone());
                    known.former_names.push(former);
                }
                table.ids.push(known.stable_id);
            }
        }
        Version { data, identities: self.present.clone() }
    }

    fn present_rows(&self) -> Dataset {
        let mut data = self.all.clone();
        for (table, present) in data.tables.iter_mut().zip(&self.present) {
            table.row_names = present.iter().map(|row| table.row_names[*row].clone()).collect();
            table.rows = present.iter().map(|row| self.record(&table.fields, &table.rows[*row])).collect();
        }
        let struct_fields = data.structs.iter_mut().flat_map(|declared| &mut declared.fields);
        for field in data.tables.iter_mut().flat_map(|table| &mut table.fields).chain(struct_fields) {
            field.default = field.default.as_ref().map(|default| self.by_position(&field.ty, default));
        }
        data
    }

    fn record(&self, fields: &[Field], values: &[Val]) -> Vec<Val> {
        fields.iter().zip(values).map(|(field, value)| self.by_position(&field.ty, value)).collect()
    }

    /// The value with positions for identities. A reference to a removed row goes to some other row.
    fn by_position(&self, ty: &Ty, value: &Val) -> Val {
        match (ty.without_option(), value) {
            (Ty::Ref(table, _), Val::Row(identity)) => {
                let present = &self.present[*table];
                Val::Row(present.iter().position(|row| row == identity).unwrap_or(identity % present.len()))
            }
            (Ty::List(ty), Val::Items(items)) => {
                Val::Items(items.iter().map(|item| self.by_position(ty, item)).collect())
            }
            (Ty::Struct(id), Val::Items(values)) => Val::Items(self.record(&self.all.structs[*id].fields, values)),
            (Ty::Enum(id), Val::Variant(index, values)) => {
                Val::Variant(*index, self.record(&self.all.enums[*id].variants[*index].fields, values))
            }
            (Ty::Map(key_ty, ty), Val::Map(entries)) => {
                let mut kept: Vec<(Val, Val)> = Vec::new();
                for (key, item) in entries {
                    let key = self.by_position(key_ty, key);
                    if kept.iter().all(|(other, _)| *other != key) {
                        kept.push((key, self.by_position(ty, item)));
                    }
                }
                Val::Map(kept)
            }
            _ => value.clone(),
        }
    }
}

/// As the lock gives it: the next after the row above if no row ever had that, or else one above all others.
fn new_stable_id(published: &BTreeMap<usize, Published>, row_above: Option<usize>) -> usize {
    let taken: Vec<usize> = published.values().map(|row| row.stable_id).collect();
    let next = row_above.map_or(0, |id| id + 1);
    if taken.contains(&next) { taken.iter().max().unwrap() + 1 } else { next }
}
