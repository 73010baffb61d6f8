//! The bodies of a table's functions.

use super::array::write_array;
use super::context::{Context, NamedTable};
use super::finder::{Input, write_find, write_hash_tables, write_miss, write_position};
use super::functions::Kind;
use super::keys::{Part, parts};
use super::literal::{LITERAL_UNITS, units, wide};
use super::{live_coding, name_lookup, native, tags};
use crate::emit::code::{Code, put};
use crate::lower::{Encoding, Finder, IndexKind, IndexPlan, Key, Lookup, NamePlan, TableId};

pub fn write_body(code: &mut Code, context: Context<'_>, id: TableId, kind: &Kind<'_>) {
    live_coding::write_call(code, context.table(id));
    match kind {
        Kind::Data => write_data(code, context, id),
        Kind::Single => put!(code, "return {}()[0];", context.table(id).names.get_data),
        Kind::ByName => write_by_name(code, context, id),
        Kind::Index(_, lookup) => IndexWriter::new(context, id, lookup).write(code),
        Kind::ByFName => name_lookup::write_by_row_name(code, context.table(id)),
        Kind::IndexByFName(number, lookup) => name_lookup::write_by_index(code, context, id, *number, lookup),
    }
}

fn write_data(code: &mut Code, context: Context<'_>, id: TableId) {
    let NamedTable { table, item, names } = context.table(id);
    let row = &item.ident;
    let private = &names.private_namespace;
    let count = table.row_count();
    put!(
        code,
        "static const TArray<{row}> Rows = ::ReBaseSupport::BuildRows<{private}::FReader, {row}>({private}::Blocks, {count});"
    );
    code.lines("return Rows;");
}

fn write_by_name(code: &mut Code, context: Context<'_>, id: TableId) {
    let NamedTable { table, item, names } = context.table(id);
    if table.row_count() == 0 {
        return write_miss(code, ["Name"], "nullptr");
    }
    let NamePlan { reading, hash, .. } = context.data.plan_names(table, Encoding::Utf16);
    let hashed_name = format!("Key.Hash({:#x}ull, {})", hash.seed, reading.reach);
    let candidate = write_hash_tables(code, &hash, &hashed_name);
    put!(code, "const ::ReBaseSupport::TKey<{}> Key(Name);", table.ignore_case);
    write_position(code, &candidate, table.row_count(), "nullptr");
    // A static of its own spares each hit a call.
    put!(code, "static const {}* const Rows = {}().GetData();", item.ident, names.get_data);
    code.lines("return Key.Is(Rows[Position].Name) ? Rows + Position : nullptr;");
}

struct IndexWriter<'a> {
    context: Context<'a>,
    named: NamedTable<'a>,
    parts: Vec<Part<'a>>,
    plan: IndexPlan,
    kind: IndexKind,
}

impl<'a> IndexWriter<'a> {
    fn new(context: Context<'a>, id: TableId, lookup: &'a Lookup<'a>) -> Self {
        Self {
            context,
            named: context.table(id),
            parts: parts(context, id, lookup),
            plan: context.data.plan_lookup(lookup, Encoding::Utf16),
            kind: lookup.kind,
        }
    }

    fn is_unique(&self) -> bool {
        self.kind == IndexKind::Unique
    }

    /// What the lookup gives when no row has the key.
    fn miss(&self) -> String {
        if self.is_unique() { "nullptr".to_owned() } else { format!("TConstArrayView<{}>()", self.named.names.handle) }
    }

    fn write(&self, code: &mut Code) {
        let is_empty = self.plan.positions == 0;
        match self.plan.finder {
            _ if is_empty && self.kind == IndexKind::Ordered => write_miss(code, ["Low", "High"], &self.miss()),
            _ if is_empty => write_miss(code, self.parts.iter().map(|part| part.parameter.as_str()), &self.miss()),
            Finder::Sorted => self.write_search(code),
            Finder::Direct { .. } | Finder::Hashed(_) if self.plan.gives_groups() => self.write_grouped(code),
            Finder::Direct { .. } | Finder::Hashed(_) => self.write_unique(code),
        }
    }

    fn write_search(&self, code: &mut Code) {
        self.write_handles(code);
        let Part { parameter, in_row, .. } = &self.parts[0];
        let in_row = in_row.as_ref().expect("a sorted index has no list");
        let bounds = if self.is_unique() { format!("{parameter}, {parameter}") } else { "Low, High".to_owned() };
        let key_of_row = format!("[](const {}& Row) {{ return {in_row}; }}", self.named.item.ident);
        let search = format!("::ReBaseSupport::InRange(Handles, {}, {bounds}, {key_of_row})", self.plan.rows.len());
        if self.is_unique() {
            put!(code, "const TConstArrayView<{}> Found = {search};", self.named.names.handle);
            code.lines("return Found.Num() > 0 ? &Found[0].Get() : nullptr;");
        } else {
            put!(code, "return {search};");
        }
    }

