//! The hashes that a client and a server compare. The algorithm is promised, and set out in
//! docs/fingerprints.md: nothing here may change what any dataset hashes to.

use super::{Datum, Field, Model, Named, TableId, TextKind, View};
use crate::hash::{StableHasher, stable_hash};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Fingerprints {
    pub schema: u64,
    pub data: u64,
}

impl Model {
    pub fn fingerprints(&self) -> Fingerprints {
        let shared = self.shared();
        let schema = shared.schema_fingerprint();
        let add_table = |hash, id| add_to_fingerprint(hash, &shared.hashed_rows(id));
        Fingerprints { schema, data: shared.tables_by_key().into_iter().fold(schema, add_table) }
    }

    /// In the order in which they are hashed.
    pub fn tables_by_key(&self) -> Vec<TableId> {
        let mut ids: Vec<TableId> = self.tables.ids().collect();
        ids.sort_by_key(|id| &self.tables[*id].named.key);
        ids
    }

    /// For the shared view.
    pub fn schema_fingerprint(&self) -> u64 {
        let model = self;
        let mut hash = Stream::default();
        hash.each(by_key(model.enums.values(), |declared| &declared.named), |hash, declared| {
            let mut variants: Vec<_> = declared.variants.iter().collect();
            variants.sort_by_key(|variant| variant.number);
            hash.text(&declared.named.key);
            hash.each(variants, |hash, variant| {
                hash.number(variant.number.into());
                hash.record(model, &variant.name, &variant.fields);
            });
        });
        hash.each(by_key(model.structs.values(), |declared| &declared.named), |hash, declared| {
            hash.record(model, &declared.named.key, &declared.fields)
        });
        hash.each(model.tables_by_key(), |hash, id| {
            let table = &model.tables[id];
            hash.record(model, &table.named.key, &table.fields);
            hash.number(u64::from(table.stable_ids) + 2 * u64::from(table.ignore_case));
        });
        stable_hash(&hash.0)
    }

    /// The bytes that a table of the shared view adds to the data's fingerprint.
    pub fn hashed_rows(&self, id: TableId) -> Vec<u8> {
        let (table, mut hash) = (&self.tables[id], Stream::default());
        hash.each(0..table.row_count(), |hash, row| {
            hash.text(self.row_name(table, row));
            table.rows.ids.get(row).into_iter().for_each(|id| hash.number((*id).into()));
            self.row(table, row).iter().for_each(|datum| hash.value(datum));
        });
        hash.0
    }
}

/// The data's fingerprint goes on from the schema's.
pub fn add_to_fingerprint(fingerprint: u64, bytes: &[u8]) -> u64 {
    let mut hasher = StableHasher::resume(fingerprint);
    hasher.bytes(bytes);
    hasher.finish()
}

fn by_key<'a, T>(items: impl Iterator<Item = &'a T>, named: impl Fn(&'a T) -> &'a Named) -> Vec<&'a T> {
    let mut items: Vec<&T> = items.collect();
    items.sort_by_key(|item| &named(item).key);
    items
}

#[derive(Default)]
struct Stream(Vec<u8>);

impl Stream {
    /// Unsigned LEB128.
    fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    fn text(&mut self, text: &str) {
        self.number(text.len() as u64);
        self.0.extend_from_slice(text.as_bytes());
    }

    fn each<T>(
        &mut self,
        items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
        mut add: impl FnMut(&mut Self, T),
    ) {
        let items = items.into_iter();
        self.number(items.len() as u64);
        items.for_each(|item| add(self, item));
    }

    fn record(&mut self, model: &Model, name: &str, fields: &[Field]) {
        self.text(name);
        self.each(fields, |hash, field| {
            hash.text(&field.name);
            hash.text(&model.type_text(&field.ty));
        });
    }

    fn value(&mut self, datum: Datum<'_>) {
        match datum.view() {
            View::Bool(flag) => self.number(flag as u64),
            View::Int(_, number) => self.number(number as u64),
            View::F32(number) => self.number(number.to_bits() as u64),
            View::F64(number) => self.number(number.to_bits()),
            View::Str(text) => self.text(text),
            View::Text(text) => {
                self.text(text.text);
                self.each(text.namespace, Self::text);
                self.each(text.key, Self::text);
                self.number(match text.kind {
                    TextKind::Translated => 0,
                    TextKind::Invariant => 1,
                    TextKind::InStringTable => 2,
                });
            }
            View::Builtin(_, parts) => parts.iter().for_each(|part| self.number(part.to_bits() as u64)),
            View::Option(inner) => self.each(inner, Self::value),
            View::List(list) => self.each(list.iter(), Self::value),
            View::Map(map) => {
                self.each(map.iter(), |hash, (key, item)| [key, item].into_iter().for_each(|part| hash.value(part)))
            }
            View::Struct(_, record) => record.iter().for_each(|field| self.value(field)),
            View::Variant(id, index, record) => {
                self.number(datum.model.enums[id].variants[index].number as u64);
                record.iter().for_each(|field| self.value(field));
            }
            View::Ref(_, row) => self.number(row as u64),
        }
    }
}
