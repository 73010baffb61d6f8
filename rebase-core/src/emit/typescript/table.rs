//! A table's module: its rows, and its lookups, each built on first use.

use std::collections::BTreeMap;

use super::module::Module;
use super::names::escape;
use super::types::{type_of, write_interface};
use super::values::{ITEMS_PER_LITERAL, Values};
use crate::emit::code::put;
use crate::emit::{describe_lookup, ident};
use crate::model::{IndexKind, Item, TableId, Type};

pub fn write(module: &mut Module<'_>, id: TableId) {
    let (model, names, item) = (module.model, &module.names.tables[&id], Item::Table(id));
    let (table, row, stem) = (&model.tables[id], &module.names.items[&item].ident, &names.stem);
    let (data, constants) = (format!("get{stem}Data"), format!("{}Rows", ident::spelled(&table.named.name)));
    let (by_name, id_of, by_id) =
        (format!("find{stem}ByName"), format!("get{stem}StableId"), format!("find{stem}ByStableId"));
    module.reserve([&data, &constants, &by_name, &id_of, &by_id].into_iter().chain(&names.indexes).cloned());
    // The types that its rows hold come with it, as in Rust.
    let held = model
        .types_within(item)
        .into_iter()
        .filter(|ty| matches!(ty, Type::Builtin(_) | Type::Struct(_) | Type::Enum(_)));
    let held: Vec<String> = held.map(|ty| type_of(module, ty)).filter(|local| !local.contains('$')).collect();
    if !held.is_empty() {
        put!(module.code, "export type {{ {} }};", held.join(", "));
    }
    write_interface(module, item);

    let parts = (0..table.row_count().div_ceil(ITEMS_PER_LITERAL))
        .map(|part| format!("$part{part}()"))
        .collect::<Vec<_>>()
        .join(", ");
    let all = format!("{}<{row}>({parts})", module.support("concat"));
    let refers = model.types_within(item).iter().any(|ty| matches!(ty, Type::Ref { .. }));
    let body = match refers {
        true => format!(
            "if ($rows === undefined) $.fill(($rows = $.blanks<{row}>({})), {all});\nreturn $rows;",
            table.row_count()
        ),
        false => format!("return ($rows ??= {all});"),
    };
    let function = |module: &mut Module<'_>, name: &str, doc: &str, state: &str, signature: &str, body: &str| {
        module.code.gap();
        put!(module.code, "{state};");
        module.export(name, false, Some(doc), table.deprecated.as_ref());
        module.code.open(&format!("export function {name}{signature} {{"));
        module.code.lines(body);
        module.code.close("}");
    };
    let state = unset("$rows", &format!("readonly {row}[]"));
    function(module, &data, "Every row, in written order.", &state, &format!("(): readonly {row}[]"), &body);

    let key = |name: &str| if table.ignore_case { format!("$.lowerCase({name})") } else { name.to_owned() };
    let case = if table.ignore_case { "Ignores ASCII case" } else { "Case-sensitive" };
    let body = format!(
        "if ($byName.size === 0) for (const row of {data}()) $byName.set({}, row);\nreturn $byName.get({});",
        key("row.name"),
        key("name")
    );
    // An engine calls a constant's methods directly, which makes the lookup as fast as the map's own.
    let state = format!("const $byName = /* @__PURE__ */ $.emptyMap<string, {row}>()");
    let (doc, signature) = (format!("The row of that name. {case}."), format!("(name: string): {row} | undefined"));
    function(module, &by_name, &doc, &state, &signature, &body);
    for position in 0..table.indexes.len() {
        write_index(module, id, position, &data, function);
    }
    if table.stable_ids {
        let body = format!(
            "$ids ??= $.map({data}().map((row, at) => [row, $stableIds[at]!] as const));\nreturn $ids.get(row)!;"
        );
        function(
            module,
            &id_of,
            "The row's number in `rebase.lock`, which no edit changes.",
            &unset("$ids", &format!("ReadonlyMap<{row}, number>")),
            &format!("(row: {row}): number"),
            &body,
        );
        let body = format!("$byId ??= $.unique({data}(), (_, at) => $stableIds[at]);\nreturn $byId.get(id);");
        function(
            module,
            &by_id,
            "The row with that number, unless it has been removed.",
            &unset("$byId", &format!("ReadonlyMap<number, {row}>")),
            &format!("(id: number): {row} | undefined"),
            &body,
        );
        module.code.gap();
        module.code.open("const $stableIds: readonly number[] = [");
        module.code.items(&table.rows.ids);
        module.code.close("];");
    }
    if table.constants {
        module.export(&constants, false, Some("Each row by name."), table.deprecated.as_ref());
        module.code.open(&format!("export const {constants} = {{"));
        for (position, constant) in names.constants.iter().enumerate() {
            module.doc(table.rows.docs.get(&position).map(String::as_str), None);
            put!(module.code, "get {constant}(): {row} {{ return {data}()[{position}]!; }},");
        }
        module.code.close("};");
    }
    write_rows(module, id);
}

