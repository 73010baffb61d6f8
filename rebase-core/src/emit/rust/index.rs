//! The lookups of declared indexes.

use super::literal::write_numbers;
use super::{Context, OPTION, packed};
use crate::emit::code::{Code, put};
use crate::lower::{Axis, Encoding, Finder, IndexPlan, PerfectHash};
use crate::model::{IndexKind, IntType, Item, Table, TableId, Type};

/// One part of a key: a parameter, and a field of the row.
struct Part<'a> {
    ident: &'a str,
    ty: &'a Type,
}

impl Part<'_> {
    fn is_text(&self) -> bool {
        matches!(self.ty.without_option(), Type::Str(_))
    }

    fn as_number(&self, value: &str) -> String {
        if matches!(self.ty.without_option(), Type::Ref { .. }) {
            format!("{value}.0 as u64")
        } else {
            format!("{value} as u64")
        }
    }

    /// The field of a row that is in the index, and so has it.
    fn of_row(&self, row: &str) -> String {
        format!("{row}.{}{}", self.ident, if matches!(self.ty, Type::Option(_)) { ".unwrap()" } else { "" })
    }
}

pub fn write(code: &mut Code, context: Context<'_>, id: TableId, position: usize, is_packed: bool) {
    let (table, names) = (&context.model.tables[id], &context.names.tables[&id]);
    let (index, item) = (&table.indexes[position], &context.names.items[&Item::Table(id)]);
    let parts: Vec<Part<'_>> = table
        .key_positions(index)
        .into_iter()
        .map(|at| Part { ident: &item.members.fields[0][at], ty: &table.fields[at].ty })
        .collect();
    let type_of =
        |part: &Part<'_>| if part.is_text() { "&str".to_owned() } else { context.type_of(part.ty.without_option()) };
    let parameters = match index.kind {
        IndexKind::Ordered => format!("low: {0}, high: {0}", type_of(&parts[0])),
        _ => parts.iter().map(|part| format!("{}: {}", part.ident, type_of(part))).collect::<Vec<_>>().join(", "),
    };
    let unique = index.kind == IndexKind::Unique;
    let (result, miss) = if unique {
        (format!("{OPTION}<&'static {}>", names.row), "None")
    } else {
        (format!("&'static [{}]", item.ident), "&[]")
    };
    code.open(&format!("#[inline]\npub const fn {}({parameters}) -> {result} {{", names.indexes[position]));
    let plan = context.data.plan_lookup(&context.data.lookups(table)[position], Encoding::Utf8);
    if !unique || matches!(plan.finder, Finder::Sorted) {
        (if is_packed { packed::write_handles } else { write_handles })(code, &item.ident, &plan.rows);
    }
    if matches!(plan.finder, Finder::Sorted) {
        write_search(code, &parts[0], unique, miss);
        return code.close("}");
    }
    let start_width = IntType::holding(plan.rows.len() as u32).bytes();
    let start = |group: &str| format!("__support::entry::<{start_width}>(&STARTS, {start_width} * {group}) as usize");
    if !unique {
        write_numbers(code, "STARTS", start_width, plan.starts.iter().copied());
    }
    put!(code, "let key = ({},);", parts.iter().map(|part| part.ident).collect::<Vec<_>>().join(", "));
    let keys: Vec<String> = (0..parts.len()).map(|at| format!("key.{at}")).collect();
    write_position(code, &plan, &parts, &keys, miss);
    if !unique {
        put!(code, "let rows = __support::between(&ROWS, {}, {});", start("position"), start("(position + 1)"));
    }
    let row = if unique { format!("&{}[position]", names.data) } else { "rows[0].row()".to_owned() };
    let hit = if unique { format!("Some({row})") } else { "rows".to_owned() };
    if matches!(plan.finder, Finder::Hashed(_)) {
        let same = parts.iter().zip(&keys).map(|(part, key)| match part.is_text() {
            true => format!("__support::EXACT.key({key}).is({})", part.of_row("row")),
            false => format!("{} == {}", part.as_number(key), part.as_number(&part.of_row("row"))),
        });
        put!(code, "let row = {row};\nif {} {{ {hit} }} else {{ {miss} }}", same.collect::<Vec<_>>().join(" && "));
    } else {
        code.lines(&hit);
    }
    code.close("}");
}

