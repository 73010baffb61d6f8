//! Colours in sRGB bytes, which become linear.

use crate::diagnostic::{Loc, Sink, error, quoted, warning};
use crate::model::{Store, Value};
use crate::read::{Group, Node};

/// `#FF8000`, or `#FF8000C0` with alpha.
pub fn from_hex(text: &str, loc: Loc, store: &mut Store, sink: &mut Sink) -> Value {
    match hex_bytes(text) {
        Some(bytes) => store_bytes(bytes, store),
        None => {
            sink.push(error(loc, format!("{} is not a colour", quoted(text))).help("write `#RRGGBB` or `#RRGGBBAA`"));
            Value::Invalid
        }
    }
}

pub fn hex_bytes(text: &str) -> Option<[u8; 4]> {
    let digits =
        text.trim().strip_prefix('#').filter(|digits| digits.bytes().all(|digit| digit.is_ascii_hexdigit()))?;
    let number = u32::from_str_radix(digits, 16).ok()?;
    match digits.len() {
        6 => Some((number << 8 | 0xff).to_be_bytes()),
        8 => Some(number.to_be_bytes()),
        _ => None,
    }
}

/// Unreal's `FColor`: `(B=0,G=128,R=255,A=255)`. A linear colour has another order, and an alpha of at most 1.
pub fn from_byte_form(group: Group<'_>, store: &mut Store) -> Option<Value> {
    let is_in_order = group.len == 4
        && group
            .entries()
            .zip(["b", "g", "r", "a"])
            .all(|((key, _), part)| key.name().is_some_and(|name| name.eq_ignore_ascii_case(part)));
    if !is_in_order {
        return None;
    }
    let bytes: Vec<u8> = group.entries().map(|(_, value)| as_byte(value)).collect::<Option<_>>()?;
    let [blue, green, red, alpha] = bytes[..] else { return None };
    (alpha > 1).then(|| store_bytes([red, green, blue, alpha], store))
}

/// `parts` are those of a colour that is read as linear.
pub fn warn_if_bytes(parts: &[Option<Node<'_>>], loc: Loc, sink: &mut Sink) {
    /// A colour that glows may well be a few times as bright as white.
    const BRIGHTEST_LIKELY: u8 = 20;
    let Some(bytes) = parts.iter().flatten().map(|part| as_byte(*part)).collect::<Option<Vec<u8>>>() else { return };
    if bytes.iter().any(|byte| *byte > BRIGHTEST_LIKELY) || bytes.get(3).is_some_and(|alpha| *alpha > 1) {
        let finding = warning(loc, "this colour looks like bytes, but is read as linear, where 1 is full");
        sink.push(finding.help("write bytes as `\"#FF8000\"`, or linear parts with a decimal point"));
    }
}

fn as_byte(node: Node<'_>) -> Option<u8> {
    node.loose().map_or(node.token(), |(text, _)| text).parse().ok()
}

fn store_bytes([red, green, blue, alpha]: [u8; 4], store: &mut Store) -> Value {
    store.add_parts(&[linear(red), linear(green), linear(blue), f32::from(alpha) / 255.0])
}

fn linear(byte: u8) -> f32 {
    let encoded = f64::from(byte) / 255.0;
    // Narrowing hides the last bits of `powf`, which differ between systems.
    (if encoded <= 0.04045 { encoded / 12.92 } else { ((encoded + 0.055) / 1.055).powf(2.4) }) as f32
}
