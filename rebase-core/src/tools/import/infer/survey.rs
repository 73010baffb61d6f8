//! From samples to a type for each place where they are found.

use std::collections::HashMap;
use std::rc::Rc;

use super::engine;
use super::forms::{self, Atom, Spelling};
use super::graph::{Enum, Form, Graph, Marking, Place, Record, Role, Scalars, Style, Use};
use super::kinds::{self, Kind};
use super::references::Targets;
use super::words::singular;
use crate::check::loosen;
use crate::emit::ident;
use crate::tools::import::sample::Sample;

pub struct Survey<'a, 't> {
    pub graph: Graph<'a>,
    pub targets: &'t Targets<'a>,
}

impl Place {
    pub fn under(&self, key: &str) -> Self {
        let path = if self.path.is_empty() { key.to_owned() } else { format!("{}.{key}", self.path) };
        Self { table: self.table, path, word: ident::capitalized(key), owner: self.word.clone(), role: Role::Field }
    }

    fn of_keys(&self) -> Self {
        Self { role: Role::MapKey, ..self.called(format!("{}Key", singular(&self.word))) }
    }

    fn called(&self, word: String) -> Self {
        Self { word, ..self.clone() }
    }
}

impl<'a> Survey<'a, '_> {
    /// `is_cell` when each sample is a whole cell of a sheet.
    pub fn values(&mut self, samples: &[&'a Sample], place: &Place, is_cell: bool) -> Use {
        let mut used = Use { is_cell, ..Use::default() };
        let mut values = Vec::new();
        let mut has_nested_option = false;
        for &sample in samples {
            match sample {
                Sample::Absent if is_cell => used.has_empty_cell = true,
                Sample::Absent | Sample::Null => used.is_optional = true,
                Sample::Some(inner) => {
                    used.is_optional = true;
                    has_nested_option |= inner.is_void() || matches!(**inner, Sample::Some(_));
                    values.push(&**inner);
                }
                _ => {
                    used.has_none |= sample.is_void();
                    values.push(sample);
                }
            }
        }
        if has_nested_option {
            // An `Option` cannot hold another, but a struct between them can.
            let inner = samples.iter().filter_map(|sample| match sample {
                Sample::Some(inner) => Some(&**inner),
                _ => Some(*sample).filter(|sample| !sample.is_void()),
            });
            let value = Use { is_optional: true, ..self.values(&inner.collect::<Vec<_>>(), place, false) };
            let record = Record { style: Style::InDocument, members: vec![("value", value)] };
            return Use {
                id: self.add(&place.called(format!("Optional{}", place.word)), |_| Form::Record(record)),
                ..used
            };
        }
        if let Some(inside) = newtype_contents(&values, place) {
            values = inside;
        }
        Use { id: self.add(place, |survey| survey.form(&values, place)), ..used }
    }

    /// A type gets its id before those that it holds.
    fn add(&mut self, place: &Place, form: impl FnOnce(&mut Self) -> Form<'a>) -> usize {
        let id = self.graph.forms.len();
        self.graph.forms.push(Form::Unknown);
        self.graph.places.push(place.clone());
        self.graph.forms[id] = form(self);
        id
    }

    fn form(&mut self, samples: &[&'a Sample], place: &Place) -> Form<'a> {
        let present: Vec<&Sample> = samples.iter().copied().filter(|sample| !sample.is_void()).collect();
        if let Some(embedded) = embedded(&present) {
            return self.form(&embedded, place);
        }
        if let Some(ty) = engine::type_of_records(&present) {
            return Form::Scalars(Scalars { ty, atoms: Vec::new(), targets: Vec::new() });
        }
        if kinds::are_labelled_variants(&present) {
            return self.labelled_variants(&present, place);
        }
        // In a cell, `()` is a struct of defaults as well as an empty list.
        if present.iter().any(|sample| matches!(sample, Sample::Keyed(_))) {
            return Form::Record(self.record(&present, place, None));
        }
        match Vec::from_iter(Kind::all(present.iter().copied()))[..] {
            [] => Form::Unknown,
            [Kind::Flag | Kind::Number | Kind::Text] => {
                // RON's `None` is never a string, as that of a cell may be.
                let is_in_cell = present.iter().all(|sample| matches!(sample, Sample::Scalar { .. }));
                let scalars = if is_in_cell { samples } else { &present };
                self.scalars(
                    scalars.iter().filter_map(|sample| atom(sample, self.targets.is_ron(place))).collect(),
                    place,
                )
            }
            [Kind::List] => self.list(&present, place),
            [Kind::Variant] => self.named_variants(&present, place),
            [Kind::Record] => self.keyed(&present, place),
            [Kind::Map] => self.map(&present, place),
            ref several => self.union(&present, several, place),
        }
    }

    fn scalars(&self, atoms: Rc<[Atom<'a>]>, place: &Place) -> Form<'a> {
        let ty = forms::scalar_type(&atoms);
        let targets = self.targets.of_scalars(&atoms, ty, place);
        Form::Scalars(Scalars { ty, atoms: vec![atoms], targets })
    }

    fn list(&mut self, lists: &[&'a Sample], place: &Place) -> Form<'a> {
        let item_place = place.called(singular(&place.word));
        if kinds::are_pair_lists(lists) {
            let pairs = kinds::items(lists);
            let keys = pairs.iter().filter_map(|pair| pair.items()[0].text());
            let key = self.keys(keys.map(|text| Atom { text, number: None, spelling: Spelling::Key }).collect(), place);
            let values: Vec<&Sample> = pairs.iter().map(|pair| &pair.items()[1]).collect();
            return Form::Map(key, self.values(&values, &item_place, false));
        }
        if kinds::are_tuples(lists) {
            return Form::Record(self.tuple(lists, place));
        }
        Form::List(self.values(&kinds::items(lists), &item_place, false))
    }

    fn tuple(&mut self, tuples: &[&'a Sample], place: &Place) -> Record<'a> {
        let length = tuples.iter().map(|tuple| tuple.items().len()).max().unwrap_or(0);
        let member = |at: usize| {
            let values: Vec<&Sample> =
                tuples.iter().map(|tuple| tuple.items().get(at).unwrap_or(&Sample::Absent)).collect();
            let place = if length == 1 { place.clone() } else { place.called(format!("{}Item", place.word)) };
            ("", self.values(&values, &place, false))
        };
        Record { style: Style::Tuple, members: (0..length).map(member).collect() }
    }

    fn record(&mut self, records: &[&'a Sample], place: &Place, tag: Option<&str>) -> Record<'a> {
        let is_in_cell = records.iter().any(|record| matches!(record, Sample::Keyed(_)));
        let members = kinds::members(records).into_iter().filter(|(key, _)| Some(*key) != tag);
        let members = members.map(|(key, values)| (key, self.values(&values, &place.under(key), false))).collect();
        Record { style: if is_in_cell { Style::InCell } else { Style::InDocument }, members }
    }

    fn keyed(&mut self, records: &[&'a Sample], place: &Place) -> Form<'a> {
        if !records.iter().all(|record| matches!(record, Sample::Object(_))) {
            return Form::Record(self.record(records, place, None));
        }
        if let Some((tag, content)) = kinds::tag(records) {
            return self.tagged_variants(records, tag, content, place);
        }
        let entries = || records.iter().flat_map(|record| record.members());
        if entries().next().is_some() && !kinds::are_maps(records) {
            return Form::Record(self.record(records, place, None));
        }
        let key = |(text, _): &'a (String, Sample)| Atom {
            text,
            number: kinds::is_integer(text).then_some(text),
            spelling: Spelling::Key,
        };
        let key = self.keys(entries().map(key).collect(), place);
        let values: Vec<&Sample> = entries().map(|(_, value)| value).collect();
        Form::Map(key, self.values(&values, &place.called(singular(&place.word)), false))
    }

    fn keys(&mut self, atoms: Rc<[Atom<'a>]>, place: &Place) -> Use {
        let place = place.of_keys();
        let id =
            self.add(&place, |survey| if atoms.is_empty() { Form::Unknown } else { survey.scalars(atoms, &place) });
        Use { id, ..Use::default() }
    }

    fn map(&mut self, maps: &[&'a Sample], place: &Place) -> Form<'a> {
        let entries = maps.iter().flat_map(|map| if let Sample::Map(entries) = map { entries.as_slice() } else { &[] });
        let (keys, values): (Vec<&Sample>, Vec<&Sample>) = entries.map(|(key, value)| (key, value)).unzip();
        let word = singular(&place.word);
        let key = self.values(&keys, &place.of_keys(), false);
        Form::Map(key, self.values(&values, &place.called(word), false))
    }

    fn named_variants(&mut self, samples: &[&'a Sample], place: &Place) -> Form<'a> {
        let named = samples.iter().filter_map(|sample| match sample {
            Sample::Named(name, inside) => Some((name.as_str(), &**inside)),
            _ => None,
        });
        self.variants(Marking::Name, named, place, |survey, insides, place| {
            if insides.iter().any(|inside| matches!(inside, Sample::Record(_))) {
                survey.record(insides, place, None)
            } else {
                survey.tuple(insides, place)
            }
        })
    }

    fn labelled_variants(&mut self, samples: &[&'a Sample], place: &Place) -> Form<'a> {
        let labelled = samples.iter().map(|sample| match sample.members() {
            [(label, value)] => (label.as_str(), value),
            _ => (sample.text().unwrap_or_default(), &Sample::Absent),
        });
        self.variants(Marking::Label, labelled, place, Self::payload)
    }

    fn tagged_variants(
        &mut self,
        objects: &[&'a Sample],
        tag: &'a str,
        content: Option<&'a str>,
        place: &Place,
    ) -> Form<'a> {
        let tagged = objects.iter().map(|&object| {
            let label = object.member(tag).and_then(Sample::text).unwrap_or_default();
            (label, content.map_or(object, |key| object.member(key).unwrap_or(&Sample::Absent)))
        });
        self.variants(Marking::Tag { tag, content }, tagged, place, |survey, values, place| match content {
            Some(_) => survey.payload(values, place),
            None => survey.record(values, place, Some(tag)),
        })
    }

    /// A variant for each kind of value, which keeps every value as it is.
    fn union(&mut self, samples: &[&'a Sample], kinds: &[Kind], place: &Place) -> Form<'a> {
        let of_kind = |kind: &Kind| {
            let values = samples.iter().filter(|sample| Kind::of(sample) == Some(*kind));
            values.map(|sample| (kind.variant_name(), *sample)).collect::<Vec<_>>()
        };
        self.variants(Marking::Untagged, kinds.iter().flat_map(of_kind), place, |survey, values, inner| {
            survey.payload(values, &place.called(singular(&format!("{}{}", place.word, inner.word))))
        })
    }

    /// The one field of a variant, or none if no value is written.
    fn payload(&mut self, values: &[&'a Sample], place: &Place) -> Record<'a> {
        if values.iter().all(|value| matches!(value, Sample::Absent)) {
            return Record::EMPTY;
        }
        Record { style: Style::Tuple, members: vec![("", self.values(values, place, false))] }
    }

    fn variants(
        &mut self,
        marking: Marking<'a>,
        labelled: impl Iterator<Item = (&'a str, &'a Sample)>,
        place: &Place,
        fields: impl Fn(&mut Self, &[&'a Sample], &Place) -> Record<'a>,
    ) -> Form<'a> {
        let mut groups: Vec<(&str, Vec<&Sample>)> = Vec::new();
        let mut positions = HashMap::new();
        for (label, value) in labelled {
            let position = *positions.entry(label).or_insert(groups.len());
            if position == groups.len() {
                groups.push((label, Vec::new()));
            }
            groups[position].1.push(value);
        }
        let variants = groups
            .iter()
            .map(|(label, values)| (*label, fields(self, values, &Place { role: Role::Payload, ..place.under(label) })))
            .collect();
        Form::Enum(Enum { marking, name: None, variants })
    }
}

fn atom(sample: &Sample, is_ron: bool) -> Option<Atom<'_>> {
    let (text, number, spelling) = match sample {
        Sample::Scalar { text, number, is_quoted, .. } => {
            (text.as_str(), number.as_deref(), if *is_quoted { Spelling::Quoted } else { Spelling::Bare })
        }
        Sample::Text => ("", None, Spelling::Localized),
        Sample::Flag => ("", None, Spelling::Flag),
        Sample::Number(text) => {
            (text.as_str(), Some(text.as_str()), if is_ron { Spelling::Ron } else { Spelling::Json })
        }
        Sample::RonString(text) => (text.as_str(), None, Spelling::Ron),
        Sample::JsonString(text, _) => (text.as_str(), None, Spelling::Json),
        _ => return None,
    };
    Some(Atom { text, number, spelling })
}

/// The structs inside JSON's strings, if every string holds one and one type can hold them all.
fn embedded<'a>(samples: &[&'a Sample]) -> Option<Vec<&'a Sample>> {
    let inside =
        |sample: &&'a Sample| if let Sample::JsonString(_, inside) = sample { inside.as_deref() } else { None };
    let embedded: Vec<&Sample> = samples.iter().map(inside).collect::<Option<_>>()?;
    (!embedded.is_empty() && kinds::is_uniform(&embedded)).then_some(embedded)
}

/// The insides of `hp: Hp(5)`. With any other name it may be the only variant in use of an enum.
fn newtype_contents<'a>(samples: &[&'a Sample], place: &Place) -> Option<Vec<&'a Sample>> {
    let content = |sample: &&'a Sample| match sample {
        Sample::Named(name, inside) if loosen(name) == loosen(&place.word) => match inside.items() {
            [content] if Kind::of(content) != Some(Kind::Variant) && !content.is_void() => Some(content),
            _ => None,
        },
        _ => None,
    };
    let contents: Vec<&Sample> =
        samples.iter().filter(|sample| !sample.is_void()).map(content).collect::<Option<_>>()?;
    let is_plain = |content: &&Sample| !matches!(content, Sample::Some(_));
    (!contents.is_empty() && contents.iter().all(is_plain)).then_some(contents)
}
