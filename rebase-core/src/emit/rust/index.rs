//! The lookups of declared indexes, and of stable ids.

use super::bytes::write_numbers;
use super::context::{Context, OPTION};
use super::names::TableNames;
use super::native::key_value;
use super::packed;
use crate::emit::code::{Code, put};
use crate::emit::ident;
use crate::lower::{
    Axis, Encoding, Finder, IndexKind, IndexPlan, IntType, KeyPart, Lookup, Member, PerfectHash, Search, Step, Storage,
    Table, TableId,
};

/// One part of a key: a parameter, and a field of the row.
pub struct Part<'a> {
    pub ident: String,
    /// What follows a row that is in the index, and so has the key. A list is read at `item`.
    access: String,
    key: &'a KeyPart<'a>,
    kind: KeyKind,
    search: Search,
}

/// How a stored key is hashed and compared.
#[derive(Clone, Copy, PartialEq)]
pub enum KeyKind {
    Text,
    Number,
    Handle,
}

/// An expression for a stored key.
pub struct KeyValue {
    pub expression: String,
    pub kind: KeyKind,
}

impl KeyKind {
    fn of(storage: Storage<'_>) -> Self {
        match storage {
            Storage::String => Self::Text,
            Storage::Row(_) => Self::Handle,
            Storage::Bool | Storage::Integer(_) | Storage::F32 | Storage::F64 | Storage::PlainEnum(_) => Self::Number,
            // No index takes these. Were one in the macro's stand-ins, it must not hide the real error with a panic.
            Storage::Optional(_)
            | Storage::List(_)
            | Storage::Map(..)
            | Storage::Builtin(_)
            | Storage::Struct(_)
            | Storage::Variant(_) => Self::Number,
        }
    }
}

impl KeyValue {
    pub fn as_number(&self) -> String {
        let field = if self.kind == KeyKind::Handle { ".0" } else { "" };
        format!("{}{field} as u64", self.expression)
    }

    fn equals(&self, other: &Self) -> String {
        match self.kind {
            KeyKind::Text => format!("__support::EXACT.key({}).is({})", self.expression, other.expression),
            KeyKind::Number | KeyKind::Handle => format!("{} == {}", self.as_number(), other.as_number()),
        }
    }
}

impl Part<'_> {
    /// Any string is asked for as a plain `&str`, so that it may be made at run time.
    fn parameter_type(&self, context: Context<'_>) -> String {
        match self.kind {
            KeyKind::Text => "&str".to_owned(),
            KeyKind::Number | KeyKind::Handle => context.type_of(self.key.shape),
        }
    }

    pub fn of_argument(&self, argument: &str) -> KeyValue {
        let expression = match self.kind {
            KeyKind::Text => argument.to_owned(),
            KeyKind::Number | KeyKind::Handle => key_value(self.key.shape, argument, self.search),
        };
        KeyValue { expression, kind: self.kind }
    }

    pub fn of_row(&self, row: &str) -> KeyValue {
        KeyValue {
            expression: key_value(self.key.shape, &format!("{row}{}", self.access), self.search),
            kind: self.kind,
        }
    }
}

fn member_ident(context: Context<'_>, id: TableId, member: Member) -> &str {
    &context.names.items[&member.item(id)].fields()[member.position]
}

/// What follows a row to take those steps. `unwrap` is what follows an option to give its value.
pub fn access(context: Context<'_>, id: TableId, steps: &[Step], unwrap: &str) -> String {
    let mut access = String::new();
    for (at, step) in steps.iter().enumerate() {
        match step {
            Step::Member(member) => access += &format!(".{}", member_ident(context, id, *member)),
            Step::Unwrap if at + 1 == steps.len() => access += unwrap,
            Step::Unwrap => access += &format!(".as_ref(){unwrap}"),
            Step::Item => access += "[item]",
        }
    }
    access
}

pub fn parts<'a>(context: Context<'_>, id: TableId, lookup: &'a Lookup<'a>, unwrap: &str) -> Vec<Part<'a>> {
    let fields = lookup.keys.iter().map(|key| member_ident(context, id, key.member).to_owned());
    let mut parts = Vec::new();
    for (key, ident) in lookup.keys.iter().zip(ident::distinct_parameters(fields)) {
        let access = access(context, id, &key.steps, unwrap);
        parts.push(Part { ident, access, key, kind: KeyKind::of(key.shape.storage()), search: lookup.search });
    }
    parts
}