    fn write_unique(&self, code: &mut Code) {
        let inputs = self.write_inputs(code);
        write_find(code, &self.plan, &inputs, "nullptr");
        let found = format!("{}().GetData()[Position]", self.named.names.get_data);
        if let Finder::Hashed(_) = self.plan.finder {
            let is_match = self.write_comparison(code);
            put!(code, "const {}& Row = {found};", self.named.item.ident);
            put!(code, "return {is_match} ? &Row : nullptr;");
        } else {
            put!(code, "return &{found};");
        }
    }

    fn write_grouped(&self, code: &mut Code) {
        let view = format!("TConstArrayView<{}>", self.named.names.handle);
        let found = if self.is_unique() { "&Found[0].Get()" } else { "Found" };
        let miss = self.miss();
        self.write_handles(code);
        let inputs = self.write_inputs(code);
        write_find(code, &self.plan, &inputs, &miss);
        let starts = &self.plan.starts;
        write_array(code, "int32", "Starts", starts.iter().chain(starts.last()), "0");
        put!(code, "const {view} Found(Handles + Starts[Position], Starts[Position + 1] - Starts[Position]);");
        if let Finder::Hashed(_) = self.plan.finder {
            let is_match = self.write_comparison(code);
            if self.parts.iter().any(|part| stored_in_row(part).is_some()) {
                put!(code, "const {}& Row = Found[0].Get();", self.named.item.ident);
            }
            put!(code, "return {is_match} ? {found} : {miss};");
        } else {
            put!(code, "return {found};");
        }
    }

    /// Defines `Handles`: the index's rows, in key order.
    fn write_handles(&self, code: &mut Code) {
        let handle = &self.named.names.handle;
        let rows = &self.plan.rows;
        if self.context.is_reflected() {
            write_array(code, "int32", "Positions", rows, "0");
            let arguments = format!("{}(), Positions, {}", self.named.names.get_data, rows.len());
            put!(code, "static const TArray<{handle}> Named = ::ReBaseSupport::NameHandles<{handle}>({arguments});");
            put!(code, "const {handle}* Handles = Named.GetData();");
        } else {
            write_array(code, handle, "Handles", rows.iter().map(|row| format!("{{{row}}}")), "{}");
        }
    }

    fn write_inputs(&self, code: &mut Code) -> Vec<Input> {
        let mut inputs = Vec::new();
        for (at, part) in self.parts.iter().enumerate() {
            let is_text = part.is_text();
            let expression = if part.is_tag() {
                tags::write_spellings(code, at, self.texts(part).collect(), &part.parameter)
            } else if is_text {
                part.parameter.clone()
            } else {
                part.as_number(&part.parameter)
            };
            inputs.push(Input { expression, is_text });
        }
        inputs
    }

    /// Returns the condition that the candidate has the key that was asked for.
    fn write_comparison(&self, code: &mut Code) -> String {
        let mut conditions = Vec::new();
        for (at, part) in self.parts.iter().enumerate() {
            conditions.push(match (&part.in_row, stored_in_row(part)) {
                (_, Some(stored)) if part.is_text() => format!("Key{at}.Is({stored})"),
                (_, None) if part.is_text() => {
                    self.write_texts(code, part, &format!("Texts{at}"));
                    format!("Key{at}.Is(Texts{at}[Position])")
                }
                (Some(in_row), _) => format!("{} == {}", part.as_number(&part.parameter), part.as_number(in_row)),
                (None, _) => {
                    self.write_numbers(code, part, &format!("Numbers{at}"));
                    format!("{} == Numbers{at}[Position]", part.as_number(&part.parameter))
                }
            });
        }
        conditions.join(" && ")
    }

    /// Defines an array with that part of the key at each position.
    fn write_numbers(&self, code: &mut Code, part: &Part<'a>, name: &str) {
        let keys = self.context.data.planned_keys(self.named.table, part.key, &self.plan);
        let bits = keys.into_iter().map(|key| if let Some(Key::Number(number)) = key { number as u64 } else { 0 });
        write_array(code, "uint64", name, bits.map(|bits| format!("{bits}ull")), "0");
    }

    /// That part of the key at each position. Empty for a row that lacks it.
    fn texts(&self, part: &Part<'a>) -> impl Iterator<Item = &'a str> {
        let keys = self.context.data.planned_keys(self.named.table, part.key, &self.plan);
        keys.into_iter().map(|key| if let Some(Key::Text(text)) = key { text } else { "" })
    }

    fn write_texts(&self, code: &mut Code, part: &Part<'a>, name: &str) {
        let mut texts = Vec::new();
        for (position, text) in self.texts(part).enumerate() {
            if units(text) <= LITERAL_UNITS {
                texts.push(wide(text));
            } else {
                let long = format!("{name}At{position}");
                write_array(code, "TCHAR", &long, text.encode_utf16().chain([0]), "0");
                texts.push(long);
            }
        }
        write_array(code, "const TCHAR*", name, texts, "nullptr");
    }
}

/// The part as it was stored, if `Row` can give that back.
fn stored_in_row(part: &Part<'_>) -> Option<String> {
    native::stored(part.shape, part.in_row.as_ref()?)
}
