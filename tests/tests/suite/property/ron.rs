//! Writing a dataset as RON, in a random choice of the allowed spellings.

use fastrand::Rng;

use super::dataset::*;
use super::natives;

pub fn files(data: &Dataset, rng: &mut Rng) -> Vec<(String, String)> {
    let mut writer = Writer { data, rng, may_omit: false };
    let mut files = Vec::new();
    let header = |name: &Declared| format!("namespace: {:?}", name.namespace);
    for (id, declared) in data.enums.iter().enumerate().filter(|(_, declared)| !declared.inferred) {
        let variants = declared.variants.iter().map(|variant| {
            format!(
                "(name: {:?}, value: {}, fields: [{}]),\n",
                variant.written,
                variant.number,
                writer.fields(&variant.fields)
            )
        });
        let variants: String = variants.collect();
        files.push((
            format!("e{id}.ron"),
            format!(
                "({}, enums: [(name: {:?}, variants: [\n{variants}])])",
                header(&declared.name),
                declared.name.word.written
            ),
        ));
    }
    for (id, declared) in data.structs.iter().enumerate() {
        let fields = writer.fields(&declared.fields);
        files.push((
            format!("s{id}.ron"),
            format!(
                "({}, structs: [(name: {:?}, fields: [{fields}])])",
                header(&declared.name),
                declared.name.word.written
            ),
        ));
    }
    for (id, table) in data.tables.iter().enumerate() {
        let name = table.name.word.written;
        let indexes = table.indexes.iter().map(|index| {
            let dotted = |path: &Vec<&Field>| path.iter().map(|field| field.word.written).collect::<Vec<_>>().join(".");
            let fields: Vec<String> = index.paths(data, table).iter().map(dotted).collect();
            format!("(fields: {fields:?}, unique: {}, ordered: {}),\n", index.unique, index.ordered)
        });
        let (indexes, fields): (String, _) = (indexes.collect(), writer.fields(&table.fields));
        let records: Vec<String> = (0..table.rows.len()).map(|row| writer.row(table, row)).collect();
        let (own, more) = records.split_at(writer.rng.usize(..=records.len()));
        let schema = format!(
            "ignore_case: {}, stable_ids: {}, constants: {}, fields: [{fields}], indexes: [\n{indexes}]",
            table.ignore_case, table.stable_ids, table.constants
        );
        files.push((
            format!("t{id}.ron"),
            format!("({}, type_name: {name:?}, {schema}, records: [\n{}])", header(&table.name), own.concat()),
        ));
        files.push((
            format!("more{id}.ron"),
            format!("({}, extends: {name:?}, records: [\n{}])", header(&table.name), more.concat()),
        ));
    }
    files
}

pub fn scalar_name(ty: &Ty) -> &'static str {
    match ty {
        Ty::Int(name) | Ty::Str(name) | Ty::Parts(name, _) => name,
        Ty::F32 => "Float",
        Ty::F64 => "Double",
        Ty::Transform => "Transform",
        Ty::Curve => "Curve",
        Ty::Duration => "Duration",
        Ty::DateTime => "DateTime",
        _ => "Bool",
    }
}

struct Writer<'a> {
    data: &'a Dataset,
    rng: &'a mut Rng,
    /// Not within a default, which could then need itself.
    may_omit: bool,
}

/// Exactly, down to the sign of zero.
fn same(left: &Val, right: &Val) -> bool {
    format!("{left:?}") == format!("{right:?}")
}