pub fn write(code: &mut Code, context: Context<'_>, id: TableId, lookup: &Lookup<'_>, function: &str, is_packed: bool) {
    let names = &context.names.tables[&id];
    let parts = parts(context, id, lookup, ".unwrap()");
    let plan = context.data.plan_lookup(lookup, Encoding::Utf8);
    let is_unique = lookup.kind == IndexKind::Unique;
    let is_sorted = matches!(plan.finder, Finder::Sorted);

    code.open(&format!("#[inline]\npub const fn {function}{} {{", signature(context, id, lookup.kind, &parts)));
    if is_sorted || plan.gives_groups() {
        if is_packed {
            packed::write_handles(code, &names.handle, &plan.rows);
        } else {
            write_handles(code, &names.handle, &plan.rows);
        }
    }
    if is_sorted {
        write_sorted_search(code, &parts[0], is_unique);
    } else if plan.gives_groups() {
        write_group_search(code, &plan, &parts, is_unique);
    } else {
        write_row_search(code, &plan, &parts, names);
    }
    code.close("}");
}

/// What follows a lookup's name.
pub fn signature(context: Context<'_>, id: TableId, kind: IndexKind, parts: &[Part<'_>]) -> String {
    let TableNames { row, handle, .. } = &context.names.tables[&id];
    let result =
        if kind == IndexKind::Unique { format!("{OPTION}<&'static {row}>") } else { format!("&'static [{handle}]") };
    format!("({}) -> {result}", parameters(context, kind, parts))
}

fn parameters(context: Context<'_>, kind: IndexKind, parts: &[Part<'_>]) -> String {
    match kind {
        IndexKind::Ordered => format!("low: {0}, high: {0}", parts[0].parameter_type(context)),
        IndexKind::Unique | IndexKind::Grouped => {
            let parameter = |part: &Part<'_>| format!("{}: {}", part.ident, part.parameter_type(context));
            parts.iter().map(parameter).collect::<Vec<_>>().join(", ")
        }
    }
}

