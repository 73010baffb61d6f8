//! A list or map that costs nothing to copy. The evaluator copies each value that it takes out of another.

use std::sync::Arc;

use cel::ExecutionError;
use cel::common::traits::{Adder, Container, Indexer, Iterable, Sizer};
use cel::common::types::{CelList, DYN_TYPE, Type};
use cel::common::value::{BuiltinRef, CowVal, Val};

#[derive(Clone, Debug)]
pub struct Shared(Arc<Contents>);

#[derive(Debug)]
struct Contents {
    collection: Box<dyn Val>,
    /// A map's keys in order, since CEL's own map would loop differently in each run.
    keys: Option<CelList<'static>>,
}

impl Shared {
    pub fn new(collection: Box<dyn Val>, keys: Option<CelList<'static>>) -> Self {
        Self(Arc::new(Contents { collection, keys }))
    }

    fn inner<'v>(&self) -> &(dyn Val + 'v) {
        self.0.collection.as_ref()
    }
}

impl Val for Shared {
    fn get_type(&self) -> &Type {
        self.inner().get_type()
    }

    fn cel_type() -> &'static Type {
        &DYN_TYPE
    }

    fn as_adder<'b, 'v>(&'b self) -> Option<&'b (dyn Adder + 'v)>
    where
        Self: 'v,
    {
        self.inner().as_adder()
    }

    fn as_container(&self) -> Option<&dyn Container> {
        self.inner().as_container()
    }

    fn as_indexer<'b, 'v>(&'b self) -> Option<&'b (dyn Indexer + 'v)>
    where
        Self: 'v,
    {
        Some(self)
    }

    fn into_indexer<'v>(self: Box<Self>) -> Option<Box<dyn Indexer + 'v>>
    where
        Self: 'v,
    {
        Some(self)
    }

    fn as_iterable<'b, 'v>(&'b self) -> Option<&'b (dyn Iterable + 'v)>
    where
        Self: 'v,
    {
        match &self.0.keys {
            Some(keys) => Some(keys),
            None => self.inner().as_iterable(),
        }
    }

    fn as_sizer(&self) -> Option<&dyn Sizer> {
        self.inner().as_sizer()
    }

    fn equals(&self, other: &dyn Val) -> bool {
        self.inner().equals(other)
    }

    fn clone_as_boxed<'v>(&self) -> Box<dyn Val + 'v>
    where
        Self: 'v,
    {
        Box::new(self.clone())
    }

    fn as_builtin<'b, 'v>(&'b self) -> BuiltinRef<'b, 'v>
    where
        Self: 'v,
    {
        self.inner().as_builtin()
    }
}

impl Indexer for Shared {
    fn get<'b, 'v>(&'b self, index: &dyn Val) -> Result<CowVal<'b, 'v>, ExecutionError>
    where
        Self: 'v,
    {
        self.inner().as_indexer().ok_or(ExecutionError::MissingArgumentOrTarget)?.get(index)
    }

    fn steal<'v>(self: Box<Self>, index: &dyn Val) -> Result<Box<dyn Val + 'v>, ExecutionError>
    where
        Self: 'v,
    {
        self.get(index).map(CowVal::into_owned)
    }
}
