//! Names for tables, types and fields that no target turns into one identifier.

use std::collections::HashSet;

use crate::check::loosen;
use crate::emit::{ident, is_engine_name};
use crate::tools::ron_text::is_word;

/// What targets put after the name of a table, and of an enum, to name the things that come with it.
const TABLE_SUFFIXES: [&str; 6] = ["", "Row", "Ref", "Refs", "Table", "Library"];
const TYPE_SUFFIXES: [&str; 2] = ["", "Extensions"];
/// A type of such a name would hide one that programmers use all the time.
const COMMON: &str = "Array Asset Bool Box Color Date Double Enum Error Float Function Int List Map Name Number Object \
    Option Range Record Ref Result Rotator Self Set String Struct System Text Type Value Vec Vector Vector2";

fn folded(name: &str) -> String {
    loosen(&ident::snake(name))
}

fn numbered(name: &str) -> impl Iterator<Item = String> {
    (2..).map(move |number| format!("{name}{number}"))
}

#[derive(Default)]
pub struct TypeNames {
    taken: HashSet<String>,
}

impl TypeNames {
    /// For what a schema beside the imported files declares.
    pub fn reserve(&mut self, name: &str, is_table: bool) {
        let suffixes: &[&str] = if is_table { &TABLE_SUFFIXES } else { &["", "Kind"] };
        self.taken.extend(suffixes.iter().map(|suffix| folded(&format!("{name}{suffix}"))));
    }

    /// The first of `candidates` that is free, or else the first with a number.
    pub fn claim_table(&mut self, candidates: &[String]) -> String {
        let mut names = candidates.iter().cloned().chain(numbered(&candidates[0]));
        names.find(|name| self.claim(name, &TABLE_SUFFIXES)).unwrap_or_default()
    }

    /// `payloads` are an enum's variants that have fields: C++ gives each a struct.
    pub fn claim_type(&mut self, candidates: &[String], payloads: &[String]) -> String {
        let mut suffixes = TYPE_SUFFIXES.to_vec();
        suffixes.extend(payloads.iter().map(String::as_str).chain(payloads.first().map(|_| "Kind")));
        let last = ident::variant(candidates.last().map_or("", String::as_str));
        let is_usable = |name: &String| {
            let is_engines = |suffix: &&str| {
                [format!("{name}{suffix}"), format!("E{name}{suffix}")].iter().any(|name| is_engine_name(name))
            };
            is_word(name) && !ident::is_among(name, COMMON) && !suffixes.iter().any(is_engines)
        };
        let mut names = candidates.iter().cloned().chain(numbered(&last)).filter(is_usable);
        names.find(|name| self.claim(name, &suffixes)).unwrap_or_default()
    }

    fn claim(&mut self, name: &str, suffixes: &[&str]) -> bool {
        let wanted: Vec<String> = suffixes.iter().map(|suffix| folded(&format!("{name}{suffix}"))).collect();
        let is_free = wanted.iter().all(|name| !self.taken.contains(name));
        if is_free {
            self.taken.extend(wanted);
        }
        is_free
    }
}

#[derive(Default)]
pub struct FieldNames {
    taken: HashSet<String>,
    /// A name that is made up must not be one that a later column has.
    headings: HashSet<String>,
}

impl FieldNames {
    pub fn of_table<'h>(headings: impl Iterator<Item = &'h str>) -> Self {
        Self { taken: HashSet::from(["name".to_owned()]), headings: headings.map(folded).collect() }
    }

    /// The heading itself where it can be a field, and otherwise something near it.
    pub fn for_column(&mut self, heading: &str, is_in_document: bool) -> String {
        if ident::snake(heading) != "name" {
            return self.for_key(heading);
        }
        let is_lower = is_in_document && heading.starts_with(char::is_lowercase);
        let others = if is_lower { ["display_name", "title", "own_name"] } else { ["DisplayName", "Title", "OwnName"] };
        let free = others.into_iter().find(|other| !self.headings.contains(&folded(other)));
        self.distinct(free.unwrap_or(others[0]))
    }

    pub fn for_key(&mut self, key: &str) -> String {
        self.distinct(&if is_word(key) { key.to_owned() } else { ident::variant(key) })
    }

    /// `name`, with a number after it if another would become the same identifier.
    fn distinct(&mut self, name: &str) -> String {
        let unused = numbered(name).filter(|name| !self.headings.contains(&folded(name)));
        [name.to_owned()].into_iter().chain(unused).find(|name| self.taken.insert(folded(name))).unwrap_or_default()
    }
}
