//! The values of a column, taken apart but not yet typed.

use crate::check::is_text_form;
use crate::read::spelling::{self, Decimal, Mark};
use crate::read::{CellKind, Grid, Node, Quoting, Shape, parse_cell};

pub enum Sample {
    /// An empty cell, or a key that is left out.
    Absent,
    Scalar {
        text: String,
        /// Unquoted `None`.
        is_none: bool,
        /// As Rust would parse it, if it is a number and nothing of its spelling matters.
        number: Option<String>,
        /// Whether it is a string in JSON or within quotes, and so meant as one.
        is_quoted: bool,
    },
    Text,
    List(Vec<Sample>),
    Keyed(Vec<(String, Sample)>),
}

impl Sample {
    pub fn of_column(grid: &Grid, column: usize, decimal: Decimal) -> Vec<Self> {
        let cells = || grid.data_rows().map(|row| grid.cell(row, column).filter(|cell| grid.is_filled(cell)));
        let read = |take_apart: bool| -> Vec<Self> {
            let sample = |cell| match grid.node(cell) {
                Some(node) => Self::of_node(node, take_apart),
                None => {
                    let decimal = if cell.kind == CellKind::Number { Decimal::Fixed(Mark::Point) } else { decimal };
                    Self::of_text(grid.text(cell), Quoting::Bare, decimal, take_apart)
                }
            };
            cells().map(|cell| cell.map_or(Self::Absent, sample)).collect()
        };
        // One remark in brackets does not make a column of lists.
        let samples = read(true);
        if super::infer::is_uniform(&samples.iter().collect::<Vec<_>>()) { samples } else { read(false) }
    }

    fn of_text(text: &str, quoting: Quoting, decimal: Decimal, take_apart: bool) -> Self {
        let trimmed = text.trim();
        let parsed = (quoting != Quoting::Quoted
            && (is_text_form(trimmed) || (take_apart && trimmed.starts_with(['(', '[', '{']))))
        .then(|| parse_cell(trimmed, Default::default(), false));
        if let Some(Ok(document)) = parsed {
            return Self::of_node(document.root(), take_apart);
        }
        if text.is_empty() && quoting == Quoting::Bare {
            return Self::Absent;
        }
        // `007`, `+44` and `0x1F` are codes, which a number would not give back.
        let is_code = matches!(trimmed.trim_start_matches('-').as_bytes(), [b'0', b'0'..=b'9' | b'x', ..] | [b'+', ..]);
        let is_quoted = quoting != Quoting::Bare;
        let number = spelling::number(trimmed, decimal).ok().filter(|_| !is_code && !is_quoted);
        Self::Scalar {
            text: if is_quoted { text } else { trimmed }.to_owned(),
            is_none: !is_quoted && trimmed == "None",
            number,
            is_quoted,
        }
    }

    fn of_node(node: Node<'_>, take_apart: bool) -> Self {
        if let Some((text, quoting)) = node.loose() {
            return Self::of_text(text, quoting, Decimal::Fixed(Mark::Point), take_apart && quoting == Quoting::Json);
        }
        match node.shape() {
            Shape::Some(inner) => Self::of_node(inner, take_apart),
            Shape::Group(group) if matches!(group.name, Some("NSLOCTEXT" | "INVTEXT")) => Self::Text,
            Shape::Group(group) if group.name.is_some() => {
                Self::Scalar { text: node.describe(), is_none: false, number: None, is_quoted: true }
            }
            Shape::Group(group) if group.keyed => Self::Keyed(
                group
                    .entries()
                    .map(|(key, value)| {
                        (key.name().unwrap_or(key.token()).to_owned(), Self::of_node(value, take_apart))
                    })
                    .collect(),
            ),
            Shape::Group(group) => Self::List(group.items().map(|item| Self::of_node(item, take_apart)).collect()),
            _ => Self::Absent,
        }
    }

    pub fn is_number(&self) -> bool {
        matches!(self, Self::Scalar { number: Some(_), .. })
    }

    /// Whether it says only that there is no value.
    pub fn is_void(&self) -> bool {
        matches!(self, Self::Absent | Self::Scalar { is_none: true, .. })
    }
}
