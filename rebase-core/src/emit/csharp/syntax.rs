//! Pieces of C# that depend on no dataset.

use crate::emit::code::push;
use crate::lower::IntType;

/// The helpers in `ReBaseSupport.cs`.
pub const TABLES: &str = "global::ReBase.Internal.Tables";
pub const SLICE: &str = "global::ReBase.Slice";
pub const READER: &str = "global::ReBase.Internal.Reader";

pub fn qualified(namespace: &[String], ident: &str) -> String {
    let path: String = namespace.iter().map(|part| format!("{part}.")).collect();
    format!("global::{path}{ident}")
}

pub fn int_name(int: IntType) -> &'static str {
    match int {
        IntType::I8 => "sbyte",
        IntType::I16 => "short",
        IntType::I32 => "int",
        IntType::I64 => "long",
        IntType::U8 => "byte",
        IntType::U16 => "ushort",
        IntType::U32 => "uint",
        IntType::U64 => "ulong",
    }
}

/// ASCII, so that no compiler's idea of the file's encoding matters.
pub fn string(text: &str) -> String {
    let mut out = String::from('"');
    for unit in text.encode_utf16() {
        match u8::try_from(unit) {
            Ok(b'\n') => out.push_str("\\n"),
            Ok(byte @ (b'"' | b'\\')) => out.extend(['\\', byte.into()]),
            Ok(byte @ b' '..=b'~') => out.push(byte.into()),
            _ => push(&mut out, format_args!("\\u{unit:04x}")),
        }
    }
    out + "\""
}

pub fn float(number: f32) -> String {
    if let Some(name) = named_number("float", number.into()) {
        return name;
    }
    // Some compilers read a float by way of a double, which can round the shortest digits the other way.
    let shortest = format!("{number:?}");
    let reads_back = shortest.parse::<f64>().is_ok_and(|wide| wide as f32 == number);
    if reads_back { format!("{shortest}f") } else { format!("{}f", double(number.into())) }
}

pub fn double(number: f64) -> String {
    named_number("double", number).unwrap_or_else(|| format!("{number:?}"))
}

/// The numbers that digits cannot spell.
fn named_number(ty: &str, number: f64) -> Option<String> {
    if number == f64::INFINITY {
        Some(format!("{ty}.PositiveInfinity"))
    } else if number == f64::NEG_INFINITY {
        Some(format!("{ty}.NegativeInfinity"))
    } else if number == 0.0 && number.is_sign_negative() {
        Some(format!("{TABLES}.NegativeZero"))
    } else {
        None
    }
}
