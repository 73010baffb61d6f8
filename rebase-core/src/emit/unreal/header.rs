//! Headers. They hold no row data, so editing a value never rebuilds what includes them.

use std::collections::{BTreeMap, BTreeSet};

use super::file::{CppFile, deprecation};
use super::{Context, handle, lookup, reflect, types};
use crate::emit::GeneratedFile;
use crate::emit::code::put;
use crate::model::{Field, Item, StrType, TableId, Type, components};

pub fn for_types(context: Context<'_>) -> Vec<GeneratedFile> {
    let model = context.model;
    let order: BTreeMap<Item, usize> = components(model, false).into_iter().flatten().zip(0..).collect();
    let mut files = Vec::new();
    // Types that hold each other through lists share one header, in which each follows those it holds directly.
    for mut group in components(model, true) {
        group.sort();
        let host = context.names.items[&group[0]].header();
        for guest in &group[1..] {
            let mut file = CppFile::header(context, context.names.items[guest].header(), Some(*guest));
            file.include(BTreeSet::from([host.clone()]));
            files.push(file.finish());
        }
        let mut file = open(context, host, &group);
        group.sort_by_key(|item| order[item]);
        let listed: BTreeSet<Item> =
            group.iter().flat_map(|item| model.fields(*item)).flat_map(Field::uses).map(|(used, _)| used).collect();
        for names in group.iter().filter(|item| listed.contains(item)).map(|item| &context.names.items[item]) {
            file.enter(&names.type_namespace);
            put!(file.code, "struct {};", names.ident);
        }
        for item in group {
            match item {
                Item::Enum(id) => types::write_enum(&mut file, context, id),
                _ => types::write_struct(
                    &mut file,
                    context,
                    item,
                    0,
                    &context.names.items[&item].ident,
                    model.named(item).doc.as_deref(),
                ),
            }
        }
        files.push(file.finish());
    }
    files
}

/// Starts a header that defines `items`, with all that their fields need.
fn open(context: Context<'_>, path: String, items: &[Item]) -> CppFile {
    let (model, names, is_reflected) = (context.model, context.names, context.settings.ue_reflect);
    let (mut engine, mut own) = (BTreeSet::new(), BTreeSet::new());
    for item in items {
        match *item {
            Item::Enum(id) if model.enums[id].has_fields && !is_reflected => engine.extend(["Misc/TVariant.h"]),
            Item::Table(id) => {
                engine.extend(["Containers/ArrayView.h", "Containers/StringView.h"]);
                engine.extend(is_reflected.then_some("Kismet/BlueprintFunctionLibrary.h"));
                own.extend(names.tables[&id].has_handle_header.then(|| names.handle_header(id)));
            }
            Item::Enum(_) | Item::Struct(_) => {}
        }
        for field in model.fields(*item) {
            field.ty.walk(&mut |ty, _| match ty {
                Type::Str(StrType::Asset) => engine.extend(["UObject/SoftObjectPath.h"]),
                Type::Ref { table, .. } => own.extend([names.handle_header(*table)]),
                _ => own.extend(
                    Item::of(ty)
                        .filter(|used| items.binary_search(used).is_err())
                        .map(|used| names.items[&used].header()),
                ),
            });
        }
    }
    let mut file = CppFile::header(context, path, Some(items[0]));
    file.include(engine.into_iter().map(str::to_owned).collect());
    file.include(own);
    if is_reflected {
        file.include_reflection();
    } else {
        file.allow_deprecated(items.iter().any(|item| model.has_deprecation(*item)));
    }
    file
}

pub fn for_table(context: Context<'_>, id: TableId) -> Vec<GeneratedFile> {
    let (table, (item, names)) = (&context.model.tables[id], context.names.table(id));
    let mut files = Vec::new();
    // A reflected header can include nothing after its types, so those get one of their own.
    let row_header = if context.settings.ue_reflect { format!("{}Row.h", item.stem) } else { item.header() };
    let mut file = open(context, row_header.clone(), &[Item::Table(id)]);
    if names.has_handle_header {
        let mut own = CppFile::header(context, context.names.handle_header(id), Some(Item::Table(id)));
        if context.settings.ue_reflect {
            own.include_reflection();
        }
        handle::declare(&mut own, context, id);
        files.push(own.finish());
    } else {
        handle::declare(&mut file, context, id);
    }
    types::write_struct(&mut file, context, Item::Table(id), 0, &item.ident, table.named.doc.as_deref());
    if context.settings.ue_reflect {
        reflect::library::declare(&mut file, context, id);
        files.push(
            std::mem::replace(&mut file, CppFile::header(context, item.header(), Some(Item::Table(id)))).finish(),
        );
        file.include(BTreeSet::from([row_header]));
    }
    for function in lookup::functions(context, id) {
        file.enter(&item.namespace);
        file.doc(Some(&function.doc));
        put!(file.code, "{}{}{};", deprecation(table.deprecated.as_ref()), context.api(), function.signature);
    }
    if table.constants {
        handle::write_constants(&mut file, context, id);
    }
    file.close();
    let referred = context.model.types_within(Item::Table(id)).into_iter().filter_map(|ty| match ty {
        Type::Ref { table, .. } if *table != id => Some(context.names.table(*table).0.header()),
        _ => None,
    });
    let referred: BTreeSet<String> = referred.collect();
    if !referred.is_empty() {
        file.code.gap();
        file.code.lines("// The rows that these refer to. Last, so that tables can refer to each other.");
        file.include(referred);
    }
    files.push(file.finish());
    files
}
