//! A small schema with `only` marks, whose server-only names and values can be spelt in different ways.

use fastrand::Rng;

const STRUCTS: usize = 3;

#[derive(Clone, Copy, PartialEq)]
enum Only {
    Both,
    Server,
    Client,
}

#[derive(Clone, Copy, PartialEq)]
enum Ty {
    Int,
    Float,
    Text,
    Asset,
    Names,
    Declared,
    Inferred(usize),
    Struct(usize),
    FirstTable,
}

#[derive(Clone)]
struct Field {
    number: usize,
    ty: Ty,
    only: Only,
    has_default: bool,
}

/// A table or a struct.
struct Record {
    fields: Vec<Field>,
    only: Only,
    ignore_case: bool,
    /// Each row's number, and what its values are drawn from.
    rows: Vec<(usize, u64)>,
}

pub struct Sketch {
    variants: Vec<&'static str>,
    structs: Vec<Record>,
    tables: Vec<Record>,
}

fn draw_only(rng: &mut Rng) -> Only {
    rng.choice([Only::Both, Only::Both, Only::Both, Only::Both, Only::Server, Only::Server, Only::Client]).unwrap()
}

/// It holds only structs below `structs`, so that none holds itself.
fn draw_field(number: usize, structs: usize, rng: &mut Rng) -> Field {
    let ty = match rng.usize(..10) {
        0 => Ty::Inferred(rng.usize(..2)),
        1..4 if structs > 0 => Ty::Struct(rng.usize(..structs)),
        _ => rng.choice([Ty::Int, Ty::Float, Ty::Text, Ty::Asset, Ty::Names, Ty::Declared, Ty::FirstTable]).unwrap(),
    };
    Field { number, ty, only: draw_only(rng), has_default: rng.bool() }
}

fn draw_record(structs: usize, only: Only, rng: &mut Rng) -> Record {
    let mut fields: Vec<Field> = (0..rng.usize(1..4)).map(|number| draw_field(number, structs, rng)).collect();
    if only != Only::Both {
        fields.iter_mut().for_each(|field| field.only = Only::Both);
    }
    Record { fields, only, ignore_case: rng.bool(), rows: (0..3).map(|row| (row, rng.u64(..))).collect() }
}

impl Sketch {
    pub fn draw(rng: &mut Rng) -> Self {
        let structs = (0..STRUCTS).map(|id| draw_record(id, Only::Both, rng)).collect();
        let tables = [Only::Both, draw_only(rng), draw_only(rng)].map(|only| draw_record(STRUCTS, only, rng));
        Self { variants: vec!["Low", "High", "None"], structs, tables: tables.into() }
    }

    pub fn edit(&mut self, rng: &mut Rng) {
        let id = rng.usize(..STRUCTS);
        let (record, structs) = if rng.bool() { (&mut self.structs[id], id) } else { (&mut self.tables[id], STRUCTS) };
        let field = rng.usize(..record.fields.len());
        match rng.usize(..12) {
            0 => rng.shuffle(&mut record.fields),
            1 => rng.shuffle(&mut record.rows),
            2 => rng.shuffle(&mut self.variants),
            3 => record.ignore_case = !record.ignore_case,
            4 => record.only = draw_only(rng),
            5 => record.fields[field].only = draw_only(rng),
            6 => record.fields[field].number = 7,
            7 => record.fields[field] = draw_field(record.fields[field].number, structs, rng),
            8 => record.fields.push(draw_field(8, structs, rng)),
            9 => drop(record.fields.remove(field)),
            10 => record.rows[1].0 = 9,
            _ => record.rows[1].1 = rng.u64(..),
        }
    }

    /// Every name, doc and value that only the server sees has `secret` in it, or depends on it.
    pub fn ron(&self, secret: &str) -> String {
        let writer = Writer { sketch: self, secret };
        let structs: String = (0..STRUCTS)
            .map(|id| format!("(name: \"S{id}\", fields: [{}]),\n", writer.fields(&self.structs[id], false)))
            .collect();
        let tables: String = (0..self.tables.len()).map(|id| writer.table(id)).collect();
        format!(
            "(enums: [(name: \"Tier\", variants: {:?})],\nstructs: [\n{structs}], types: [\n{tables}])",
            self.variants
        )
    }
}

