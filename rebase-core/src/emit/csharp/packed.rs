//! A large table's rows as constant words, and the expressions that read them through `ReBase.Reader`.

use super::file::CsFile;
use super::literal::loader;
use crate::emit::code::put;
use crate::model::{Datum, Field, Item, TableId, Type, View};

#[derive(Default)]
pub struct Bytes(pub Vec<u8>);

impl Bytes {
    fn number(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    fn real(&mut self, number: f64) {
        self.number(number.to_bits().swap_bytes());
    }

    pub fn text(&mut self, text: &str) {
        self.number(text.len() as u64);
        self.0.extend_from_slice(text.as_bytes());
    }

    pub fn value(&mut self, datum: Datum<'_>) {
        let mut counted = |count: usize, items: &mut dyn Iterator<Item = Datum<'_>>| {
            self.number(count as u64);
            items.for_each(|item| self.value(item));
        };
        match datum.view() {
            View::Option(inner) => counted(inner.is_some().into(), &mut inner.into_iter()),
            View::List(list) => counted(list.iter().len(), &mut list.iter()),
            View::Map(map) => counted(map.iter().len(), &mut map.iter().flat_map(|(key, item)| [key, item])),
            View::Variant(id, index, record) => {
                counted(datum.model.enums[id].variants[index].number as usize, &mut record.iter())
            }
            View::Bool(flag) => self.number(flag.into()),
            View::Int(int, number) if int.is_signed() => self.number(((number << 1) ^ (number >> 127)) as u64),
            View::Int(_, number) => self.number(number as u64),
            View::F32(number) => self.real(number.into()),
            View::F64(number) => self.real(number),
            View::Str(_, text) => self.text(text),
            View::Text(text) => self.text(text.text),
            View::Builtin(_, parts) => parts.iter().for_each(|part| self.real((*part).into())),
            View::Struct(_, record) => record.iter().for_each(|field| self.value(field)),
            View::Ref(_, row) => self.number(row as u64),
        }
    }

    pub fn words(&self) -> impl Iterator<Item = String> {
        self.0
            .chunks(8)
            .map(|bytes| format!("{:#x}", bytes.iter().rev().fold(0u64, |word, byte| word << 8 | u64::from(*byte))))
    }
}

pub struct Readers {
    /// The structs and enums with fields, each read by a method that its position names.
    records: Vec<Item>,
}

impl Readers {
    pub fn of(file: &CsFile<'_>, table: TableId) -> Self {
        let types = file.model.types_within(Item::Table(table)).into_iter();
        Self { records: types.filter(|ty| !file.is_value_type(ty)).filter_map(Item::of).collect() }
    }

    pub fn arguments(&self, file: &CsFile<'_>, fields: &[Field]) -> Vec<String> {
        fields.iter().map(|field| self.read(file, &field.ty)).collect()
    }

    fn read(&self, file: &CsFile<'_>, ty: &Type) -> String {
        let name = file.type_of(ty);
        match (ty, self.records.iter().position(|record| Some(*record) == Item::of(ty))) {
            (_, Some(number)) => format!("Read{number}()"),
            (Type::Bool, _) => "reader.Flag()".to_owned(),
            (Type::Int(int), _) if int.is_signed() => format!("({name})reader.Signed()"),
            (Type::Int(_) | Type::Enum(_) | Type::Struct(_), _) => format!("({name})reader.Number()"),
            (Type::F32 | Type::F64, _) => format!("({name})reader.Real()"),
            (Type::Str(_) | Type::Text, _) => "reader.Text()".to_owned(),
            (Type::Builtin(builtin), _) => {
                format!("new {name}({})", vec![self.read(file, &Type::F32); builtin.parts().len()].join(", "))
            }
            (Type::Option(inner), _) => format!("reader.Flag() ? {} : default({name})", self.read(file, inner)),
            (Type::List(item), _) => format!("reader.List<{}>(() => {})", file.type_of(item), self.read(file, item)),
            (Type::Map(key, item), _) => {
                format!(
                    "reader.Map<{}, {}>(() => {}, () => {})",
                    file.type_of(key),
                    file.type_of(item),
                    self.read(file, key),
                    self.read(file, item)
                )
            }
            (Type::Ref { table, .. }, _) => format!("{}.Rows[reader.Count()]", loader(file, *table)),
        }
    }

    pub fn write(&self, file: &mut CsFile<'_>) {
        for (number, item) in self.records.iter().enumerate() {
            let ty = file.item_type(*item);
            let arguments =
                |file: &CsFile<'_>, list: usize| self.arguments(file, file.model.field_list(*item, list)).join(", ");
            file.open(None, None, &format!("static {ty} Read{number}()"));
            if let Item::Enum(id) = item {
                file.code.open("switch (reader.Number())\n{");
                for (index, (variant, class)) in
                    file.model.enums[*id].variants.iter().zip(&file.names.items[item].classes).enumerate()
                {
                    let arguments = arguments(file, index);
                    put!(file.code, "case {}: return new {ty}.{class}({arguments});", variant.number);
                }
                file.code.lines("default: return null;");
                file.code.close("}");
            } else {
                let arguments = arguments(file, 0);
                put!(file.code, "return new {ty}({arguments});");
            }
            file.code.close("}");
        }
    }
}
