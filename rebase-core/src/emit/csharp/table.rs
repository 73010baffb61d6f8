//! A table's file: its row, its lookups and its constants.

use super::file::{CsFile, qualified};
use super::loader::{self, LiteralBudget};
use super::types::{parameter, write_properties};
use super::{TABLES, literal};
use crate::emit::code::put;
use crate::emit::describe_lookup;
use crate::model::{IndexKind, Item, TableId, Type};

pub fn write(file: &mut CsFile<'_>, id: TableId, budget: &mut LiteralBudget) {
    let (table, item, names) = (&file.model.tables[id], &file.names.items[&Item::Table(id)], &file.names.tables[&id]);
    let (row, doc, deprecated) = (&item.ident, table.named.doc.as_deref(), table.deprecated.as_ref());
    file.open(doc, deprecated, &format!("public static class {}", names.class));
    let (rows, case) =
        (literal::loader(file, id), if table.ignore_case { "Ignores ASCII case" } else { "Case-sensitive" });
    put!(file.code, "
        static readonly {row}[] _rows = {rows}.Load();
        static readonly global::ReBase.Names<{row}> _byName = new global::ReBase.Names<{row}>(_rows, row => row.Name, {});

        /// <summary>Every row, in written order.</summary>
        public static IReadOnlyList<{row}> Data {{ get; }} = {TABLES}.List(_rows);

        /// <summary>The row of that name, or null. {case}.</summary>
        public static {row} FindByName(string name) => _byName.Find(name);
    ", table.ignore_case);
    (0..table.indexes.len()).for_each(|position| write_index(file, id, position));
    if table.stable_ids {
        file.open(None, None, "static readonly uint[] _ids =");
        file.code.items(&table.rows.ids);
        file.code.close("};");
        put!(
            file.code,
            "
            static readonly Dictionary<{row}, uint> _idOf = {TABLES}.Zip(_rows, _ids);
            static readonly Dictionary<uint, {row}> _byId = {TABLES}.Zip(_ids, _rows);

            /// <summary>The row's number in rebase.lock, which no edit changes.</summary>
            public static uint StableIdOf({row} row) => _idOf[row];

            /// <summary>The row with that number, or null if it has been removed.</summary>
            public static {row} FindByStableId(uint id) => {TABLES}.Get(_byId, id);
        "
        );
    }
    file.code.close("}");

    if table.constants {
        file.open(Some("Each row by name."), deprecated, &format!("public static class {}", names.constants_class));
        for (position, constant) in names.constants.iter().enumerate() {
            file.annotate(table.rows.docs.get(&position).map(String::as_str), None);
            put!(
                file.code,
                "public static {row} {constant} => {}.Data[{position}];",
                qualified(&item.namespace, &names.class)
            );
        }
        file.code.close("}");
    }

    file.open(doc, None, &format!("public sealed class {row}"));
    put!(file.code, "{row}() {{ }}\n");
    write_properties(file, Item::Table(id), 0, "get; private set;", "void fill");
    loader::write(file, id, budget);
    file.code.close("}");
}

fn write_index(file: &mut CsFile<'_>, id: TableId, position: usize) {
    let (table, item) = (&file.model.tables[id], &file.names.items[&Item::Table(id)]);
    let (index, row, state) = (&table.indexes[position], &item.ident, format!("_index{position}"));
    let (mut types, mut keys, mut names, mut present) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    for at in table.key_positions(index) {
        let (member, ty) = (&item.members.fields[0][at], &table.fields[at].ty);
        let is_optional = matches!(ty, Type::Option(_));
        present.extend(is_optional.then(|| format!("row.{member} != null")));
        keys.push(format!(
            "row => row.{member}{}",
            if is_optional && file.is_value_type(ty.without_option()) { ".Value" } else { "" }
        ));
        types.push(file.type_of(ty.without_option()));
        names.push(parameter(member));
    }
    let rows = if present.is_empty() {
        "_rows".to_owned()
    } else {
        format!("{TABLES}.Where(_rows, row => {})", present.join(" && "))
    };
    let parameters = types.iter().zip(&names).map(|(ty, name)| format!("{ty} {name}")).collect::<Vec<_>>().join(", ");
    let (name, unique, list) =
        (&file.names.tables[&id].indexes[position], index.kind == IndexKind::Unique, format!("IReadOnlyList<{row}>"));
    let (ty, build, method) = if index.kind == IndexKind::Ordered || matches!(types[0].as_str(), "float" | "double") {
        let (ty, slice) =
            (format!("global::ReBase.Ordered<{row}, {}>", types[0]), format!("global::ReBase.Slice<{row}>"));
        let method = match unique {
            true => format!("{row} {name}({parameters}) => {state}.Find({})", names[0]),
            false => format!(
                "{slice} {name}({0} low, {0} high) => low <= high ? {state}.Between(low, high) : default({slice})",
                types[0]
            ),
        };
        (ty.clone(), format!("new {ty}({rows}, {})", keys[0]), method)
    } else {
        let last = format!("rows{}", keys.len());
        let (result, leaf, miss) = if unique {
            (row, format!("{last}[0]"), String::new())
        } else {
            (&list, format!("{TABLES}.List({last})"), format!(" ?? {TABLES}.Empty<{row}>()"))
        };
        let level = |inner: String, (at, key): (usize, &String)| {
            format!(
                "{TABLES}.Group({}, {key}, rows{} => {inner})",
                if at == 0 { rows.clone() } else { format!("rows{at}") },
                at + 1
            )
        };
        let find = names.iter().fold(state.clone(), |index, key| format!("{TABLES}.Get({index}, {key})"));
        let ty = types.iter().rev().fold(result.clone(), |value, key| format!("Dictionary<{key}, {value}>"));
        (ty, keys.iter().enumerate().rev().fold(leaf, level), format!("{result} {name}({parameters}) => {find}{miss}"))
    };
    file.code.gap();
    put!(file.code, "static readonly {ty} {state} = {build};");
    file.member(Some(&describe_lookup(&file.data.lookups(table)[position]).replace('`', "")), None);
    put!(file.code, "public static {method};");
}
