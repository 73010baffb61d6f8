//! The types that a sheet names for its columns, on a line under its header.

#[derive(Clone, Copy, PartialEq)]
pub enum Scalar {
    Integer,
    Float,
    Bool,
    String,
}

#[derive(Clone, Copy)]
pub struct Declared {
    /// Of the value, or of each item. `None` for a type of the team's own.
    pub scalar: Option<Scalar>,
    pub is_list: bool,
}

impl Declared {
    /// Reads `int`, `float?`, `int[]`, `List<int>`, and Luban's `int#ref=item` and `(list#sep=|),int`.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.trim().to_ascii_lowercase();
        let mut words = text.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty());
        let first = words.next()?;
        // A sentence may start with `List` or `Number` too.
        if text.strip_prefix(first).is_some_and(|rest| rest.starts_with(' ')) {
            return None;
        }
        match first {
            "list" | "array" | "set" | "vec" | "tarray" => {
                Some(Self { scalar: words.next_back().and_then(scalar), is_list: true })
            }
            "map" | "dict" | "enum" | "ref" | "json" | "date" | "datetime" | "vector" | "vector2" | "vector3"
            | "color" => Some(Self { scalar: None, is_list: false }),
            _ => Some(Self { scalar: Some(scalar(first)?), is_list: text.ends_with("[]") }),
        }
    }
}

fn scalar(word: &str) -> Option<Scalar> {
    let stem = word.trim_end_matches(|character: char| character.is_ascii_digit());
    let has_width = matches!(&word[stem.len()..], "8" | "16" | "32" | "64");
    Some(match stem {
        "int" | "uint" | "integer" | "long" | "ulong" | "short" | "ushort" | "byte" | "sbyte" => Scalar::Integer,
        "i" | "u" if has_width => Scalar::Integer,
        "float" | "double" | "number" | "real" | "decimal" => Scalar::Float,
        "f" if has_width => Scalar::Float,
        "bool" | "boolean" => Scalar::Bool,
        "string" | "str" | "text" | "fstring" | "fname" | "ftext" => Scalar::String,
        _ => return None,
    })
}
