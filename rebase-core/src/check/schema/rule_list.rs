//! Reading the `rules` of a table or struct. Their expressions stay text until every row is read.

use super::grammar::RuleKeys;
use crate::check::keys::{self, KeySet};
use crate::diagnostic::{Loc, Sink, error};
use crate::model::Item;
use crate::read::Node;

pub struct WrittenRule<'d> {
    pub owner: Item,
    pub expression: &'d str,
    /// The expression as the file has it, with quotes and escapes.
    pub literal: &'d str,
    pub loc: Loc,
    pub message: Option<String>,
    pub warn: bool,
}

pub fn read_rules<'d>(list: Option<Node<'d>>, owner: Item, sink: &mut Sink) -> Vec<WrittenRule<'d>> {
    let nodes = keys::list(list, sink);
    if let Some(first) = nodes.first().filter(|_| !cfg!(feature = "rules")) {
        let finding = error(first.loc(), "checking rules needs the cargo feature `rules`");
        sink.push(finding.help("add `features = [\"rules\"]` to `rebase-macros` or `rebase-core` in Cargo.toml"));
    }
    nodes.into_iter().filter_map(|node| read_rule(node, owner, sink)).collect()
}

fn read_rule<'d>(node: Node<'d>, owner: Item, sink: &mut Sink) -> Option<WrittenRule<'d>> {
    let written = RuleKeys::read(node, sink)?;
    let message = keys::text(written.message, sink);
    let warn = keys::flag(written.warn, sink);
    let check = keys::required(written.check, "check", RuleKeys::WHAT, node, sink)?;
    let (expression, loc) = keys::name(check, sink)?;
    let literal = check.optional().unwrap_or(check).token();
    Some(WrittenRule { owner, expression, literal, loc, message, warn })
}
