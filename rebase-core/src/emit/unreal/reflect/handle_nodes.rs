//! The nodes that make, list, compare and test a table's handles. No name starts with `Find`, as those of indexes do.

use super::editor::{ROW_NAMES_FUNCTION, row_options};
use super::metadata::Meta;
use super::node::{Node, Pin};
use crate::emit::unreal::context::{Context, NamedTable};
use crate::emit::unreal::live;
use crate::emit::unreal::spelling::qualified;
use crate::lower::TableId;

/// `title` is what titles call the table.
pub fn nodes(context: Context<'_>, id: TableId, title: &str) -> Vec<Node> {
    let NamedTable { table, names, .. } = context.table(id);
    let handle = &names.handle;
    let mut nodes = vec![
        Node::new(
            handle,
            "MakeHandle",
            format!("Make {title} Handle"),
            "A handle to the row of that name. It is not valid if there is none.",
            make_handle(context, id),
        )
        .with([Pin::reference("FString", "Name").with(row_options(context, id))]),
        Node::listing(
            handle,
            "GetAllHandles",
            format!("Get All {title} Handles"),
            "A handle to every row, in written order.",
            all_handles(context, id),
        ),
        Node::listing(
            "FString",
            ROW_NAMES_FUNCTION,
            format!("Get {title} Row Names"),
            "The name of every row, in written order.",
            for_each_row(context, id, "FString", "Row.Name"),
        ),
        Node::new(
            "bool",
            "IsValidHandle",
            format!("Is Valid {title} Handle"),
            "Whether a handle refers to a row.",
            "return Handle.IsValid();".to_owned(),
        )
        .with([Pin::reference(handle, "Handle")]),
    ];
    for (name, words, operator, doc) in [
        ("EqualHandles", "Equal", "==", "Whether two handles refer to the same row."),
        ("NotEqualHandles", "Not Equal", "!=", "Whether two handles refer to different rows."),
    ] {
        let node = Node::new("bool", name, format!("{words} ({title} Handle)"), doc, format!("return A {operator} B;"));
        let meta = Meta::default().text("CompactNodeTitle", Some(operator)).text("Keywords", Some(operator));
        nodes.push(Node { meta, ..node }.with(["A", "B"].map(|pin| Pin::reference(handle, pin))));
    }
    if table.stable_ids {
        nodes.extend(stable_id_nodes(handle, title));
    }
    nodes
}

/// A live handle is bound to its row, since a later pack may give the name to another.
fn make_handle(context: Context<'_>, id: TableId) -> String {
    let NamedTable { table, names, .. } = context.table(id);
    let by_name = format!("{}{{Name}}", names.handle);
    if !context.is_live() {
        return format!("return {by_name};");
    }
    format!(
        "const auto& Version = {};
const auto* Row = Version.FindByName<{}>(Name);
return Row != nullptr ? Version.HandleAt(static_cast<int32>(Row - Version.Rows.GetData())) : {by_name};",
        live::table::current(context, id),
        table.ignore_case
    )
}

fn all_handles(context: Context<'_>, id: TableId) -> String {
    let handle = &context.names.tables[&id].handle;
    if !context.is_live() {
        return for_each_row(context, id, handle, &format!("{handle}{{Row.Name}}"));
    }
    format!(
        "const auto& Version = {};
TArray<{handle}> All;
All.Reserve(Version.Rows.Num());
for (int32 Position = 0; Position < Version.Rows.Num(); ++Position)
{{
    All.Add(Version.HandleAt(Position));
}}
return All;",
        live::table::current(context, id)
    )
}

/// A body that returns `value` for each `Row`.
fn for_each_row(context: Context<'_>, id: TableId, ty: &str, value: &str) -> String {
    let NamedTable { item, names, .. } = context.table(id);
    format!(
        "const auto& Rows = {}();
TArray<{ty}> All;
All.Reserve(Rows.Num());
for (const auto& Row : Rows)
{{
    All.Add({value});
}}
return All;",
        qualified(&item.namespace, &names.get_data)
    )
}

/// Blueprints have no `uint32`, so an id is an `int64`.
fn stable_id_nodes(handle: &str, title: &str) -> [Node; 2] {
    let from_id = format!(
        "const uint32 Narrow = static_cast<uint32>(Id);
const TOptional<{handle}> Found = Id == Narrow ? {handle}::FromStableId(Narrow) : TOptional<{handle}>();
OutHandle = Found.IsSet() ? Found.GetValue() : {handle}();
return Found.IsSet();"
    );
    [
        Node::new(
            "int64",
            "GetStableId",
            format!("Get {title} Stable Id"),
            "The row's number in `rebase.lock`, which no edit changes. -1 for a handle that is not valid.",
            "return Handle.IsValid() ? static_cast<int64>(Handle.StableId()) : -1;".to_owned(),
        )
        .with([Pin::reference(handle, "Handle")]),
        Node::new(
            "bool",
            "HandleFromStableId",
            format!("Get {title} Handle from Stable Id"),
            "A handle to the row with that stable id. False if there is none.",
            from_id,
        )
        .with([Pin::value("int64", "Id"), Pin::output(handle, "OutHandle")]),
    ]
}