impl Writer<'_> {
    fn ty(&self, ty: &Ty) -> String {
        let path = |name: &Declared| format!("{}::{}", name.namespace, name.word.written);
        match ty {
            Ty::Option(inner) => format!("Option({})", self.ty(inner)),
            Ty::List(item) => format!("List({})", self.ty(item)),
            Ty::Map(key, item) => format!("Map({}, {})", self.ty(key), self.ty(item)),
            Ty::Struct(id) => format!("Struct({})", path(&self.data.structs[*id].name)),
            Ty::Enum(id) if self.data.enums[*id].inferred => {
                format!("Enum({})", self.data.enums[*id].name.word.written)
            }
            Ty::Enum(id) => format!("Enum({})", path(&self.data.enums[*id].name)),
            Ty::Ref(id, by_code) => {
                format!("Ref({}{})", path(&self.data.tables[*id].name), if *by_code { ".Code" } else { "" })
            }
            _ => scalar_name(ty).to_owned(),
        }
    }

    fn fields(&mut self, fields: &[Field]) -> String {
        self.may_omit = false;
        let mut field = |field: &Field| {
            let default =
                field.default.as_ref().map(|default| format!(", default: {}", self.value(&field.ty, default)));
            format!("\n(name: {:?}, ty: {:?}{}),", field.word.written, self.ty(&field.ty), default.unwrap_or_default())
        };
        fields.iter().map(&mut field).collect()
    }

    fn row(&mut self, table: &Table, row: usize) -> String {
        self.may_omit = true;
        let base = (row > 0 && self.rng.bool()).then(|| row - 1);
        let values = self.keyed(&table.fields, &table.rows[row], base.map(|base| &*table.rows[base]));
        let base = base.map(|base| format!("base: {:?}, ", table.row_names[base])).unwrap_or_default();
        let former = table.renamed_from.get(&row).map(|name| format!("renamed_from: {name:?}, ")).unwrap_or_default();
        format!("(name: {:?}, {base}{former}values: {values}),\n", table.row_names[row])
    }

    fn keyed(&mut self, fields: &[Field], values: &[Val], base: Option<&[Val]>) -> String {
        let mut entries = Vec::new();
        for (at, (field, value)) in fields.iter().zip(values).enumerate() {
            let implied = base.map(|base| &base[at]).or(field.default.as_ref()).unwrap_or(&Val::None);
            if !(self.may_omit && same(implied, value)) {
                entries.push(format!("{:?}: {}", field.word.written, self.value(&field.ty, value)));
            }
        }
        self.rng.shuffle(&mut entries);
        format!("{{{}}}", entries.join(", "))
    }

    fn value(&mut self, ty: &Ty, value: &Val) -> String {
        if let Some(text) = natives::spelling(ty, value, self.rng) {
            return text;
        }
        let data = self.data;
        match (ty, value) {
            (_, Val::None) => "None".to_owned(),
            (Ty::Option(inner), _) if self.rng.bool() => format!("Some({})", self.value(inner, value)),
            (Ty::Option(inner), _) => self.value(inner, value),
            (_, Val::Bool(flag)) => flag.to_string(),
            (_, Val::Int(number)) if *number >= 0 && self.rng.bool() => format!("{number:#x}"),
            (_, Val::Int(number)) => number.to_string(),
            (Ty::F64, Val::Float(number)) => format!("{number:?}"),
            (_, Val::Float(number)) => format!("{:?}", *number as f32),
            (_, Val::Str(text)) if self.rng.bool() => format!("r##\"{text}\"##"),
            (_, Val::Str(text)) => format!("{text:?}"),
            (Ty::Parts(..), Val::Items(parts)) => {
                format!("({})", parts.iter().map(|part| self.value(&Ty::F32, part) + ",").collect::<String>())
            }
            (Ty::List(ty), Val::Items(items)) => {
                format!("[{}]", items.iter().map(|item| self.value(ty, item) + " /* , */,").collect::<String>())
            }
            (Ty::Map(key_ty, ty), Val::Map(entries)) => {
                format!(
                    "{{{}}}",
                    entries
                        .iter()
                        .map(|(key, item)| format!("{}: {},", self.value(key_ty, key), self.value(ty, item)))
                        .collect::<String>()
                )
            }
            (Ty::Struct(id), Val::Items(values)) if self.rng.bool() => {
                self.keyed(&data.structs[*id].fields, values, None)
            }
            (Ty::Struct(id), Val::Items(values)) => {
                format!(
                    "({})",
                    data.structs[*id]
                        .fields
                        .iter()
                        .zip(values)
                        .map(|(field, value)| self.value(&field.ty, value) + ",")
                        .collect::<String>()
                )
            }
            (Ty::Enum(id), Val::Variant(index, values)) => {
                let variant = &data.enums[*id].variants[*index];
                match self.keyed(&variant.fields, values, None).as_str() {
                    "{}" => format!("{:?}", variant.written),
                    fields => format!("{{{:?}: {fields}}}", variant.written),
                }
            }
            (Ty::Ref(id, true), Val::Row(row)) => {
                self.value(&data.tables[*id].fields[0].ty, &data.tables[*id].rows[*row][0])
            }
            (Ty::Ref(id, false), Val::Row(row)) => format!("{:?}", data.tables[*id].row_names[*row]),
            _ => panic!("{value:?} is no {ty:?}"),
        }
    }
}
