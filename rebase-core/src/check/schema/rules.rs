//! A field's default and constraints.

use std::cell::Cell;

use regex_lite::Regex;

use crate::check::convert::number;
use crate::check::keys;
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::model::{Type, Value};
use crate::read::Node;

#[derive(Default)]
pub struct Rules<'d> {
    pub default: Option<Node<'d>>,
    /// The heading that it has in sheets, when that is not its name.
    pub column: Option<&'d str>,
    pub default_state: Cell<DefaultState>,
    pub min: Option<Bound<number::Number>>,
    pub max: Option<Bound<number::Number>>,
    pub min_len: Option<Bound<usize>>,
    pub max_len: Option<Bound<usize>>,
    pub pattern: Option<(Regex, &'d str)>,
}

/// Defaults are converted on first use, since one can need another.
#[derive(Clone, Copy, Default)]
pub enum DefaultState {
    #[default]
    Unread,
    Reading,
    Read(Value),
}

#[derive(Clone, Copy)]
pub struct Bound<T> {
    pub limit: T,
    pub loc: Loc,
}

impl<'d> Rules<'d> {
    pub fn read(ty: &Type, default: Option<Node<'d>>, constraints: [Option<Node<'d>>; 5], sink: &mut Sink) -> Self {
        let [min, max, min_len, max_len, pattern] = constraints.map(|node| node.and_then(Node::optional));
        let mut leaf = ty;
        while let Type::Option(inner) | Type::List(inner) = leaf {
            leaf = inner;
        }
        let is_number = matches!(leaf, Type::Int(_) | Type::F32 | Type::F64);
        let has_length = matches!(ty.without_option(), Type::Str(_) | Type::Text | Type::List(_) | Type::Map(..));
        let is_text = matches!(leaf, Type::Str(_) | Type::Text);

        let [min, max] = [("min", min), ("max", max)].map(|(key, node)| {
            let node = applicable(node, is_number, key, "numbers", sink)?;
            let limit = number::read(node, leaf).map_err(|finding| sink.push(*finding)).ok()?;
            Some(Bound { limit, loc: node.loc() })
        });
        let [min_len, max_len] = [("min_len", min_len), ("max_len", max_len)].map(|(key, node)| {
            let (limit, loc) = keys::count(applicable(node, has_length, key, "a string, list or map", sink), sink)?;
            Some(Bound { limit: limit as usize, loc })
        });
        let (min, max) = in_order(min, max, "`max` is below `min`", sink);
        let (min_len, max_len) = in_order(min_len, max_len, "`max_len` is below `min_len`", sink);
        let pattern = keys::optional_name(applicable(pattern, is_text, "pattern", "strings", sink), sink);
        let pattern = pattern.and_then(|(pattern, loc)| Some((compile(pattern, loc, sink)?, pattern)));
        Self { default, min, max, min_len, max_len, pattern, ..Self::default() }
    }
}

fn applicable<'d>(node: Option<Node<'d>>, applies: bool, key: &str, to: &str, sink: &mut Sink) -> Option<Node<'d>> {
    if !applies {
        sink.push(error(node?.loc(), format!("`{key}` applies to {to}, which this field does not hold")));
    }
    node.filter(|_| applies)
}

type Bounds<T> = (Option<Bound<T>>, Option<Bound<T>>);

fn in_order<T: PartialOrd>(low: Option<Bound<T>>, high: Option<Bound<T>>, message: &str, sink: &mut Sink) -> Bounds<T> {
    match (low, high) {
        (Some(low), Some(high)) if low.limit > high.limit => {
            sink.push(error(high.loc, format!("{message}, so no value fits")));
            (None, None)
        }
        bounds => bounds,
    }
}

fn compile(pattern: &str, loc: Loc, sink: &mut Sink) -> Option<Regex> {
    // Compiled alone first, so that a stray `)` cannot escape the anchors.
    let anchor = |line_end: &str| Regex::new(&format!(r"\A(?:{pattern}{line_end})\z"));
    // Under `(?x)`, a last comment takes the anchor with it unless its line ends.
    let anchored = Regex::new(pattern).and_then(|_| anchor("").or_else(|_| anchor("\n")));
    anchored
        .map_err(|why| sink.push(error(loc, format!("{} is not a regular expression: {why}", quoted(pattern)))))
        .ok()
}
