//! A lookup's key in C++: its parameters, and the row's members that they are compared with.

use super::context::Context;
use super::native;
use crate::emit::ident;
use crate::lower::{Field, Lookup, Native, Shape, Storage, TableId};

/// One part of a key.
pub struct Part<'a> {
    pub parameter: String,
    /// The same part of `Row`, taken out of its option.
    pub in_row: String,
    pub field: &'a Field,
    /// Never optional.
    pub shape: Shape<'a>,
}

impl Part<'_> {
    pub fn is_text(&self) -> bool {
        self.shape.storage() == Storage::String
    }

    pub fn is_tag(&self) -> bool {
        self.shape.native() == Some(Native::Tag)
    }

    /// Whether the caller passes a string, and not the field's own type.
    pub fn takes_string(&self) -> bool {
        self.is_text() && !self.is_tag()
    }

    /// The 64 bits that are hashed and compared for `value`, which is not text.
    pub fn as_number(&self, value: &str) -> String {
        if let Storage::Row(_) = self.shape.storage() {
            return format!("static_cast<uint64>({value}.GetIndex())");
        }
        let stored = native::stored(self.shape, value).expect("only text is lost in its native type");
        format!("static_cast<uint64>({stored})")
    }
}

pub fn parts<'a>(context: Context<'_>, id: TableId, lookup: &Lookup<'a>) -> Vec<Part<'a>> {
    let members = &context.table(id).item.members.fields[0];
    let mut parts: Vec<Part<'a>> = Vec::new();
    for key in &lookup.keys {
        let mut parameter = format!("In{}", ident::pascal(&key.field.name));
        while parts.iter().any(|part| part.parameter.eq_ignore_ascii_case(&parameter)) {
            parameter.push('2');
        }
        let mut in_row = format!("Row.{}", members[key.position]);
        // A reflected option is a bare value beside a flag.
        if key.is_optional && !context.is_reflected() {
            in_row += ".GetValue()";
        }
        parts.push(Part { parameter, in_row, field: key.field, shape: key.shape });
    }
    parts
}
