//! One type for one shape: joining the structs and enums of different places.

use std::collections::HashSet;

use super::forms;
use super::graph::{Enum, Form, Graph, Id, Marking, Place, Record, Role, Scalars, Style, Use};

/// `is_candidate` picks the types that may be joined. What they hold is joined with them.
pub fn merge(graph: &mut Graph<'_>, is_candidate: impl Fn(&Form<'_>) -> bool) {
    let mut earlier: Vec<Id> = Vec::new();
    for id in 0..graph.forms.len() {
        if !is_candidate(graph.form(id)) {
            continue;
        }
        let mut is_known = false;
        for &other in &earlier {
            let are_namesakes = graph.places[other].word == graph.places[id].word;
            if graph.root(other) != graph.root(id) && are_one_type(graph, other, id, are_namesakes) {
                // Each level of a recursive enum shows only some of its variants.
                let is_recursive = matches!(graph.form(id), Form::Enum(_)) && graph.holds(other, id, true);
                Merger { graph, is_lenient: are_namesakes || is_recursive, undo: Vec::new() }.attempt(other, id);
            }
            is_known |= are_namesakes && graph.root(other) == graph.root(id);
        }
        if !is_known {
            earlier.push(id);
        }
    }
}

/// Gives a place with no values, such as a list that is always empty, the enum that its namesakes have.
pub fn borrow_from_namesakes(graph: &mut Graph<'_>) {
    for id in 0..graph.forms.len() {
        if !matches!(graph.forms[id], Form::Unknown) {
            continue;
        }
        let is_lender = |other: &Id| {
            graph.places[*other].word == graph.places[id].word
                && matches!(graph.form(*other), Form::Enum(Enum { marking: Marking::Name, .. }))
        };
        let lenders: HashSet<Id> = (0..graph.forms.len()).filter(is_lender).map(|other| graph.root(other)).collect();
        if let [lender] = Vec::from_iter(lenders)[..] {
            graph.forms[id] = Form::Same(lender);
        }
    }
}

fn shared<A>(first: &[(&str, A)], second: &[(&str, A)]) -> usize {
    let names: HashSet<&str> = first.iter().map(|(name, _)| *name).collect();
    second.iter().filter(|(name, _)| names.contains(name)).count()
}

/// Types under keys of one name need less in common than others do.
fn are_one_type(graph: &Graph<'_>, first: Id, second: Id, are_namesakes: bool) -> bool {
    let are_nested = || graph.holds(first, second, true) || graph.holds(second, first, true);
    match (graph.form(first), graph.form(second)) {
        (Form::Record(one), Form::Record(other)) if one.style == Style::Tuple => {
            other.style == Style::Tuple && are_namesakes && !are_nested()
        }
        (Form::Record(one), Form::Record(other)) => have_like_keys(one, other, are_namesakes),
        (Form::Enum(one), Form::Enum(other)) => {
            let common = shared(&one.variants, &other.variants);
            let (least, most) =
                (one.variants.len().min(other.variants.len()), one.variants.len().max(other.variants.len()));
            if one.name.is_some() || other.name.is_some() {
                return one.name == other.name;
            }
            if common == 0 {
                // `spawn_behavior` says enough by itself, but `kind` does not.
                let is_telling =
                    |place: &Place| place.role == Role::Field && place.word.matches(char::is_uppercase).count() > 1;
                return are_namesakes
                    && one.marking == Marking::Name
                    && is_telling(&graph.places[first])
                    && !are_nested();
            }
            let is_shared = |name: &str| other.variants.iter().any(|(own, _)| *own == name);
            let shares_fields = one.variants.iter().any(|(name, fields)| !fields.members.is_empty() && is_shared(name));
            // `Not(Not(x))` is recursive, but `PingPong(Forward)` beside `Forward` need not be.
            if are_nested() {
                return shares_fields;
            }
            let is_named_alike = are_namesakes && (one.marking != Marking::Label || 2 * common >= least);
            let is_large_part = common == least && (common > 1 || shares_fields) && 2 * common >= most;
            is_named_alike || common == most || is_large_part
        }
        _ => false,
    }
}

fn have_like_keys(one: &Record<'_>, other: &Record<'_>, is_lenient: bool) -> bool {
    if one.style == Style::Tuple || one.style != other.style {
        return one.style == other.style && one.members.len() == other.members.len();
    }
    let common = shared(&one.members, &other.members);
    let all = one.members.len() + other.members.len() - common;
    let is_builtin =
        |record: &Record<'_>| forms::builtin_with_keys(record.members.iter().map(|(key, _)| *key)).is_some();
    common == all || (is_lenient && 2 * common >= all && !is_builtin(one) && !is_builtin(other))
}

struct Merger<'g, 'a> {
    graph: &'g mut Graph<'a>,
    /// Whether integers may become floats, and fields optional.
    is_lenient: bool,
    /// What to put back if the two turn out to differ.
    undo: Vec<(Id, Form<'a>)>,
}

impl<'a> Merger<'_, 'a> {
    fn attempt(mut self, first: Id, second: Id) {
        if self.join(first, second).is_none() {
            for (id, form) in self.undo.into_iter().rev() {
                self.graph.forms[id] = form;
            }
        }
    }

