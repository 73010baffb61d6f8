//! From inferred types to the declarations and the `ty` texts of a schema.

use std::collections::{BTreeSet, HashMap};

use super::Types;
use super::engine;
use super::forms::{self, Atom};
use super::graph::{Enum, Form, Graph, Id, Marking, Place, Record, Role, Scalars, Style, Use};
use super::words::{joined, singular};
use crate::emit::code::rust_literal as string;
use crate::emit::ident;
use crate::tools::import::names::{FieldNames, TypeNames};
use crate::tools::import::sample::Sample;
use crate::tools::import::table::{Column, Keys, Notes, Table};

pub struct Member {
    pub name: String,
    pub ty: String,
    /// What only reading the source needs, such as `column`.
    pub source_keys: Keys,
}

pub struct Declaration {
    pub name: String,
    pub body: Body,
    /// The one table that uses it. `None` when several do.
    pub table: Option<usize>,
}

pub enum Body {
    Struct(Vec<Member>),
    Enum { source_keys: Keys, variants: Vec<(String, Vec<Member>)> },
}

pub fn declare(
    graph: &Graph<'_>,
    references: &HashMap<Id, usize>,
    tables: &[Table],
    columns: &[Vec<(&Column, Use)>],
    names: &mut TypeNames,
    notes: &mut Notes,
) -> Types {
    let mut places: HashMap<Id, Vec<&Place>> = HashMap::new();
    for (id, place) in graph.places.iter().enumerate() {
        places.entry(graph.root(id)).or_default().push(place);
    }
    let users = users(graph, columns);
    let declarations = Vec::new();
    let mut declarer =
        Declarer { graph, references, tables, places, users, names, notes, declarations, positions: HashMap::new() };
    let fields = tables.iter().zip(columns).map(|(table, columns)| declarer.table_fields(table, columns)).collect();
    Types { fields, declarations: declarer.declarations }
}

/// The tables that hold each type.
fn users(graph: &Graph<'_>, columns: &[Vec<(&Column, Use)>]) -> HashMap<Id, BTreeSet<usize>> {
    let mut users: HashMap<Id, BTreeSet<usize>> = HashMap::new();
    for (table, columns) in columns.iter().enumerate() {
        let mut pending: Vec<Use> = columns.iter().map(|(_, used)| *used).collect();
        while let Some(id) = pending.pop().map(|used| graph.root(used.id)) {
            if users.entry(id).or_default().insert(table) {
                pending.extend(graph.uses(id));
            }
        }
    }
    users
}

/// `Srgba(red: 1, ...)` with no other name in its place is a struct.
pub fn named_struct<'e, 'a>(declared: &'e Enum<'a>) -> Option<&'e (&'a str, Record<'a>)> {
    match &declared.variants[..] {
        [only] if declared.marking == Marking::Name && only.1.style != Style::Tuple => Some(only),
        _ => None,
    }
}

struct Declarer<'r, 'a> {
    graph: &'r Graph<'a>,
    references: &'r HashMap<Id, usize>,
    tables: &'r [Table],
    places: HashMap<Id, Vec<&'r Place>>,
    users: HashMap<Id, BTreeSet<usize>>,
    names: &'r mut TypeNames,
    notes: &'r mut Notes,
    declarations: Vec<Declaration>,
    /// Of each declared type in `declarations`.
    positions: HashMap<Id, usize>,
}

