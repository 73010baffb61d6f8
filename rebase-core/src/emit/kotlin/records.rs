//! Classes with fields: structs, and the variants that have some.

use super::file::KtFile;
use super::values::{read, type_of};
use crate::emit::code::put;
use crate::lower::{Field, Item, StructId};

/// The JVM gives a method 255 slots, a `Long` takes two, and a data class's `copy` needs a few more.
const MOST_PARAMETERS: usize = 120;

pub struct Property<'a> {
    pub field: &'a Field,
    pub ident: &'a str,
    pub ty: String,
    pub read: String,
}

/// `list` is the variant's position, and else 0.
pub fn properties<'a>(file: &mut KtFile<'a>, item: Item, list: usize) -> Vec<Property<'a>> {
    let (data, names) = (file.data, file.names);
    let fields = data.field_list(item, list).iter().zip(&names.items[&item].members.fields[list]);
    let property = |(field, ident): (&'a Field, &'a String)| {
        let shape = data.shape(&field.ty);
        Property { field, ident, ty: type_of(file, shape), read: read(file, shape) }
    };
    fields.map(property).collect()
}

impl Property<'_> {
    /// `rest` follows its type.
    pub fn declare(&self, file: &mut KtFile<'_>, rest: &str) {
        file.annotate(self.field.doc.as_deref(), self.field.deprecated.as_deref());
        put!(file.code, "public val {}: {}{rest}", self.ident, self.ty);
    }
}

/// Writes the class up to and with its opening brace, or if `has_body` is false, all of it. `supertype` starts with
/// its colon.
pub fn write_class(file: &mut KtFile<'_>, ident: &str, properties: &[Property<'_>], supertype: &str, has_body: bool) {
    if properties.len() > MOST_PARAMETERS {
        let reader = file.support("Reader");
        file.code.open(&format!("public class {ident} internal constructor(reader: {reader}){supertype} {{"));
        properties.iter().for_each(|property| property.declare(file, &format!(" = {}", property.read)));
        if !has_body {
            file.code.close("}");
        }
        return;
    }
    let end = format!("{supertype}{}", if has_body { " {" } else { "" });
    if properties.is_empty() {
        put!(file.code, "public data object {ident}{end}");
    } else {
        file.code.open(&format!("public data class {ident}("));
        properties.iter().for_each(|property| property.declare(file, ","));
        file.code.close(&format!("){end}"));
    }
    if has_body {
        file.code.indent();
    }
}

/// The expression that reads one.
pub fn construct(class: &str, properties: &[Property<'_>]) -> String {
    match properties.len() {
        0 => class.to_owned(),
        1..=MOST_PARAMETERS => format!(
            "{class}({})",
            properties.iter().map(|property| property.read.as_str()).collect::<Vec<_>>().join(", ")
        ),
        _ => format!("{class}(reader)"),
    }
}

pub fn write_struct(file: &mut KtFile<'_>, id: StructId) {
    let item = Item::Struct(id);
    let (class, reader) = (file.item(item), file.support("Reader"));
    let properties = properties(file, item, 0);
    file.annotate(file.data.structs[id].named.doc.as_deref(), None);
    write_class(file, &file.names.items[&item].ident, &properties, "", true);
    file.code.gap();
    if properties.is_empty() {
        put!(file.code, "internal fun read(reader: {reader}): {class} = reader.nothing(this)");
    } else {
        file.code.open("public companion object {");
        put!(file.code, "internal fun read(reader: {reader}): {class} =\n    {}", construct(&class, &properties));
        file.code.close("}");
    }
    file.code.close("}");
}
