//! Structs, and the properties that rows share with them.

use super::file::SwiftFile;
use super::names::declared;
use super::values::type_of;
use crate::emit::code::put;
use crate::lower::{Field, Item, StructId};

/// Past this, an initialiser with a parameter for each field is of no use, and slow to compile.
const MOST_PARAMETERS: usize = 100;

pub struct Property<'a> {
    pub field: &'a Field,
    pub ident: &'a str,
    pub ty: String,
}

/// `list` is the variant's position, and else 0.
pub fn properties<'a>(file: &SwiftFile<'a>, item: Item, list: usize) -> Vec<Property<'a>> {
    let fields = file.data.field_list(item, list).iter().zip(&file.names.items[&item].members.fields[list]);
    fields.map(|(field, ident)| Property { field, ident, ty: type_of(file, file.data.shape(&field.ty)) }).collect()
}

/// The name under which generated code reaches a field. It must not name a deprecated one, or it would warn.
pub fn stored_name(field: &Field, ident: &str) -> String {
    if field.deprecated.is_some() { format!("{ident}_stored") } else { ident.to_owned() }
}

impl Property<'_> {
    pub fn stored(&self) -> String {
        stored_name(self.field, self.ident)
    }

    /// As a view of `value`.
    pub fn declare_computed(&self, file: &mut SwiftFile<'_>, value: &str) {
        file.annotate(self.field.doc.as_deref(), self.field.deprecated.as_deref());
        put!(file.code, "public var {}: {} {{ {value} }}", declared(self.ident), self.ty);
    }

    pub fn declare_stored(&self, file: &mut SwiftFile<'_>) {
        if self.field.deprecated.is_some() {
            self.declare_computed(file, &self.stored());
            put!(file.code, "let {}: {}", self.stored(), self.ty);
        } else {
            file.annotate(self.field.doc.as_deref(), None);
            put!(file.code, "public let {}: {}", declared(self.ident), self.ty);
        }
    }
}

pub fn write_reading(file: &mut SwiftFile<'_>, properties: &[Property<'_>]) {
    for property in properties {
        put!(file.code, "self.{} = try reader.read()", property.stored());
    }
}

pub fn write_struct(file: &mut SwiftFile<'_>, id: StructId) {
    let item = Item::Struct(id);
    let properties = properties(file, item, 0);
    file.annotate(file.data.structs[id].named.doc.as_deref(), None);
    file.code.open(&format!("public struct {}: Hashable, Sendable, ReBaseReadable {{", file.names.items[&item].ident));
    properties.iter().for_each(|property| property.declare_stored(file));
    if properties.len() <= MOST_PARAMETERS {
        let parameters: Vec<String> = properties
            .iter()
            .enumerate()
            .map(|(at, Property { ident, ty, .. })| format!("{ident} _{at}_: {ty}"))
            .collect();
        file.code.gap();
        file.code.open(&format!("public init({}) {{", parameters.join(", ")));
        for (at, property) in properties.iter().enumerate() {
            put!(file.code, "self.{} = _{at}_", property.stored());
        }
        file.code.close("}");
    }
    file.code.gap();
    file.code.open("init(_ reader: ReBase.Reader) throws {");
    if properties.is_empty() {
        file.code.lines("_ = try reader.numbers.number(upTo: 0)");
    }
    write_reading(file, &properties);
    file.code.close("}");
    file.code.close("}");
}
