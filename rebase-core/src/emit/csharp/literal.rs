//! Values as C# expressions.

use super::file::CsFile;
use super::native;
use super::syntax::{TABLES, double, float, string};
use crate::lower::{Datum, EnumId, Item, Record, View};

pub fn value(file: &CsFile<'_>, datum: Datum<'_>) -> String {
    native::wrap(datum.shape(), stored_value(file, datum))
}

fn stored_value(file: &CsFile<'_>, datum: Datum<'_>) -> String {
    match datum.view() {
        View::Bool(flag) => flag.to_string(),
        View::Int(_, number) => number.to_string(),
        View::F32(number) => float(number),
        View::F64(number) => double(number),
        View::Str(text) => string(text),
        View::Text(text) => string(text.text),
        View::Builtin(..) => {
            let members = values(file, datum.members().map(|(_, member)| member));
            format!("new {}({members})", file.stored_type(datum.shape()))
        }
        View::Option(None) => "null".to_owned(),
        View::Option(Some(inner)) => value(file, inner),
        View::List(list) => {
            let item_type = file.type_of(file.data.shape(list.ty));
            match list.iter().len() {
                0 => format!("{TABLES}.Empty<{item_type}>()"),
                _ => format!("{TABLES}.List(new {item_type}[] {{ {} }})", values(file, list.iter())),
            }
        }
        View::Map(map) => {
            let key_type = file.type_of(file.data.shape(map.key));
            let item_type = file.type_of(file.data.shape(map.ty));
            let entry = |(key, item)| format!("{{ {}, {} }}", value(file, key), value(file, item));
            let entries: Vec<String> = map.iter().map(entry).collect();
            format!("{TABLES}.Map(new Dictionary<{key_type}, {item_type}> {{ {} }})", entries.join(", "))
        }
        View::Struct(id, record) => {
            format!("new {}({})", file.item_type(Item::Struct(id)), values(file, record.iter()))
        }
        View::Variant(id, position, record) => variant(file, id, position, record),
        View::Ref(table, row) => format!("{}.Rows[{row}]", file.loader(table)),
    }
}

fn variant(file: &CsFile<'_>, id: EnumId, position: usize, record: Record<'_>) -> String {
    let item = Item::Enum(id);
    let names = &file.names.items[&item];
    if file.data.enums[id].has_fields {
        format!("new {}.{}({})", file.item_type(item), names.classes[position], values(file, record.iter()))
    } else {
        format!("{}.{}", file.full_name(item), names.members.variants[position])
    }
}

/// With commas between.
fn values<'a>(file: &CsFile<'_>, items: impl Iterator<Item = Datum<'a>>) -> String {
    items.map(|item| value(file, item)).collect::<Vec<_>>().join(", ")
}
