//! What can be settled only when every row is read: inferred enums, references by key, and the order of maps.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::sync::Arc;

use super::convert::{check_name, tag};
use super::rows::Drafts;
use super::schema::Schema;
use crate::diagnostic::{Loc, Sink, error, quoted, warning};
use crate::model::{Datum, EnumId, Key, Model, Registry, Size, TableId, Type, Value, Variant};

#[derive(Clone, Copy)]
pub enum Pending {
    Known(Value),
    Reference { table: TableId, slot: usize, key: Value, loc: Loc },
}

pub struct UnsortedMap {
    pub start: usize,
    pub key: Type,
    pub key_locs: Vec<Loc>,
}

/// A value of an inferred enum.
pub struct Sighting {
    value: Value,
    first: Loc,
    tables: Vec<TableId>,
}

#[derive(Default)]
pub struct Unlinked {
    pub pending: Vec<Pending>,
    pub maps: Vec<UnsortedMap>,
    /// For each enum, in the byte order that numbers them.
    pub sightings: Registry<EnumId, BTreeMap<String, Sighting>>,
    /// Whether reading stopped at a limit, so that anything may be missing.
    pub exhausted: bool,
    /// Each change to `sightings`, in order, so that it can be undone.
    changes: Vec<Sighted>,
}

enum Sighted {
    First(EnumId, String),
    InAnotherTable(EnumId, String),
}

/// How much was waiting at some time.
#[derive(Clone, Copy)]
pub struct UnlinkedMark {
    pending: usize,
    maps: usize,
    changes: usize,
}

impl Unlinked {
    pub fn new(model: &Model) -> Self {
        Self { sightings: model.enums.map(|_, _| BTreeMap::new()), ..Self::default() }
    }

    pub fn defer(&mut self, pending: Pending) -> Value {
        self.pending.push(pending);
        Value::Pending(self.pending.len() as u32 - 1)
    }

    pub fn infer(&mut self, id: EnumId, name: &str, loc: Loc, table: Option<TableId>) -> Value {
        if let Some(sighting) = self.sightings[id].get_mut(name) {
            if let Some(table) = table.filter(|table| sighting.tables.last() != Some(table)) {
                sighting.tables.push(table);
                self.changes.push(Sighted::InAnotherTable(id, name.to_owned()));
            }
            return sighting.value;
        }
        let value = self.defer(Pending::Known(Value::Invalid));
        self.changes.push(Sighted::First(id, name.to_owned()));
        self.sightings[id].insert(name.to_owned(), Sighting { value, first: loc, tables: Vec::from_iter(table) });
        value
    }

    pub fn mark(&self) -> UnlinkedMark {
        UnlinkedMark { pending: self.pending.len(), maps: self.maps.len(), changes: self.changes.len() }
    }

    /// Forgets all that was added since `mark`.
    pub fn rewind(&mut self, mark: UnlinkedMark) {
        self.pending.truncate(mark.pending);
        self.maps.truncate(mark.maps);
        for change in self.changes.drain(mark.changes..).rev() {
            match change {
                Sighted::First(id, name) => {
                    self.sightings[id].remove(&name);
                }
                Sighted::InAnotherTable(id, name) => {
                    if let Some(sighting) = self.sightings[id].get_mut(&name) {
                        sighting.tables.pop();
                    }
                }
            }
        }
    }

    pub fn infer_enums(mut self, model: &mut Model, schema: &Schema<'_>, sink: &mut Sink) -> Self {
        // After a mistake, the values that were skipped may have been the enum's.
        let is_whole = schema.complete && sink.error_count() == 0;
        for id in model.enums.ids().collect::<Vec<_>>() {
            let sightings = std::mem::take(&mut self.sightings[id]);
            if is_whole {
                warn_if_tables_differ(model, id, &sightings, sink);
            }
            warn_of_odd_names(&model.enums[id].named.name, &sightings, sink);
            let target = &mut model.enums[id];
            for (index, (name, sighting)) in (0..).zip(sightings) {
                target.variants.push(Variant { name, loc: sighting.first, number: index, ..Variant::default() });
                self.settle_sighting(&sighting, index);
            }
            if target.variants.is_empty() {
                if is_whole && !schema.enums[id].is_unread {
                    let name = &target.named.name;
                    let finding = error(
                        target.named.loc,
                        format!("the enum {} has no values to infer its variants from", quoted(name)),
                    );
                    sink.push(finding.help(format!("declare it: `enums: [(name: {name:?}, variants: [...])]`")));
                }
                // Keeps the stand-ins valid.
                target.variants.push(Variant::default());
            }
        }
        self
    }

