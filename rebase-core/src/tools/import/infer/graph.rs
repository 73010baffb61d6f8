//! Types while they are being inferred. They have no names yet, and two can still become one.

use std::collections::HashSet;
use std::rc::Rc;

use super::forms::Atom;

pub type Id = usize;

/// A type as one field, item or key has it.
#[derive(Clone, Copy, Default)]
pub struct Use {
    pub id: Id,
    /// Left out, `null` or in `Some` somewhere.
    pub is_optional: bool,
    /// A whole cell, where an empty one can be an empty string or list.
    pub is_cell: bool,
    pub has_empty_cell: bool,
    /// Bare `None`, which may also be a variant.
    pub has_none: bool,
    /// A column that only repeats the name of its row, and so refers to nothing.
    pub is_own_name: bool,
}

impl Use {
    pub fn has_gap(self) -> bool {
        self.is_optional || self.has_empty_cell
    }
}

#[derive(Clone)]
pub enum Form<'a> {
    /// No value has been seen.
    Unknown,
    /// Has become one with that type.
    Same(Id),
    Scalars(Scalars<'a>),
    List(Use),
    Map(Use, Use),
    Record(Record<'a>),
    Enum(Enum<'a>),
}

#[derive(Clone)]
pub struct Scalars<'a> {
    pub ty: &'static str,
    /// One run for each place.
    pub atoms: Vec<Rc<[Atom<'a>]>>,
    /// The tables that have a row for every one of them.
    pub targets: Vec<usize>,
}

impl<'a> Scalars<'a> {
    pub fn all(&self) -> Vec<Atom<'a>> {
        self.atoms.concat()
    }
}

#[derive(Clone)]
pub struct Record<'a> {
    pub style: Style,
    /// A tuple's have no keys.
    pub members: Vec<(&'a str, Use)>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Tuple,
    InCell,
    InDocument,
}

#[derive(Clone)]
pub struct Enum<'a> {
    pub marking: Marking<'a>,
    /// A name that the data gives it.
    pub name: Option<&'a str>,
    pub variants: Vec<(&'a str, Record<'a>)>,
}

/// How a value shows which variant it is.
#[derive(Clone, Copy, PartialEq)]
pub enum Marking<'a> {
    /// RON's `Heal(5)`.
    Name,
    /// Text in a cell or in JSON, or `{"Heal": 5}`.
    Label,
    Tag {
        tag: &'a str,
        content: Option<&'a str>,
    },
    Untagged,
}

impl Enum<'_> {
    pub fn is_plain(&self) -> bool {
        self.variants.iter().all(|(_, fields)| fields.members.is_empty())
    }
}

impl Record<'_> {
    pub const EMPTY: Self = Self { style: Style::Tuple, members: Vec::new() };
}

/// Where a type's values were found.
#[derive(Clone, Default)]
pub struct Place {
    pub table: usize,
    /// The keys that lead there, with dots.
    pub path: String,
    /// What a type there would be called, and one that holds it.
    pub word: String,
    pub owner: String,
    pub role: Role,
}

/// What a place's word comes from. Those that name a type better come later.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// The map that it is a key of.
    MapKey,
    /// The variant that holds it.
    Payload,
    #[default]
    Field,
}

#[derive(Default)]
pub struct Graph<'a> {
    pub forms: Vec<Form<'a>>,
    /// In step with `forms`.
    pub places: Vec<Place>,
}

impl<'a> Graph<'a> {
    /// The id that stands for all that have become one with this.
    pub fn root(&self, mut id: Id) -> Id {
        while let Form::Same(next) = self.forms[id] {
            id = next;
        }
        id
    }

    pub fn form(&self, id: Id) -> &Form<'a> {
        &self.forms[self.root(id)]
    }

    /// What the type at `id` holds directly.
    pub fn uses(&self, id: Id) -> Vec<Use> {
        let of_record = |record: &Record<'_>| record.members.iter().map(|(_, used)| *used).collect::<Vec<_>>();
        match &self.forms[id] {
            Form::Unknown | Form::Same(_) | Form::Scalars(_) => Vec::new(),
            Form::List(item) => vec![*item],
            Form::Map(key, value) => vec![*key, *value],
            Form::Record(record) => of_record(record),
            Form::Enum(declared) => declared.variants.iter().flat_map(|(_, record)| of_record(record)).collect(),
        }
    }

    /// Whether `outer` holds `inner` at any depth.
    pub fn holds(&self, outer: Id, inner: Id, through_lists: bool) -> bool {
        let (mut pending, mut seen) = (vec![self.root(outer)], HashSet::new());
        while let Some(id) = pending.pop() {
            if through_lists || !matches!(self.forms[id], Form::List(_)) {
                pending.extend(self.uses(id).iter().map(|used| self.root(used.id)).filter(|id| seen.insert(*id)));
            }
        }
        seen.contains(&self.root(inner))
    }
}
