//! A table's functions, as they are declared: all rows, lookup by name, and the indexes.

use super::added_names::free_name;
use super::context::{Context, NamedTable};
use super::keys::{Part, parts};
use super::types::{Site, type_name};
use crate::emit::{SINGLE_ROW_DOC, case_doc, describe_lookup};
use crate::lower::{IndexKind, Lookup, TableId};

pub enum Kind<'a> {
    Data,
    Single,
    ByName,
    /// With its position among the table's.
    Index(usize, Lookup<'a>),
    ByFName,
    /// The same index, for one that has a `Name` in its key, taking that as an `FName`.
    IndexByFName(usize, Lookup<'a>),
}

pub struct Function<'a> {
    pub kind: Kind<'a>,
    pub doc: String,
    pub signature: String,
}

pub fn for_table(context: Context<'_>, id: TableId) -> Vec<Function<'_>> {
    let NamedTable { table, item, names } = context.table(id);
    let row = &item.ident;
    let view = context.engine("FStringView");
    let case = case_doc(table);
    // An overload would make taking the address of the function that takes a string ambiguous.
    let free = |ident: String| free_name(context.names, &item.namespace, ident);
    let by = names.find_by_name.trim_end_matches("Name");
    let mut functions = vec![
        Function {
            kind: Kind::Data,
            doc: "Every row, in written order. Built on first use.".to_owned(),
            signature: format!("const TArray<{row}>& {}()", names.get_data),
        },
        Function {
            kind: Kind::ByName,
            doc: format!("The row of that name, or null, in constant time. {case}."),
            signature: format!("const {row}* {}({view} Name)", names.find_by_name),
        },
        Function {
            kind: Kind::ByFName,
            doc: "The first row of that name in any case, or null, in constant time. Allocates on first use."
                .to_owned(),
            signature: format!("const {row}* {}({} Name)", free(format!("{by}FName")), context.engine("FName")),
        },
    ];
    let result_of = |lookup: &Lookup<'_>| match lookup.kind {
        IndexKind::Unique => format!("const {row}*"),
        IndexKind::Grouped | IndexKind::Ordered => format!("TConstArrayView<{}>", names.handle),
    };
    if let Some(name) = &names.get_single {
        let signature = format!("const {row}& {name}()");
        functions.push(Function { kind: Kind::Single, doc: SINGLE_ROW_DOC.to_owned(), signature });
    }
    for (number, (lookup, name)) in context.data.lookups(table).into_iter().zip(&names.indexes).enumerate() {
        let result = result_of(&lookup);
        let signature = format!("{result} {name}({})", parameters(context, id, &lookup, false));
        functions.push(Function { doc: describe_lookup(&lookup), signature, kind: Kind::Index(number, lookup) });
    }
    for (number, (lookup, name)) in context.data.lookups(table).into_iter().zip(&names.indexes).enumerate() {
        if parts(context, id, &lookup).iter().any(Part::is_name) {
            let function = free(format!("{name}_FName"));
            let signature = format!("{} {function}({})", result_of(&lookup), parameters(context, id, &lookup, true));
            let doc = format!("As `{name}`, with each name in any case.");
            functions.push(Function { doc, signature, kind: Kind::IndexByFName(number, lookup) });
        }
    }
    functions
}

fn parameters(context: Context<'_>, id: TableId, lookup: &Lookup<'_>, takes_fnames: bool) -> String {
    let site = Site::of(&context.table(id).item.namespace);
    let type_of = |part: &Part<'_>| {
        let is_view = part.takes_string() && !(takes_fnames && part.is_name());
        if is_view { context.engine("FStringView") } else { type_name(context, part.shape, site) }
    };
    let parts = parts(context, id, lookup);
    match lookup.kind {
        IndexKind::Ordered => format!("{0} Low, {0} High", type_of(&parts[0])),
        IndexKind::Unique | IndexKind::Grouped => {
            let declared: Vec<String> =
                parts.iter().map(|part| format!("{} {}", type_of(part), part.parameter)).collect();
            declared.join(", ")
        }
    }
}
