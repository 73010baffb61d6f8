//! Values together with their types. Where the data had a mistake they read as zero or empty, which
//! lets the macro emit stand-ins.

use super::{Builtin, Declarations, EnumId, Field, IntType, Model, Origin, StructId, TableId, TextValue, Type, Value};
use crate::diagnostic::Loc;

#[derive(Clone, Copy)]
pub struct Datum<'a> {
    /// Not public, since its store holds both sides' values.
    pub(super) model: &'a Model,
    pub ty: &'a Type,
    pub value: Value,
}

pub enum View<'a> {
    Bool(bool),
    Int(IntType, i128),
    F32(f32),
    F64(f64),
    Str(&'a str),
    Text(TextValue<'a>),
    Builtin(Builtin, &'a [f32]),
    Option(Option<Datum<'a>>),
    List(List<'a>),
    Map(Map<'a>),
    Struct(StructId, Record<'a>),
    /// The variant's position in its enum, and its fields.
    Variant(EnumId, usize, Record<'a>),
    Ref(TableId, usize),
}

/// A value that can be a key of a map or an index, in the order that those use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Key<'a> {
    Number(i128),
    Text(&'a str),
}

impl<'a> Datum<'a> {
    pub fn new(model: &'a Model, ty: &'a Type, value: Value) -> Self {
        Self { model, ty, value }
    }

    pub fn view(self) -> View<'a> {
        let Self { model, ty, value } = self;
        let store = &*model.store;
        let float = if let Value::Float(float) = value { float } else { 0.0 };
        let (start, len) = match value {
            Value::Items { start, len, .. } => (start as usize, len as usize),
            Value::Variant { start, .. } => (start as usize, 0),
            _ => (store.values.len(), 0),
        };
        match (ty, value) {
            (Type::Bool, _) => View::Bool(matches!(value, Value::Bool(true))),
            (Type::Int(IntType::U64), Value::Int(bits)) => View::Int(IntType::U64, (bits as u64).into()),
            (Type::Int(int), Value::Int(bits)) => View::Int(*int, bits.into()),
            (Type::Int(int), _) => View::Int(*int, 0),
            (Type::Time(_), Value::Int(millis)) => View::Int(IntType::I64, millis.into()),
            (Type::Time(_), _) => View::Int(IntType::I64, 0),
            (Type::F32, _) => View::F32(float as f32),
            (Type::F64, _) => View::F64(float),
            (Type::Str(_) | Type::Soft(_), Value::Str(id)) => View::Str(store.str(id)),
            (Type::Str(_) | Type::Soft(_), _) => View::Str(""),
            (Type::Text, Value::Text(id)) => View::Text(store.text(id)),
            (Type::Text, _) => View::Text(TextValue::default()),
            (Type::Builtin(kind), Value::Parts(at)) => {
                View::Builtin(*kind, &store.parts[at as usize..][..kind.parts().len()])
            }
            (Type::Builtin(kind), _) => View::Builtin(*kind, &[0.0; 9][..kind.parts().len()]),
            (Type::Broken, _) | (Type::Option(_), Value::None | Value::Absent | Value::Invalid) => View::Option(None),
            (Type::Option(ty), _) => View::Option(Some(Self { ty, ..self })),
            (Type::List(ty), _) => View::List(List { model, ty, values: &store.values[start..][..len] }),
            (Type::Map(key, ty), _) => {
                View::Map(Map { model, key, ty, pairs: store.values[start..][..len].as_chunks().0 })
            }
            (Type::Curve, _) => View::Map(Map {
                model,
                key: &Type::F32,
                ty: &Type::F32,
                pairs: store.values[start..][..len].as_chunks().0,
            }),
            (Type::Struct(id), _) => View::Struct(*id, Record::new(model, &model.structs[*id].fields, start)),
            (Type::Enum(id), _) => {
                let index = if let Value::Variant { index, .. } = value { index as usize } else { 0 };
                View::Variant(*id, index, Record::new(model, &model.enums[*id].variants[index].fields, start))
            }
            (Type::Ref { table, .. }, Value::Row(row)) => View::Ref(*table, row as usize),
            (Type::Ref { table, .. }, _) => View::Ref(*table, 0),
        }
    }

    /// The members of a value of a built-in type, in the order of `Builtin::members`. Nothing for any other.
    pub fn members(self) -> impl Iterator<Item = (&'static str, Datum<'a>)> {
        let (members, floats) = match self.view() {
            View::Builtin(builtin, floats) => (builtin.members(), floats),
            _ => (&[][..], &[][..]),
        };
        let mut passed = 0;
        members.iter().map(move |(name, ty)| {
            let (value, width) = match (ty, self.value) {
                (Type::Builtin(inner), Value::Parts(start)) => {
                    (Value::Parts(start + passed as u32), inner.parts().len())
                }
                (Type::Builtin(inner), _) => (Value::Invalid, inner.parts().len()),
                _ => (Value::Float(floats[passed].into()), 1),
            };
            passed += width;
            (*name, Datum { model: self.model, ty, value })
        })
    }

    pub fn declarations(self) -> &'a Declarations {
        self.model
    }

    pub fn is_mistake(self) -> bool {
        matches!(self.value, Value::Invalid | Value::Absent | Value::Pending(_))
    }

    /// `None` for an absent option, a mistake, and a type that is no key.
    pub fn key(self) -> Option<Key<'a>> {
        if self.is_mistake() {
            return None;
        }
        Some(Key::Number(match self.view() {
            View::Bool(flag) => flag.into(),
            View::Int(_, number) => number,
            View::F32(float) => float_rank(float.into()),
            View::F64(float) => float_rank(float),
            View::Variant(id, index, _) => self.model.enums[id].variants[index].number.into(),
            View::Ref(_, row) => row as i128,
            View::Str(text) => return Some(Key::Text(text)),
            View::Option(inner) => return inner?.key(),
            View::Text(_) | View::Builtin(..) | View::List(_) | View::Map(_) | View::Struct(..) => return None,
        }))
    }

    /// A key as the data would write it, without quotes.
    pub fn key_text(self) -> String {
        if let (Type::Time(kind), Value::Int(millis)) = (self.ty, self.value) {
            return kind.text(millis);
        }
        match self.view() {
            View::Bool(flag) => flag.to_string(),
            View::Int(_, number) => number.to_string(),
            View::F32(float) => float.to_string(),
            View::F64(float) => float.to_string(),
            View::Variant(id, index, _) => self.model.enums[id].variants[index].name.clone(),
            View::Ref(table, row) => self.model.row_name(&self.model.tables[table], row).to_owned(),
            View::Str(text) => text.to_owned(),
            View::Option(inner) => inner.map(Self::key_text).unwrap_or_default(),
            View::Text(_) | View::Builtin(..) | View::List(_) | View::Map(_) | View::Struct(..) => String::new(),
        }
    }

    /// Calls `visit` with this value and each one inside it that this side sees. A mistake holds nothing.
    pub fn walk(self, visit: &mut impl FnMut(Self, &View<'a>)) {
        if self.is_mistake() {
            return;
        }
        let view = self.view();
        visit(self, &view);
        match view {
            View::Option(inner) => inner.into_iter().for_each(|inner| inner.walk(visit)),
            View::List(list) => list.iter().for_each(|item| item.walk(visit)),
            View::Map(map) => map.iter().flat_map(|(key, item)| [key, item]).for_each(|part| part.walk(visit)),
            View::Struct(_, record) | View::Variant(_, _, record) => record.iter().for_each(|field| field.walk(visit)),
            View::Bool(_)
            | View::Int(..)
            | View::F32(_)
            | View::F64(_)
            | View::Str(_)
            | View::Text(_)
            | View::Builtin(..)
            | View::Ref(..) => {}
        }
    }

    /// How many values it comes to, leaving out those that this side does not see.
    pub fn visible_count(self) -> u64 {
        1 + match self.view() {
            View::Option(Some(inner)) => inner.visible_count() - 1,
            View::List(list) => list.iter().map(Self::visible_count).sum(),
            View::Map(map) => map.iter().map(|(_, item)| 1 + item.visible_count()).sum(),
            View::Struct(_, record) | View::Variant(_, _, record) => record.iter().map(Self::visible_count).sum(),
            _ => 0,
        }
    }

    /// Of a list's item, or of a map's keys and values in turn. `None` unless origins are kept.
    #[cfg_attr(not(test), expect(dead_code, reason = "for tools that point at a value; no message does"))]
    pub fn item_origin(self, position: usize) -> Option<Origin> {
        match self.value {
            Value::Items { start, len, .. } if position < len as usize => {
                self.model.store.origin(start as usize + position)
            }
            _ => None,
        }
    }

    /// Where a string or text was written.
    pub fn loc(self) -> Option<Loc> {
        let store = &self.model.store;
        match self.value {
            Value::Str(id) => Some(store.loc(id)),
            Value::Text(id) => Some(store.loc(store.texts[id as usize].text)),
            _ => None,
        }
    }
}

/// An integer that orders as the float does, with both zeros equal.
fn float_rank(float: f64) -> i128 {
    let magnitude = i128::from(float.abs().to_bits());
    if float < 0.0 { -magnitude } else { magnitude }
}

#[derive(Clone, Copy)]
pub struct List<'a> {
    model: &'a Model,
    pub ty: &'a Type,
    values: &'a [Value],
}

impl<'a> List<'a> {
    pub fn get(self, position: usize) -> Option<Datum<'a>> {
        Some(Datum { model: self.model, ty: self.ty, value: *self.values.get(position)? })
    }

    pub fn iter(self) -> impl ExactSizeIterator<Item = Datum<'a>> {
        self.values.iter().map(move |&value| Datum { model: self.model, ty: self.ty, value })
    }
}

#[derive(Clone, Copy)]
pub struct Map<'a> {
    model: &'a Model,
    pub key: &'a Type,
    pub ty: &'a Type,
    pairs: &'a [[Value; 2]],
}

impl<'a> Map<'a> {
    /// In key order.
    pub fn iter(self) -> impl ExactSizeIterator<Item = (Datum<'a>, Datum<'a>)> {
        let model = self.model;
        self.pairs
            .iter()
            .map(move |&[key, value]| (Datum { model, ty: self.key, value: key }, Datum { model, ty: self.ty, value }))
    }
}

/// The fields of a row, struct or variant that this side sees.
#[derive(Clone, Copy)]
pub struct Record<'a> {
    model: &'a Model,
    pub fields: &'a [Field],
    values: &'a [Value],
}

impl<'a> Record<'a> {
    pub(super) fn new(model: &'a Model, fields: &'a [Field], start: usize) -> Self {
        Self { model, fields, values: model.store.values.get(start..).unwrap_or_default() }
    }

    pub fn get(self, field: &'a Field) -> Datum<'a> {
        let value = if field.slot < self.values.len() { self.values[field.slot] } else { Value::Invalid };
        Datum { model: self.model, ty: &field.ty, value }
    }

    /// `None` unless origins are kept.
    pub fn origin(self, field: &Field) -> Option<Origin> {
        let start = self.model.store.values.len() - self.values.len();
        self.model.store.origin(start + field.slot)
    }

    pub fn iter(self) -> impl ExactSizeIterator<Item = Datum<'a>> {
        self.fields.iter().map(move |field| self.get(field))
    }
}
