//! The ids of declarations, and lists that they index.

use std::marker::PhantomData;
use std::ops;

/// A position in a `Registry`. Each kind of declaration has its own type, so they cannot be mixed up.
pub trait Id: Copy {
    fn at(position: usize) -> Self;
    fn position(self) -> usize;
}

macro_rules! id_type {
    ($name:ident) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(usize);

        impl Id for $name {
            fn at(position: usize) -> Self {
                Self(position)
            }

            #[inline(always)]
            fn position(self) -> usize {
                self.0
            }
        }
    };
}

id_type!(TableId);
id_type!(EnumId);
id_type!(StructId);

/// One item for each id. Ids stay the same when a side's view leaves some out.
#[derive(Clone)]
pub struct Registry<I, T> {
    items: Vec<Option<T>>,
    id: PhantomData<I>,
}

impl<I, T> Default for Registry<I, T> {
    fn default() -> Self {
        Self { items: Vec::new(), id: PhantomData }
    }
}

impl<I: Id, T> Registry<I, T> {
    /// The id that `add` will give next.
    pub fn next_id(&self) -> I {
        I::at(self.items.len())
    }

    pub fn add(&mut self, item: T) -> I {
        let id = self.next_id();
        self.items.push(Some(item));
        id
    }

    pub fn iter(&self) -> impl Iterator<Item = (I, &T)> + Clone {
        self.items.iter().enumerate().filter_map(|(position, item)| Some((I::at(position), item.as_ref()?)))
    }

    pub fn ids(&self) -> impl Iterator<Item = I> + Clone {
        self.iter().map(|(id, _)| id)
    }

    pub fn values(&self) -> impl Iterator<Item = &T> + Clone {
        self.items.iter().flatten()
    }

    pub fn values_mut(&mut self) -> impl Iterator<Item = &mut T> {
        self.items.iter_mut().flatten()
    }

    /// Another registry with the same ids.
    pub fn map<'a, U>(&'a self, mut make: impl FnMut(I, &'a T) -> U) -> Registry<I, U> {
        let items = self.items.iter().enumerate();
        let items = items.map(|(position, item)| item.as_ref().map(|item| make(I::at(position), item))).collect();
        Registry { items, id: PhantomData }
    }

    pub fn retain(&mut self, keep: impl Fn(I) -> bool) {
        for (position, item) in self.items.iter_mut().enumerate() {
            if !keep(I::at(position)) {
                *item = None;
            }
        }
    }
}

impl<I: Id, T> ops::Index<I> for Registry<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        self.items[id.position()].as_ref().expect("a side's view keeps all that its fields name")
    }
}

impl<I: Id, T> ops::IndexMut<I> for Registry<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        self.items[id.position()].as_mut().expect("a side's view keeps all that its fields name")
    }
}
