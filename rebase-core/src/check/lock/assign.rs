//! Giving out numbers: a name keeps its own, and none ever goes to another.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::file::{Entry, State};
use crate::diagnostic::{Loc, Sink, error, quoted, warning};

/// A variant or row as the data has it now.
pub struct Wanted<'a> {
    pub name: &'a str,
    pub loc: Loc,
    pub value: Option<(u32, Loc)>,
    pub renamed_from: Option<(&'a str, Loc)>,
}

/// An entry for each of `wanted`, in order, and then those that are out of use.
pub fn assign(old: &[Entry], wanted: &[Wanted<'_>], ignore_case: bool, sink: &mut Sink) -> Vec<Entry> {
    let inherited = inherit(old, &Holders::of(old, ignore_case), wanted, sink);
    let numbers = number(old, wanted, &inherited, sink);
    let given_up: HashSet<&str> = old
        .iter()
        .flat_map(|entry| &entry.was)
        .map(String::as_str)
        .chain(wanted.iter().filter_map(|each| Some(each.renamed_from?.0)))
        .collect();
    let held: HashSet<&str> =
        old.iter().filter(|entry| entry.state != State::Replaced).map(|entry| entry.name.as_str()).collect();
    let mut entries = Vec::new();
    for ((each, from), number) in wanted.iter().zip(&inherited).zip(numbers) {
        let before = from.map(|at| &old[at]);
        let mut was: Vec<String> = before.map(|entry| entry.was.clone()).unwrap_or_default();
        let respelt = before.filter(|entry| ignore_case && entry.name.eq_ignore_ascii_case(each.name));
        // Saves may hold the old spelling, which must still follow the row through a later rename.
        was.extend(respelt.map(|entry| entry.name.clone()));
        let was_its_own = before.is_some_and(|entry| entry.name == each.name)
            || respelt.is_some()
            || was.iter().any(|name| name == each.name);
        if !old.is_empty() && !was_its_own && (held.contains(each.name) || given_up.contains(each.name)) {
            sink.push(warning(
                each.loc,
                format!(
                    "{} used to name something else, which saves that hold names will now take for this",
                    quoted(each.name)
                ),
            ));
        }
        was.extend(each.renamed_from.map(|(name, _)| name.to_owned()));
        was.retain(|name| name != each.name);
        was.sort();
        was.dedup();
        entries.push(Entry { name: each.name.to_owned(), number, state: State::Live, was });
    }
    let (taken, live): (HashSet<usize>, HashSet<&str>) =
        (inherited.into_iter().flatten().collect(), wanted.iter().map(|each| each.name).collect());
    for (_, entry) in old.iter().enumerate().filter(|(at, _)| !taken.contains(at)) {
        let is_replaced = entry.state == State::Replaced || live.contains(entry.name.as_str());
        entries.push(Entry { state: if is_replaced { State::Replaced } else { State::Removed }, ..entry.clone() });
    }
    entries
}

/// The old entries that a name can mean.
struct Holders<'a> {
    old: &'a [Entry],
    ignore_case: bool,
    by_name: HashMap<String, Vec<usize>>,
}

impl<'a> Holders<'a> {
    fn of(old: &'a [Entry], ignore_case: bool) -> Self {
        let mut holders = Self { old, ignore_case, by_name: HashMap::new() };
        for (at, entry) in old.iter().enumerate().filter(|(_, entry)| entry.state != State::Replaced) {
            holders.by_name.entry(holders.key(&entry.name)).or_default().push(at);
        }
        holders
    }

    fn key(&self, name: &str) -> String {
        if self.ignore_case { name.to_ascii_lowercase() } else { name.to_owned() }
    }

    /// Among spellings of one name, the number that is in use comes first, and then the very spelling.
    fn find(&self, name: &str) -> Option<usize> {
        let candidates = self.by_name.get(&self.key(name))?.iter().copied();
        candidates.max_by_key(|at| (self.old[*at].state == State::Live, self.old[*at].name == name))
    }
}

