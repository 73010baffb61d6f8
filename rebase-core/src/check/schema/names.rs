//! Namespaces, and finding a declaration by the name that its user wrote.

use std::collections::BTreeMap;

use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::limits;
use crate::model::{EnumId, Item, Named, StructId, TableId};

pub fn parse_namespace(text: &str) -> Result<Vec<String>, String> {
    if text.trim().is_empty() {
        return Ok(Vec::new());
    }
    let parts: Vec<String> = text.split("::").map(|part| part.trim().to_owned()).collect();
    if parts.iter().any(|part| part.is_empty() || part.contains(':')) {
        return Err(format!("{} is not a namespace; write it as `Game::DB`", quoted(text)));
    }
    if parts.len() > limits::NESTING {
        return Err(format!("the namespace {} is past {}", quoted(text), limits::NESTING_TEXT));
    }
    Ok(parts)
}

/// A namespace as the data writes it, and with the given one in front.
#[derive(Clone, Default)]
pub struct Namespace {
    pub written: Vec<String>,
    pub full: Vec<String>,
}

impl Namespace {
    pub fn new(written: Vec<String>, root: &[String]) -> Self {
        let full = if written == root { written.clone() } else { [root, &written].concat() };
        Self { written, full }
    }

    pub fn name(&self, name: &str, loc: Loc, doc: Option<String>) -> Named {
        Named {
            name: name.to_owned(),
            namespace: self.full.clone(),
            key: qualify(&self.written, name),
            loc,
            doc,
            ue_name: None,
        }
    }
}

pub fn qualify(namespace: &[String], name: &str) -> String {
    namespace.iter().flat_map(|part| [part, "::"]).chain([name]).collect()
}

/// Tables, structs and enums each have their own names.
#[derive(Default)]
pub struct Names {
    pub tables: Directory<TableId>,
    pub structs: Directory<StructId>,
    pub enums: Directory<EnumId>,
}

impl Names {
    /// Gives the name to `item`, or returns the item that has it already.
    pub fn add(&mut self, item: Item, named: &Named) -> Option<Item> {
        match item {
            Item::Table(id) => self.tables.add(named, id).map(Item::Table),
            Item::Struct(id) => self.structs.add(named, id).map(Item::Struct),
            Item::Enum(id) => self.enums.add(named, id).map(Item::Enum),
        }
    }

    /// The word that makes a type of this name: `Struct`, `Enum` or `Ref`.
    pub fn generic_for(&self, name: &str, from: &Namespace) -> Option<&'static str> {
        if self.structs.find(name, from).is_some() {
            Some("Struct")
        } else if self.enums.find(name, from).is_some() {
            Some("Enum")
        } else if self.tables.find(name, from).is_some() {
            Some("Ref")
        } else {
            None
        }
    }
}

pub struct Directory<I> {
    by_key: BTreeMap<String, I>,
    by_full_name: BTreeMap<String, I>,
}

impl<I> Default for Directory<I> {
    fn default() -> Self {
        Self { by_key: BTreeMap::new(), by_full_name: BTreeMap::new() }
    }
}

impl<I: Copy> Directory<I> {
    fn add(&mut self, named: &Named, id: I) -> Option<I> {
        if let Some(first) = self.by_full_name.get(&named.qualified()) {
            return Some(*first);
        }
        self.by_key.insert(named.key.clone(), id);
        self.by_full_name.insert(named.qualified(), id);
        None
    }

    /// Looks in the user's namespace, then outwards. The given namespace only ever adds matches.
    pub fn find(&self, name: &str, from: &Namespace) -> Option<I> {
        let outwards = |names: &BTreeMap<String, I>, namespace: &[String]| {
            (0..=namespace.len()).rev().find_map(|depth| names.get(&qualify(&namespace[..depth], name)).copied())
        };
        outwards(&self.by_key, &from.written).or_else(|| outwards(&self.by_full_name, &from.full))
    }

    pub fn report_unknown(&self, what: &str, name: &str, loc: Loc, from: &Namespace, sink: &mut Sink) {
        let finding = error(loc, format!("unknown {what} {}", quoted(name)));
        if let Some(qualified) = self.elsewhere(name) {
            sink.push(finding.suggest(name, Some(qualified)));
        } else {
            sink.unknown(finding, name, self.spellings(from));
        }
    }

    /// The shortest way to write each name from `from`.
    fn spellings(&self, from: &Namespace) -> impl Iterator<Item = &str> + Clone {
        let prefixes: Vec<String> =
            (0..=from.written.len()).rev().map(|depth| qualify(&from.written[..depth], "")).collect();
        self.by_key.keys().filter_map(move |key| prefixes.iter().find_map(|prefix| key.strip_prefix(prefix)))
    }

    /// A declaration of that very name which cannot be seen from where it is used.
    fn elsewhere(&self, name: &str) -> Option<&str> {
        let suffix = format!("::{name}");
        self.by_key.keys().find(|key| key.ends_with(&suffix)).map(String::as_str)
    }
}
