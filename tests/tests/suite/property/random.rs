//! Drawing a dataset.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::dataset::*;
use super::indexes;
use super::natives;
use super::words::{CODE, FRAGMENTS, VARIANTS, WORDS, Word};

const ROW_COUNTS: [usize; 6] = [30, 9, 2, 5, 1, 0];
/// The last table is empty, so nothing can refer to it.
const REFERABLE: usize = 5;
const STRUCTS: usize = 3;
/// Enums 0 and 1 are plain, 2 and 3 have fields, and 4 is inferred.
const PLAIN_ENUMS: usize = 2;

pub fn dataset(rng: &mut Rng) -> Dataset {
    let mut names = words(rng, WORDS.len())
        .into_iter()
        .enumerate()
        .map(|(at, word)| Declared { word, namespace: ["Game::DB", "Game::UI", "Game"][at % 3] });
    let mut data = Dataset::default();
    for count in ROW_COUNTS {
        let ignore_case = rng.usize(..3) == 0;
        let mut row_names: Vec<String> = Vec::new();
        while row_names.len() < count {
            let name = text(rng);
            if !row_names.iter().any(|other| *other == name || (ignore_case && other.eq_ignore_ascii_case(&name))) {
                row_names.push(name);
            }
        }
        let code = Field {
            word: &CODE,
            ty: rng.choice([Ty::Int("u8"), Ty::Int("i16"), Ty::Int("i64"), Ty::Int("u64"), Ty::Str("String")]).unwrap(),
            default: None,
        };
        let mut rows: Vec<Vec<Val>> = Vec::new();
        let first = rng.bool().then(|| rng.i128(0..5));
        while rows.len() < count {
            let row = vec![match (&code.ty, first) {
                (Ty::Int(_), Some(first)) => Val::Int(first + rows.len() as i128),
                _ => value(&data, &code.ty, 0, rng),
            }];
            rows.extend((!rows.contains(&row)).then_some(row));
        }
        let indexes = vec![Index { keys: vec![vec![0]], unique: true, ordered: false }];
        data.tables.push(Table {
            name: names.next().unwrap(),
            ignore_case,
            stable_ids: count != 9,
            constants: false,
            fields: vec![code],
            indexes,
            row_names,
            rows,
            ids: Vec::new(),
            renamed_from: BTreeMap::new(),
        });
    }
    // Stable ids are dense in some datasets, and sparse in others.
    let id_step = if data.tables[0].ignore_case == data.tables[1].ignore_case { 100_003 } else { 2 };
    for table in &mut data.tables {
        table.ids = (0..table.rows.len()).map(|row| 1 + row * id_step).collect();
    }
    for id in 0..4 {
        let mut number = rng.u32(..2);
        let count = rng.usize(2..6);
        let step = if id == 1 { rng.choice([1, 300, 700_000_000]).unwrap() } else { 1 };
        let mut chosen = rng.choose_multiple(VARIANTS, count);
        rng.shuffle(&mut chosen);
        let variants = chosen.into_iter().enumerate().map(|(at, (written, ident))| {
            number += if at == 0 { 0 } else { step };
            let count = if id < PLAIN_ENUMS || at == 0 { 0 } else { rng.usize(1..3) };
            Variant { written, ident, number, fields: fields(count, Usable { enums: id, structs: 0 }, rng) }
        });
        data.enums.push(Enum { name: names.next().unwrap(), variants: variants.collect(), inferred: false });
    }
    for id in 0..STRUCTS {
        data.structs.push(Struct {
            name: names.next().unwrap(),
            fields: fields(rng.usize(1..4), Usable { enums: 4, structs: id }, rng),
        });
    }
    for id in 0..STRUCTS {
        data.structs[id].fields[0].default = Some(value(&data, &data.structs[id].fields[0].ty, 2, rng));
    }
    let inferred = Declared { namespace: data.tables[0].name.namespace, ..names.next().unwrap() };
    let mut used = rng.choose_multiple(VARIANTS, 4);
    used.sort_unstable();
    let variants = used.into_iter().zip(0..).map(|((written, ident), number)| Variant {
        written,
        ident,
        number,
        fields: Vec::new(),
    });
    data.enums.push(Enum { name: inferred, variants: variants.collect(), inferred: true });
    for id in 0..data.tables.len() {
        fill_table(&mut data, id, rng);
    }
    indexes::add_nested(&mut data, [names.next().unwrap(), names.next().unwrap()], rng);
    natives::add_fields(&mut data, rng);
    data
}

