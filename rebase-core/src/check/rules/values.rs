//! The model's values as CEL's. A row or struct is a handle whose fields are converted only when a rule reads
//! them, so following a reference copies no row, and a circle of references is no different from a chain.

use std::any::Any;
use std::collections::HashMap;
use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use cel::ExecutionError;
use cel::common::traits::Indexer;
use cel::common::types::{self, CelBool, CelDouble, CelDuration, CelInt, CelList, CelMap, CelMapKey, CelNull};
use cel::common::types::{CelString, CelTimestamp, CelUInt};
use cel::common::value::{CowVal, StaticVal, Val};
use chrono::{DateTime, TimeDelta};

use super::shared::Shared;
use super::ty::{self, ROW_NAME, VARIANT_NAME};
use crate::model::{Datum, IntType, Model, TimeType, Type, Value, View};

/// A collection that holds this many values is converted once, however many rows reach it.
const LONG: u64 = 64;

static RECORD_TYPE: types::Type = types::Type::new_struct_type("record");

pub struct Data {
    pub model: Model,
    /// By where their items start in the store, and how many there are.
    long_collections: Mutex<HashMap<(u32, u32), Shared>>,
    has_read_mistake: AtomicBool,
}

impl Data {
    pub fn with(model: &Model, work: impl FnOnce(&Arc<Self>)) {
        let data = Self { model: model.clone(), long_collections: Mutex::default(), has_read_mistake: false.into() };
        let data = Arc::new(data);
        work(&data);
        // Their items point back at `data`.
        data.long_collections().clear();
    }

    /// Whether a value that has a mistake was read since the last call.
    pub fn take_has_read_mistake(&self) -> bool {
        self.has_read_mistake.swap(false, Ordering::Relaxed)
    }

    fn long_collections(&self) -> MutexGuard<'_, HashMap<(u32, u32), Shared>> {
        self.long_collections.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn convert(self: &Arc<Self>, datum: Datum<'_>) -> Box<dyn Val> {
        self.try_convert(datum).unwrap_or_else(|| {
            self.has_read_mistake.store(true, Ordering::Relaxed);
            Box::new(CelNull)
        })
    }

    /// `None` for a mistake.
    fn try_convert(self: &Arc<Self>, datum: Datum<'_>) -> Option<Box<dyn Val>> {
        if datum.is_mistake() {
            return None;
        }
        Some(match datum.view() {
            View::Bool(flag) => Box::new(CelBool::from(flag)),
            View::Int(IntType::U64, number) => Box::new(CelUInt::from(number as u64)),
            View::Int(_, number) => signed(datum.ty, number as i64)?,
            View::F32(float) => Box::new(CelDouble::from(shortest_decimal(float))),
            View::F64(float) => Box::new(CelDouble::from(float)),
            View::Str(text) => string(text),
            View::Text(text) => string(text.text),
            View::Option(None) => Box::new(CelNull),
            View::Option(Some(inner)) => self.try_convert(inner)?,
            View::List(_) | View::Map(_) => self.cached_collection(datum)?,
            View::Variant(id, index, _) if !self.model.enums[id].has_fields => {
                string(&self.model.enums[id].variants[index].name)
            }
            View::Ref(table, row) if row >= self.model.tables[table].row_count() => return None,
            View::Builtin(..) | View::Struct(..) | View::Variant(..) | View::Ref(..) => {
                Box::new(Record::new(self, datum.ty.clone(), datum.value))
            }
        })
    }

    fn cached_collection(self: &Arc<Self>, datum: Datum<'_>) -> Option<Box<dyn Val>> {
        let key = match datum.value {
            Value::Items { start, len, size } if size.count() >= LONG => (start, len),
            _ => return self.collection(datum).map(|collection| Box::new(collection) as Box<dyn Val>),
        };
        if let Some(known) = self.long_collections().get(&key) {
            return Some(Box::new(known.clone()));
        }
        let collection = self.collection(datum)?;
        self.long_collections().insert(key, collection.clone());
        Some(Box::new(collection))
    }

    fn collection(self: &Arc<Self>, datum: Datum<'_>) -> Option<Shared> {
        let items: Option<Vec<Box<dyn Val>>> = match datum.view() {
            View::List(list) => list.iter().map(|item| self.try_convert(item)).collect(),
            View::Map(curve) if *datum.ty == Type::Curve => curve.iter().map(|(x, y)| self.pair(x, y)).collect(),
            View::Map(map) => {
                let (mut entries, mut keys) = (HashMap::new(), Vec::new());
                for (key, value) in map.iter() {
                    let converted = self.try_convert(key)?;
                    let key = if let Type::Ref { .. } = key.ty { string(&key.key_text()) } else { converted };
                    entries.insert(CelMapKey::try_from(CowVal::Owned(key.clone())).ok()?, self.try_convert(value)?);
                    keys.push(key);
                }
                return Some(Shared::new(Box::new(CelMap::from(entries)), Some(keys.into())));
            }
            _ => None,
        };
        Some(Shared::new(Box::new(CelList::from(items?)), None))
    }

