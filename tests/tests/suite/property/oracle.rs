//! What every target must print: each row, and each lookup's result as a plain scan finds it.

use fastrand::Rng;

use super::curves;
use super::dataset::*;
use super::indexes::parameter_type;
use super::random;

#[derive(Debug)]
pub enum Ask {
    Name(String),
    /// The row with that stable id, provided that it gives the id back.
    Id(usize),
    /// An index, and a key.
    Key(usize, Vec<Val>),
    Range(usize, Vec<Val>),
}

#[derive(Debug)]
pub struct Query {
    pub table: usize,
    pub ask: Ask,
}

type Argument<'a> = (&'a Ty, &'a Val);

impl Query {
    /// For a lookup by index: the fields on the way to each part, its arguments, and whether it gives at most one row.
    pub fn call<'a>(&'a self, data: &'a Dataset) -> (Vec<Vec<&'a Field>>, Vec<Argument<'a>>, bool) {
        let table = &data.tables[self.table];
        let (Ask::Key(index, values) | Ask::Range(index, values)) = &self.ask else {
            return (Vec::new(), Vec::new(), true);
        };
        let paths = table.indexes[*index].paths(data, table);
        let arguments = paths.iter().cycle().map(|path| parameter_type(path)).zip(values).collect();
        (paths, arguments, matches!(self.ask, Ask::Key(..)) && table.indexes[*index].unique)
    }
}

pub fn queries(data: &Dataset, rng: &mut Rng) -> Vec<Query> {
    let mut queries = Vec::new();
    for (id, table) in data.tables.iter().enumerate() {
        let mut asks = vec![Ask::Name(random::text(rng))];
        for name in &table.row_names {
            let near = [name.to_ascii_uppercase(), format!("{name}a"), name.replacen(['a', 'o'], "b", 1)];
            asks.extend([name.clone(), rng.choice(near).unwrap()].map(Ask::Name));
        }
        let ids = table.ids.iter().take(6).flat_map(|id| [*id, id + 1]).chain([0]);
        asks.extend(ids.filter(|_| table.stable_ids).map(Ask::Id));
        for (at, index) in table.indexes.iter().enumerate() {
            let paths = index.paths(data, table);
            let held: Vec<Vec<&Val>> = table.rows.iter().flat_map(|row| index.keys_of(data, table, row)).collect();
            let part = |part: usize, key: Option<usize>, rng: &mut Rng| match key {
                Some(key) => held[key][part].clone(),
                None => random::value(data, parameter_type(&paths[part]), 0, rng),
            };
            for key in rng.choose_multiple((0..held.len()).map(Some), 6).into_iter().chain([None; 2]) {
                let other = rng.choice(0..held.len()).filter(|_| rng.bool());
                if index.ordered {
                    asks.push(Ask::Range(at, vec![part(0, key, rng), part(0, other, rng)]));
                }
                if index.unique || !index.ordered {
                    let mut parts: Vec<Val> = (0..paths.len()).map(|at| part(at, key, rng)).collect();
                    asks.push(Ask::Key(at, parts.clone()));
                    if paths.len() > 1 && other.is_some() {
                        // Parts that rows have, but perhaps not together.
                        parts[0] = part(0, other, rng);
                        asks.push(Ask::Key(at, parts));
                    }
                }
            }
        }
        queries.extend(asks.into_iter().map(|ask| Query { table: id, ask }));
    }
    queries
}

/// Each line, after what it is about.
pub fn lines(data: &Dataset, queries: &[Query]) -> Vec<(String, String)> {
    let mut lines = Vec::new();
    for table in &data.tables {
        for (row, name) in table.row_names.iter().enumerate() {
            lines.push((format!("row {name:?} of {}", table.name.word.written), row_text(data, table, row)));
        }
    }
    for query in queries {
        let table = &data.tables[query.table];
        lines.push((
            format!("{query:?}"),
            list(scan(data, table, &query.ask).into_iter().map(|row| units(&table.row_names[row]))),
        ));
    }
    lines
}

pub fn row_text(data: &Dataset, table: &Table, row: usize) -> String {
    units(&table.row_names[row]) + &record(data, &table.fields, &table.rows[row])
}

fn scan(data: &Dataset, table: &Table, ask: &Ask) -> Vec<usize> {
    let rows = 0..table.rows.len();
    let keys_of = |index: usize, row: usize| table.indexes[index].keys_of(data, table, &table.rows[row]);
    match ask {
        Ask::Name(name) => rows
            .filter(|row| {
                table.row_names[*row] == *name
                    || (table.ignore_case && table.row_names[*row].eq_ignore_ascii_case(name))
            })
            .collect(),
        Ask::Id(id) => rows.filter(|row| table.ids[*row] == *id).collect(),
        Ask::Key(index, key) => rows.filter(|row| keys_of(*index, *row).contains(&key.iter().collect())).collect(),
        Ask::Range(index, bounds) => {
            let key = |row: &usize| keys_of(*index, *row).first().map(|key| key[0]);
            let is_within = |key: &Val| &bounds[0] <= key && key <= &bounds[1];
            let mut found: Vec<usize> = rows.filter(|row| key(row).is_some_and(is_within)).collect();
            found.sort_by(|left, right| key(left).partial_cmp(&key(right)).unwrap());
            found
        }
    }
}

fn units(text: &str) -> String {
    text.encode_utf16().fold("'".to_owned(), |shown, unit| format!("{shown}{unit:x}."))
}

fn list(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().fold("[".to_owned(), |shown, item| format!("{shown}{item},")) + "]"
}

fn record(data: &Dataset, fields: &[Field], values: &[Val]) -> String {
    list(fields.iter().zip(values).map(|(field, value)| show(data, &field.ty, value)))
}

fn show(data: &Dataset, ty: &Ty, value: &Val) -> String {
    match (ty.without_option(), value) {
        (_, Val::None) => "-".to_owned(),
        (_, Val::Bool(flag)) => u8::from(*flag).to_string(),
        (_, Val::Int(number)) => number.to_string(),
        (Ty::F64, Val::Float(number)) => format!("{:x}", number.to_bits()),
        (_, Val::Float(number)) => format!("{:x}", (*number as f32).to_bits()),
        (_, Val::Str(text)) => units(text),
        (Ty::List(ty), Val::Items(items)) => list(items.iter().map(|item| show(data, ty, item))),
        (Ty::Struct(id), Val::Items(values)) => record(data, &data.structs[*id].fields, values),
        (_, Val::Items(parts)) => list(parts.iter().map(|part| show(data, &Ty::F32, part))),
        (Ty::Curve, Val::Map(keys)) => curves::expected(keys),
        (Ty::Map(key_ty, ty), Val::Map(entries)) => {
            let mut shown: Vec<String> = entries
                .iter()
                .map(|(key, item)| format!("{}={}", show(data, key_ty, key), show(data, ty, item)))
                .collect();
            shown.sort();
            list(shown)
        }
        (Ty::Enum(id), Val::Variant(index, values)) => {
            format!("{index}{}", record(data, &data.enums[*id].variants[*index].fields, values))
        }
        (Ty::Ref(id, _), Val::Row(row)) => units(&data.tables[*id].row_names[*row]),
        _ => panic!("{value:?} is no {ty:?}"),
    }
}
