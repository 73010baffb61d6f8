//! Giving out numbers: a name keeps its own, and none ever goes to another.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::file::{Entry, State};
use crate::check::rows::RowDraft;
use crate::diagnostic::{Finding, Loc, Sink, error, quoted, warning};

/// A variant or row as the data has it now.
pub struct Wanted<'a> {
    pub name: &'a str,
    pub loc: Loc,
    pub value: Option<(u32, Loc)>,
    pub renamed_from: Option<(&'a str, Loc)>,
}

impl<'a> Wanted<'a> {
    pub fn of_row(row: &'a RowDraft<'_>) -> Self {
        Self { name: &row.name, loc: row.loc, value: None, renamed_from: row.renamed_from }
    }
}

/// An entry for each of `wanted`, in order, and then those that are out of use.
pub fn assign(old: &[Entry], wanted: &[Wanted<'_>], ignore_case: bool, sink: &mut Sink) -> Vec<Entry> {
    let inherited = inherit(old, &Holders::of(old, ignore_case), wanted, sink);
    let numbers = number(old, wanted, &inherited, sink);
    let used_names = used_names(old, wanted);
    let mut entries = Vec::new();
    for ((each, from), number) in wanted.iter().zip(&inherited).zip(numbers) {
        let mut was = Vec::new();
        let mut was_its_own = false;
        if let Some(at) = *from {
            let before = &old[at];
            was.clone_from(&before.was);
            // Saves may hold the old spelling, which must still follow the row through a later rename.
            let is_respelt = ignore_case && before.name.eq_ignore_ascii_case(each.name);
            if is_respelt {
                was.push(before.name.clone());
            }
            was_its_own = before.name == each.name || is_respelt || was.iter().any(|name| name == each.name);
        }
        if !old.is_empty() && !was_its_own && used_names.contains(each.name) {
            let name = quoted(each.name);
            let message =
                format!("{name} used to name something else, which saves that hold names will now take for this");
            sink.push(warning(each.loc, message));
        }
        was.extend(each.renamed_from.map(|(name, _)| name.to_owned()));
        was.retain(|name| name != each.name);
        was.sort();
        was.dedup();
        entries.push(Entry { name: each.name.to_owned(), number, state: State::Live, was });
    }
    entries.extend(out_of_use(old, wanted, &inherited));
    entries
}

/// The names that saves may hold.
fn used_names<'a>(old: &'a [Entry], wanted: &[Wanted<'a>]) -> HashSet<&'a str> {
    let mut names = HashSet::new();
    for entry in old {
        names.extend(entry.was.iter().map(String::as_str));
        if entry.state != State::Replaced {
            names.insert(entry.name.as_str());
        }
    }
    for each in wanted {
        if let Some((name, _)) = each.renamed_from {
            names.insert(name);
        }
    }
    names
}

/// The old entries whose numbers nothing has inherited.
fn out_of_use(old: &[Entry], wanted: &[Wanted<'_>], inherited: &[Option<usize>]) -> Vec<Entry> {
    let taken: HashSet<usize> = inherited.iter().flatten().copied().collect();
    let live: HashSet<&str> = wanted.iter().map(|each| each.name).collect();
    let mut entries = Vec::new();
    for (at, entry) in old.iter().enumerate() {
        if taken.contains(&at) {
            continue;
        }
        let is_replaced = entry.state == State::Replaced || live.contains(entry.name.as_str());
        let state = if is_replaced { State::Replaced } else { State::Removed };
        entries.push(Entry { state, ..entry.clone() });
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
        let is_already_renamed = own.is_some_and(|own| old[own].was.iter().any(|name| name == from));
        if is_already_renamed {
            continue;
        }
        match holders.find(from) {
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

/// Who has a number. One that only the lock knows has no place in the data.
#[derive(Clone, Copy)]
struct Owner<'a> {
    name: &'a str,
    loc: Option<Loc>,
}

/// The numbers that have been given out.
struct Owners<'a> {
    by_number: BTreeMap<u32, Owner<'a>>,
    /// No number below this is free.
    lowest_free: u32,
}

impl Owners<'_> {
    /// `natural` if it is free, or else the number above all others, or else the lowest that is free.
    fn free_number(&mut self, natural: Option<u32>) -> u32 {
        if let Some(natural) = natural
            && !self.by_number.contains_key(&natural)
        {
            return natural;
        }
        if let Some(above_all) = self.by_number.last_key_value().and_then(|(highest, _)| highest.checked_add(1)) {
            return above_all;
        }
        while self.by_number.contains_key(&self.lowest_free) {
            self.lowest_free += 1;
        }
        self.lowest_free
    }
}

fn number<'a>(old: &'a [Entry], wanted: &[Wanted<'a>], inherited: &[Option<usize>], sink: &mut Sink) -> Vec<u32> {
    let by_number = old.iter().map(|entry| (entry.number, Owner { name: &entry.name, loc: None })).collect();
    let mut owners = Owners { by_number, lowest_free: 0 };
    let mut fixed = Vec::with_capacity(wanted.len());
    for (each, from) in wanted.iter().zip(inherited) {
        let locked = from.map(|at| old[at].number);
        fixed.push(fixed_number(each, locked, &mut owners, sink));
    }

    let mut numbers = Vec::with_capacity(wanted.len());
    // One more than the number before, if there is room for that.
    let mut natural = Some(0);
    for (each, fixed) in wanted.iter().zip(fixed) {
        let number = match fixed {
            Some(number) => number,
            None => {
                // Until there is a lock, the numbers are exactly those that the data implies.
                if old.is_empty() && each.value.is_none() {
                    require_free(natural, each, &owners, sink);
                }
                let free = owners.free_number(natural);
                owners.by_number.insert(free, Owner { name: each.name, loc: Some(each.loc) });
                free
            }
        };
        numbers.push(number);
        natural = number.checked_add(1);
    }
    numbers
}

/// The number that the lock or a written `value` settles.
fn fixed_number<'a>(each: &Wanted<'a>, locked: Option<u32>, owners: &mut Owners<'a>, sink: &mut Sink) -> Option<u32> {
    let Some((value, loc)) = each.value else { return locked };
    if let Some(locked) = locked {
        if value != locked {
            let message =
                format!("`rebase.lock` has the number {locked} for {}, and saves may hold it", quoted(each.name));
            sink.push(error(loc, message).help(format!("write `value: {locked}`, or leave it out")));
        }
        return Some(locked);
    }
    if let Some(owner) = owners.by_number.get(&value) {
        sink.push(number_is_taken(value, *owner, each.name, loc));
        return None;
    }
    owners.by_number.insert(value, Owner { name: each.name, loc: Some(loc) });
    Some(value)
}

fn require_free(natural: Option<u32>, each: &Wanted<'_>, owners: &Owners<'_>, sink: &mut Sink) {
    let Some(natural) = natural else {
        sink.push(error(each.loc, "this variant's number would be past 4294967295; give it a `value`"));
        return;
    };
    if let Some(owner) = owners.by_number.get(&natural) {
        sink.push(number_is_taken(natural, *owner, each.name, each.loc));
    }
}

fn number_is_taken(number: u32, owner: Owner<'_>, claimant: &str, loc: Loc) -> Finding {
    let name = quoted(owner.name);
    let claimant = quoted(claimant);
    match owner.loc {
        Some(first) => error(loc, format!("{name} and {claimant} both have the number {number}")).clashing_with(first),
        None => {
            let message = format!("`rebase.lock` gave the number {number} to {name}, so {claimant} cannot have it");
            let help = format!("choose another `value`, or add `renamed_from: {:?}` if it is the same", owner.name);
            error(loc, message).help(help)
        }
    }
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
