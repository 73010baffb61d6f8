//! What must be known of a table for a later run to leave it unread.

use crate::code::push;
use crate::hash::digest;
use crate::model::{self, Id, Item, Model, TableId, Type};

#[derive(Default)]
pub struct Summary {
    /// The tables that must be read whenever it is: those that it refers to, or shares an inferred enum with.
    pub needs: Vec<TableId>,
    /// A digest of the variants of the inferred enums that it holds.
    pub variants: u64,
    /// A digest of all that a reference to it goes by: its rows' names, order, ids and keys.
    pub keys: u64,
    /// Its turn in the data's fingerprint, and its bytes there. Empty unless both sides see it.
    pub turn: u64,
    pub hashed: Vec<u8>,
}

/// The schema's fingerprint, and a summary for each table, at the position of its id.
pub fn summarise(model: &Model) -> (u64, Vec<Summary>) {
    let mut summaries: Vec<Summary> = model.tables.ids().map(|_| Summary::default()).collect();
    // For each table, the slots of the fields by which it is referred to, if it is referred to at all.
    let mut key_slots: Vec<Option<Vec<usize>>> = vec![None; summaries.len()];
    let mut first_holders = model.enums.map(|_, _| None);
    for id in model.tables.ids() {
        for ty in model.types_within(Item::Table(id)) {
            if let Type::Ref { table, by } = *ty {
                summaries[id.position()].needs.push(table);
                let slots = key_slots[table.position()].get_or_insert_default();
                slots.extend(by.filter(|slot| !slots.contains(slot)));
            }
        }
        let mut variants = String::new();
        for inferred in model.inferred_enums_within(id) {
            let first: TableId = *first_holders[inferred].get_or_insert(id);
            summaries[id.position()].needs.push(first);
            summaries[first.position()].needs.push(id);
            for variant in &model.enums[inferred].variants {
                push(&mut variants, format_args!("{inferred:?} {:?} {},", variant.name, variant.number));
            }
        }
        summaries[id.position()].variants = digest(variants.as_bytes());
    }
    for (id, slots) in model.tables.ids().zip(&key_slots) {
        summaries[id.position()].keys = slots.as_ref().map_or(0, |slots| keys_digest(model, id, slots));
    }
    let shared = model.shared();
    for (turn, id) in (0..).zip(shared.tables_by_key()) {
        let summary = &mut summaries[id.position()];
        (summary.turn, summary.hashed) = (turn, shared.hashed_rows(id));
    }
    (shared.schema_fingerprint(), summaries)
}

fn keys_digest(model: &Model, id: TableId, slots: &[usize]) -> u64 {
    let table = &model.tables[id];
    let mut text = format!("{:?} {:?}", table.rows.ids, table.rows.former_names);
    for row in 0..table.row_count() {
        // No name or text may hold this character.
        text.push('\0');
        text += model.row_name(table, row);
        for slot in slots {
            push(&mut text, format_args!("\0{:?}", model.row(table, row).get(&table.fields[*slot]).key()));
        }
    }
    digest(text.as_bytes())
}

pub fn data_fingerprint(schema_fingerprint: u64, summaries: &[Summary]) -> u64 {
    let mut in_turn: Vec<&[u8]> = vec![&[]; summaries.len()];
    for summary in summaries.iter().filter(|summary| !summary.hashed.is_empty()) {
        in_turn[summary.turn as usize] = &summary.hashed;
    }
    in_turn.into_iter().fold(schema_fingerprint, model::add_to_fingerprint)
}