fn write_row_search(code: &mut Code, plan: &IndexPlan, parts: &[Part<'_>], names: &TableNames) {
    let keys = write_key(code, parts);
    write_position(code, plan, &keys, "None");
    let row = format!("&{}[position]", names.data);
    if matches!(plan.finder, Finder::Hashed(_)) {
        put!(code, "let row = {row};\nif {} {{ Some({row}) }} else {{ None }}", row_has_key(parts, &keys));
    } else {
        put!(code, "Some({row})");
    }
}

fn write_group_search(code: &mut Code, plan: &IndexPlan, parts: &[Part<'_>], is_unique: bool) {
    let (found, miss) = if is_unique { ("Some(rows[0].row())", "None") } else { ("rows", "&[]") };
    let width = IntType::holding(plan.rows.len() as u32).bytes();
    write_numbers(code, "STARTS", width, plan.starts.iter().copied());
    let keys = write_key(code, parts);
    write_position(code, plan, &keys, miss);
    let start = |group: &str| format!("__support::entry::<{width}>(&STARTS, {width} * {group}) as usize");
    put!(code, "let rows = __support::between(&ROWS, {}, {});", start("position"), start("(position + 1)"));
    if matches!(plan.finder, Finder::Hashed(_)) {
        if parts.iter().any(|part| part.key.around_list().is_some()) {
            write_item(code, &plan.items);
        }
        put!(code, "let row = rows[0].row();\nif {} {{ {found} }} else {{ {miss} }}", row_has_key(parts, &keys));
    } else {
        code.lines(found);
    }
}

/// Sets `item` to where the group's key is in the list of its first row.
fn write_item(code: &mut Code, items: &[u32]) {
    let width = IntType::holding(items.iter().copied().max().unwrap_or(0)).bytes();
    write_numbers(code, "ITEMS", width, items.iter().copied());
    put!(code, "let item = __support::entry::<{width}>(&ITEMS, {width} * position) as usize;");
}

/// Gathers the arguments in a tuple, since a local of the function may take the name of one.
fn write_key(code: &mut Code, parts: &[Part<'_>]) -> Vec<KeyValue> {
    let idents: Vec<&str> = parts.iter().map(|part| part.ident.as_str()).collect();
    put!(code, "let key = ({},);", idents.join(", "));
    parts.iter().enumerate().map(|(at, part)| part.of_argument(&format!("key.{at}"))).collect()
}

/// A hash gives only a candidate, whose key is yet to be compared.
fn row_has_key(parts: &[Part<'_>], keys: &[KeyValue]) -> String {
    let tests: Vec<String> = parts.iter().zip(keys).map(|(part, key)| key.equals(&part.of_row("row"))).collect();
    tests.join(" && ")
}

/// The handle's `stable_id` and `from_stable_id`.
pub fn write_stable_ids(code: &mut Code, table: &Table) {
    code.gap();
    code.open("/// The row's number in `rebase.lock`, which no edit changes.\n#[inline]\npub const fn stable_id(self) -> u32 {");
    write_numbers(code, "IDS", 4, table.rows.ids.iter().copied());
    code.lines("__support::entry::<4>(&IDS, 4 * self.0 as usize) as u32");
    code.close("}\n");
    code.open(&format!("/// The handle of the row with that number, unless it has been removed.\n#[inline]\npub const fn from_stable_id(id: u32) -> {OPTION}<Self> {{"));
    let id = KeyValue { expression: "id".to_owned(), kind: KeyKind::Number };
    write_position(code, &IndexPlan::of_ids(table), &[id], "None");
    code.lines("let handle = Self(position as u32);\nif handle.stable_id() == id { Some(handle) } else { None }");
    code.close("}");
}

/// Sets `position` from `keys`, or returns `miss`.
fn write_position(code: &mut Code, plan: &IndexPlan, keys: &[KeyValue], miss: &str) {
    match &plan.finder {
        Finder::Direct { axes, entries } => {
            write_cell(code, axes, keys, miss);
            let Some(entries) = entries else { return };
            let width = IntType::holding(plan.positions as u32).bytes();
            write_numbers(code, "ENTRIES", width, entries.iter().copied());
            put!(code, "let position = __support::entry::<{width}>(&ENTRIES, {width} * position) as usize;");
        }
        Finder::Hashed(hash) => write_candidate(code, hash, keys),
        Finder::Sorted => return,
    }
    put!(code, "if position >= {} {{\n    return {miss};\n}}", plan.positions);
}

/// Sets `position` to the key's cell in a direct table, or returns `miss`.
fn write_cell(code: &mut Code, axes: &[Axis], keys: &[KeyValue], miss: &str) {
    for (at, (key, Axis { min, len })) in keys.iter().zip(axes).enumerate() {
        let number = key.as_number();
        let earlier_axes = if at == 0 { String::new() } else { format!("position * {len} + ") };
        put!(
            code,
            "
            let offset = ({number}).wrapping_sub({min});
            if offset >= {len} {{
                return {miss};
            }}
            let position = {earlier_axes}offset as usize;
        "
        );
    }
}

fn write_candidate(code: &mut Code, hash: &PerfectHash, keys: &[KeyValue]) {
    write_hash_tables(code, hash);
    put!(code, "let hash = {:#x};", hash.seed);
    for key in keys {
        match key.kind {
            KeyKind::Text => put!(code, "let hash = __support::EXACT.key({}).hash(hash);", key.expression),
            KeyKind::Number | KeyKind::Handle => put!(code, "let hash = __support::mix(hash, {});", key.as_number()),
        }
    }
    code.lines("let position = __support::candidate(hash, &PILOTS, &SLOTS);");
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

fn write_sorted_search(code: &mut Code, part: &Part<'_>, is_unique: bool) {
    if is_unique {
        put!(code, "let (low, high) = ({0}, {0});", part.ident);
    }
    let low = part.of_argument("low").expression;
    let high = part.of_argument("high").expression;
    let miss = if is_unique { "None" } else { "&[]" };
    put!(code, "if !({low} <= {high}) {{\n    return {miss};\n}}");
    let middle = part.of_row("__support::between(&ROWS, middle, limit)[0].row()").expression;
    write_bisection(code, "start", "0", &format!("{middle} < {low}"));
    write_bisection(code, "end", "start", &format!("{middle} <= {high}"));
    if is_unique {
        code.lines(
            "match __support::between(&ROWS, start, end) {\n    [handle] => Some(handle.row()),\n    _ => None,\n}",
        );
    } else {
        code.lines("__support::between(&ROWS, start, end)");
    }
}

/// Sets `edge` to the first position, from `from` on, where `middle_is_before` does not hold.
fn write_bisection(code: &mut Code, edge: &str, from: &str, middle_is_before: &str) {
    put!(
        code,
        "
        let (mut {edge}, mut limit) = ({from}, ROWS.len());
        while {edge} < limit {{
            let middle = ({edge} + limit) / 2;
            if {middle_is_before} {{ {edge} = middle + 1 }} else {{ limit = middle }}
        }}
    "
    );
}
