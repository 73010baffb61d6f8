//! Lists and maps, and bounds on length.

use super::{Converter, Limits};
use crate::check::link::UnsortedMap;
use crate::diagnostic::{Loc, error};
use crate::model::{Type, Value};
use crate::read::{Bracket, Node, Shape};

impl Converter<'_, '_> {
    pub(super) fn list(&mut self, node: Node<'_>, item: &Type, limits: Limits<'_>) -> Value {
        let Some(group) = node.group().filter(|group| {
            group.bracket == Bracket::Square || (!node.is_ron() && !group.keyed && group.name.is_none())
        }) else {
            return self.expected("a list, as `[...]`", node);
        };
        self.check_length(|| group.len, "list", node.loc(), limits);
        self.within_limit(
            self.value_count.saturating_add(self.least_size(item).saturating_mul(group.len as u64)),
            node.loc(),
        );
        self.compound(group.len, node.loc(), |converter, start| {
            for (offset, node) in group.items().enumerate() {
                converter.store.values[start + offset] = converter.convert(node, item, limits.for_items());
            }
        })
    }

    pub(super) fn map(&mut self, node: Node<'_>, key: &Type, value: &Type, limits: Limits<'_>) -> Value {
        // Unreal writes a map as a list of pairs.
        let pair = |item| match Node::group(item)?.items().collect::<Vec<_>>()[..] {
            [key, value] => Some((key, value)),
            _ => None,
        };
        let entries: Option<Vec<_>> = match node.group().filter(|group| group.name.is_none()) {
            Some(group) if group.is_map() => Some(group.entries().collect()),
            Some(group) if !node.is_ron() => group.items().map(pair).collect(),
            _ => None,
        };
        match entries {
            Some(entries) => self.store_map(&entries, key, value, node.loc(), limits),
            None => self.expected("a map, as `{key: value}`", node),
        }
    }

    fn store_map(
        &mut self,
        entries: &[(Node<'_>, Node<'_>)],
        key_type: &Type,
        value_type: &Type,
        loc: Loc,
        limits: Limits<'_>,
    ) -> Value {
        self.check_length(|| entries.len(), "map", loc, limits);
        self.compound(2 * entries.len(), loc, |converter, start| {
            for (offset, (key, value)) in entries.iter().enumerate() {
                converter.store.values[start + 2 * offset] = match (key_type, key.shape()) {
                    (Type::Str(kind), Shape::Word(word)) if key.is_ron() => {
                        converter.string(word, *kind, key.loc(), Limits::NONE)
                    }
                    _ => converter.convert(*key, key_type, Limits::NONE),
                };
                converter.store.values[start + 2 * offset + 1] = converter.convert(*value, value_type, Limits::NONE);
            }
            if entries.len() > 1 {
                let key_locs = entries.iter().map(|(key, _)| key.loc()).collect();
                converter.unlinked.maps.push(UnsortedMap { start, key: key_type.clone(), key_locs });
            }
        })
    }

    pub(super) fn check_length(&mut self, length: impl Fn() -> usize, what: &str, loc: Loc, limits: Limits<'_>) {
        let Some(constraints) = limits.constraints.filter(|_| limits.outermost) else { return };
        let (bound, how) = match (constraints.min_len, constraints.max_len) {
            (Some(min), _) if length() < min.limit => (min, "below the field's `min_len`"),
            (_, Some(max)) if length() > max.limit => (max, "above the field's `max_len`"),
            _ => return,
        };
        let message = format!("this {what}'s length, {}, is {how} of {}", length(), bound.limit);
        self.sink.push(error(loc, message).related(bound.loc, "the bound is set here"));
    }
}