/// For each of `wanted`, the old entry whose number is its own.
fn inherit(old: &[Entry], holders: &Holders<'_>, wanted: &[Wanted<'_>], sink: &mut Sink) -> Vec<Option<usize>> {
    let mut inherited = vec![None; wanted.len()];
    let mut heirs: HashMap<usize, Loc> = HashMap::new();
    for (each, inherited) in wanted.iter().zip(&mut inherited) {
        let Some((from, loc)) = each.renamed_from else { continue };
        let own = holders.find(each.name);
        match holders.find(from) {
            _ if own.is_some_and(|own| old[own].was.iter().any(|name| name == from)) => {}
            Some(at) => match heirs.insert(at, loc) {
                Some(first) => {
                    sink.push(error(loc, format!("two are renamed from {}", quoted(from))).clashing_with(first))
                }
                None => *inherited = Some(at),
            },
            None if own.is_some() || old.is_empty() => {}
            None => {
                let finding = error(loc, format!("`rebase.lock` has no {} to take the number from", quoted(from)));
                sink.unknown(
                    finding.help("remove `renamed_from` to give it a new number"),
                    from,
                    old.iter().map(|entry| entry.name.as_str()),
                );
            }
        }
    }
    for (each, inherited) in wanted.iter().zip(&mut inherited).filter(|(_, inherited)| inherited.is_none()) {
        let Some(own) = holders.find(each.name) else { continue };
        match heirs.get(&own) {
            None => *inherited = Some(own),
            Some(loc) => {
                let finding =
                    error(*loc, format!("{} cannot be renamed, since the data still has it", quoted(each.name)));
                sink.push(
                    finding
                        .related(each.loc, "it is here")
                        .help("to give the name to something new, run `rebase lock` after the rename, and add it then"),
                );
            }
        }
    }
    inherited
}

fn number<'a>(old: &'a [Entry], wanted: &[Wanted<'a>], inherited: &[Option<usize>], sink: &mut Sink) -> Vec<u32> {
    let mut holders: BTreeMap<u32, (&str, Option<Loc>)> =
        old.iter().map(|entry| (entry.number, (entry.name.as_str(), None))).collect();
    let taken = |each: &Wanted<'_>, loc: Loc, number: u32, holder: (&str, Option<Loc>)| match holder {
        (name, Some(first)) => {
            error(loc, format!("{} and {} both have the number {number}", quoted(name), quoted(each.name)))
                .clashing_with(first)
        }
        (name, None) => error(
            loc,
            format!(
                "`rebase.lock` gave the number {number} to {}, so {} cannot have it",
                quoted(name),
                quoted(each.name)
            ),
        )
        .help(format!("choose another `value`, or add `renamed_from: {name:?}` if it is the same")),
    };
    let mut numbers: Vec<Option<u32>> = inherited.iter().map(|from| from.map(|at| old[at].number)).collect();
    for (each, number) in wanted.iter().zip(&mut numbers) {
        match (each.value, *number) {
            (Some((value, loc)), Some(locked)) if value != locked => {
                let finding = error(
                    loc,
                    format!("`rebase.lock` has the number {locked} for {}, and saves may hold it", quoted(each.name)),
                );
                sink.push(finding.help(format!("write `value: {locked}`, or leave it out")));
            }
            (Some((value, loc)), None) => match holders.get(&value) {
                Some(holder) => sink.push(taken(each, loc, value, *holder)),
                None => {
                    holders.insert(value, (each.name, Some(loc)));
                    *number = Some(value);
                }
            },
            _ => {}
        }
    }
    let (mut next, mut lowest_free) = (Some(0), 0);
    let settle = |(each, number): (&Wanted<'a>, Option<u32>)| {
        let number = number.unwrap_or_else(|| {
            // Until there is a lock, the numbers are exactly those that the data implies.
            match next.map(|natural| (natural, holders.get(&natural))) {
                _ if !old.is_empty() || each.value.is_some() => {}
                Some((natural, Some(holder))) => sink.push(taken(each, each.loc, natural, *holder)),
                None => sink.push(error(each.loc, "this variant's number would be past 4294967295; give it a `value`")),
                Some(_) => {}
            }
            let above_all = holders.last_key_value().and_then(|(highest, _)| highest.checked_add(1));
            let free = next.filter(|natural| !holders.contains_key(natural)).or(above_all).unwrap_or_else(|| {
                while holders.contains_key(&lowest_free) {
                    lowest_free += 1;
                }
                lowest_free
            });
            holders.insert(free, (each.name, Some(each.loc)));
            free
        });
        next = number.checked_add(1);
        number
    };
    wanted.iter().zip(numbers).map(settle).collect()
}

/// The old names that can mean only one live entry, with its position.
pub fn former_names(entries: &[Entry]) -> BTreeMap<String, usize> {
    let mut meanings: BTreeMap<&str, Option<usize>> = BTreeMap::new();
    for (at, entry) in entries.iter().enumerate() {
        for name in &entry.was {
            meanings
                .entry(name)
                .and_modify(|meaning| *meaning = None)
                .or_insert((entry.state == State::Live).then_some(at));
        }
    }
    for entry in entries {
        meanings.remove(entry.name.as_str());
    }
    meanings.into_iter().filter_map(|(name, meaning)| Some((name.to_owned(), meaning?))).collect()
}