    /// For rows with overlays: every enum has the variants and numbers that it has in `plain`, used or not.
    pub fn adopt_enums(mut self, model: &mut Model, plain: &Model, sink: &mut Sink) -> Self {
        for (id, settled) in plain.enums.iter() {
            // Defaults are read before any row, so those of the variants' fields have one place in both stores.
            model.enums[id] = settled.clone();
            let names = || settled.variants.iter().map(|variant| variant.name.as_str());
            let positions: HashMap<&str, u32> = names().zip(0..).collect();
            for (name, sighting) in std::mem::take(&mut self.sightings[id]) {
                if let Some(index) = positions.get(name.as_str()) {
                    self.settle_sighting(&sighting, *index);
                    continue;
                }
                let owner = quoted(&settled.named.name);
                let message =
                    format!("an overlay cannot add the variant {} to the inferred enum {owner}", quoted(&name));
                let finding = error(sighting.first, message).help("declare the enum in the input, with this variant");
                sink.unknown(finding, &name, names());
            }
        }
        self
    }

    fn settle_sighting(&mut self, sighting: &Sighting, index: u32) {
        if let Value::Pending(pending) = sighting.value {
            self.pending[pending as usize] = Pending::Known(Value::Variant { index, start: 0, size: Size::SCALAR });
        }
    }

    /// Needs the enums' final numbers, since maps are ordered by them. `plain` is the model before overlays, if any.
    pub fn resolve(mut self, model: &mut Model, drafts: &Drafts<'_>, plain: Option<&Model>, sink: &mut Sink) {
        // A key can itself be a reference by key, so each round settles one more level.
        let mut progressed = !self.pending.is_empty();
        while progressed {
            for value in &mut Arc::make_mut(&mut model.store).values {
                settle(value, &self.pending);
            }
            progressed = !self.exhausted && self.resolve_references(model, drafts, plain, sink);
        }
        for map in &self.maps {
            sort_map(model, map, sink);
        }
    }

    fn resolve_references(
        &mut self,
        model: &Model,
        drafts: &Drafts<'_>,
        plain: Option<&Model>,
        sink: &mut Sink,
    ) -> bool {
        let mut plain_columns = BTreeMap::new();
        let mut columns = BTreeMap::new();
        let mut progressed = false;
        for at in 0..self.pending.len() {
            let Pending::Reference { table, slot, mut key, loc } = self.pending[at] else { continue };
            settle(&mut key, &self.pending);
            let column = columns.entry((table, slot)).or_insert_with(|| Column::of(model, table, slot));
            let Some(column) = column.as_ref().filter(|_| !matches!(key, Value::Pending(_))) else { continue };
            let (target, field) = (&model.tables[table], &model.tables[table].fields[slot]);
            let key = Datum::new(model, &field.ty, key);
            let row = key.key().and_then(|key| column.rows.get(&key));
            if row.is_none() && key.key().is_some() && !column.partial && !drafts[table].partial {
                let text = key.key_text();
                let message = format!(
                    "{} has no row whose {} is {}",
                    quoted(&target.named.name),
                    quoted(&field.name),
                    quoted(&text)
                );
                // Where an overlay removed or patched the row that had this key.
                let cause = plain.and_then(|plain| {
                    let column = plain_columns.entry((table, slot)).or_insert_with(|| Column::of(plain, table, slot));
                    let row = *column.as_ref()?.rows.get(&key.key()?)?;
                    let (draft, name) = (&drafts[table], plain.row_name(&plain.tables[table], row as usize));
                    draft.find(name).map(|row| draft.rows[row as usize].loc).or_else(|| draft.removed_at(name))
                });
                if let Some(cause) = cause {
                    sink.push(error(cause, message).related(loc, "it is used here"));
                } else {
                    sink.unknown(error(loc, message), &text, column.texts.iter().copied());
                }
            }
            if let Some(row) = row.map(|row| &drafts[table].rows[*row as usize]) {
                sink.mention_by_key(loc, row.first_loc, &row.name);
            }
            self.pending[at] = Pending::Known(row.map_or(Value::Invalid, |row| Value::Row(*row)));
            progressed = true;
        }
        progressed
    }
}

fn settle(value: &mut Value, pending: &[Pending]) {
    if let Value::Pending(at) = *value
        && let Pending::Known(known) = pending[at as usize]
    {
        *value = known;
    }
}

