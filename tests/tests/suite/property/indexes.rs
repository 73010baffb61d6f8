//! Indexes whose keys are in structs and lists: drawing them, and the keys that a row has in one.

use fastrand::Rng;

use super::dataset::*;
use super::random::{key_type, value, words};
use super::words::{WORDS, Word};

/// Adds two structs, gives each table fields that hold them, and indexes some of the keys that those have.
pub fn add_nested(data: &mut Dataset, names: [Declared; 2], rng: &mut Rng) {
    let option = |ty: Ty| Ty::Option(ty.into());
    let list = |ty: Ty| Ty::List(ty.into());
    let (inner, outer) = (Ty::Struct(data.structs.len()), Ty::Struct(data.structs.len() + 1));
    let number = rng.choice([Ty::F32, Ty::Int("i16"), option(Ty::F64), option(Ty::Int("i64"))]).unwrap();
    let inner_types = vec![key(rng), option(key(rng)), number, Ty::Bool];
    let outer_types = vec![key(rng), option(inner.clone()), list(key(rng)), option(list(option(inner.clone())))];
    for (name, types) in names.into_iter().zip([inner_types, outer_types]) {
        data.structs.push(Struct { name, fields: fields(words(rng, WORDS.len()), types) });
    }
    for id in 0..data.tables.len() {
        let first = data.tables[id].fields.len();
        let mut unused = words(rng, WORDS.len());
        unused.retain(|word| data.tables[id].fields.iter().all(|field| field.word.written != word.written));
        let items = if rng.bool() { key(rng) } else { option(key(rng)) };
        for field in fields(unused, vec![list(items), list(inner.clone()), option(outer.clone()), inner.clone()]) {
            for row in 0..data.tables[id].rows.len() {
                let value = value(data, &field.ty, 0, rng);
                data.tables[id].rows[row].push(value);
            }
            data.tables[id].fields.push(field);
        }
        add_indexes(data, id, first, rng);
    }
}

fn key(rng: &mut Rng) -> Ty {
    if rng.usize(..3) == 0 { rng.choice(NATIVE_KEYS).unwrap() } else { key_type(rng) }
}

fn fields(words: Vec<&'static Word>, types: Vec<Ty>) -> Vec<Field> {
    words.into_iter().zip(types).map(|(word, ty)| Field { word, ty, default: None }).collect()
}

/// `first` is the position of the first field that `add_nested` gave the table.
fn add_indexes(data: &mut Dataset, id: usize, first: usize, rng: &mut Rng) {
    let [keys, inners, outer, inner] = [0, 1, 2, 3].map(|at| first + at);
    let exact = [
        vec![vec![keys]],
        vec![vec![inner, 1]],
        vec![vec![inners, 0]],
        vec![vec![outer, 2]],
        vec![vec![outer, 1, 0]],
        vec![vec![outer, 3, 1]],
        vec![vec![0], vec![keys]],
        vec![vec![inner, 0], vec![outer, 1, 0]],
        vec![vec![inners, 3], vec![inners, 1]],
        vec![vec![outer, 3, 0], vec![outer, 0], vec![outer, 3, 3]],
    ];
    let mut chosen: Vec<_> = rng.choose_multiple(exact, 5).into_iter().map(|keys| (keys, false)).collect();
    chosen.push((vec![if rng.bool() { vec![inner, 2] } else { vec![outer, 1, 2] }], true));
    for (keys, ordered) in chosen {
        add(data, id, keys, ordered, rng);
    }
}

/// Adds an index to the table, mostly a unique one where the rows allow it.
pub fn add(data: &mut Dataset, id: usize, keys: Vec<Vec<usize>>, ordered: bool, rng: &mut Rng) {
    let mut index = Index { keys, unique: false, ordered };
    index.unique = index.has_no_shared_key(data, &data.tables[id]) && rng.usize(..4) > 0;
    data.tables[id].indexes.push(index);
}

impl Index {
    pub fn has_no_shared_key(&self, data: &Dataset, table: &Table) -> bool {
        let by_row: Vec<Vec<Vec<&Val>>> = table.rows.iter().map(|row| self.keys_of(data, table, row)).collect();
        let is_new = |row: usize| by_row[..row].iter().flatten().all(|key| !by_row[row].contains(key));
        (0..by_row.len()).all(is_new)
    }

    /// Every whole key of the row: one for each item, where there is a list.
    pub fn keys_of<'a>(&self, data: &Dataset, table: &Table, row: &'a [Val]) -> Vec<Vec<&'a Val>> {
        let mut parts = Vec::new();
        for (path, fields) in self.keys.iter().zip(self.paths(data, table)) {
            let has_list = fields.iter().any(|field| matches!(field.ty.without_option(), Ty::List(_)));
            parts.push((has_list, values_at(data, &fields[0].ty, &row[path[0]], &path[1..])));
        }
        let items = parts.iter().filter(|(has_list, _)| *has_list).map(|(_, values)| values.len()).min();
        let key_at = |item: usize| -> Vec<&Val> {
            parts.iter().map(|(has_list, values)| values[if *has_list { item } else { 0 }]).collect()
        };
        (0..items.unwrap_or(1)).map(key_at).filter(|key| !key.contains(&&Val::None)).collect()
    }

    /// The fields on the way to each part of the key.
    pub fn paths<'a>(&self, data: &'a Dataset, table: &'a Table) -> Vec<Vec<&'a Field>> {
        let fields_on = |path: &Vec<usize>| {
            let mut fields = vec![&table.fields[path[0]]];
            for at in &path[1..] {
                let Ty::Struct(id) = fields[fields.len() - 1].ty.leaf() else { panic!("{path:?} leaves the structs") };
                fields.push(&data.structs[*id].fields[*at]);
            }
            fields
        };
        self.keys.iter().map(fields_on).collect()
    }
}

/// What is at the end of the path: one value, or one for each item of a list on the way.
fn values_at<'a>(data: &Dataset, ty: &Ty, value: &'a Val, path: &[usize]) -> Vec<&'a Val> {
    match (ty.without_option(), value) {
        (Ty::List(ty), Val::Items(items)) => items.iter().flat_map(|item| values_at(data, ty, item, path)).collect(),
        (Ty::Struct(id), Val::Items(values)) => {
            values_at(data, &data.structs[*id].fields[path[0]].ty, &values[path[0]], &path[1..])
        }
        _ => vec![value],
    }
}

/// The type of the parameter for the key at the end of those fields.
pub fn parameter_type<'a>(path: &[&'a Field]) -> &'a Ty {
    path[path.len() - 1].ty.leaf()
}

/// The key in a function's name: `within` goes between the words of a path, and `between` between paths.
pub fn key_name(paths: &[Vec<&Field>], spell: impl Fn(&'static Word) -> String, within: &str, between: &str) -> String {
    // Only at the start does a digit get an underscore before it.
    let append = |name: String, field: &&Field| name + within + spell(field.word).trim_start_matches('_');
    let name = |path: &Vec<&Field>| path[1..].iter().fold(spell(path[0].word), append);
    paths.iter().map(name).collect::<Vec<_>>().join(between)
}