pub fn words(rng: &mut Rng, count: usize) -> Vec<&'static Word> {
    let mut words: Vec<&Word> = WORDS.iter().collect();
    rng.shuffle(&mut words);
    words[..count].to_vec()
}

/// How many of the enums and structs a type may hold directly. A list may hold any, which makes recursion.
#[derive(Clone, Copy)]
struct Usable {
    enums: usize,
    structs: usize,
}

fn fields(count: usize, usable: Usable, rng: &mut Rng) -> Vec<Field> {
    words(rng, count).into_iter().map(|word| Field { word, ty: ty(usable, 0, rng), default: None }).collect()
}

pub fn key_type(rng: &mut Rng) -> Ty {
    match rng.usize(..4) {
        0 => Ty::Enum(rng.usize(..PLAIN_ENUMS)),
        1 => Ty::Ref(rng.usize(..REFERABLE), rng.bool()),
        2 => Ty::Str(rng.choice(["String", "FName"]).unwrap()),
        _ => Ty::Int(rng.choice(["i8", "u16", "i32", "u32", "i64", "u64"]).unwrap()),
    }
}

fn ty(usable: Usable, depth: usize, rng: &mut Rng) -> Ty {
    match rng.usize(..if depth < 3 { 13 } else { 7 }) {
        4 if usable.enums > 0 => Ty::Enum(rng.usize(..usable.enums)),
        5 if usable.structs > 0 => Ty::Struct(rng.usize(..usable.structs)),
        6 => Ty::Ref(rng.usize(..REFERABLE), rng.bool()),
        7 | 8 => Ty::Option(ty(usable, depth + 1, rng).without_option().clone().into()),
        9..12 => Ty::List(ty(Usable { enums: 4, structs: STRUCTS }, depth + 1, rng).into()),
        12 => Ty::Map(key_type(rng).into(), ty(usable, depth + 1, rng).into()),
        _ => rng.choice(scalars()).unwrap(),
    }
}

fn fill_table(data: &mut Dataset, id: usize, rng: &mut Rng) {
    let mut added = fields(11, Usable { enums: 4, structs: STRUCTS }, rng);
    // The first few are fit for indexes.
    added[0].ty = if id == 0 { Ty::Enum(4) } else { Ty::Bool };
    added[1].ty = key_type(rng);
    added[2].ty = Ty::Option(key_type(rng).into());
    added[3].ty = rng
        .choice([
            Ty::F32,
            Ty::F64,
            Ty::Int("i8"),
            Ty::Int("u64"),
            Ty::Option(Ty::F32.into()),
            Ty::Option(Ty::Int("i32").into()),
        ])
        .unwrap();
    for field in added.iter_mut().skip(1) {
        field.default = (rng.usize(..3) == 0).then(|| value(data, &field.ty, 1, rng));
    }
    for row in 0..data.tables[id].rows.len() {
        for (at, field) in added.iter().enumerate() {
            let value = match (rng.usize(..4), &field.default) {
                _ if id == 0 && at == 0 => Val::Variant(row % 4, Vec::new()),
                (0, Some(default)) => default.clone(),
                (1, _) if row > 0 => data.tables[id].rows[row - 1][at + 1].clone(),
                _ => value(data, &field.ty, 0, rng),
            };
            data.tables[id].rows[row].push(value);
        }
    }
    data.tables[id].fields.extend(added);
    for fields in [vec![1], vec![2], vec![3], vec![4], vec![2, 1], vec![3, 0, 2]] {
        indexes::add(data, id, fields.iter().map(|at| vec![*at]).collect(), fields == [4], rng);
    }
}

