//! Writing a table's rows.

use crate::lower::{Datum, Lowered, Record, Table, View};

/// Three streams, each read from its start to its end. They hold no offsets, so a reader may keep the strings in its
/// own language's encoding.
#[derive(Default)]
pub struct PackedRows {
    pub count: usize,
    /// Each row's name. Apart from the rest, so that a reader knows which row is which before it meets a reference.
    pub names: String,
    /// Every string in the rows' values.
    pub text: String,
    /// Every other value.
    pub numbers: Vec<u8>,
}

impl PackedRows {
    /// Follows each string. No string in the data can hold it.
    pub const END_OF_STRING: char = '\0';

    pub fn of(data: &Lowered, table: &Table) -> Self {
        let mut packed = Self { count: table.row_count(), ..Self::default() };
        for (row, name) in data.row_names(table).enumerate() {
            packed.names.push_str(name);
            packed.names.push(Self::END_OF_STRING);
            packed.fields(data, data.row(table, row));
        }
        packed
    }

    pub fn byte_count(&self) -> usize {
        self.names.len() + self.text.len() + self.numbers.len()
    }

    fn fields(&mut self, data: &Lowered, record: Record<'_>) {
        for datum in record.iter() {
            self.value(data, datum);
        }
    }

    fn value(&mut self, data: &Lowered, datum: Datum<'_>) {
        match datum.view() {
            View::Bool(flag) => self.unsigned(flag.into()),
            View::Int(int, number) if int.is_signed() => self.signed(number as i64),
            View::Int(_, number) => self.unsigned(number as u64),
            View::F32(number) => self.numbers.extend(number.to_le_bytes()),
            View::F64(number) => self.numbers.extend(number.to_le_bytes()),
            View::Str(text) => self.string(text),
            View::Text(text) => self.string(text.text),
            View::Builtin(_, floats) => self.numbers.extend(floats.iter().flat_map(|float| float.to_le_bytes())),
            View::Option(None) => self.unsigned(0),
            View::Option(Some(inner)) => {
                self.unsigned(1);
                self.value(data, inner);
            }
            View::List(list) => {
                self.unsigned(list.iter().len() as u64);
                for item in list.iter() {
                    self.value(data, item);
                }
            }
            View::Map(map) => {
                self.unsigned(map.iter().len() as u64);
                for (key, item) in map.iter() {
                    self.value(data, key);
                    self.value(data, item);
                }
            }
            // Every value takes a byte, so that no count can ask for more items than there are bytes left.
            View::Struct(_, record) if record.fields.is_empty() => self.unsigned(0),
            View::Struct(_, record) => self.fields(data, record),
            View::Variant(id, index, record) => {
                self.unsigned(data.enums[id].variants[index].number.into());
                self.fields(data, record);
            }
            View::Ref(_, row) => self.unsigned(row as u64),
        }
    }

    fn string(&mut self, text: &str) {
        self.text.push_str(text);
        self.text.push(Self::END_OF_STRING);
    }

    fn unsigned(&mut self, number: u64) {
        push_unsigned(&mut self.numbers, number);
    }

    /// Zigzag, so that numbers near zero are short whatever their sign.
    fn signed(&mut self, number: i64) {
        self.unsigned(((number << 1) ^ (number >> 63)) as u64);
    }
}

/// LEB128.
pub fn push_unsigned(bytes: &mut Vec<u8>, mut number: u64) {
    while number >= 0x80 {
        bytes.push(number as u8 | 0x80);
        number >>= 7;
    }
    bytes.push(number as u8);
}
