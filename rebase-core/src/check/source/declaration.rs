//! One entry of `sources`.

use encoding_rs::Encoding;

use crate::check::keys::{self, read_keys};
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

const KEYS: [&str; 7] = ["path", "sheet", "key", "ignore", "encoding", "delimiter", "decimal"];

/// `None` after a mistake, since reading the file in the wrong way would bring many more.
pub fn read<'d>(node: Node<'d>, sink: &mut Sink) -> Option<Source<'d>> {
    let errors = sink.error_count();
    let [path, sheet, key, ignore, encoding, delimiter, decimal] = match node.name() {
        Some(_) => std::array::from_fn(|position| (position == 0).then_some(node)),
        None => read_keys(node, "a source", &KEYS, sink)?,
    };
    let (path, loc) = keys::name(keys::required(path, "path", "a source", node, sink)?, sink)?;
    let format = Format {
        sheet: keys::optional_name(sheet, sink).map(|(sheet, _)| sheet),
        encoding: choice(encoding, "an encoding, such as `utf-8`, `windows-1252` or `shift_jis`", sink, |label| {
            Encoding::for_label_no_replacement(label.as_bytes())
        }),
        delimiter: choice(delimiter, "one character, such as `\",\"`, `\";\"` or `\"\\t\"`", sink, |text| {
            match text.to_ascii_lowercase().as_bytes() {
                b"tab" => Some(b'\t'),
                b"comma" => Some(b','),
                b"semicolon" => Some(b';'),
                &[delimiter] if delimiter == b'\t' || (delimiter.is_ascii_punctuation() && delimiter != b'"') => {
                    Some(delimiter)
                }
                _ => None,
            }
        }),
    };
    let decimal = choice(decimal, "`\".\"` or `\",\"`", sink, |text| match text.to_ascii_lowercase().as_str() {
        "." | "point" => Some(Mark::Point),
        "," | "comma" => Some(Mark::Comma),
        _ => None,
    });
    let source = Source { path, loc, format, key: names(key, sink), ignore: names(ignore, sink), decimal };
    (sink.error_count() == errors).then_some(source)
}

fn choice<T>(node: Option<Node<'_>>, what: &str, sink: &mut Sink, read: impl Fn(&str) -> Option<T>) -> Option<T> {
    let (text, loc) = keys::optional_name(node, sink)?;
    read(text).or_else(|| {
        sink.push(error(loc, format!("expected {what}, found {}", quoted(text))));
        None
    })
}

/// One name, or a list of them.
fn names<'d>(node: Option<Node<'d>>, sink: &mut Sink) -> Vec<(&'d str, Loc)> {
    let nodes = match node.and_then(Node::optional) {
        Some(node) if node.name().is_some() => vec![node],
        list => keys::list(list, sink),
    };
    nodes.into_iter().filter_map(|node| keys::name(node, sink)).collect()
}