    fn pair(self: &Arc<Self>, x: Datum<'_>, y: Datum<'_>) -> Option<Box<dyn Val>> {
        Some(Box::new(CelList::from(vec![self.try_convert(x)?, self.try_convert(y)?])))
    }
}

fn string(text: &str) -> Box<dyn Val> {
    Box::new(CelString::from(text.to_owned()))
}

fn signed(ty: &Type, number: i64) -> Option<Box<dyn Val>> {
    Some(match ty {
        Type::Time(TimeType::Duration) => Box::new(CelDuration::from(TimeDelta::try_milliseconds(number)?)),
        Type::Time(TimeType::DateTime) => {
            Box::new(CelTimestamp::from(DateTime::from_timestamp_millis(number)?.fixed_offset()))
        }
        _ => Box::new(CelInt::from(number)),
    })
}

/// So that a `Float` written as 0.1 equals the 0.1 in a rule.
fn shortest_decimal(float: f32) -> f64 {
    float.to_string().parse().unwrap_or(float.into())
}

/// A row, a struct, a variant of an enum with fields, or a value of a built-in type.
#[derive(Clone)]
pub struct Record {
    data: Arc<Data>,
    ty: Type,
    value: Value,
}

impl Record {
    pub fn new(data: &Arc<Data>, ty: Type, value: Value) -> Self {
        Self { data: data.clone(), ty, value }
    }

    fn datum(&self) -> Datum<'_> {
        Datum::new(&self.data.model, &self.ty, self.value)
    }

    pub fn member(&self, name: &str) -> Option<Box<dyn Val>> {
        let model = &self.data.model;
        let record = match self.datum().view() {
            View::Ref(table, row) if name == ROW_NAME => {
                return Some(string(model.row_name(&model.tables[table], row)));
            }
            View::Ref(table, row) => model.row(&model.tables[table], row),
            View::Variant(..) if name == VARIANT_NAME => return Some(string(&self.datum().key_text())),
            View::Struct(_, record) | View::Variant(_, _, record) => record,
            _ => {
                return self
                    .datum()
                    .members()
                    .find(|(member, _)| *member == name)
                    .map(|(_, part)| self.data.convert(part));
            }
        };
        record.fields.iter().find(|field| field.name == name).map(|field| self.data.convert(record.get(field)))
    }

    /// `None` unless it is a row.
    pub fn row_name(&self) -> Option<String> {
        matches!(self.ty, Type::Ref { .. }).then(|| self.datum().key_text())
    }

    pub fn members(&self) -> Vec<(&str, Box<dyn Val>)> {
        let mut members: Vec<(&str, Box<dyn Val>)> = Vec::new();
        for (name, _) in ty::members(&self.ty, &self.data.model) {
            if members.iter().all(|(earlier, _)| *earlier != name) {
                members.extend(self.member(name).map(|value| (name, value)));
            }
        }
        members
    }
}

impl Val for Record {
    fn get_type(&self) -> &types::Type {
        &RECORD_TYPE
    }

    fn cel_type() -> &'static types::Type {
        &RECORD_TYPE
    }

    fn as_indexer<'b, 'v>(&'b self) -> Option<&'b (dyn Indexer + 'v)>
    where
        Self: 'v,
    {
        Some(self)
    }

    /// A row equals only itself, so no comparison follows a reference.
    fn equals(&self, other: &dyn Val) -> bool {
        other.downcast_ref::<Self>().is_some_and(|other| match (&self.ty, &other.ty) {
            (Type::Ref { table, .. }, Type::Ref { table: others, .. }) => table == others && self.value == other.value,
            (ty, others) => ty == others && self.members() == other.members(),
        })
    }

    fn clone_as_boxed<'v>(&self) -> Box<dyn Val + 'v>
    where
        Self: 'v,
    {
        Box::new(self.clone())
    }

    fn as_any(&self) -> Option<&dyn Any> {
        Some(self)
    }
}

impl StaticVal for Record {}

impl Indexer for Record {
    fn get<'b, 'v>(&'b self, index: &dyn Val) -> Result<CowVal<'b, 'v>, ExecutionError>
    where
        Self: 'v,
    {
        let name = index.downcast_ref::<CelString<'_>>().map_or("", |name| name.inner());
        match self.member(name) {
            Some(member) => Ok(CowVal::Owned(member)),
            None => Err(ExecutionError::no_such_key(name)),
        }
    }

    fn steal<'v>(self: Box<Self>, index: &dyn Val) -> Result<Box<dyn Val + 'v>, ExecutionError>
    where
        Self: 'v,
    {
        self.get(index).map(CowVal::into_owned)
    }
}

impl fmt::Debug for Record {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.ty.text(&self.data.model))
    }
}
