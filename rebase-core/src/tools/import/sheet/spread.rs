//! Joining the columns that one value is spread over: `Pos.X`, `Reward1`, `Reward[0]`, `Drops2.Item`.

use std::collections::{BTreeMap, HashMap, HashSet};

use crate::read::spelling::loosen;
use crate::tools::import::infer::is_uniform;
use crate::tools::import::sample::Sample;
use crate::tools::import::table::Column;

/// A heading taken apart: `Drops2.Item` is the member `Item` of the item 2 of `Drops`.
struct Part<'h> {
    root: &'h str,
    item: Option<usize>,
    member: Option<&'h str>,
}

impl<'h> Part<'h> {
    fn of(heading: &'h str) -> Option<Self> {
        let (head, member) = heading.split_once('.').map_or((heading, None), |(head, member)| (head, Some(member)));
        let (root, digits) = match head.strip_suffix(']') {
            Some(open) => open.split_once('[')?,
            None => head.split_at(head.trim_end_matches(|character: char| character.is_ascii_digit()).len()),
        };
        let item = if digits.is_empty() { None } else { Some(digits.parse().ok()?) };
        let root = root.trim_end_matches([' ', '_']);
        let is_name = |name: &str| {
            name.starts_with(char::is_alphabetic)
                && name.chars().all(|character| character.is_alphanumeric() || " _".contains(character))
        };
        // `X1,Y1,X2,Y2` are corners, not lists.
        let is_letter = item.is_some() && root.len() == 1 && !head.ends_with(']');
        let is_spread = (item.is_some() || member.is_some()) && !is_letter;
        (is_spread && is_name(root) && member.is_none_or(is_name)).then_some(Self { root, item, member })
    }
}

/// Each joined column takes the place of its first part. `keeps` says which headings must stay whole.
/// Also gives the headings of the parts of each.
pub fn join(columns: Vec<Column>, keeps: impl Fn(&str) -> bool) -> Vec<(Column, Vec<String>)> {
    let mut groups: HashMap<String, Vec<(Part<'_>, &Column)>> = HashMap::new();
    for column in &columns {
        if let Some(part) = Part::of(&column.heading) {
            groups.entry(loosen(part.root)).or_default().push((part, column));
        }
    }
    for column in &columns {
        groups.remove(&loosen(&column.heading));
    }
    let is_free = |(_, column): &(Part<'_>, &Column)| !keeps(&column.heading) && column.field_keys.is_empty();
    let mut joined: HashMap<String, Option<(Column, Vec<String>)>> = HashMap::new();
    for parts in groups.values().filter(|parts| parts.iter().all(is_free)) {
        let Some(samples) = joined_samples(parts) else { continue };
        let headings: Vec<String> = parts.iter().map(|(_, column)| column.heading.clone()).collect();
        joined.extend(headings.iter().map(|heading| (heading.clone(), None)));
        let column = Column { heading: parts[0].0.root.to_owned(), samples, ..Column::default() };
        joined.insert(headings[0].clone(), Some((column, headings)));
    }
    let in_place = |column: Column| joined.remove(&column.heading).unwrap_or(Some((column, Vec::new())));
    columns.into_iter().filter_map(in_place).collect()
}

/// `None` where the columns are better left apart.
fn joined_samples(parts: &[(Part<'_>, &Column)]) -> Option<Vec<Sample>> {
    let (first, first_column) = &parts[0];
    let mut items: BTreeMap<Option<usize>, Vec<(Option<&str>, &Column)>> = BTreeMap::new();
    for (part, column) in parts {
        let item = items.entry(part.item).or_default();
        let is_alike = part.item.is_some() == first.item.is_some() && part.member.is_some() == first.member.is_some();
        if !is_alike || item.iter().any(|(member, _)| member.map(loosen) == part.member.map(loosen)) {
            return None;
        }
        item.push((part.member, *column));
    }
    let numbers: Vec<usize> = items.keys().flatten().copied().collect();
    let counts_up =
        numbers.first().is_none_or(|first| *first <= 1 && numbers[numbers.len() - 1] - first < numbers.len());
    if parts.len() < 2 || !counts_up || numbers.len() == 1 {
        return None;
    }
    let row = |row: usize| {
        let mut values: Vec<Sample> = items.values().map(|members| item_at(members, row)).collect();
        if numbers.is_empty() {
            return values.pop();
        }
        while matches!(values.last(), Some(Sample::Absent)) {
            values.pop();
        }
        // A list leaves out its empty items, which would move those after them.
        let has_gap = values.iter().any(Sample::is_void);
        (!has_gap).then_some(if values.is_empty() { Sample::Absent } else { Sample::List(values) })
    };
    let samples: Vec<Sample> = (0..first_column.samples.len()).map(row).collect::<Option<_>>()?;
    (have_one_kind(parts) && is_uniform(&samples.iter().collect::<Vec<_>>())).then_some(samples)
}

/// Whether each member has a value somewhere, and is a number in every item or in none.
fn have_one_kind(parts: &[(Part<'_>, &Column)]) -> bool {
    let mut kinds: HashMap<Option<&str>, HashSet<bool>> = HashMap::new();
    for (part, column) in parts {
        let first_value = column.samples.iter().find(|sample| !sample.is_void());
        kinds.entry(part.member).or_default().extend(first_value.map(Sample::is_number));
    }
    kinds.values().all(|kinds| kinds.len() == 1)
}

fn item_at(members: &[(Option<&str>, &Column)], row: usize) -> Sample {
    if let [(None, column)] = members {
        return column.samples[row].clone();
    }
    if members.iter().all(|(_, column)| matches!(column.samples[row], Sample::Absent)) {
        return Sample::Absent;
    }
    let entry = |(member, column): &(Option<&str>, &Column)| {
        (member.unwrap_or_default().to_owned(), column.samples[row].clone())
    };
    Sample::Keyed(members.iter().map(entry).collect())
}
