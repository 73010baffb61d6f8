//! The function of each index. `Index` and `Ordered` build what it needs on its first call.

use super::file::KtFile;
use super::names::escape;
use super::values::type_of;
use crate::emit::code::put;
use crate::emit::{describe_lookup, ident, keys};
use crate::lower::{IndexKind, Item, Lookup, Member, Search, TableId};

pub fn write(file: &mut KtFile<'_>, id: TableId) {
    let data = file.data;
    for (position, lookup) in data.lookups(&data.tables[id]).iter().enumerate() {
        file.document(&describe_lookup(lookup));
        write_lookup(file, id, position, lookup);
    }
}

fn write_lookup(file: &mut KtFile<'_>, id: TableId, position: usize, lookup: &Lookup<'_>) {
    let names = file.names;
    let property = |member: Member| names.items[&member.item(id)].members.fields[0][member.position].clone();
    let (row, list) = (file.item(Item::Table(id)), file.standard("collections.List"));
    let types: Vec<String> = lookup.keys.iter().map(|key| type_of(file, key.shape)).collect();
    let parameters: Vec<String> = match lookup.kind {
        IndexKind::Ordered => vec!["low".to_owned(), "high".to_owned()],
        _ => ident::distinct_parameters(lookup.keys.iter().map(|key| ident::camel(&key.field.name)))
            .into_iter()
            .map(escape)
            .collect(),
    };
    let declared: Vec<String> =
        parameters.iter().zip(types.iter().cycle()).map(|(name, ty)| format!("{name}: {ty}")).collect();
    let (result, pick) = if lookup.kind == IndexKind::Unique {
        (format!("{row}?"), ".firstOrNull()")
    } else {
        (format!("{list}<{row}>"), "")
    };

    let parts: Vec<String> = lookup.keys.iter().map(|key| keys::of_part(key, &property)).collect();
    let whole =
        |parts: &[String]| if let [only] = parts { only.clone() } else { format!("listOf({})", parts.join(", ")) };
    let (index, arguments) = match (lookup.search, lookup.steps_to_list()) {
        (Search::Sorted, _) => {
            let bounds = format!("{}, {}", parameters[0], parameters[parameters.len() - 1]);
            (format!("{}<{row}, {}> {{ row -> {} }}", file.support("Ordered"), types[0], parts[0]), bounds)
        }
        (Search::Exact, Some(steps)) => {
            let items = keys::access("row", steps, &property);
            (
                format!(
                    "{}<{row}> {{ row -> {items}.orEmpty().map {{ item -> {} }} }}",
                    file.support("Index"),
                    whole(&parts)
                ),
                whole(&parameters),
            )
        }
        (Search::Exact, None) => {
            (format!("{}<{row}> {{ row -> listOf({}) }}", file.support("Index"), whole(&parts)), whole(&parameters))
        }
    };
    let function = &names.tables[&id].indexes[position];
    put!(
        file.code,
        "public fun {function}({}): {result} = index{position}_.find(this.table, {arguments}){pick}",
        declared.join(", ")
    );
    put!(file.code, "private val index{position}_ = {index}");
}
