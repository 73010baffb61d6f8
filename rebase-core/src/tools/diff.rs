//! What changed between two versions of a dataset, and whether saves and peers survive it.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::fmt;

use super::show::{counted, value_text};
use crate::emit::json;
use crate::model::{Datum, Enum, Field, Item, Model, Only, Record, Table, View};
use crate::{Dataset, Side};

#[derive(Clone, Default)]
pub struct Change {
    /// The table, enum or struct.
    pub subject: String,
    /// The row or variant.
    pub row: Option<String>,
    pub field: Option<String>,
    /// `added`, `removed`, `renamed`, `value`, `type`, `number`, `side`, `order` or `fingerprint`.
    pub kind: &'static str,
    /// Before and after: for people, and as JSON.
    pub values: Option<[(String, String); 2]>,
    pub note: Option<String>,
    pub is_breaking: bool,
}

impl fmt::Display for Change {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let row = self.row.as_ref().map(|row| {
            if row.is_empty() || row.contains(|character: char| character.is_whitespace() || character.is_control()) {
                format!("{row:?}")
            } else {
                row.clone()
            }
        });
        let place: Vec<&str> = [Some(&self.subject), row.as_ref(), self.field.as_ref()]
            .into_iter()
            .flatten()
            .map(String::as_str)
            .collect();
        let what = match (self.kind, &self.values) {
            ("value", Some([(old, _), (new, _)])) => format!("{old} -> {new}"),
            (kind, Some([(old, _), (new, _)])) => format!("{kind} {old} -> {new}"),
            ("order", None) if self.note.is_none() => "rows reordered".to_owned(),
            ("order", None) => "fields reordered".to_owned(),
            (kind, None) => kind.to_owned(),
        };
        let note = self.note.as_ref().map(|note| format!(" {note}")).unwrap_or_default();
        write!(formatter, "{}: {what}{note}{}", place.join(" "), if self.is_breaking { " [breaking]" } else { "" })
    }
}

impl Change {
    fn of(&self, kind: &'static str, is_breaking: bool) -> Self {
        Self { kind, is_breaking, ..self.clone() }
    }

    fn row(&self, row: &str) -> Self {
        Self { row: Some(row.to_owned()), ..self.clone() }
    }

    fn field(&self, field: &str) -> Self {
        Self { field: Some(field.to_owned()), ..self.clone() }
    }

    fn noting(self, note: String) -> Self {
        Self { note: Some(note), ..self }
    }

    fn between(self, old: impl ToString, new: impl ToString) -> Self {
        let both = |text: String| {
            (
                text.clone(),
                if self.kind == "number" && text != "none" { text } else { serde_json::Value::from(text).to_string() },
            )
        };
        Self { values: Some([old.to_string(), new.to_string()].map(both)), ..self }
    }
}

pub fn diff(old: &Dataset, new: &Dataset, side: Side) -> Vec<Change> {
    let mut changes = compare(&old.model.for_side(side), &new.model.for_side(side));
    // The other side alone can start or stop sharing a type, which this side's view does not show.
    if changes.is_empty() && side != Side::All {
        let [old_schema, new_schema] = [old, new].map(|dataset| format!("{:016x}", dataset.fingerprints().0));
        if old_schema != new_schema {
            let at = Change { subject: "schema".to_owned(), ..Change::default() };
            changes.push(at.of("fingerprint", true).between(old_schema, new_schema));
        }
    }
    changes
}

fn compare(old: &Model, new: &Model) -> Vec<Change> {
    let mut pairs: BTreeMap<(u8, &str), [Option<Item>; 2]> = BTreeMap::new();
    let mut keys: HashMap<&str, BTreeSet<&str>> = HashMap::new();
    for (at, model) in [old, new].into_iter().enumerate() {
        for item in model.items() {
            let (named, kind) = (
                model.named(item),
                u8::from(!matches!(item, Item::Enum(_))) + u8::from(matches!(item, Item::Table(_))),
            );
            pairs.entry((kind, &named.key)).or_default()[at] = Some(item);
            keys.entry(&named.name).or_default().insert(&named.key);
        }
    }
    let mut differ = Differ { old, new, changes: Vec::new() };
    for ((kind, key), pair) in pairs {
        let name =
            key.rsplit("::").next().filter(|name| keys.get(name).is_some_and(|keys| keys.len() == 1)).unwrap_or(key);
        let (at, noun) =
            (Change { subject: name.to_owned(), ..Change::default() }, ["enum", "struct", "table"][kind as usize]);
        match pair {
            [Some(Item::Enum(before)), Some(Item::Enum(after))] => {
                differ.enums(&at, &old.enums[before], &new.enums[after])
            }
            [Some(Item::Table(before)), Some(Item::Table(after))] => {
                differ.tables(&at, &old.tables[before], &new.tables[after])
            }
            [Some(before), Some(after)] => differ.fields(&at, old.field_list(before, 0), new.field_list(after, 0)),
            [None, Some(Item::Table(id))] => differ
                .changes
                .push(at.of("added", false).noting(format!("table of {}", counted(new.tables[id].row_count(), "row")))),
            [before, _] => differ.changes.push(
                at.of(if before.is_some() { "removed" } else { "added" }, before.is_some()).noting(noun.to_owned()),
            ),
        }
    }
    differ.changes
}

