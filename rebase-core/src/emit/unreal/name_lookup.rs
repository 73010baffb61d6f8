//! Lookups by `FName`. The engine may spell one in another case than the data does, so its text is never compared.

use std::collections::BTreeSet;

use super::array::write_array;
use super::context::{Context, NamedTable};
use super::finder::write_miss;
use super::keys::parts;
use super::literal::wide;
use crate::emit::code::{Code, put};
use crate::lower::{Encoding, Key, Lookup, TableId};

pub fn write_by_row_name(code: &mut Code, NamedTable { item, names, .. }: NamedTable<'_>) {
    put!(code, "static const ::ReBaseSupport::TRowsByFName<{}> Rows({}());", item.ident, names.get_data);
    code.lines("return Rows.Find(Name);");
}

/// Calls the lookup that takes strings, with each name as the data spells it.
pub fn write_by_index(code: &mut Code, context: Context<'_>, id: TableId, number: usize, lookup: &Lookup<'_>) {
    let NamedTable { table, names, .. } = context.table(id);
    let plan = context.data.plan_lookup(lookup, Encoding::Utf16);
    let parts = parts(context, id, lookup);
    if plan.positions == 0 {
        return write_miss(code, parts.iter().map(|part| part.parameter.as_str()), "{}");
    }
    let mut arguments = Vec::new();
    for (at, part) in parts.iter().enumerate() {
        if !part.is_name() {
            arguments.push(part.parameter.clone());
            continue;
        }
        let keys = context.data.planned_keys(table, part.key, &plan).into_iter();
        let texts: BTreeSet<&str> =
            keys.filter_map(|key| if let Some(Key::Text(text)) = key { Some(text) } else { None }).collect();
        write_array(code, "const TCHAR*", &format!("Names{at}"), texts.into_iter().map(wide), "TEXT(\"\")");
        put!(
            code,
            "
            static const ::ReBaseSupport::FSpellings Spellings{at}(Names{at});
            const auto* Spelt{at} = Spellings{at}.Find({});
            if (Spelt{at} == nullptr)
            {{
                return {{}};
            }}
            ",
            part.parameter
        );
        arguments.push(format!("*Spelt{at}"));
    }
    put!(code, "return {}({});", names.indexes[number], arguments.join(", "));
}