impl<'a> Declarer<'_, 'a> {
    fn table_fields(&mut self, table: &Table, columns: &[(&Column, Use)]) -> Vec<Member> {
        let mut names = FieldNames::of_table(columns.iter().map(|(column, _)| column.heading.as_str()));
        let mut fields = Vec::new();
        for &(column, used) in columns {
            let name = names.for_column(&column.heading, table.is_document());
            let mut source_keys = Keys::new();
            source_keys.extend((name != column.heading).then(|| ("column", string(&column.heading))));
            source_keys.extend(column.field_keys.iter().cloned());
            let mut ty = column.ty.clone().unwrap_or_else(|| self.ty(used, None));
            if ty == "Option(String)" && are_left_out_when_empty(&column.samples) {
                ty = "String".to_owned();
                source_keys.push(("default", string("")));
            }
            fields.push(Member { name, ty, source_keys });
        }
        fields
    }

    /// `owner` is the declared type that holds it, unless a list lies between them.
    fn ty(&mut self, used: Use, owner: Option<Id>) -> String {
        let id = self.graph.root(used.id);
        let may_lack = used.has_gap() || used.has_none;
        let (mut ty, is_optional) =
            match (&self.graph.forms[id], self.references.get(&id).filter(|_| !used.is_own_name)) {
                (form, Some(table)) => {
                    let has_blanks = matches!(form, Form::Scalars(scalars) if scalars.all().iter().any(Atom::is_blank));
                    (format!("Ref({})", self.tables[*table].name), may_lack || has_blanks)
                }
                (Form::Unknown | Form::Same(_), _) => {
                    self.note(id, "has no values to go by, so it is a `String`");
                    ("String".to_owned(), may_lack || used.is_cell)
                }
                (Form::Scalars(scalars), _) => {
                    let ty = if scalars.ty == "Asset" {
                        engine::type_of_paths(&scalars.all())
                    } else {
                        scalars.ty.to_owned()
                    };
                    (ty, self.is_scalar_optional(id, scalars, used))
                }
                (Form::List(item), _) => (format!("List({})", self.ty(*item, None)), used.is_optional || used.has_none),
                (Form::Map(key, value), _) => (self.map(id, *key, *value, owner), used.is_optional || used.has_none),
                (Form::Record(record), _) => (self.record(id, record, None), may_lack),
                (Form::Enum(declared), _) => match named_struct(declared) {
                    Some((name, record)) => (self.record(id, record, Some(name)), may_lack),
                    None => {
                        let takes_none = declared.variants.iter().any(|(name, _)| *name == "None");
                        (self.enumeration(id, declared), used.has_gap() || (used.has_none && !takes_none))
                    }
                },
            };
        if owner.is_some_and(|owner| self.closes_cycle(id, owner)) && !ty.starts_with("List(") {
            self.note(id, "holds its own type, so there it is a list of one");
            ty = format!("List({ty})");
        }
        if is_optional { format!("Option({ty})") } else { ty }
    }

    /// Every cycle has a step back to a type that was declared no later than its holder.
    fn closes_cycle(&self, id: Id, owner: Id) -> bool {
        self.positions.get(&id).is_some_and(|position| *position <= self.positions[&owner])
            && (id == owner || self.graph.holds(id, owner, false))
    }

    /// Also says where scalars could not be typed well.
    fn is_scalar_optional(&mut self, id: Id, scalars: &Scalars<'a>, used: Use) -> bool {
        let atoms = scalars.all();
        let numbers: Vec<&str> = atoms.iter().filter_map(|atom| atom.number).collect();
        let mut words = atoms.iter().filter(|atom| atom.number.is_none() && !atom.is_blank());
        let is_mostly_numbers = 2 * numbers.len() >= atoms.len();
        match (scalars.ty, words.next()) {
            ("String", Some(word)) if is_mostly_numbers => {
                self.note(
                    id,
                    &format!("is left as a string, since {} is no number", crate::diagnostic::quoted(word.text)),
                );
            }
            ("String", None) if is_mostly_numbers => {
                self.note(id, "is left as a string, since no number type holds all its values")
            }
            ("Double", _) if forms::number_type(&numbers).is_none() => {
                self.note(id, "is a `Double`, which rounds some of its values: no number type holds them all");
            }
            _ => {}
        }
        match scalars.ty {
            "Text" | "Asset" | "Tag" => used.is_optional,
            "List(Tag)" => used.is_optional || used.has_none,
            "String" => used.is_optional || (used.has_none && !used.is_cell),
            _ => used.has_gap() || used.has_none,
        }
    }

    fn map(&mut self, id: Id, key: Use, value: Use, owner: Option<Id>) -> String {
        let is_key = match self.graph.form(key.id) {
            Form::Unknown => !key.has_none,
            Form::Scalars(scalars) => matches!(scalars.ty, "Int" | "i64" | "u64" | "String") && !key.has_none,
            Form::Enum(declared) => {
                declared.is_plain() && !(key.has_none && self.references.contains_key(&self.graph.root(key.id)))
            }
            _ => false,
        };
        // A type can hold itself only through a list.
        let is_recursive = owner.is_some() && self.graph.holds(id, id, false);
        if is_key && !key.is_optional && !is_recursive {
            return format!("Map({}, {})", self.ty(key, None), self.ty(value, None));
        }
        if !self.positions.contains_key(&id) {
            let word = format!("{}Entry", singular(&self.word(id)));
            let position = self.open(id, None, &word, &[]);
            let member = |(name, used): (&str, Use)| Member {
                name: name.to_owned(),
                ty: self.ty(used, None),
                source_keys: Keys::new(),
            };
            self.declarations[position].body = Body::Struct([("key", key), ("value", value)].map(member).into());
        }
        format!("List(Struct({}))", self.name(id))
    }

    fn record(&mut self, id: Id, record: &Record<'a>, own_name: Option<&str>) -> String {
        if !self.positions.contains_key(&id) {
            if let Some(ty) = self.without_declaration(id, record) {
                return ty;
            }
            let position = self.open(id, own_name, &self.word(id), &[]);
            self.declarations[position].body = Body::Struct(self.members(id, record));
        }
        format!("Struct({})", self.name(id))
    }

    /// A built-in type, or a list for a tuple of one type.
    fn without_declaration(&mut self, id: Id, record: &Record<'a>) -> Option<String> {
        let atoms = |&(key, used): &(&'a str, Use)| match self.graph.form(used.id) {
            Form::Scalars(scalars) if !used.is_optional && !used.has_none => Some((key, scalars.all())),
            _ => None,
        };
        let scalars: Option<Vec<_>> = record.members.iter().map(atoms).collect();
        if record.style != Style::Tuple {
            return forms::builtin(&scalars?).map(|builtin| builtin.name().to_owned());
        }
        let items: Vec<Vec<Atom<'_>>> = scalars.into_iter().flatten().map(|(_, atoms)| atoms).collect();
        if let Some(builtin) = forms::tuple_builtin(&items) {
            return Some(builtin.to_owned());
        }
        if self.graph.holds(id, id, true) {
            return None;
        }
        let types: BTreeSet<String> = record.members.iter().map(|(_, used)| self.ty(*used, None)).collect();
        types.first().filter(|_| types.len() == 1).map(|ty| format!("List({ty})"))
    }

    fn enumeration(&mut self, id: Id, declared: &Enum<'a>) -> String {
        if !self.positions.contains_key(&id) {
            let with_fields = declared.variants.iter().filter(|(_, record)| !record.members.is_empty());
            let payloads: Vec<String> = with_fields.map(|(name, _)| ident::variant(name)).collect();
            let position = self.open(id, declared.name, &self.word(id), &payloads);
            let mut source_keys = Keys::new();
            match declared.marking {
                Marking::Name | Marking::Label => {}
                Marking::Tag { tag, content } => {
                    source_keys.push(("tag", string(tag)));
                    source_keys.extend(content.map(|content| ("content", string(content))));
                }
                Marking::Untagged => {
                    let name = &self.declarations[position].name;
                    self.note(
                        id,
                        &format!("holds values of several kinds, which the untagged enum `{name}` keeps whole"),
                    );
                    source_keys.push(("untagged", "true".to_owned()));
                }
            }
            let variants =
                declared.variants.iter().map(|(name, record)| ((*name).to_owned(), self.members(id, record))).collect();
            self.declarations[position].body = Body::Enum { source_keys, variants };
        }
        format!("Enum({})", self.name(id))
    }

    fn members(&mut self, owner: Id, record: &Record<'a>) -> Vec<Member> {
        let mut names = FieldNames::default();
        let mut members = Vec::new();
        for (at, &(key, used)) in record.members.iter().enumerate() {
            let name = match (record.style, record.members.len()) {
                (Style::Tuple, 1) => self.sole_field_name(used).to_owned(),
                (Style::Tuple, _) => format!("item{}", at + 1),
                (Style::InCell, _) => key.to_owned(),
                (Style::InDocument, _) => names.for_key(key),
            };
            let is_renamed = record.style == Style::InDocument && name != key;
            let source_keys = Keys::from_iter(is_renamed.then(|| ("column", string(key))));
            members.push(Member { name, ty: self.ty(used, Some(owner)), source_keys });
        }
        members
    }

    /// A key of that name inside the value would be taken for the field itself.
    fn sole_field_name(&self, used: Use) -> &'static str {
        match self.graph.form(used.id) {
            Form::Record(record) if record.members.iter().any(|(key, _)| key.eq_ignore_ascii_case("value")) => {
                "content"
            }
            _ => "value",
        }
    }

    /// Declares a type before its members, which may hold it. Returns its position.
    fn open(&mut self, id: Id, own_name: Option<&str>, word: &str, payloads: &[String]) -> usize {
        let place = &self.graph.places[id];
        let users = &self.users[&id];
        let table = users.first().copied().filter(|_| users.len() == 1);
        let home = &self.tables[table.unwrap_or(place.table)];
        let prefix = if home.is_ron() { singular(&home.name) } else { home.name.clone() };
        let nested = joined(&place.owner, word);
        let mut candidates = Vec::from_iter(own_name.map(str::to_owned));
        // A type of one table carries that table's name, so that a later import is less likely to want the same.
        if table.is_none() || word == singular(&home.name) {
            candidates.extend([word.to_owned(), nested.clone(), word.to_owned() + self.filler(id)]);
        }
        candidates.extend([joined(&prefix, word), joined(&prefix, &nested), joined(&prefix, word) + self.filler(id)]);
        let name = self.names.claim_type(&candidates, payloads);
        self.positions.insert(id, self.declarations.len());
        self.declarations.push(Declaration { name, body: Body::Struct(Vec::new()), table });
        self.declarations.len() - 1
    }

    fn name(&self, id: Id) -> &str {
        &self.declarations[self.positions[&id]].name
    }

    /// What most of its places are called, or the first on a tie.
    fn word(&self, id: Id) -> String {
        // A recursive type is not called after its own parts.
        if self.graph.holds(id, id, true) {
            return self.graph.places[id].word.clone();
        }
        let mut counts: HashMap<&str, usize> = HashMap::new();
        for place in &self.places[&id] {
            *counts.entry(&place.word).or_default() += 1;
        }
        if let Some(span) = self.span_name(id).filter(|_| counts.len() > 1) {
            return span;
        }
        let places = self.places[&id].iter().rev().copied();
        let best =
            places.max_by_key(|place| (place.role, counts[place.word.as_str()])).unwrap_or(&self.graph.places[id]);
        // The variant's own name would say too little, and C++ gives it to the variant's fields.
        if best.role == Role::Payload { best.word.clone() + self.filler(id) } else { best.word.clone() }
    }

    /// `IntSpan`, for two bounds that serve many fields.
    fn span_name(&self, id: Id) -> Option<String> {
        let Form::Record(Record { members, .. }) = &self.graph.forms[id] else { return None };
        let [(low, used), (high, _)] = members[..] else { return None };
        let Form::Scalars(Scalars { ty, .. }) = self.graph.form(used.id) else { return None };
        let are_bounds = matches!(format!("{low} {high}").to_ascii_lowercase().as_str(), "start end" | "min max");
        are_bounds.then(|| format!("{}Span", ident::capitalized(ty)))
    }

    /// A word that can follow any name.
    fn filler(&self, id: Id) -> &'static str {
        if matches!(self.graph.forms[id], Form::Enum(_)) { "Type" } else { "Data" }
    }

    fn note(&mut self, id: Id, text: &str) {
        let place = &self.graph.places[id];
        let note = self.tables[place.table].note(&place.path, text);
        if !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }
}

/// Whether JSON has no key where it could have had an empty string, as a sheet has an empty cell.
fn are_left_out_when_empty(samples: &[Sample]) -> bool {
    let is_filled = |sample: &Sample| matches!(sample, Sample::JsonString(text, _) if !text.is_empty());
    samples.iter().any(is_filled) && samples.iter().all(|sample| matches!(sample, Sample::Absent) || is_filled(sample))
}