struct Differ<'a> {
    old: &'a Model,
    new: &'a Model,
    changes: Vec<Change>,
}

impl<'a> Differ<'a> {
    /// Pairs rows or variants by name, or by a former name, and reports those without a partner.
    fn pair(
        &mut self,
        at: &Change,
        old: Vec<&str>,
        new: Vec<&str>,
        former: &BTreeMap<String, usize>,
        ignore_case: bool,
        describe: impl Fn(usize) -> String,
    ) -> Vec<(usize, usize)> {
        let key = |name: &str| if ignore_case { name.to_ascii_lowercase() } else { name.to_owned() };
        let positions: HashMap<String, usize> = new.iter().map(|name| key(name)).zip(0..).collect();
        let (mut pairs, mut is_paired) = (Vec::new(), vec![false; new.len()]);
        for (before, name) in old.into_iter().enumerate() {
            let Some(&after) = positions.get(&key(name)).or(former.get(name)) else {
                self.changes.push(at.row(name).of("removed", true));
                continue;
            };
            if name != new[after] {
                self.changes.push(at.row(new[after]).of("renamed", false).between(name, new[after]));
            }
            is_paired[after] = true;
            pairs.push((before, after));
        }
        let added = (0..new.len()).filter(|after| !is_paired[*after]);
        self.changes.extend(added.map(|after| at.row(new[after]).of("added", false).noting(describe(after))));
        pairs
    }

    fn enums(&mut self, at: &Change, old: &Enum, new: &Enum) {
        let [old_names, new_names] =
            [old, new].map(|declared| declared.variants.iter().map(|variant| variant.name.as_str()).collect());
        for (before, after) in self.pair(at, old_names, new_names, &new.former_names, false, |after| {
            format!("as number {}", new.variants[after].number)
        }) {
            let (before, after) = (&old.variants[before], &new.variants[after]);
            if before.number != after.number {
                self.changes.push(at.row(&after.name).of("number", true).between(before.number, after.number));
            }
            self.fields(&at.row(&after.name), &before.fields, &after.fields);
        }
    }

    fn side(&mut self, at: &Change, old: Only, new: Only) {
        if old != new {
            self.changes.push(at.of("side", new != Only::Both).between(old.name(), new.name()));
        }
    }

    /// Only the fields that both sides see are in the schema's fingerprint.
    fn field_order(&mut self, at: &Change, old: &[Field], new: &[Field]) {
        let old_position = |field: &Field| old.iter().position(|other| other.name == field.name);
        if new.iter().filter_map(old_position).is_sorted() {
            return;
        }
        let is_breaking = !new.iter().filter(|field| field.only == Only::Both).filter_map(old_position).is_sorted();
        let names: Vec<&str> = new.iter().map(|field| field.name.as_str()).collect();
        self.changes.push(at.of("order", is_breaking).noting(format!("as {}", names.join(", "))));
    }

    fn fields(&mut self, at: &Change, old: &[Field], new: &[Field]) {
        self.field_order(at, old, new);
        for before in old {
            let at = at.field(&before.name);
            let Some(after) = new.iter().find(|field| field.name == before.name) else {
                self.changes.push(at.of("removed", true).noting("field".to_owned()));
                continue;
            };
            let (old_type, new_type) = (self.old.type_text(&before.ty), self.new.type_text(&after.ty));
            if old_type != new_type {
                self.changes.push(at.of("type", true).between(old_type, new_type));
            }
            self.side(&at, before.only, after.only);
        }
        for added in new.iter().filter(|field| old.iter().all(|other| other.name != field.name)) {
            self.changes.push(
                at.field(&added.name)
                    .of("added", false)
                    .noting(format!("field of type {}", self.new.type_text(&added.ty))),
            );
        }
    }

