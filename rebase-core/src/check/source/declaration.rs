//! One entry of `sources`.

use encoding_rs::Encoding;

use crate::check::keys::{self, KeySet, key_set};
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::model::Table;
use crate::read::spelling::Mark;
use crate::read::{Format, Node};

pub struct Source<'d> {
    pub path: &'d str,
    pub loc: Loc,
    pub format: Format<'d>,
    pub key: Vec<(&'d str, Loc)>,
    pub ignore: Vec<(&'d str, Loc)>,
    pub decimal: Option<Mark>,
    pub at: Option<(&'d str, Loc)>,
    pub naming: Naming,
    /// Whether it is an overlay's, and so may leave out any field.
    pub is_patch: bool,
}

/// What gives a source's rows their names.
#[derive(Clone, Copy, PartialEq)]
pub enum Naming {
    /// A column, or the key of a map.
    Key,
    Position,
    File,
    /// The table is `single`.
    Table,
}

key_set! {
    pub struct SourceKeys for "a source" {
        path: "The file, or a glob, from the folder of the one that names it.",
        at: "The dotted path to the rows in a RON or JSON file.",
        named_by: "`Position` or `File`: what names rows that have no key.",
        sheet: "Which sheet of a workbook to read.",
        key: "The column, or the columns, that name each row.",
        ignore: "The columns to leave out.",
        encoding: "The encoding of a text file that is not Unicode.",
        delimiter: "The character between cells.",
        decimal: "The decimal mark: a point or a comma.",
        header: "The header's line, from 1.",
        skip: "How many lines under the header hold types or descriptions.",
        comment: "What starts a line that is passed over.",
        transpose: "Whether the fields run down the first column.",
    }
}

/// `None` after a mistake, since reading the file in the wrong way would bring many more.
pub fn read<'d>(node: Node<'d>, table: &Table, is_patch: bool, sink: &mut Sink) -> Option<Source<'d>> {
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
        header: header_line(written.header, sink),
        skip: keys::count(written.skip, sink).map(|(count, _)| count),
        comment: keys::optional_name(written.comment, sink).map(|(mark, _)| mark.trim()),
        transpose: keys::flag(written.transpose, sink),
    };
    let decimal = choice(written.decimal, "`\".\"` or `\",\"`", sink, decimal_mark);
    let key = names(written.key, sink);
    let ignore = names(written.ignore, sink);
    let at = keys::optional_name(written.at, sink);
    let naming = naming(&written, table, sink);
    (sink.error_count() == errors).then_some(Source { path, loc, format, key, ignore, decimal, at, naming, is_patch })
}

fn naming(written: &SourceKeys<'_>, table: &Table, sink: &mut Sink) -> Naming {
    let read = |text: &str| match text.to_ascii_lowercase().as_str() {
        "position" => Some(Naming::Position),
        "file" => Some(Naming::File),
        _ => None,
    };
    let (Some(node), Some(naming)) = (written.named_by, choice(written.named_by, "`Position` or `File`", sink, read))
    else {
        return if table.single { Naming::Table } else { Naming::Key };
    };
    if table.single {
        sink.push(error(node.loc(), "the row of a `single` table is named after the table").help("remove `named_by`"));
    } else if written.key.and_then(Node::optional).is_some() {
        sink.push(error(node.loc(), "`key` and `named_by` both say what names the rows").help("keep one of them"));
    } else if naming == Naming::Position && table.stable_ids {
        let finding = error(node.loc(), "rows that are named by position cannot have `stable_ids`");
        sink.push(
            finding.help("inserting a row would pass each later row's number to another; name the rows by a `key`"),
        );
    }
    naming
}

fn header_line(node: Option<Node<'_>>, sink: &mut Sink) -> Option<u32> {
    let (line, loc) = keys::count(node, sink)?;
    if line == 0 {
        sink.push(error(loc, "`header` counts lines from 1").help("a sheet needs a line that names its columns"));
    }
    Some(line)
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