    fn set(&mut self, id: Id, form: Form<'a>) {
        self.undo.push((id, std::mem::replace(&mut self.graph.forms[id], form)));
    }

    /// `None` if no one type suits both.
    fn join(&mut self, first: Id, second: Id) -> Option<()> {
        let mut pending = vec![(first, second)];
        while let Some((first, second)) = pending.pop() {
            let (first, second) = (self.graph.root(first), self.graph.root(second));
            let (kept, dropped) = (first.min(second), first.max(second));
            if kept != dropped {
                let form = self.joined(kept, dropped, &mut pending)?;
                self.set(kept, form);
                self.set(dropped, Form::Same(kept));
            }
        }
        Some(())
    }

    /// Adds to `pending` the types inside them that must be joined too.
    fn joined(&self, first: Id, second: Id, pending: &mut Vec<(Id, Id)>) -> Option<Form<'a>> {
        let Graph { forms, places } = &*self.graph;
        Some(match (&forms[first], &forms[second]) {
            (Form::Unknown, known) | (known, Form::Unknown) => known.clone(),
            (Form::Scalars(one), Form::Scalars(other)) => Form::Scalars(self.joined_scalars(one, other)?),
            (Form::List(one), Form::List(other)) => Form::List(joined_use(*one, *other, pending)),
            (Form::Map(key, value), Form::Map(other_key, other_value)) => {
                Form::Map(joined_use(*key, *other_key, pending), joined_use(*value, *other_value, pending))
            }
            (Form::Record(one), Form::Record(other)) => Form::Record(self.joined_record(one, other, pending)?),
            (Form::Enum(one), Form::Enum(other)) => {
                // With no variant in common, only the field that they are under says that they are one.
                let is_one_field = places[first].role == Role::Field && places[first].word == places[second].word;
                if shared(&one.variants, &other.variants) == 0
                    && !self.is_lenient
                    && !is_one_field
                    && one.name.is_none()
                {
                    return None;
                }
                Form::Enum(self.joined_enum(one, other, pending)?)
            }
            _ => return None,
        })
    }

    fn joined_scalars(&self, one: &Scalars<'a>, other: &Scalars<'a>) -> Option<Scalars<'a>> {
        let targets: Vec<usize> = one.targets.iter().copied().filter(|table| other.targets.contains(table)).collect();
        if targets.is_empty() && !(one.targets.is_empty() && other.targets.is_empty()) {
            return None;
        }
        let mut joined = Scalars { ty: one.ty, atoms: [&one.atoms[..], &other.atoms].concat(), targets };
        if one.ty != other.ty {
            let may_widen = |ty: &str| matches!(ty, "Float" | "Double") || (ty == "Int" && self.is_lenient);
            if !may_widen(one.ty) || !may_widen(other.ty) {
                return None;
            }
            joined.ty = forms::scalar_type(&joined.all());
        }
        Some(joined)
    }

    fn joined_record(&self, one: &Record<'a>, other: &Record<'a>, pending: &mut Vec<(Id, Id)>) -> Option<Record<'a>> {
        if !have_like_keys(one, other, self.is_lenient) {
            return None;
        }
        let optional = |&(key, used): &(&'a str, Use)| (key, Use { is_optional: true, ..used });
        let mut members = Vec::new();
        for (at, member) in one.members.iter().enumerate() {
            let twin = match one.style {
                Style::Tuple => other.members.get(at),
                _ => other.members.iter().find(|(key, _)| *key == member.0),
            };
            members.push(twin.map_or(optional(member), |(key, used)| (*key, joined_use(member.1, *used, pending))));
        }
        members.extend(
            other.members.iter().filter(|(key, _)| one.members.iter().all(|(own, _)| own != key)).map(optional),
        );
        Some(Record { style: one.style, members })
    }

    fn joined_enum(&self, one: &Enum<'a>, other: &Enum<'a>, pending: &mut Vec<(Id, Id)>) -> Option<Enum<'a>> {
        // The order of an untagged enum's variants matters, so it gains none.
        let common = shared(&one.variants, &other.variants);
        let are_equal = common == one.variants.len().max(other.variants.len());
        let is_fixed = one.marking == Marking::Untagged;
        if one.marking != other.marking || (is_fixed && !are_equal) {
            return None;
        }
        let mut joined = one.clone();
        for (name, fields) in &other.variants {
            let identifier = |name: &str| crate::emit::ident::variant(name).to_ascii_lowercase();
            let own_identifier = identifier(name);
            match joined.variants.iter_mut().find(|(own, _)| own == name || identifier(own) == own_identifier) {
                Some((own, _)) if own != name => return None,
                Some((_, own)) => *own = self.joined_record(own, fields, pending)?,
                None => joined.variants.push((name, fields.clone())),
            }
        }
        Some(joined)
    }
}

fn joined_use(one: Use, other: Use, pending: &mut Vec<(Id, Id)>) -> Use {
    pending.push((one.id, other.id));
    Use { is_optional: one.is_optional || other.is_optional, has_none: one.has_none || other.has_none, ..one }
}
