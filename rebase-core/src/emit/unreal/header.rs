//! Headers. They hold no row data, so editing a value never rebuilds what includes them.

use std::collections::{BTreeMap, BTreeSet};

use super::context::{Context, NamedTable};
use super::file::{CppFile, deprecation};
use super::native::{builtin_type, native_type};
use super::{constants, definitions, functions, handle, reflect};
use crate::emit::GeneratedFile;
use crate::emit::code::put;
use crate::lower::{Field, Item, Native, Shape, Storage, TableId, components};

const TRAITS_HEADER: &str = "UObject/Class.h";

pub fn for_types(context: Context<'_>) -> Vec<GeneratedFile> {
    let order: BTreeMap<Item, usize> = components(context.data, false).into_iter().flatten().zip(0..).collect();
    let mut files = Vec::new();
    // Types that hold each other through lists share one header, in which each follows those it holds directly.
    for mut group in components(context.data, true) {
        group.sort();
        let host = context.names.items[&group[0]].header();
        for guest in &group[1..] {
            files.push(forwarding_header(context, *guest, host.clone()).finish());
        }
        let mut file = open(context, host, &group);
        group.sort_by_key(|item| order[item]);
        declare_ahead(&mut file, context, &group);
        for item in group {
            define(&mut file, context, item);
        }
        files.push(file.finish());
    }
    files
}

pub fn for_table(context: Context<'_>, id: TableId) -> Vec<GeneratedFile> {
    let NamedTable { item, names, .. } = context.table(id);
    let mut files = Vec::new();
    // A reflected header can include nothing after its types, so those get one of their own.
    let row_header = if context.is_reflected() { format!("{}Row.h", item.stem) } else { item.header() };
    let mut file = open(context, row_header.clone(), &[Item::Table(id)]);
    if names.has_handle_header {
        files.push(handle_header(context, id));
    } else {
        handle::declare(&mut file, context, id);
    }
    define(&mut file, context, Item::Table(id));
    if context.is_reflected() {
        reflect::library::declare(&mut file, context, id);
        files.push(file.finish());
        file = forwarding_header(context, Item::Table(id), row_header);
    }
    declare_functions(&mut file, context, id);
    file.close();
    include_referred_tables(&mut file, context, id);
    files.push(file.finish());
    files
}

/// Starts the header of an item that `host` defines.
fn forwarding_header(context: Context<'_>, item: Item, host: String) -> CppFile {
    let mut file = CppFile::header(context, context.names.items[&item].header(), Some(item));
    file.include(BTreeSet::from([host]));
    file
}

fn handle_header(context: Context<'_>, id: TableId) -> GeneratedFile {
    let mut file = CppFile::header(context, context.names.handle_header(id), Some(Item::Table(id)));
    if context.is_reflected() {
        file.include(BTreeSet::from([TRAITS_HEADER.to_owned()]));
        file.include_reflection();
    }
    handle::declare(&mut file, context, id);
    file.finish()
}

/// Starts a header that defines `items`, which are sorted, with all that their fields need.
fn open(context: Context<'_>, path: String, items: &[Item]) -> CppFile {
    let mut includes = Includes::default();
    for item in items {
        includes.add_for_item(context, *item);
        for field in context.data.fields(*item) {
            context.data.shape(&field.ty).walk(&mut |shape| includes.add_for_shape(context, shape, items));
        }
    }
    let mut file = CppFile::header(context, path, Some(items[0]));
    file.include(includes.engine.into_iter().map(str::to_owned).collect());
    file.include(includes.generated);
    if context.is_reflected() {
        file.include_reflection();
    } else {
        file.allow_deprecated(items.iter().any(|item| context.data.has_deprecation(*item)));
    }
    if !includes.classes.is_empty() {
        file.code.gap();
    }
    for class in includes.classes {
        put!(file.code, "class {class};");
    }
    file
}

#[derive(Default)]
struct Includes {
    engine: BTreeSet<&'static str>,
    generated: BTreeSet<String>,
    /// What soft pointers point to. A declaration is all that they need.
    classes: BTreeSet<String>,
}

impl Includes {
    fn add_for_item(&mut self, context: Context<'_>, item: Item) {
        match item {
            Item::Enum(id) => {
                self.engine.insert("Containers/StringView.h");
                if context.data.enums[id].has_fields && !context.is_reflected() {
                    self.engine.insert("Misc/TVariant.h");
                }
            }
            Item::Table(id) => {
                self.engine.extend(["Containers/ArrayView.h", "Containers/StringView.h"]);
                if context.is_reflected() {
                    self.engine.extend(["Kismet/BlueprintFunctionLibrary.h", TRAITS_HEADER]);
                }
                if context.names.tables[&id].has_handle_header {
                    self.generated.insert(context.names.handle_header(id));
                }
            }
            Item::Struct(_) => {}
        }
    }

    fn add_for_shape(&mut self, context: Context<'_>, shape: Shape<'_>, defined_here: &[Item]) {
        self.engine.extend(native_type(shape).and_then(|native| native.header));
        self.classes.extend(shape.engine_class().map(str::to_owned));
        if let Storage::Builtin(builtin) = shape.storage() {
            self.engine.extend(builtin_type(builtin).header);
        }
        if let (Some(Native::Curve), Some(curve)) = (shape.native(), &context.names.curve) {
            self.generated.insert(format!("{}.h", curve.stem));
        }
        if let Storage::Row(table) = shape.storage() {
            self.generated.insert(context.names.handle_header(table));
        }
        if let Some(used) = shape.item().filter(|used| defined_here.binary_search(used).is_err()) {
            self.generated.insert(context.names.items[&used].header());
        }
    }
}

/// Declares those types of a group that the group itself uses.
fn declare_ahead(file: &mut CppFile, context: Context<'_>, group: &[Item]) {
    let fields = group.iter().flat_map(|item| context.data.fields(*item));
    let used: BTreeSet<Item> = fields.flat_map(Field::uses).map(|(used, _)| used).collect();
    for item in group.iter().filter(|item| used.contains(item)) {
        let names = &context.names.items[item];
        file.enter(&names.type_namespace);
        put!(file.code, "struct {};", names.ident);
    }
}

fn define(file: &mut CppFile, context: Context<'_>, item: Item) {
    let ident = &context.names.items[&item].ident;
    let doc = context.data.named(item).doc.as_deref();
    match (item, context.is_reflected()) {
        (Item::Enum(id), false) => definitions::write_enum(file, context, id),
        (Item::Enum(id), true) => reflect::types::write_enum(file, context, id),
        (Item::Struct(_) | Item::Table(_), false) => definitions::write_struct(file, context, item, 0, ident, doc),
        (Item::Struct(_) | Item::Table(_), true) => reflect::types::write_struct(file, context, item, 0, ident, doc),
    }
}

fn declare_functions(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let NamedTable { table, item, .. } = context.table(id);
    for function in functions::for_table(context, id) {
        file.enter(&item.namespace);
        file.doc(Some(&function.doc));
        put!(file.code, "{}{}{};", deprecation(table.deprecated.as_ref()), context.api(), function.signature);
    }
    constants::declare(file, context, id);
}

fn include_referred_tables(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let others = context.data.referred_tables(id).iter().filter(|referred| **referred != id);
    let headers: BTreeSet<String> = others.map(|other| context.table(*other).item.header()).collect();
    if !headers.is_empty() {
        file.code.gap();
        file.code.lines("// The rows that these refer to. Last, so that tables can refer to each other.");
        file.include(headers);
    }
}
