//! A lookup's key in C++: its parameters, and the row's members that they are compared with.

use super::context::Context;
use super::native;
use crate::emit::ident;
use crate::lower::{KeyPart, Lookup, Native, Shape, Step, Storage, TableId};

/// One part of a key.
pub struct Part<'a> {
    pub parameter: String,
    /// The same part of `Row`, taken out of its options. `None` within a list, which may be an engine's container.
    pub in_row: Option<String>,
    pub key: &'a KeyPart<'a>,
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

    pub fn is_name(&self) -> bool {
        self.shape.native() == Some(Native::Name)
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

pub fn parts<'a>(context: Context<'_>, id: TableId, lookup: &'a Lookup<'a>) -> Vec<Part<'a>> {
    let mut parts: Vec<Part<'a>> = Vec::new();
    for key in &lookup.keys {
        let mut parameter = format!("In{}", ident::pascal(&key.field.name));
        while parts.iter().any(|part| part.parameter.eq_ignore_ascii_case(&parameter)) {
            parameter.push('2');
        }
        parts.push(Part { parameter, in_row: in_row(context, id, key), key, shape: key.shape });
    }
    parts
}

fn in_row(context: Context<'_>, id: TableId, key: &KeyPart<'_>) -> Option<String> {
    let mut value = "Row".to_owned();
    for step in &key.steps {
        match step {
            Step::Member(member) => {
                value += &format!(".{}", context.names.items[&member.item(id)].members.fields[0][member.position]);
            }
            // A reflected option is a bare value beside a flag.
            Step::Unwrap if context.is_reflected() => {}
            Step::Unwrap => value += ".GetValue()",
            Step::Item => return None,
        }
    }
    Some(value)
}
