//! Headings that name a part of a field: `Pos.X`, `Reward1`, `Reward[0]`, `Drops2.Item`.

use std::collections::BTreeMap;

use crate::check::convert::transform;
use crate::check::schema::{RecordSchema, Schema};
use crate::model::{Builtin, Field, Inside, Model, TableId, Type};
use crate::read::spelling::{self, Decimal};

/// Bounds the depth of a path, too.
const LONGEST_HEADING: usize = 200;
const SEPARATORS: [char; 3] = ['.', '_', ' '];

/// The columns that hold one value.
pub enum Spread {
    Column(usize),
    /// By a struct's slot, a vector's member, a list's number or the bits of a curve's key.
    Parts(BTreeMap<usize, Spread>),
}

impl Spread {
    pub fn at(path: &[usize], column: usize) -> Self {
        path.iter().rev().fold(Self::Column(column), |inner, step| Self::Parts(BTreeMap::from([(*step, inner)])))
    }

    /// Fails with a column that holds the same part, or some of it.
    pub fn insert(&mut self, path: &[usize], column: usize) -> Result<(), usize> {
        let (Self::Parts(parts), [step, rest @ ..]) = (&mut *self, path) else { return Err(self.first_column()) };
        match parts.get_mut(step) {
            Some(part) => part.insert(rest, column),
            None => {
                parts.insert(*step, Self::at(rest, column));
                Ok(())
            }
        }
    }

    pub fn first_column(&self) -> usize {
        match self {
            Self::Column(column) => *column,
            Self::Parts(parts) => parts.values().next().map_or(0, Self::first_column),
        }
    }

    pub fn columns(&self) -> Vec<usize> {
        match self {
            Self::Column(column) => vec![*column],
            Self::Parts(parts) => parts.values().flat_map(Self::columns).collect(),
        }
    }

    pub fn any_column(&self, test: &impl Fn(usize) -> bool) -> bool {
        match self {
            Self::Column(column) => test(*column),
            Self::Parts(parts) => parts.values().any(|part| part.any_column(test)),
        }
    }
}

/// The place in a row that a heading names.
pub struct Part<'a> {
    /// The field's slot, then a step for each level of `Spread::Parts`.
    pub path: Vec<usize>,
    pub ty: &'a Type,
}

/// The fields of a table or struct, to look headings up in.
#[derive(Clone, Copy)]
pub struct Parts<'a> {
    pub model: &'a Model,
    pub schema: &'a Schema<'a>,
    pub fields: &'a [Field],
    pub record: &'a RecordSchema<'a>,
}

impl<'a> Parts<'a> {
    pub fn of_table(model: &'a Model, schema: &'a Schema<'a>, id: TableId) -> Self {
        Self { model, schema, fields: &model.tables[id].fields, record: &schema.tables[id].record }
    }

    /// A whole field, or else a part of the field with the longest name that starts the heading.
    pub fn find(self, heading: &str) -> Option<Part<'a>> {
        if let Some(slot) = self.slot_of(heading) {
            return Some(Part { path: vec![slot], ty: &self.fields[slot].ty });
        }
        self.find_inner(heading)
    }

    /// As `find`, but never a whole field.
    pub fn find_inner(self, heading: &str) -> Option<Part<'a>> {
        if heading.len() > LONGEST_HEADING {
            return None;
        }
        if curve_key(heading).is_some() {
            return self.in_sole_curve(heading);
        }
        let is_digit = |character: char| character.is_ascii_digit();
        let (slot, rest) = heading.char_indices().rev().find_map(|(at, character)| {
            let (name, rest) = heading.split_at(at);
            let starts_part = SEPARATORS.contains(&character)
                || character == '['
                || (is_digit(character) && !name.ends_with(is_digit));
            let slot = if starts_part { self.slot_of(name) } else { None }?;
            self.fields[slot].ty.is_compound().then_some((slot, rest))
        })?;
        self.step(slot, &self.fields[slot].ty, rest)
    }

    /// A CurveTable's headings are bare keys, so they can only be for a record that has one curve.
    fn in_sole_curve(self, key: &str) -> Option<Part<'a>> {
        let mut curves = self.fields.iter().enumerate().filter(|(_, field)| *field.ty.without_option() == Type::Curve);
        let (slot, field) = curves.next()?;
        self.step(slot, &field.ty, key).filter(|_| curves.next().is_none())
    }

    /// The heading of the column at `position` under `group`, a heading that is merged over several.
    pub fn heading_at(self, group: &str, position: usize) -> Option<String> {
        match self.find(group)?.ty.inside() {
            Inside::Items(_) => Some(format!("{group}[{position}]")),
            Inside::Floats(builtin) => Some(format!("{group}.{}", builtin.parts().get(position)?)),
            Inside::Fields(id) => Some(format!("{group}.{}", self.model.structs[id].fields.get(position)?.name)),
            Inside::CurveKeys | Inside::Nothing => None,
        }
    }

    fn slot_of(self, name: &str) -> Option<usize> {
        let renamed = self.record.fillings.iter().position(|filling| filling.column == Some(name));
        renamed.or_else(|| self.record.matcher.find(name)).filter(|slot| *slot < self.fields.len())
    }

    /// What `rest` names in the value of type `ty` that `step` leads to.
    fn step(self, step: usize, ty: &'a Type, rest: &str) -> Option<Part<'a>> {
        let mut part = if rest.is_empty() { Part { path: Vec::new(), ty } } else { self.inside(ty, rest)? };
        part.path.insert(0, step);
        Some(part)
    }

    fn inside(self, ty: &'a Type, text: &str) -> Option<Part<'a>> {
        let text = text.trim_start_matches(SEPARATORS);
        match ty.inside() {
            Inside::Items(item) => {
                let (digits, rest) = match text.strip_prefix('[') {
                    Some(bracketed) => bracketed.split_once(']')?,
                    None => text.split_at(text.bytes().take_while(u8::is_ascii_digit).count()),
                };
                self.step(digits.trim().parse().ok()?, item, rest)
            }
            Inside::CurveKeys => {
                let key = curve_key(text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(text))?;
                Some(Part { path: vec![key.to_bits() as usize], ty: &Type::F32 })
            }
            Inside::Floats(Builtin::Transform) => {
                let members = Builtin::Transform.members().iter().zip(transform::MEMBERS).enumerate();
                let mut names = members.flat_map(|(position, ((_, ty), names))| names.map(|name| (position, ty, name)));
                names.find_map(|(position, ty, name)| {
                    let (start, rest) = text.split_at_checked(name.len())?;
                    self.step(position, ty, rest).filter(|_| start.eq_ignore_ascii_case(name))
                })
            }
            Inside::Floats(builtin) => {
                let position = builtin.parts().iter().position(|part| part.eq_ignore_ascii_case(text))?;
                Some(Part { path: vec![position], ty: &Type::F32 })
            }
            Inside::Fields(id) => {
                Self { fields: &self.model.structs[id].fields, record: &self.schema.structs[id], ..self }.find(text)
            }
            Inside::Nothing => None,
        }
    }
}

/// The key that a heading such as `14.9` stands for.
pub fn curve_key(heading: &str) -> Option<f32> {
    let with_comma = || spelling::number(heading, Decimal::Seen(None)).ok()?.parse().ok();
    // Adding zero makes `-0` the same key as `0`.
    let key: f32 = heading.parse().ok().filter(|_| !heading.starts_with('.')).or_else(with_comma)?;
    key.is_finite().then_some(key + 0.0)
}
