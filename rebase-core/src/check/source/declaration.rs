//! One entry of `sources`.

use encoding_rs::Encoding;

use crate::check::keys::{self, KeySet, key_set};
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::read::spelling::Mark;
use crate::read::{Format, Node};

pub struct Source<'d> {
    pub path: &'d str,
    pub loc: Loc,
    pub format: Format<'d>,
    pub key: Vec<(&'d str, Loc)>,
    pub ignore: Vec<(&'d str, Loc)>,
    pub decimal: Option<Mark>,
}

key_set! {
    struct SourceKeys for "a source" {
        path: "The file, from the folder of the one that names it.",
        sheet: "Which sheet of a workbook to read.",
        key: "The column, or the columns, that name each row.",
        ignore: "The columns to leave out.",
        encoding: "The encoding of a text file that is not Unicode.",
        delimiter: "The character between cells.",
        decimal: "The decimal mark: a point or a comma.",
    }
}

/// `None` after a mistake, since reading the file in the wrong way would bring many more.
pub fn read<'d>(node: Node<'d>, sink: &mut Sink) -> Option<Source<'d>> {
    let errors = sink.error_count();
    let written = match node.name() {
        Some(_) => SourceKeys { path: Some(node), ..SourceKeys::default() },
        None => SourceKeys::read(node, sink)?,
    };
    let path = keys::required(written.path, "path", SourceKeys::WHAT, node, sink)?;
    let (path, loc) = keys::name(path, sink)?;
    let format = Format {
        sheet: keys::optional_name(written.sheet, sink).map(|(sheet, _)| sheet),
        encoding: choice(
            written.encoding,
            "an encoding, such as `utf-8`, `windows-1252` or `shift_jis`",
            sink,
            encoding,
        ),
        delimiter: choice(written.delimiter, "one character, such as `\",\"`, `\";\"` or `\"\\t\"`", sink, delimiter),
    };
    let decimal = choice(written.decimal, "`\".\"` or `\",\"`", sink, decimal_mark);
    let key = names(written.key, sink);
    let ignore = names(written.ignore, sink);
    (sink.error_count() == errors).then_some(Source { path, loc, format, key, ignore, decimal })
}

fn encoding(label: &str) -> Option<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes())
}

fn delimiter(text: &str) -> Option<u8> {
    match text.to_ascii_lowercase().as_bytes() {
        b"tab" | b"\t" => Some(b'\t'),
        b"comma" => Some(b','),
        b"semicolon" => Some(b';'),
        &[delimiter] if delimiter.is_ascii_punctuation() && delimiter != b'"' => Some(delimiter),
        _ => None,
    }
}

fn decimal_mark(text: &str) -> Option<Mark> {
    match text.to_ascii_lowercase().as_str() {
        "." | "point" => Some(Mark::Point),
        "," | "comma" => Some(Mark::Comma),
        _ => None,
    }
}

fn choice<T>(node: Option<Node<'_>>, what: &str, sink: &mut Sink, read: impl Fn(&str) -> Option<T>) -> Option<T> {
    let (text, loc) = keys::optional_name(node, sink)?;
    let chosen = read(text);
    if chosen.is_none() {
        sink.push(error(loc, format!("expected {what}, found {}", quoted(text))));
    }
    chosen
}

/// One name, or a list of them.
fn names<'d>(node: Option<Node<'d>>, sink: &mut Sink) -> Vec<(&'d str, Loc)> {
    let nodes = match node.and_then(Node::optional) {
        Some(node) if node.name().is_some() => vec![node],
        list => keys::list(list, sink),
    };
    nodes.into_iter().filter_map(|node| keys::name(node, sink)).collect()
}
