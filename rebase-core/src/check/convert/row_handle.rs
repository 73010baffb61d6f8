//! Unreal's way to name a row: `(DataTable="/Game/DT_Items.DT_Items",RowName="Axe")`.

use super::context::{Known, Output};
use super::{reference, string};
use crate::diagnostic::{Loc, quoted, warning};
use crate::model::{TableId, Type, Value};
use crate::read::spelling::loosen;
use crate::read::{Node, parse_cell};

/// `None` unless `text` is a handle and `ty` a reference.
pub fn of_text(known: Known<'_, '_>, out: &mut Output<'_>, text: &str, ty: &Type, loc: Loc) -> Option<Value> {
    let Type::Ref { table, .. } = ty.without_option() else { return None };
    if known.drafts[*table].find(text).is_some() {
        return None;
    }
    of_node(known, out, parse_cell(text, loc, false).ok()?.root(), ty)
}

/// `None` unless `node` is a handle and `ty` a reference.
pub fn of_node(known: Known<'_, '_>, out: &mut Output<'_>, node: Node<'_>, ty: &Type) -> Option<Value> {
    let Type::Ref { table, .. } = *ty.without_option() else { return None };
    let group = node.group().filter(|group| group.keyed && group.len > 0)?;
    // Unreal leaves out a member that has its default.
    let (mut asset, mut row) = ("", "None");
    for (key, value) in group.entries() {
        let text = value.loose().map(|(text, _)| text).or(value.name())?;
        match loosen(key.name()?).as_str() {
            "datatable" => asset = text,
            "rowname" => row = text,
            _ => return None,
        }
    }
    if matches!(ty, Type::Option(_)) && matches!(row, "" | "None") {
        return Some(Value::None);
    }
    if let Some(other) = other_table(known, asset, table) {
        let own = quoted(&known.model.tables[table].named.name);
        let message = format!("this handle is for the table {}, but its row is looked up in {own}", quoted(other));
        out.sink.push(warning(node.loc(), message).help("correct the handle, or the field's `Ref`"));
    }
    Some(reference::by_name(known, table, row, node.loc(), out.sink))
}

/// The table that the asset is named after, when that is not `expected`.
fn other_table<'a>(known: Known<'a, '_>, asset: &str, expected: TableId) -> Option<&'a str> {
    let object = string::without_class(asset).rsplit(['.', '/']).next()?;
    let name = object.strip_prefix("DT_").unwrap_or(object);
    if known.model.tables[expected].named.name == name {
        return None;
    }
    known.model.tables.values().map(|table| table.named.name.as_str()).find(|other| *other == name)
}