/// The handle's `stable_id` and `from_stable_id`.
pub fn write_stable_ids(code: &mut Code, table: &Table) {
    code.gap();
    code.open("/// The row's number in `rebase.lock`, which no edit changes.\n#[inline]\npub const fn stable_id(self) -> u32 {");
    write_numbers(code, "IDS", 4, table.rows.ids.iter().copied());
    code.lines("__support::entry::<4>(&IDS, 4 * self.0 as usize) as u32");
    code.close("}\n");
    code.open(&format!("/// The handle of the row with that number, unless it has been removed.\n#[inline]\npub const fn from_stable_id(id: u32) -> {OPTION}<Self> {{"));
    write_position(
        code,
        &IndexPlan::of_ids(table),
        &[Part { ident: "id", ty: &Type::Int(IntType::U32) }],
        &["id".to_owned()],
        "None",
    );
    code.lines("let handle = Self(position as u32);\nif handle.stable_id() == id { Some(handle) } else { None }");
    code.close("}");
}

/// Sets `position` from the expressions `keys`, or returns `miss`.
fn write_position(code: &mut Code, plan: &IndexPlan, parts: &[Part<'_>], keys: &[String], miss: &str) {
    match &plan.finder {
        Finder::Direct { axes, entries } => {
            for (at, ((part, key), Axis { min, len })) in parts.iter().zip(keys).zip(axes).enumerate() {
                put!(
                    code,
                    "
                    let offset = ({}).wrapping_sub({min});
                    if offset >= {len} {{
                        return {miss};
                    }}
                    let position = {}offset as usize;
                ",
                    part.as_number(key),
                    if at == 0 { String::new() } else { format!("position * {len} + ") }
                );
            }
            let Some(entries) = entries else { return };
            let width = IntType::holding(plan.positions as u32).bytes();
            write_numbers(code, "ENTRIES", width, entries.iter().copied());
            put!(code, "let position = __support::entry::<{width}>(&ENTRIES, {width} * position) as usize;");
        }
        Finder::Hashed(hash) => {
            write_hash_tables(code, hash);
            put!(code, "let hash = {:#x};", hash.seed);
            for (part, key) in parts.iter().zip(keys) {
                match part.is_text() {
                    true => put!(code, "let hash = __support::EXACT.key({key}).hash(hash);"),
                    false => put!(code, "let hash = __support::mix(hash, {});", part.as_number(key)),
                }
            }
            code.lines("let position = __support::candidate(hash, &PILOTS, &SLOTS);");
        }
        Finder::Sorted => return,
    }
    put!(code, "if position >= {} {{\n    return {miss};\n}}", plan.positions);
}

pub fn write_hash_tables(code: &mut Code, hash: &PerfectHash) {
    write_numbers(code, "PILOTS", 2, hash.pilots.iter().map(|pilot| u32::from(*pilot)));
    write_numbers(code, "SLOTS", 4, hash.slots.iter().copied());
}

fn write_handles(code: &mut Code, handle: &str, rows: &[u32]) {
    code.open(&format!("static ROWS: [{handle}; {}] = [", rows.len()));
    code.items(rows.iter().map(|row| format!("{handle}({row})")));
    code.close("];");
}

fn write_search(code: &mut Code, part: &Part<'_>, unique: bool, miss: &str) {
    if unique {
        put!(code, "let (low, high) = ({0}, {0});", part.ident);
    }
    put!(code, "if !(low <= high) {{\n    return {miss};\n}}");
    for (edge, from, before) in [("start", "0", "< low"), ("end", "start", "<= high")] {
        put!(
            code,
            "
            let (mut {edge}, mut limit) = ({from}, ROWS.len());
            while {edge} < limit {{
                let middle = ({edge} + limit) / 2;
                if {} {before} {{ {edge} = middle + 1 }} else {{ limit = middle }}
            }}
        ",
            part.of_row("__support::between(&ROWS, middle, limit)[0].row()")
        );
    }
    code.lines(match unique {
        true => "match __support::between(&ROWS, start, end) {\n    [handle] => Some(handle.row()),\n    _ => None,\n}",
        false => "__support::between(&ROWS, start, end)",
    });
}