pub fn text(rng: &mut Rng) -> String {
    (0..rng.usize(..5)).map(|_| rng.choice(FRAGMENTS).unwrap()).collect()
}

pub fn float(single: bool, rng: &mut Rng) -> Val {
    let number = match rng.usize(..3) {
        0 => rng
            .choice([
                0.0,
                -0.0,
                0.1,
                1e-7,
                1e-45,
                16777217.0,
                f64::INFINITY,
                f64::NEG_INFINITY,
                f32::MAX.into(),
                5e-324,
            ])
            .unwrap(),
        1 => f64::from(rng.i8(-9..9)) / 2.0,
        _ if single => f32::from_bits(rng.u32(..)).into(),
        _ => f64::from_bits(rng.u64(..)),
    };
    if number.is_nan() { float(single, rng) } else { Val::Float(if single { (number as f32).into() } else { number }) }
}

pub fn value(data: &Dataset, ty: &Ty, depth: usize, rng: &mut Rng) -> Val {
    let record =
        |fields: &[Field], rng: &mut Rng| fields.iter().map(|field| value(data, &field.ty, depth + 1, rng)).collect();
    let length = if depth < 3 { rng.usize(..4) } else { 0 };
    if let Some(value) = natives::value(ty, length, rng) {
        return value;
    }
    match ty {
        Ty::Bool => Val::Bool(rng.bool()),
        Ty::Int(name) => {
            let bits: u32 = name[1..].parse().unwrap();
            let low: i128 = if name.starts_with('i') { -(1 << (bits - 1)) } else { 0 };
            let high = low + (1 << bits) - 1;
            let choices =
                [low, high, rng.i128(low..=high), rng.i128(low..=high), rng.i128(low.max(-3)..6), rng.i128(0..6)];
            Val::Int(rng.choice(choices).unwrap())
        }
        Ty::F32 | Ty::F64 => float(*ty == Ty::F32, rng),
        // Unreal's names fold case, and treat the empty one as `None`.
        Ty::Str("FName") => Val::Str(format!("n{}", text(rng).to_ascii_lowercase())),
        Ty::Str("Asset") => {
            Val::Str(rng.choice(["", "/Game/A/B.B", "/Script/Engine.Actor", "/Plugin/火.火:Part"]).unwrap().to_owned())
        }
        Ty::Str(_) => Val::Str(text(rng)),
        Ty::Parts(_, parts) => Val::Items(parts.iter().map(|_| float(true, rng)).collect()),
        Ty::Transform | Ty::Curve | Ty::Duration | Ty::DateTime => unreachable!("`natives` draws these"),
        Ty::Option(_) if rng.usize(..3) == 0 => Val::None,
        Ty::Option(inner) => value(data, inner, depth, rng),
        Ty::List(item) => Val::Items((0..length).map(|_| value(data, item, depth + 1, rng)).collect()),
        Ty::Map(key, item) => {
            let mut entries: Vec<(Val, Val)> = Vec::new();
            for _ in 0..length {
                let key = value(data, key, depth, rng);
                if !entries.iter().any(|(other, _)| format!("{other:?}").eq_ignore_ascii_case(&format!("{key:?}"))) {
                    entries.push((key, value(data, item, depth + 1, rng)));
                }
            }
            Val::Map(entries)
        }
        Ty::Struct(id) => Val::Items(record(&data.structs[*id].fields, rng)),
        Ty::Enum(id) => {
            let index = rng.usize(..data.enums[*id].variants.len());
            Val::Variant(index, record(&data.enums[*id].variants[index].fields, rng))
        }
        Ty::Ref(table, _) => Val::Row(rng.usize(..data.tables[*table].row_names.len())),
    }
}