fn unset(variable: &str, ty: &str) -> String {
    format!("let {variable}: {ty} | undefined")
}

fn write_index(
    module: &mut Module<'_>,
    id: TableId,
    position: usize,
    data: &str,
    function: impl Fn(&mut Module<'_>, &str, &str, &str, &str, &str),
) {
    let (table, item) = (&module.model.tables[id], &module.names.items[&Item::Table(id)]);
    let (index, row, state) = (&table.indexes[position], &item.ident, format!("$index{position}"));
    let mut parameters = Vec::new();
    let (mut keys, mut types, mut properties) = (Vec::new(), Vec::new(), Vec::new());
    for at in table.key_positions(index) {
        let (property, ty) = (&item.members.fields[0][at], table.fields[at].ty.without_option());
        let own = if property == data { format!("{property}_") } else { escape(property.clone()) };
        for name in if index.kind == IndexKind::Ordered { vec!["low".to_owned(), "high".to_owned()] } else { vec![own] }
        {
            parameters.push(format!("{name}: {}", type_of(module, ty)));
            keys.push(if *ty == Type::F32 { format!("$.single({name})") } else { name });
        }
        types.push(type_of(module, ty));
        properties.push(format!("(row) => row.{property}"));
    }
    let list = format!("readonly {row}[]");
    let (result, ty, build, find) = if index.kind == IndexKind::Ordered {
        (
            list,
            format!("$.Range<{row}, {}>", types[0]),
            format!("$.ordered({data}(), {})", properties[0]),
            format!("{state}({})", keys.join(", ")),
        )
    } else {
        let unique = index.kind == IndexKind::Unique;
        let ty = types
            .iter()
            .rev()
            .fold(if unique { row.clone() } else { list.clone() }, |value, key| format!("ReadonlyMap<{key}, {value}>"));
        let level = |inner: Option<String>, property: &String| match inner {
            None if unique => Some(format!("$.unique($group, {property})")),
            _ => Some(format!("$.grouped($group, {property}, ($group) => {})", inner.as_deref().unwrap_or("$group"))),
        };
        let build =
            properties.iter().rev().fold(None, level).unwrap_or_default().replacen("$group", &format!("{data}()"), 1);
        let find = format!("{state}.get({}){}", keys.join(")?.get("), if unique { "" } else { " ?? $.none" });
        (if unique { format!("{row} | undefined") } else { list }, ty, build, find)
    };
    let (name, signature) =
        (&module.names.tables[&id].indexes[position], format!("({}): {result}", parameters.join(", ")));
    function(
        module,
        name,
        &describe_lookup(&module.data.lookups(table)[position]),
        &unset(&state, &ty),
        &signature,
        &format!("{state} ??= {build};\nreturn {find};"),
    );
}

/// In small functions, which an engine need not even compile until they are called.
fn write_rows(module: &mut Module<'_>, id: TableId) {
    let (model, item) = (module.model, Item::Table(id));
    let table = &model.tables[id];
    for (part, first) in (0..table.row_count()).step_by(ITEMS_PER_LITERAL).enumerate() {
        let mut values = Values { module, referred: BTreeMap::new() };
        let literal = |row: usize| {
            let mut out = String::new();
            values.object(&mut out, Some(("name", model.row_name(table, row))), item, 0, model.row(table, row));
            out
        };
        let literals: Vec<String> = (first..table.row_count().min(first + ITEMS_PER_LITERAL)).map(literal).collect();
        let referred = values.referred;
        module.code.gap();
        module.code.open(&format!("function $part{part}(): {}[] {{", module.names.items[&item].ident));
        for (other, local) in referred {
            let data = module.import(
                &module.names.items[&Item::Table(other)].path,
                &format!("get{}Data", module.names.tables[&other].stem),
                false,
            );
            put!(module.code, "const {local} = {data}();");
        }
        module.code.open("return [");
        for (row, literal) in (first..).zip(literals) {
            module.doc(table.rows.docs.get(&row).map(String::as_str), None);
            module.code.line_with(|out| out.extend([&literal, ","]));
        }
        module.code.close("];");
        module.code.close("}");
    }
}