/// A table's rows by the value of one field.
#[derive(Default)]
struct Column<'a> {
    rows: HashMap<Key<'a>, u32>,
    texts: Vec<&'a str>,
    partial: bool,
}

impl<'a> Column<'a> {
    /// `None` while some of its values are pending.
    fn of(model: &'a Model, table: TableId, slot: usize) -> Option<Self> {
        let table = &model.tables[table];
        let mut column = Self::default();
        for row in 0..table.row_count() {
            let datum = model.row(table, row).get(&table.fields[slot]);
            match (datum.value, datum.key()) {
                (Value::Pending(_), _) => return None,
                (Value::Invalid, _) => column.partial = true,
                (_, Some(key)) => {
                    column.rows.entry(key).or_insert(row as u32);
                    column.texts.extend(if let Key::Text(text) = key { Some(text) } else { None });
                }
                (_, None) => {}
            }
        }
        Some(column)
    }
}

fn sort_map(model: &mut Model, map: &UnsortedMap, sink: &mut Sink) {
    let range = map.start..map.start + 2 * map.key_locs.len();
    let pairs: Vec<[Value; 2]> = model.store.values[range].as_chunks().0.to_vec();
    let key_of = |at: usize| Datum::new(model, &map.key, pairs[at][0]);
    let mut order: Vec<(Option<Key<'_>>, usize)> = (0..pairs.len()).map(|at| (key_of(at).key(), at)).collect();
    order.sort_unstable();
    for same in order.chunk_by(|left, right| left.0.is_some() && left.0 == right.0) {
        for (_, at) in &same[1..] {
            let message = format!("this map has the key {} twice", quoted(&key_of(*at).key_text()));
            sink.push(error(map.key_locs[*at], message).clashing_with(map.key_locs[same[0].1]));
        }
    }
    let key_positions = order.iter().map(|(_, at)| map.start + 2 * at);
    let sorted: Vec<usize> = key_positions.flat_map(|key| [key, key + 1]).collect();
    Arc::make_mut(&mut model.store).reorder(map.start, &sorted);
}

/// A declared enum would have refused these names, or read them otherwise.
fn warn_of_odd_names(enum_name: &str, sightings: &BTreeMap<String, Sighting>, sink: &mut Sink) {
    for (name, sighting) in sightings {
        check_name(name, sighting.first, sink);
    }
    let tags = sightings.iter().filter(|(name, _)| tag::unwrapped(name).is_some());
    if let Some((loc, name)) = tags.map(|(name, sighting)| (sighting.first, name)).min() {
        let message = format!(
            "the inferred enum {} keeps all of the tag {} as a variant's name",
            quoted(enum_name),
            quoted(name)
        );
        sink.push(warning(loc, message).help("make the field a `Tag`"));
    }
    let is_enum = |scope: &str| scope == enum_name || matches!(scope.as_bytes(), [b'E', b'A'..=b'Z' | b'_', ..]);
    let scoped = sightings.iter().filter_map(|(name, sighting)| {
        let (_, variant) = name.rsplit_once("::").filter(|(scope, _)| is_enum(scope))?;
        Some((sighting.first, name, variant))
    });
    if let Some((loc, name, variant)) = scoped.min() {
        let message =
            format!("the inferred enum {} keeps all of {} as a variant's name", quoted(enum_name), quoted(name));
        sink.push(
            warning(loc, message).help(format!("declare it in `enums`, and this is read as {}", quoted(variant))),
        );
    }
}

fn warn_if_tables_differ(model: &Model, id: EnumId, sightings: &BTreeMap<String, Sighting>, sink: &mut Sink) {
    let users: BTreeSet<TableId> = sightings.values().flat_map(|sighting| &sighting.tables).copied().collect();
    let uneven = sightings.iter().filter(|(_, sighting)| !sighting.tables.is_empty()).find_map(|(name, sighting)| {
        let own: BTreeSet<TableId> = sighting.tables.iter().copied().collect();
        Some((name, sighting, *users.difference(&own).next()?))
    });
    let Some((name, sighting, lacking)) = uneven else { return };
    let [has, lacks] = [sighting.tables[0], lacking].map(|table| quoted(&model.tables[table].named.name));
    let enum_name = quoted(&model.enums[id].named.name);
    let message =
        format!("{has} and {lacks} share the inferred enum {enum_name}, but only {has} uses {}", quoted(name));
    sink.push(
        warning(sighting.first, message).help(
            "they get one type with all of their values; declare it in `enums` to fix its variants and catch typos",
        ),
    );
}
