//! The function of each index. `Index` and `Ordered` build what it needs on its first call.

use super::file::SwiftFile;
use super::records::stored_name;
use super::values::type_of;
use crate::emit::code::put;
use crate::emit::{describe_lookup, keys};
use crate::lower::{IndexKind, Item, KeyPart, Lookup, Member, Native, Search, Step, Storage, TableId};

pub fn write(file: &mut SwiftFile<'_>, id: TableId) {
    let data = file.data;
    for (position, lookup) in data.lookups(&data.tables[id]).iter().enumerate() {
        file.document(&describe_lookup(lookup));
        write_function(file, id, position, lookup);
        write_index(file, id, position, lookup);
    }
}

fn write_function(file: &mut SwiftFile<'_>, id: TableId, position: usize, lookup: &Lookup<'_>) {
    let row = file.item(Item::Table(id));
    let (function, labels) = file.names.tables[&id].indexes[position].split_once('(').unwrap_or_default();
    let parameters = labels.split(':').zip(&lookup.keys).enumerate().map(|(at, (label, key))| {
        match (lookup.kind, type_of(file, key.shape)) {
            (IndexKind::Ordered, ty) => format!("{label} range: ClosedRange<{ty}>"),
            (_, ty) => format!("{label} _{at}_: {ty}"),
        }
    });
    let parameters = parameters.collect::<Vec<_>>().join(", ");
    let parts: Vec<String> = lookup.keys.iter().enumerate().map(|(at, key)| as_key(key, &format!("_{at}_"))).collect();
    let arguments = match (lookup.kind, lookup.search) {
        (IndexKind::Ordered, _) => {
            ["range.lowerBound", "range.upperBound"].map(|bound| as_key(&lookup.keys[0], bound)).join(", ")
        }
        (_, Search::Sorted) => format!("{0}, {0}", parts[0]),
        (_, Search::Exact) => paired(&parts, |first, rest| format!("ReBase.Pair({first}, {rest})")),
    };
    let (result, pick) =
        if lookup.kind == IndexKind::Unique { (format!("{row}?"), ".first") } else { (format!("[{row}]"), "") };
    put!(
        file.code,
        "public static func {function}({parameters}) -> {result} {{ _index{position}.find({arguments}){pick} }}"
    );
}

fn write_index(file: &mut SwiftFile<'_>, id: TableId, position: usize, lookup: &Lookup<'_>) {
    let (data, names, row) = (file.data, file.names, file.item(Item::Table(id)));
    let property = |member: Member| {
        let item = member.item(id);
        let stored = stored_name(
            &data.field_list(item, 0)[member.position],
            &names.items[&item].members.fields[0][member.position],
        );
        if member.owner.is_none() && data.is_in_cycle(id) { format!("_values.{stored}") } else { stored }
    };
    let types: Vec<String> = lookup.keys.iter().map(|key| key_type(file, key)).collect();
    let ty = paired(&types, |first, rest| format!("ReBase.Pair<{first}, {rest}>"));
    let parts: Vec<String> = lookup.keys.iter().map(|key| as_key(key, &keys::of_part(key, &property))).collect();
    let key = paired(&parts, |first, rest| format!("ReBase.Pair({first}, {rest})"));
    let (kind, body) = match (lookup.search, lookup.steps_to_list()) {
        (Search::Sorted, _) => ("Ordered", key),
        (Search::Exact, None) => ("Index", format!("[{key}]")),
        (Search::Exact, Some(steps)) => {
            let items = keys::access("row", steps, &property);
            let items = if steps.contains(&Step::Unwrap) { format!("({items} ?? [])") } else { items };
            ("Index", format!("{items}.map {{ item -> {ty}? in {key} }}"))
        }
    };
    put!(file.code, "private static let _index{position} = ReBase.{kind}<{row}, {ty}> {{ row in {body} }}");
}

/// A key of several parts is pairs within pairs.
fn paired(parts: &[String], pair: fn(&str, &str) -> String) -> String {
    parts.iter().rev().cloned().reduce(|rest, first| pair(&first, &rest)).unwrap_or_default()
}

fn key_type(file: &SwiftFile<'_>, key: &KeyPart<'_>) -> String {
    match (key.shape.native(), key.shape.storage()) {
        (Some(Native::DateTime), _) => "Double".to_owned(),
        (_, Storage::String) => "ReBase.Exact".to_owned(),
        _ => type_of(file, key.shape),
    }
}

fn as_key(key: &KeyPart<'_>, value: &str) -> String {
    match (key.shape.native(), key.shape.storage()) {
        (Some(Native::DateTime), _) => format!("ReBase.milliseconds({value})"),
        (_, Storage::String) => format!("ReBase.Exact({value})"),
        _ => value.to_owned(),
    }
}