    fn tables(&mut self, at: &Change, old: &'a Table, new: &'a Table) {
        let (old_model, new_model) = (self.old, self.new);
        self.side(at, old.only, new.only);
        self.fields(at, &old.fields, &new.fields);
        if old.stable_ids != new.stable_ids {
            // Binary saves hold names without stable ids, and numbers with them.
            self.changes.push(at.field("stable_ids").of("value", true).between(old.stable_ids, new.stable_ids));
        }
        if old.ignore_case != new.ignore_case {
            self.changes.push(at.field("ignore_case").of("value", true).between(old.ignore_case, new.ignore_case));
        }
        let describe = |row: usize| super::show::record_text(new_model.row(new, row));
        let pairs = self.pair(
            at,
            old_model.row_names(old).collect(),
            new_model.row_names(new).collect(),
            &new.rows.former_names,
            new.ignore_case,
            describe,
        );
        if !pairs.is_sorted_by_key(|(_, after)| after) {
            self.changes.push(at.of("order", false));
        }
        for (before, after) in pairs {
            let at = at.row(new_model.row_name(new, after));
            if let Some((old_id, new_id)) =
                old.rows.ids.get(before).zip(new.rows.ids.get(after)).filter(|(old_id, new_id)| old_id != new_id)
            {
                self.changes.push(at.of("number", true).between(old_id, new_id));
            }
            self.records(&at, "", old_model.row(old, before), new_model.row(new, after));
        }
    }

    fn records(&mut self, at: &Change, path: &str, old: Record<'a>, new: Record<'a>) {
        for (position, after) in new.fields.iter().enumerate() {
            let is_same = |field: &&Field| field.name == after.name;
            if let Some(before) = old.fields.get(position).filter(is_same).or_else(|| old.fields.iter().find(is_same)) {
                self.values(at, &format!("{path}{}", after.name), Some(old.get(before)), Some(new.get(after)));
            }
        }
    }

    /// `None` is a key that a map lacks.
    fn values(&mut self, at: &Change, path: &str, old: Option<Datum<'a>>, new: Option<Datum<'a>>) {
        let is_renamed = |former: &BTreeMap<String, usize>, position: usize| {
            old.is_some_and(|old| former.get(&old.key_text()) == Some(&position))
        };
        match old.zip(new).map(|(old, new)| (old.view(), new.view())) {
            Some((View::Option(Some(old)), View::Option(Some(new)))) => self.values(at, path, Some(old), Some(new)),
            Some((View::Struct(_, old), View::Struct(_, new))) => self.records(at, &format!("{path}."), old, new),
            Some((View::Variant(.., before), View::Variant(id, index, after)))
                if old.map(Datum::key_text) == new.map(Datum::key_text)
                    || is_renamed(&self.new.enums[id].former_names, index) =>
            {
                self.records(at, &format!("{path}.{}.", self.new.enums[id].variants[index].name), before, after);
            }
            Some((View::Ref(..), View::Ref(table, row)))
                if is_renamed(&self.new.tables[table].rows.former_names, row) => {}
            Some((View::List(old), View::List(new))) if old.iter().len() == new.iter().len() => {
                old.iter()
                    .zip(new.iter())
                    .enumerate()
                    .for_each(|(index, (old, new))| self.values(at, &format!("{path}[{index}]"), Some(old), Some(new)));
            }
            Some((View::Map(old), View::Map(new))) => {
                let mut entries: BTreeMap<String, [Option<Datum<'a>>; 2]> = BTreeMap::new();
                for (side, map) in [old, new].into_iter().enumerate() {
                    map.iter().for_each(|(key, item)| entries.entry(value_text(key)).or_default()[side] = Some(item));
                }
                entries.into_iter().for_each(|(key, [old, new])| self.values(at, &format!("{path}[{key}]"), old, new));
            }
            _ => {
                let texts = [old, new].map(|datum| datum.map_or("(absent)".to_owned(), value_text));
                if texts[0] != texts[1] {
                    let [before, after] = texts;
                    let [old, new] = [old, new].map(|datum| datum.map_or("null".to_owned(), json::text));
                    self.changes.push(Change {
                        values: Some([(before, old), (after, new)]),
                        ..at.field(path).of("value", false)
                    });
                }
            }
        }
    }
}
