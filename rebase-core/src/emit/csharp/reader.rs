//! The methods that read a table's rows in the row format, wherever its bytes came from.

use super::file::CsFile;
use super::native;
use super::syntax::READER;
use crate::emit::code::put;
use crate::lower::{EnumId, Field, Item, Shape, Storage, StructId, TableId};

/// What differs between reading bytes that were compiled in, and bytes that may be anything.
pub struct Dialect {
    /// The type of `reader`.
    pub reader: &'static str,
    /// Reads a struct that has no fields.
    pub zero: &'static str,
    pub unknown_variant: &'static str,
    /// The expression for a stored value that needs a check of its own, from the reader of that name.
    pub read_checked: fn(&CsFile<'_>, Shape<'_>, &str) -> Option<String>,
}

pub const TRUSTING: Dialect =
    Dialect { reader: READER, zero: "reader.Number()", unknown_variant: "return null", read_checked: |_, _, _| None };

/// Writes `ReadRows`, and a method for each struct and each enum with fields that the rows hold.
pub fn write(file: &mut CsFile<'_>, id: TableId, dialect: &'static Dialect) {
    let table = Item::Table(id);
    let held = file.data.shapes_within(table).into_iter().filter_map(Compound::of);
    let methods = Methods { compounds: held.collect(), dialect };

    let mut arguments = vec!["reader.Name()".to_owned()];
    arguments.extend(methods.read_fields(file, &file.data.tables[id].fields));
    file.open(&format!("static void ReadRows({} reader, {}[] rows)", dialect.reader, file.item_type(table)));
    put!(file.code, "for (int at = 0; at < rows.Length; at++) rows[at].fill({});", arguments.join(", "));
    file.close();

    for &compound in &methods.compounds {
        match compound {
            Compound::Struct(id) => methods.write_struct(file, id),
            Compound::Enum(id) => methods.write_enum(file, id),
        }
    }
}

/// A type that may hold itself, and so needs a method rather than an expression.
#[derive(Clone, Copy, PartialEq)]
enum Compound {
    Struct(StructId),
    Enum(EnumId),
}

impl Compound {
    fn of(shape: Shape<'_>) -> Option<Self> {
        match shape.storage() {
            Storage::Struct(id) => Some(Self::Struct(id)),
            Storage::Variant(id) => Some(Self::Enum(id)),
            Storage::Bool
            | Storage::Integer(_)
            | Storage::F32
            | Storage::F64
            | Storage::String
            | Storage::Optional(_)
            | Storage::List(_)
            | Storage::Map(..)
            | Storage::Builtin(_)
            | Storage::PlainEnum(_)
            | Storage::Row(_) => None,
        }
    }
}

struct Methods {
    /// Each has a method that its position names.
    compounds: Vec<Compound>,
    dialect: &'static Dialect,
}

impl Methods {
    fn name(&self, compound: Compound) -> String {
        let position = self.compounds.iter().position(|other| *other == compound);
        format!("Read{}", position.expect("every type that the rows hold has a method"))
    }

    fn write_struct(&self, file: &mut CsFile<'_>, id: StructId) {
        let ty = file.item_type(Item::Struct(id));
        let arguments = self.read_fields(file, &file.data.structs[id].fields);
        file.open(&format!("static {ty} {}({} reader)", self.name(Compound::Struct(id)), self.dialect.reader));
        if arguments.is_empty() {
            put!(file.code, "{}; // A struct without fields is a zero.", self.dialect.zero);
        }
        put!(file.code, "return new {ty}({});", arguments.join(", "));
        file.close();
    }

    fn write_enum(&self, file: &mut CsFile<'_>, id: EnumId) {
        let ty = file.item_type(Item::Enum(id));
        let classes = &file.names.items[&Item::Enum(id)].classes;
        file.open(&format!("static {ty} {}({} reader)", self.name(Compound::Enum(id)), self.dialect.reader));
        file.open("switch (reader.Number())");
        for (variant, class) in file.data.enums[id].variants.iter().zip(classes) {
            let arguments = self.read_fields(file, &variant.fields).join(", ");
            put!(file.code, "case {}: return new {ty}.{class}({arguments});", variant.number);
        }
        put!(file.code, "default: {};", self.dialect.unknown_variant);
        file.close();
        file.close();
    }

    fn read_fields(&self, file: &CsFile<'_>, fields: &[Field]) -> Vec<String> {
        fields.iter().map(|field| self.read(file, file.data.shape(&field.ty), 0)).collect()
    }

    /// The expression that reads one value, inside `depth` lambdas.
    fn read(&self, file: &CsFile<'_>, shape: Shape<'_>, depth: usize) -> String {
        let reader = reader_at(depth);
        if let Some(stored) = (self.dialect.read_checked)(file, shape, &reader) {
            return native::wrap(shape, stored);
        }
        let ty = file.stored_type(shape);
        let stored = match shape.storage() {
            Storage::Bool => format!("{reader}.Flag()"),
            Storage::Integer(int) if int.is_signed() => format!("({ty}){reader}.Signed()"),
            Storage::Integer(_) | Storage::PlainEnum(_) => format!("({ty}){reader}.Number()"),
            Storage::F32 => format!("{reader}.Float()"),
            Storage::F64 => format!("{reader}.Double()"),
            Storage::String => format!("{reader}.Text()"),
            Storage::Builtin(_) => {
                let members: Vec<String> = shape.members().map(|(_, member)| self.read(file, member, depth)).collect();
                format!("new {ty}({})", members.join(", "))
            }
            Storage::Optional(inner) => format!("{reader}.Flag() ? {} : default({ty})", self.read(file, inner, depth)),
            Storage::List(item) => {
                format!("{reader}.List<{}>({})", file.type_of(item), self.lambda(file, item, depth + 1))
            }
            Storage::Map(key, item) => {
                let read_key = self.lambda(file, key, depth + 1);
                let read_item = self.lambda(file, item, depth + 1);
                format!("{reader}.Map<{}, {}>({read_key}, {read_item})", file.type_of(key), file.type_of(item))
            }
            Storage::Struct(id) => format!("{}({reader})", self.name(Compound::Struct(id))),
            Storage::Variant(id) => format!("{}({reader})", self.name(Compound::Enum(id))),
            Storage::Row(table) => format!("{}.Rows[{reader}.Count()]", file.loader(table)),
        };
        native::wrap(shape, stored)
    }

    /// It takes the reader rather than capturing it, so that it is allocated once.
    fn lambda(&self, file: &CsFile<'_>, shape: Shape<'_>, depth: usize) -> String {
        format!("{} => {}", reader_at(depth), self.read(file, shape, depth))
    }
}

/// In C# 7 a lambda's parameter may not hide another.
fn reader_at(depth: usize) -> String {
    match depth {
        0 => "reader".to_owned(),
        _ => format!("reader{depth}"),
    }
}
