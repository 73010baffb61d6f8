//! Checks that each side's part of the data stands on its own, and tells nothing of the other's.

use std::collections::{BTreeMap, BTreeSet};

use super::Reader;
use crate::Side;
use crate::diagnostic::{Loc, error, quoted};
use crate::model::{EnumId, Field, Item, Only};

impl Reader<'_, '_> {
    pub(super) fn check_sides(&mut self) {
        self.check_contradictions();
        for side in [Side::Server, Side::Client] {
            self.check_references(side);
        }
        self.check_inferred_enums();
    }

    fn check_contradictions(&mut self) {
        for table in self.model.tables.values() {
            for field in table.fields.iter().filter(|field| narrowed(table.only, field.only).is_none()) {
                let message = format!(
                    "{} is only for {}, in a table that is only for {}",
                    quoted(&field.name),
                    field.only.name(),
                    table.only.name()
                );
                self.sink.push(error(field.loc, message));
            }
            for index in &table.indexes {
                if table
                    .key_fields(index)
                    .iter()
                    .try_fold(Only::Both, |only, field| narrowed(only, field.only))
                    .is_none()
                {
                    self.sink.push(error(
                        index.loc,
                        "this index has a server-only and a client-only field, so neither side could have it",
                    ));
                }
            }
        }
    }

    fn check_references(&mut self, side: Side) {
        for item in self.model.seen_by(side) {
            for field in self.model.fields(item).filter(|field| field.only.is_seen_by(side)) {
                let targets = field.referred_tables().into_iter().map(|id| &self.model.tables[id]);
                for table in targets.filter(|table| !table.only.is_seen_by(side)) {
                    let (field_name, table_name) = (quoted(&field.name), quoted(&table.named.name));
                    let message = format!(
                        "{field_name} refers to {table_name}, which is only for {}, so it would dangle on the other side",
                        table.only.name()
                    );
                    let finding = error(field.loc, message).related(table.named.loc, "the table is declared here");
                    self.sink.push(finding.help(format!("mark the field `only: {:?}` too", table.only)));
                }
            }
        }
    }

    /// An inferred enum's variants are its values, so one side's values would show in the other's enum.
    fn check_inferred_enums(&mut self) {
        let model = &self.model;
        let tables = model.tables.iter().map(|(id, table)| (Item::Table(id), table.only));
        let mut open: Vec<(Item, Only)> = tables.collect();
        let mut seen = BTreeSet::new();
        let mut feeders: BTreeMap<EnumId, BTreeMap<Only, Loc>> = BTreeMap::new();
        while let Some((item, outer)) = open.pop() {
            if !seen.insert((item, outer)) {
                continue;
            }
            for field in model.fields(item) {
                // What neither side sees still must not show on either.
                let only = narrowed(outer, field.only).unwrap_or(outer);
                for (used, _) in Field::uses(field) {
                    match used {
                        Item::Enum(id) if model.enums[id].inferred => {
                            feeders.entry(id).or_default().entry(only).or_insert(field.loc);
                        }
                        _ => open.push((used, only)),
                    }
                }
            }
        }
        for (id, feeders) in feeders.into_iter().filter(|(_, feeders)| feeders.len() > 1) {
            let (Some((other, other_loc)), Some((only, loc))) = (feeders.first_key_value(), feeders.last_key_value())
            else {
                continue;
            };
            let name = quoted(&model.enums[id].named.name);
            let finding = error(
                *loc,
                format!(
                    "the inferred enum {name} takes values that are only for {}, and others that are for {}",
                    only.name(),
                    other.name()
                ),
            );
            self.sink.push(
                finding
                    .related(*other_loc, "the others come from here")
                    .help("declare it in `enums`, so that its variants give nothing away"),
            );
        }
    }
}

/// Who sees a part marked `inner` within one marked `outer`; `None` for nobody.
fn narrowed(outer: Only, inner: Only) -> Option<Only> {
    match (outer, inner) {
        (Only::Both, only) | (only, Only::Both) => Some(only),
        _ => (outer == inner).then_some(outer),
    }
}
