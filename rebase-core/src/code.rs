//! A buffer of source text that keeps track of indentation.

use std::fmt::{Display, Write};

pub struct Code {
    text: String,
    unit: &'static str,
    depth: usize,
}

/// Adds lines as `format!` would make them.
macro_rules! put {
    ($code:expr, $($format:tt)*) => { $code.lines(&format!($($format)*)) };
}
pub(crate) use put;

impl Code {
    pub fn new(start: String, unit: &'static str) -> Self {
        Self { text: start, unit, depth: 0 }
    }

    /// Adds lines at the current depth. After the first, each leading group of four spaces is one more level.
    /// A template that starts with a line break has its own common indentation removed.
    pub fn lines(&mut self, text: &str) {
        let (text, margin) = match text.strip_prefix('\n') {
            Some(body) => (body.trim_end(), body.trim_start_matches('\n').len() - body.trim_start().len()),
            None => (text, 0),
        };
        for line in text.split('\n') {
            let content = line.trim_start_matches(' ');
            if !content.is_empty() {
                let spaces = (line.len() - content.len()).saturating_sub(margin);
                self.margin(spaces / 4);
                self.text.extend(std::iter::repeat_n(' ', spaces % 4));
                self.text.push_str(content);
            }
            self.text.push('\n');
        }
    }

    fn margin(&mut self, extra: usize) {
        for _ in 0..self.depth + extra {
            self.text.push_str(self.unit);
        }
    }

    /// One empty line, except at the start of a block.
    pub fn gap(&mut self) {
        if !self.text.ends_with("\n\n") && !self.text.ends_with("{\n") {
            self.text.push('\n');
        }
    }

    pub fn open(&mut self, text: &str) {
        self.lines(text);
        self.indent();
    }

    pub fn indent(&mut self) {
        self.depth += 1;
    }

    pub fn close(&mut self, text: &str) {
        self.depth -= 1;
        self.lines(text);
    }

    /// One line that `write` appends straight to the buffer, for bulk data.
    pub fn line_with(&mut self, write: impl FnOnce(&mut String)) {
        self.margin(0);
        write(&mut self.text);
        self.text.push('\n');
    }

    /// Items with commas, several to a line.
    pub fn items<T: Display>(&mut self, items: impl IntoIterator<Item = T>) {
        const WIDTH: usize = 100;
        let mut items = items.into_iter().peekable();
        while items.peek().is_some() {
            self.line_with(|line| {
                let end = line.len() + WIDTH;
                while let Some(item) = items.next_if(|_| line.len() < end) {
                    push(line, format_args!("{item}, "));
                }
                line.pop();
            });
        }
    }

    pub fn verbatim(&mut self, text: &str) {
        self.text.push_str(text);
    }

    /// How many bytes have been written.
    pub fn end(&self) -> usize {
        self.text.len()
    }

    pub fn finish(self) -> String {
        self.text
    }
}

/// Appends to a string, which cannot fail.
pub fn push(text: &mut String, value: impl Display) {
    let _ = write!(text, "{value}");
}

/// Appends items with commas between, inside `brackets`: an opening half and a closing half.
pub fn sequence<T>(
    out: &mut String,
    brackets: &str,
    items: impl Iterator<Item = T>,
    mut write: impl FnMut(&mut String, T),
) {
    let (open, close) = brackets.split_at(brackets.len() / 2);
    out.push_str(open);
    for (position, item) in items.enumerate() {
        if position > 0 {
            out.push_str(", ");
        }
        write(out, item);
    }
    out.push_str(close);
}

/// Appends a string literal, leaving the spelling of invisible characters to `escape`.
pub fn push_literal(out: &mut String, text: &str, escape: fn(&mut String, char)) {
    out.push('"');
    if is_plain_ascii(text) {
        out.push_str(text);
    } else {
        for character in text.chars() {
            match character {
                '"' => out.push_str("\\\""),
                '\\' => out.push_str("\\\\"),
                '\n' => out.push_str("\\n"),
                _ if is_invisible(character) => escape(out, character),
                _ => out.push(character),
            }
        }
    }
    out.push('"');
}

/// Appends a string literal of JSON, and of the languages that share its escapes.
pub fn push_quoted(out: &mut String, text: &str) {
    push_literal(out, text, |out, character| push(out, format_args!("\\u{:04x}", character as u32)));
}

/// Appends a string literal of Rust and RON.
pub fn push_rust_literal(out: &mut String, text: &str) {
    push_literal(out, text, |out, character| push(out, character.escape_unicode()));
}

pub fn quoted_literal(text: &str) -> String {
    let mut literal = String::new();
    push_quoted(&mut literal, text);
    literal
}

pub fn rust_literal(text: &str) -> String {
    let mut literal = String::new();
    push_rust_literal(&mut literal, text);
    literal
}

/// Whether a string needs no escape in any target. A bare loop, because the macro runs it unoptimised.
pub fn is_plain_ascii(text: &str) -> bool {
    let mut bytes = text.as_bytes();
    while let [b' '..=b'!' | b'#'..=b'>' | b'@'..=b'[' | b']'..=b'~', rest @ ..] = bytes {
        bytes = rest;
    }
    bytes.is_empty()
}

/// Characters that an editor hides, or that reorder or break the line that they are on.
pub fn is_invisible(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{ad}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// The lines of a doc, with runs of spaces closed up and each character that `needs_escape` spelt out.
pub fn doc_lines(doc: &str, needs_escape: fn(char) -> bool) -> Vec<String> {
    let clean = |line: &str| {
        let mut text = String::new();
        for character in line.split_ascii_whitespace().collect::<Vec<_>>().join(" ").chars() {
            if needs_escape(character) {
                push(&mut text, format_args!("<U+{:04X}>", character as u32))
            } else {
                text.push(character)
            }
        }
        text
    };
    doc.trim().lines().map(clean).collect()
}

/// The lines of a doc, made safe to stand inside `/* */`.
pub fn block_comment_lines(doc: &str, needs_escape: fn(char) -> bool) -> Vec<String> {
    let defuse =
        |line: String| line.replace("*/", "* /").replace("/*", "/ *").replace("??", "? ?").replace("??", "? ?");
    doc_lines(doc, needs_escape).into_iter().map(defuse).collect()
}

impl Code {
    /// A `/** */` comment, if there is a doc.
    pub fn block_doc(&mut self, doc: Option<&str>, needs_escape: fn(char) -> bool) {
        match block_comment_lines(doc.unwrap_or_default(), needs_escape).as_slice() {
            [] => {}
            [line] => put!(self, "/** {line} */"),
            lines => {
                self.lines("/**");
                for line in lines {
                    self.lines(format!(" * {line}").trim_end());
                }
                self.lines(" */");
            }
        }
    }
}
