//! A table's Blueprint function library, over its plain functions.

use super::dataset::fingerprint_nodes;
use super::editor::{row_options, table_title};
use super::handle_nodes;
use super::metadata::{Meta, metadata, tooltip};
use super::node::{Node, Pin, declare_library, define_library};
use super::rules::{is_beyond_blueprints, widened};
use super::types::property_type;
use crate::emit::unreal::context::{Context, NamedTable};
use crate::emit::unreal::file::CppFile;
use crate::emit::unreal::keys::{Part, parts};
use crate::emit::unreal::spelling::qualified;
use crate::emit::unreal::types::int_name;
use crate::emit::{SINGLE_ROW_DOC, describe_lookup};
use crate::lower::{IndexKind, Lookup, Storage, TableId};

pub fn declare(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let NamedTable { table, names, .. } = context.table(id);
    // Two modules may each have a table of this name.
    let module = context.settings.ue_module.as_ref().map(|module| format!("{module}|")).unwrap_or_default();
    let category = format!("Category = {}", metadata(&format!("ReBase|{module}{}", table.named.name)));
    let mut nodes = nodes(context, id);
    for node in &mut nodes {
        node.meta = node.meta.clone().deprecated("Function", table.deprecated.as_ref());
    }
    file.enter(&[]);
    tooltip(file, table.named.doc.as_deref());
    declare_library(file, context, &names.library, &category, &nodes);
}

pub fn define(file: &mut CppFile, context: Context<'_>, id: TableId) {
    define_library(file, &context.names.tables[&id].library, &nodes(context, id));
}

fn nodes(context: Context<'_>, id: TableId) -> Vec<Node> {
    let NamedTable { table, item, names } = context.table(id);
    let row = &item.ident;
    let title = table_title(context, id);
    let call = |function: &str| format!("return {}();", qualified(&item.namespace, function));
    let by_name = format!("{}(Name)", qualified(&item.namespace, &names.find_by_name));
    let name_pin = Pin::reference("FString", "Name").with(row_options(context, id));
    let by_handle = "Handle.IsValid() ? &Handle.Get() : nullptr";
    let handle_pin = Pin::reference(&names.handle, "Handle");
    let mut nodes = vec![
        Node::listing(
            row,
            "GetAll",
            format!("Get All {title} Rows"),
            "Every row, in written order.",
            call(&names.get_data),
        ),
        row_node(row, "FindByName", format!("Find {title} by Name"), "The row of that name.", vec![name_pin], &by_name),
        row_node(
            row,
            "Resolve",
            format!("Resolve {title} Handle"),
            "The row that a handle refers to.",
            vec![handle_pin],
            by_handle,
        ),
    ];
    if let Some(name) = &names.get_single {
        nodes.push(Node::new(row, "GetValue", format!("Get {title}"), SINGLE_ROW_DOC, call(name)));
    }
    for (position, lookup) in context.data.lookups(table).iter().enumerate() {
        if !lookup.keys.iter().any(|key| is_beyond_blueprints(context.data, key.shape)) {
            nodes.push(index_node(context, id, title, position, lookup));
        }
    }
    nodes.extend(handle_nodes::nodes(context, id, title));
    nodes.extend(fingerprint_nodes(context, |what| format!("Get {what} Fingerprint ({title})")));
    nodes
}

/// Copies out the row that `pointer` gives.
fn row_node(row: &str, name: &str, title: String, doc: &str, inputs: Vec<Pin>, pointer: &str) -> Node {
    let body = format!("return ::ReBaseSupport::CopyOut({pointer}, OutRow);");
    Node::new("bool", name, title, &format!("{doc} False if there is none."), body)
        .with(inputs)
        .with([Pin::output(row, "OutRow")])
}

fn index_node(context: Context<'_>, id: TableId, table_title: &str, position: usize, lookup: &Lookup<'_>) -> Node {
    let NamedTable { item, names, .. } = context.table(id);
    let parts = parts(context, id, lookup);
    let keys: Vec<Key> = match lookup.kind {
        IndexKind::Ordered => vec![Key::new(context, &parts[0], "Low"), Key::new(context, &parts[0], "High")],
        IndexKind::Unique | IndexKind::Grouped => parts.iter().map(|part| Key::of_field(context, part)).collect(),
    };
    let pins: Vec<Pin> = keys.iter().map(|key| key.pin.clone()).collect();
    let arguments = keys.iter().map(|key| key.argument.as_str()).collect::<Vec<_>>().join(", ");
    let call = format!("{}({arguments})", qualified(&item.namespace, &names.indexes[position]));
    let guarded_call = |miss: &str| match range_guard(lookup.kind, &keys) {
        Some(guard) => format!("{guard} ? {call} : {miss}"),
        None => call.clone(),
    };
    let name = &item.reflected.functions[position];
    let doc = describe_lookup(lookup);
    let fields = lookup.key_names().join(" and ");
    let title = match lookup.kind {
        IndexKind::Unique => format!("Find {table_title} by {fields}"),
        IndexKind::Grouped => format!("Find All {table_title} by {fields}"),
        IndexKind::Ordered => format!("Find {table_title} in {fields} Range"),
    };
    if lookup.kind == IndexKind::Unique {
        return row_node(&item.ident, name, title, &doc, pins, &guarded_call("nullptr"));
    }
    let found = guarded_call(&format!("TConstArrayView<{}>()", names.handle));
    Node::listing(&names.handle, name, title, &doc, format!("return ::ReBaseSupport::ToArray({found});")).with(pins)
}

/// A widened key can be out of its field's range, and must not wrap round into it.
fn range_guard(kind: IndexKind, keys: &[Key]) -> Option<String> {
    let widened: Vec<&Key> = keys.iter().filter(|key| key.is_widened).collect();
    match (kind, widened.as_slice()) {
        (_, []) => None,
        (IndexKind::Ordered, [low, high]) => Some(format!("Low <= {} && High >= {}", low.argument, high.argument)),
        _ => {
            let fits: Vec<String> = widened.iter().map(|key| format!("{} == {}", key.name, key.argument)).collect();
            Some(fits.join(" && "))
        }
    }
}

/// A node's pin, and how it is passed on to the plain function.
struct Key {
    name: String,
    pin: Pin,
    argument: String,
    is_widened: bool,
}

impl Key {
    fn of_field(context: Context<'_>, part: &Part<'_>) -> Self {
        let key = Self::new(context, part, &part.parameter);
        let written = Some(part.key.field.name.as_str()).filter(|name| !name.is_ascii());
        Self { pin: key.pin.with(Meta::default().text("DisplayName", written)), ..key }
    }

    fn new(context: Context<'_>, part: &Part<'_>, name: &str) -> Self {
        let ty = property_type(context, part.shape, None);
        let pin = if part.takes_string() {
            Pin::reference("FString", name)
        } else if let Storage::Row(_) = part.shape.storage() {
            Pin::reference(&ty, name)
        } else {
            Pin::value(&ty, name)
        };
        let mut key = Self { name: name.to_owned(), pin, argument: name.to_owned(), is_widened: false };
        if let Storage::Integer(int) = part.shape.storage() {
            key.is_widened = widened(int) != int;
            if key.is_widened {
                key.argument = format!("::ReBaseSupport::Nearest<{}>({name})", int_name(int));
            }
        }
        key
    }
}
