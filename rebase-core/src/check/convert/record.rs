//! The fields of a row, struct or variant: matching keys to them, and filling in what is left out.

use super::{Converter, Limits};
use crate::check::keys;
use crate::check::matcher::loosen;
use crate::check::schema::{DefaultState, RecordSchema};
use crate::diagnostic::{Loc, error, quoted};
use crate::model::{Field, Item, StructId, Type, Value};
use crate::read::{Group, Node, Quoting};

/// A list of fields, with its rules.
#[derive(Clone, Copy)]
pub struct Layout<'a, 'd> {
    pub fields: &'a [Field],
    pub schema: &'a RecordSchema<'d>,
}

impl Layout<'_, '_> {
    pub fn slot_of(self, key: Node<'_>) -> Option<usize> {
        self.schema.matcher.find(key.name()?)
    }
}

impl<'a, 'd> Converter<'a, 'd> {
    /// Checks each default, also those that no row uses. Returns where each is stored, in the order of the model's fields.
    pub fn convert_defaults(&mut self) -> Vec<Option<usize>> {
        let mut stored = Vec::new();
        for item in self.model.items() {
            self.table = if let Item::Table(id) = item { Some(id) } else { None };
            for (fields, schema) in self.model.field_lists(item).into_iter().zip(self.schema.records(item)) {
                for slot in 0..fields.len() {
                    let value = self.default(Layout { fields, schema }, slot);
                    let written = value.filter(|_| schema.rules[slot].default.is_some());
                    stored.push(written.map(|_| self.store.values.len()));
                    self.store.values.extend(written);
                }
            }
        }
        stored
    }

    /// What a field holds when it is left out, if it may be.
    pub(super) fn default(&mut self, layout: Layout<'a, 'd>, slot: usize) -> Option<Value> {
        let (field, rules) = (&layout.fields[slot], &layout.schema.rules[slot]);
        if field.broken {
            return Some(Value::Invalid);
        }
        let Some(node) = rules.default else { return matches!(field.ty, Type::Option(_)).then_some(Value::None) };
        let value = match rules.default_state.replace(DefaultState::Reading) {
            DefaultState::Read(value) => value,
            DefaultState::Reading => self
                .refuse(error(node.loc(), format!("the default of {} needs itself, without end", quoted(&field.name)))),
            DefaultState::Unread => self.field(node, layout, slot),
        };
        rules.default_state.set(DefaultState::Read(value));
        Some(value)
    }

    pub(super) fn field(&mut self, node: Node<'_>, layout: Layout<'a, 'd>, slot: usize) -> Value {
        let field = &layout.fields[slot];
        // `(Count=,Item=axe)` leaves `Count` out.
        if node.loose() == Some(("", Quoting::Bare)) && layout.schema.rules[slot].default.is_some() {
            return Value::Absent;
        }
        if field.broken { Value::Invalid } else { self.convert(node, &field.ty, Limits::of(field)) }
    }

    pub(super) fn structure(&mut self, node: Node<'_>, id: StructId) -> Value {
        let layout = Layout { fields: &self.model.structs[id].fields, schema: &self.schema.structs[id] };
        let name = &self.model.structs[id].named.name;
        let is_own_name = |written: &str| loosen(written) == loosen(name);
        let Some(group) = node.group() else {
            return self.expected(&format!("a {}, as `(Field: value)`", quoted(name)), node);
        };
        // `Name(value)` and `{"Name": value}` say the same, and a field's name wins over the struct's.
        let (front, inside) = match (group.name, group.len) {
            (Some(front), 1) => (Some(front), group.items().next()),
            (None, 1) => group.entries().next().map_or((None, None), |(key, value)| (key.name(), Some(value))),
            (front, _) => (front, None),
        };
        let named_field = front.and_then(|front| layout.schema.matcher.find(front));
        match (front, named_field, inside) {
            (_, Some(slot), Some(value)) if group.name.is_some() => self.record_of_one(value, layout, slot),
            (Some(front), None, Some(inside)) if is_own_name(front) => self.payload(inside, layout),
            (Some(front), ..) if group.name.is_some() && !is_own_name(front) => {
                self.expected(&format!("a {}", quoted(name)), node)
            }
            _ => self.record(group, layout),
        }
    }

