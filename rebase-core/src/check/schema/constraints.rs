//! Reading a field's `min`, `max`, `min_len`, `max_len`, `pattern` and `separator`.

use regex_lite::Regex;

use super::grammar::FieldKeys;
use crate::check::convert::number;
use crate::check::keys;
use crate::diagnostic::{Sink, error, quoted};
use crate::model::{Bound, Constraints, Number, Pattern, Type};
use crate::read::Node;

pub fn read_constraints(written: &FieldKeys<'_>, ty: &Type, sink: &mut Sink) -> Constraints {
    let mut constraints = Constraints {
        min: read_bound("min", written.min, ty, sink),
        max: read_bound("max", written.max, ty, sink),
        min_len: read_length("min_len", written.min_len, ty, sink),
        max_len: read_length("max_len", written.max_len, ty, sink),
        pattern: read_pattern(written.pattern, ty, sink),
        separator: read_separator(written.separator, ty, sink),
    };
    drop_if_crossed(&mut constraints.min, &mut constraints.max, "`max` is below `min`", sink);
    drop_if_crossed(&mut constraints.min_len, &mut constraints.max_len, "`max_len` is below `min_len`", sink);
    constraints
}

fn read_bound(key: &str, node: Option<Node<'_>>, ty: &Type, sink: &mut Sink) -> Option<Bound<Number>> {
    let node = node?.optional()?;
    if !ty.leaf().is_ordered() {
        return misapplied(key, "numbers", node, sink);
    }
    match number::read(node, ty.leaf()) {
        Ok(limit) => Some(Bound { limit, loc: node.loc() }),
        Err(finding) => {
            sink.push(*finding);
            None
        }
    }
}

fn read_length(key: &str, node: Option<Node<'_>>, ty: &Type, sink: &mut Sink) -> Option<Bound<usize>> {
    let node = node?.optional()?;
    if !ty.has_length() {
        return misapplied(key, "a string, list or map", node, sink);
    }
    let (limit, loc) = keys::count(Some(node), sink)?;
    Some(Bound { limit: limit as usize, loc })
}

fn read_pattern(node: Option<Node<'_>>, ty: &Type, sink: &mut Sink) -> Option<Pattern> {
    let node = node?.optional()?;
    if !ty.leaf().takes_pattern() {
        return misapplied("pattern", "strings", node, sink);
    }
    let (written, loc) = keys::optional_name(Some(node), sink)?;
    match anchored(written) {
        Ok(regex) => Some(Pattern { written: written.to_owned(), regex, loc }),
        Err(why) => {
            sink.push(error(loc, format!("{} is not a regular expression: {why}", quoted(written))));
            None
        }
    }
}

fn read_separator(node: Option<Node<'_>>, ty: &Type, sink: &mut Sink) -> Option<String> {
    let node = node?.optional()?;
    if !matches!(ty.without_option(), Type::List(_)) {
        return misapplied("separator", "a list", node, sink);
    }
    let (separator, loc) = keys::name(node, sink)?;
    if separator.is_empty() || separator.contains(['(', ')', '[', ']', '{', '}', '"']) {
        sink.push(error(loc, "a `separator` cannot be empty, or hold a bracket or a quote").help("try `\"|\"`"));
        return None;
    }
    // Items are trimmed, so `", "` also reads `a,b`.
    Some(if separator.trim().is_empty() { separator } else { separator.trim() }.to_owned())
}

fn anchored(pattern: &str) -> Result<Regex, regex_lite::Error> {
    // Compiled alone first, so that a stray `)` cannot escape the anchors.
    Regex::new(pattern)?;
    let anchor = |line_end: &str| Regex::new(&format!(r"\A(?:{pattern}{line_end})\z"));
    // Under `(?x)`, a last comment takes the anchor with it unless its line ends.
    anchor("").or_else(|_| anchor("\n"))
}

fn misapplied<T>(key: &str, applies_to: &str, node: Node<'_>, sink: &mut Sink) -> Option<T> {
    sink.push(error(node.loc(), format!("`{key}` applies to {applies_to}, which this field does not hold")));
    None
}

fn drop_if_crossed<T: PartialOrd>(
    low: &mut Option<Bound<T>>,
    high: &mut Option<Bound<T>>,
    message: &str,
    sink: &mut Sink,
) {
    if let (Some(least), Some(greatest)) = (&*low, &*high)
        && least.limit > greatest.limit
    {
        sink.push(error(greatest.loc, format!("{message}, so no value fits")));
        *low = None;
        *high = None;
    }
}