struct Writer<'a> {
    sketch: &'a Sketch,
    secret: &'a str,
}

impl Writer<'_> {
    fn mark(&self, is_hidden: bool) -> &str {
        if is_hidden { self.secret } else { "Open" }
    }

    fn only(only: Only) -> &'static str {
        match only {
            Only::Both => "None",
            Only::Server => "Server",
            Only::Client => "Client",
        }
    }

    fn table(&self, id: usize) -> String {
        let table = &self.sketch.tables[id];
        let is_hidden = table.only == Only::Server;
        let mark = self.mark(is_hidden);
        let row =
            |(row, seed): &(usize, u64)| format!("\n  \"{mark}{row}\": {},", self.values(table, *seed, is_hidden));
        format!(
            "(type_name: \"{mark}{id}\", doc: \"{mark}\", only: {}, ignore_case: {}, constants: true, fields: [{}], records: {{{}}}),\n",
            Self::only(table.only),
            table.ignore_case,
            self.fields(table, is_hidden),
            table.rows.iter().map(row).collect::<String>()
        )
    }

    /// A struct's fields have one name wherever it is held.
    fn name(&self, record: &Record, field: &Field) -> String {
        let is_server_table =
            record.only == Only::Server && self.sketch.tables.iter().any(|table| std::ptr::eq(table, record));
        format!("{}F{}", self.mark(is_server_table || field.only == Only::Server), field.number)
    }

    fn fields(&self, record: &Record, is_hidden: bool) -> String {
        let field = |field: &Field| {
            let ty = match field.ty {
                Ty::Int => "Int".to_owned(),
                Ty::Float => "Option(Float)".to_owned(),
                Ty::Text => "Text".to_owned(),
                Ty::Asset => "Asset".to_owned(),
                Ty::Names => "Map(String, List(Name))".to_owned(),
                Ty::Declared => "Option(Enum(Tier))".to_owned(),
                Ty::Inferred(id) => format!("Enum(Kind{id})"),
                Ty::Struct(id) => format!("List(Struct(S{id}))"),
                Ty::FirstTable => "Ref(Open0)".to_owned(),
            };
            let default = self.value(field.ty, field.number as u64, is_hidden || field.only == Only::Server);
            let default = if field.has_default { format!(", default: {default}") } else { String::new() };
            let name = self.name(record, field);
            format!("\n  (name: {name:?}, doc: {name:?}, ty: {ty:?}, only: {}{default}),", Self::only(field.only))
        };
        record.fields.iter().map(field).collect()
    }

    fn values(&self, record: &Record, seed: u64, is_hidden: bool) -> String {
        let entry = |field: &Field| {
            let value = self.value(field.ty, seed ^ field.number as u64, is_hidden || field.only == Only::Server);
            format!("{}: {value}, ", self.name(record, field))
        };
        format!("({})", record.fields.iter().map(entry).collect::<String>())
    }

    fn value(&self, ty: Ty, seed: u64, is_hidden: bool) -> String {
        let mark = self.mark(is_hidden);
        let first_letter = usize::from(mark.as_bytes()[0]);
        let pick = Rng::with_seed(seed).usize(..3) + first_letter;
        match ty {
            Ty::Int => pick.to_string(),
            Ty::Float => ["0.0", "-0.0", "None"][pick % 3].to_owned(),
            Ty::Text => {
                format!("(text: \"{mark}\", {})", ["key: \"k\"", "namespace: \"n\"", "invariant: true"][pick % 3])
            }
            Ty::Asset => format!("\"/Game/{mark}.A{pick}\""),
            Ty::Names => format!("{{\"{mark}\": {:?}}}", vec![mark; pick % 3]),
            Ty::Declared => ["None", "\"None\"", "High"][pick % 3].to_owned(),
            Ty::Inferred(_) => format!("{mark}{pick}"),
            Ty::Struct(id) => format!("[{}]", self.values(&self.sketch.structs[id], seed / 2, is_hidden)),
            Ty::FirstTable => format!("Open{}", [0, 2][pick % 2]),
        }
    }
}