    /// The fields written as `value` in `Name(value)` or `{"Name": value}`.
    pub(super) fn payload(&mut self, node: Node<'_>, layout: Layout<'a, 'd>) -> Value {
        let is_scalar = |field: &Field| {
            !matches!(field.ty.without_option(), Type::List(_) | Type::Map(..) | Type::Struct(_) | Type::Builtin(_))
        };
        let names_a_field = |group: Group<'_>| group.entries().all(|(key, _)| layout.slot_of(key).is_some());
        // `Say((text: "x"))` and `Cast({"Heal": 5})`: the keys are those of the first field's own value.
        let is_keyed_scalar = |group: Group<'_>, field: &Field| {
            matches!(field.ty.without_option(), Type::Text | Type::Enum(_))
                && group.keyed
                && group.len > 0
                && group.entries().all(|(key, _)| layout.slot_of(key).is_none())
        };
        match (node.group().filter(|group| group.name.is_none()), layout.fields) {
            (Some(group), [first, ..]) if is_keyed_scalar(group, first) => self.record_of_one(node, layout, 0),
            (Some(group), []) => self.record(group, layout),
            (Some(group), [_]) if group.keyed && group.len == 1 && names_a_field(group) => self.record(group, layout),
            (Some(group), [first, _, ..]) if is_scalar(first) || (group.keyed && names_a_field(group)) => {
                self.record(group, layout)
            }
            (None, []) => self.refuse(error(node.loc(), format!("{} has no fields", quoted(&layout.schema.owner)))),
            _ => self.record_of_one(node, layout, 0),
        }
    }

    pub(super) fn record_of_one(&mut self, node: Node<'_>, layout: Layout<'a, 'd>, slot: usize) -> Value {
        self.record_with(layout, node.loc(), |converter, start| {
            converter.store.values[start + slot] = converter.field(node, layout, slot)
        })
    }

    /// Keyed or positional.
    pub(super) fn record(&mut self, group: Group<'_>, layout: Layout<'a, 'd>) -> Value {
        self.record_with(layout, group.loc(), |converter, start| {
            converter.set_keyed(group, layout, start);
            for (slot, node) in group.items().enumerate() {
                if slot == layout.fields.len() {
                    let message = format!(
                        "too many values: {} has {} field{}",
                        quoted(&layout.schema.owner),
                        slot,
                        if slot == 1 { "" } else { "s" }
                    );
                    return converter.sink.push(error(node.loc(), message));
                }
                converter.store.values[start + slot] = converter.field(node, layout, slot);
            }
        })
    }

    pub(super) fn record_with(
        &mut self,
        layout: Layout<'a, 'd>,
        loc: Loc,
        set: impl FnOnce(&mut Self, usize),
    ) -> Value {
        self.compound(layout.fields.len(), loc, |converter, start| {
            set(converter, start);
            converter.fill_in(layout, start, loc, || quoted(&layout.schema.owner));
        })
    }

    pub(super) fn set_keyed(&mut self, group: Group<'_>, layout: Layout<'a, 'd>, start: usize) {
        let mut next = 0;
        let mut unknown = Vec::new();
        for (key, value) in group.entries() {
            let name = key.name();
            // Keys usually come in the order of the fields.
            let is_next = next < layout.fields.len() && name == Some(layout.fields[next].name.as_str());
            let Some(slot) = (if is_next { Some(next) } else { layout.slot_of(key) }) else {
                unknown.push(key);
                continue;
            };
            next = slot + 1;
            if matches!(self.store.values[start + slot], Value::Absent) {
                self.store.values[start + slot] = self.field(value, layout, slot);
            } else if let Some((first, _)) = group.entries().find(|(other, _)| layout.slot_of(*other) == Some(slot)) {
                keys::repeated(&layout.fields[slot].name, first.loc(), key.loc(), self.sink);
            }
        }
        for key in unknown {
            self.unknown_key(key, layout, start);
        }
    }

    fn unknown_key(&mut self, key: Node<'_>, layout: Layout<'a, 'd>, start: usize) {
        let Some(name) = key.name() else { return keys::expected("a field's name", key, self.sink) };
        if layout.schema.partial {
            return;
        }
        let finding = error(key.loc(), format!("{} has no field {}", quoted(&layout.schema.owner), quoted(name)));
        let meant = self.sink.unknown(finding, name, layout.fields.iter().map(|field| field.name.as_str()));
        // The field that was meant is not missing as well.
        if let Some(slot) = meant.and_then(|meant| layout.schema.matcher.find(meant))
            && self.store.values[start + slot] == Value::Absent
        {
            self.store.values[start + slot] = Value::Invalid;
        }
    }

    /// Gives each absent field its default, and reports those that have none.
    pub(super) fn fill_in(&mut self, layout: Layout<'a, 'd>, start: usize, loc: Loc, subject: impl Fn() -> String) {
        const LISTED: usize = 8;
        let mut missing = Vec::new();
        for slot in 0..layout.fields.len() {
            if matches!(self.store.values[start + slot], Value::Absent) {
                self.store.values[start + slot] = self.default(layout, slot).unwrap_or_else(|| {
                    missing.push(slot);
                    Value::Invalid
                });
            }
        }
        if !missing.is_empty() {
            let names: Vec<String> =
                missing.iter().take(LISTED).map(|slot| quoted(&layout.fields[*slot].name)).collect();
            let more =
                if missing.len() > LISTED { format!(" and {} more", missing.len() - LISTED) } else { String::new() };
            self.sink.push(error(loc, format!("{} is missing a value for {}{more}", subject(), names.join(", "))));
        }
    }
}
