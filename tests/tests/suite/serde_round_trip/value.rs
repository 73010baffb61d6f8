//! A value of any shape in serde's data model, which serializes as a derived `Serialize` would.

use serde::ser::{
    SerializeStruct, SerializeStructVariant, SerializeTuple, SerializeTupleStruct, SerializeTupleVariant,
};
use serde::{Serialize, Serializer};

pub type Name = &'static str;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Bool(bool),
    U8(u8),
    I32(i32),
    I64(i64),
    U64(u64),
    F32(f32),
    F64(f64),
    Char(char),
    Str(String),
    Bytes(Vec<u8>),
    Unit,
    Option(Option<Box<Value>>),
    Seq(Vec<Value>),
    Tuple(Vec<Value>),
    Map(Vec<(Value, Value)>),
    Struct(Name, Body<Value>),
    Variant(Name, Body<Value>),
}

/// What a struct or variant holds: values, or their types.
#[derive(Clone, Debug, PartialEq)]
pub enum Body<T> {
    Unit,
    Newtype(Box<T>),
    Tuple(Vec<T>),
    Fields(Vec<(Name, T)>),
}

impl<T> Body<T> {
    pub fn map<U>(&self, mut change: impl FnMut(&T) -> U) -> Body<U> {
        match self {
            Self::Unit => Body::Unit,
            Self::Newtype(inner) => Body::Newtype(Box::new(change(inner))),
            Self::Tuple(items) => Body::Tuple(items.iter().map(change).collect()),
            Self::Fields(fields) => Body::Fields(fields.iter().map(|(name, field)| (*name, change(field))).collect()),
        }
    }
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Bool(value) => value.serialize(out),
            Self::U8(value) => value.serialize(out),
            Self::I32(value) => value.serialize(out),
            Self::I64(value) => value.serialize(out),
            Self::U64(value) => value.serialize(out),
            Self::F32(value) => value.serialize(out),
            Self::F64(value) => value.serialize(out),
            Self::Char(value) => value.serialize(out),
            Self::Str(value) => value.serialize(out),
            Self::Bytes(bytes) => out.serialize_bytes(bytes),
            Self::Unit => out.serialize_unit(),
            Self::Option(value) => value.serialize(out),
            Self::Seq(items) => items.serialize(out),
            Self::Tuple(items) => {
                let mut tuple = out.serialize_tuple(items.len())?;
                items.iter().try_for_each(|item| tuple.serialize_element(item))?;
                tuple.end()
            }
            Self::Map(entries) => out.collect_map(entries.iter().map(|(key, value)| (key, value))),
            Self::Struct(name, body) => serialize_struct(name, body, out),
            Self::Variant(name, body) => serialize_variant(name, body, out),
        }
    }
}

fn serialize_struct<S: Serializer>(name: Name, body: &Body<Value>, out: S) -> Result<S::Ok, S::Error> {
    match body {
        Body::Unit => out.serialize_unit_struct(name),
        Body::Newtype(inner) => out.serialize_newtype_struct(name, inner),
        Body::Tuple(items) => {
            let mut tuple = out.serialize_tuple_struct(name, items.len())?;
            items.iter().try_for_each(|item| tuple.serialize_field(item))?;
            tuple.end()
        }
        Body::Fields(fields) => {
            let mut record = out.serialize_struct(name, fields.len())?;
            fields.iter().try_for_each(|(key, value)| record.serialize_field(key, value))?;
            record.end()
        }
    }
}

/// RON writes neither the enum's name nor the variant's index.
fn serialize_variant<S: Serializer>(name: Name, body: &Body<Value>, out: S) -> Result<S::Ok, S::Error> {
    match body {
        Body::Unit => out.serialize_unit_variant("Enum", 0, name),
        Body::Newtype(inner) => out.serialize_newtype_variant("Enum", 0, name, inner),
        Body::Tuple(items) => {
            let mut tuple = out.serialize_tuple_variant("Enum", 0, name, items.len())?;
            items.iter().try_for_each(|item| tuple.serialize_field(item))?;
            tuple.end()
        }
        Body::Fields(fields) => {
            let mut record = out.serialize_struct_variant("Enum", 0, name, fields.len())?;
            fields.iter().try_for_each(|(key, value)| record.serialize_field(key, value))?;
            record.end()
        }
    }
}
