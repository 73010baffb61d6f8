//! Byte strings. Each is one token, so it costs the compiler next to nothing.

use crate::emit::code::{Code, push};

/// A static of little-endian numbers, `width` bytes each.
pub fn write_numbers(code: &mut Code, name: &str, width: usize, numbers: impl Iterator<Item = u32>) {
    let mut bytes = Vec::new();
    for number in numbers {
        bytes.extend_from_slice(&number.to_le_bytes()[..width]);
    }
    write_bytes(code, name, &bytes);
}

pub fn write_bytes(code: &mut Code, name: &str, bytes: &[u8]) {
    code.line_with(|out| {
        push(out, format_args!("static {name}: [u8; {}] = *", bytes.len()));
        push_bytes(out, bytes);
        out.push(';');
    });
}

pub fn push_bytes(out: &mut String, bytes: &[u8]) {
    const PER_LINE: usize = 256;
    const HEX: &[u8; 16] = b"0123456789abcdef";
    let mut text = vec![0; 4 * bytes.len() + 2 * bytes.len() / PER_LINE];
    let out_bytes = text.as_mut_slice();
    let mut end = 0;
    let mut at = 0;
    // Plain indexing, because the macro runs this unoptimised over megabytes.
    while at < bytes.len() {
        let byte = bytes[at];
        at += 1;
        // A line that is continued loses its leading spaces.
        if matches!(byte, b'#'..=b'[' | b']'..=b'~') || (byte == b' ' && at % PER_LINE != 1) {
            out_bytes[end] = byte;
            end += 1;
        } else if byte == 0 {
            out_bytes[end] = b'\\';
            out_bytes[end + 1] = b'0';
            end += 2;
        } else {
            out_bytes[end] = b'\\';
            out_bytes[end + 1] = b'x';
            out_bytes[end + 2] = HEX[byte as usize >> 4];
            out_bytes[end + 3] = HEX[byte as usize & 15];
            end += 4;
        }
        if at % PER_LINE == 0 && at < bytes.len() {
            out_bytes[end] = b'\\';
            out_bytes[end + 1] = b'\n';
            end += 2;
        }
    }
    out.push_str("b\"");
    out.push_str(str::from_utf8(&text[..end]).expect("only ASCII was written"));
    out.push('"');
}
