//! A table's functions: all rows, lookup by name, and the declared indexes.

use super::Context;
use super::literal::wide;
use super::types::{Site, int_name};
use crate::emit::code::{Code, put};
use crate::emit::{describe_lookup, ident};
use crate::lower::{Axis, Encoding, Finder, IndexPlan, NamePlan, PerfectHash};
use crate::model::{Field, IndexKind, IntType, Key, StrType, Table, TableId, Type};

#[derive(Clone, Copy)]
pub enum Kind {
    Data,
    ByName,
    Index(usize),
}

pub struct Function {
    pub kind: Kind,
    pub doc: String,
    pub signature: String,
}

/// One part of a key: a parameter, and a member of the row.
pub struct Part<'a> {
    pub parameter: String,
    pub member: &'a str,
    pub field: &'a Field,
    /// Whether the member is a `TOptional`.
    is_wrapped: bool,
}

impl Part<'_> {
    pub fn ty(&self) -> &Type {
        self.field.ty.without_option()
    }

    fn as_number(&self, value: &str) -> String {
        format!(
            "static_cast<uint64>({value}{})",
            if matches!(self.ty(), Type::Ref { .. }) { ".GetIndex()" } else { "" }
        )
    }

    fn of_row(&self) -> String {
        format!("Row.{}{}", self.member, if self.is_wrapped { ".GetValue()" } else { "" })
    }
}

pub fn parts(context: Context<'_>, id: TableId, index: usize) -> Vec<Part<'_>> {
    let (table, members) = (&context.model.tables[id], &context.names.table(id).0.members.fields[0]);
    let mut parts: Vec<Part<'_>> = Vec::new();
    for at in table.key_positions(&table.indexes[index]) {
        let mut parameter = format!("In{}", ident::pascal(&table.fields[at].name));
        while parts.iter().any(|part| part.parameter.eq_ignore_ascii_case(&parameter)) {
            parameter.push('2');
        }
        parts.push(Part {
            parameter,
            member: &members[at],
            field: &table.fields[at],
            is_wrapped: !context.settings.ue_reflect && matches!(table.fields[at].ty, Type::Option(_)),
        });
    }
    parts
}

pub fn functions(context: Context<'_>, id: TableId) -> Vec<Function> {
    let (table, (item, names)) = (&context.model.tables[id], context.names.table(id));
    let (row, view) = (&item.ident, context.engine("FStringView"));
    let case = if table.ignore_case { "Ignores ASCII case" } else { "Case-sensitive" };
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
    ];
    for (position, (index, name)) in table.indexes.iter().zip(&names.indexes).enumerate() {
        let parts = parts(context, id, position);
        let type_of = |part: &Part<'_>| {
            if matches!(part.ty(), Type::Str(_)) {
                view.clone()
            } else {
                context.type_of(part.ty(), Site::of(&item.namespace))
            }
        };
        let parameters = match index.kind {
            IndexKind::Ordered => format!("{0} Low, {0} High", type_of(&parts[0])),
            _ => {
                parts.iter().map(|part| format!("{} {}", type_of(part), part.parameter)).collect::<Vec<_>>().join(", ")
            }
        };
        let result = if index.kind == IndexKind::Unique {
            format!("const {row}*")
        } else {
            format!("TConstArrayView<{}>", names.handle)
        };
        functions.push(Function {
            kind: Kind::Index(position),
            doc: describe_lookup(&context.data.lookups(table)[position]),
            signature: format!("{result} {name}({parameters})"),
        });
    }
    functions
}

pub fn write_body(code: &mut Code, context: Context<'_>, id: TableId, kind: Kind) {
    let (table, (item, names)) = (&context.model.tables[id], context.names.table(id));
    let (row, private, count) = (&item.ident, &names.private_namespace, table.row_count());
    match kind {
        Kind::Data => put!(code, "
            static const TArray<{row}> Rows = ::ReBaseSupport::BuildRows<{private}::FReader, {row}>({private}::Blocks, {count});
            return Rows;
        "),
        Kind::ByName => {
            let NamePlan { reading, hash } = NamePlan::of(context.model, table, Encoding::Utf16);
            let candidate = write_hash_tables(code, &hash, &format!("Key.Hash({:#x}ull, {})", hash.seed, reading.reach > 0));
            put!(code, "const ::ReBaseSupport::TKey<{}> Key(Name);", table.ignore_case);
            write_position(code, &candidate, count, "nullptr");
            put!(code, "const {row}& Row = {}().GetData()[Position];\nreturn Key.Is(Row.Name) ? &Row : nullptr;", names.get_data);
        }
        Kind::Index(position) => write_index(code, context, id, position),
    }
}

fn write_index(code: &mut Code, context: Context<'_>, id: TableId, position: usize) {
    let (table, (item, names)) = (&context.model.tables[id], context.names.table(id));
    let (row, handle, index, parts) =
        (&item.ident, &names.handle, &table.indexes[position], parts(context, id, position));
    let plan = context.data.plan_lookup(&context.data.lookups(table)[position], Encoding::Utf16);
    let unique = index.kind == IndexKind::Unique;
    let miss = if unique { "nullptr".to_owned() } else { format!("TConstArrayView<{handle}>()") };
    if !unique || matches!(plan.finder, Finder::Sorted) {
        if context.settings.ue_reflect {
            write_array(code, "int32", "Positions", &plan.rows, "0");
            put!(
                code,
                "static const TArray<{handle}> Named = ::ReBaseSupport::NameHandles<{handle}>({}(), Positions, {});",
                names.get_data,
                plan.rows.len()
            );
            put!(code, "const {handle}* Handles = Named.GetData();");
        } else {
            write_array(code, handle, "Handles", plan.rows.iter().map(|row| format!("{{{row}}}")), "{}");
        }
    }
    let Some(candidate) = write_candidate(code, &plan, &parts, &miss) else {
        let bounds = if unique { format!("{0}, {0}", parts[0].parameter) } else { "Low, High".to_owned() };
        let search = format!(
            "::ReBaseSupport::InRange(Handles, {}, {bounds}, [](const {row}& Row) {{ return {}; }})",
            plan.rows.len(),
            parts[0].of_row()
        );
        return match unique {
            true => put!(
                code,
                "const TConstArrayView<{handle}> Found = {search};\nreturn Found.Num() > 0 ? &Found[0].Get() : nullptr;"
            ),
            false => put!(code, "return {search};"),
        };
    };
    write_position(code, &candidate, plan.positions, &miss);
    let (found_row, hit) = if unique {
        (format!("{}().GetData()[Position]", names.get_data), "&Row")
    } else {
        write_array(code, "int32", "Starts", plan.starts.iter().chain(plan.starts.last()), "0");
        put!(
            code,
            "const TConstArrayView<{handle}> Found(Handles + Starts[Position], Starts[Position + 1] - Starts[Position]);"
        );
        ("Found[0].Get()".to_owned(), "Found")
    };
    if !matches!(plan.finder, Finder::Hashed(_)) {
        return put!(code, "return {};", if unique { format!("&{found_row}") } else { hit.to_owned() });
    }
    let mut checks = Vec::new();
    for (at, part) in parts.iter().enumerate() {
        checks.push(match part.ty() {
            // An FName may have lost its case, and giving its text would allocate.
            Type::Str(StrType::Name) => {
                let rows = (0..plan.positions)
                    .map(|position| if unique { position } else { plan.rows[plan.starts[position] as usize] as usize });
                let texts = rows.map(|row| {
                    wide(if let Some(Key::Text(text)) = context.model.row(table, row).get(part.field).key() {
                        text
                    } else {
                        ""
                    })
                });
                write_array(code, "const TCHAR*", &format!("Texts{at}"), texts, "nullptr");
                format!("Key{at}.Is(Texts{at}[Position])")
            }
            Type::Str(_) => format!("Key{at}.Is({})", part.of_row()),
            _ => format!("{} == {}", part.as_number(&part.parameter), part.as_number(&part.of_row())),
        });
    }
    if unique || parts.iter().any(|part| *part.ty() != Type::Str(StrType::Name)) {
        put!(code, "const {row}& Row = {found_row};");
    }
    put!(code, "return {} ? {hit} : {miss};", checks.join(" && "));
}

/// Returns an expression for a position, which is out of range for most other keys. `None` for a search.
fn write_candidate(code: &mut Code, plan: &IndexPlan, parts: &[Part<'_>], miss: &str) -> Option<String> {
    match &plan.finder {
        Finder::Sorted => None,
        Finder::Direct { axes, entries } => {
            let mut cell = String::new();
            for (at, (part, Axis { min, len })) in parts.iter().zip(axes).enumerate() {
                put!(
                    code,
                    "const uint64 Offset{at} = {} - {min}ull;\nif (Offset{at} >= {len})\n{{\n    return {miss};\n}}",
                    part.as_number(&part.parameter)
                );
                cell = if at == 0 { "Offset0".to_owned() } else { format!("({cell} * {len} + Offset{at})") };
            }
            let Some(entries) = entries else { return Some(cell) };
            write_array(code, &int_name(IntType::holding(plan.positions as u32)), "Entries", entries, "0");
            Some(format!("Entries[{cell}]"))
        }
        Finder::Hashed(hash) => {
            let candidate = write_hash_tables(code, hash, "Hash");
            put!(code, "uint64 Hash = {:#x}ull;", hash.seed);
            for (at, part) in parts.iter().enumerate() {
                match part.ty() {
                    Type::Str(_) => put!(
                        code,
                        "const ::ReBaseSupport::TKey<false> Key{at}({});\nHash = Key{at}.Hash(Hash, true);",
                        part.parameter
                    ),
                    _ => put!(code, "Hash = ::ReBaseSupport::Mix(Hash, {});", part.as_number(&part.parameter)),
                }
            }
            Some(candidate)
        }
    }
}

/// Sets `Position` from `Id`, or returns `miss`.
pub fn write_id_position(code: &mut Code, table: &Table, miss: &str) {
    let (plan, field) = (IndexPlan::of_ids(table), &Field::plain(Type::Int(IntType::U32)));
    let candidate = write_candidate(
        code,
        &plan,
        &[Part { parameter: "Id".to_owned(), member: "", field, is_wrapped: false }],
        miss,
    );
    write_position(code, &candidate.unwrap_or_default(), plan.positions, miss);
}

fn write_position(code: &mut Code, candidate: &str, count: usize, miss: &str) {
    put!(
        code,
        "const int32 Position = ::ReBaseSupport::Below({candidate}, {count});\nif (Position < 0)\n{{\n    return {miss};\n}}"
    );
}

/// Returns the expression that looks `hash` up in them.
fn write_hash_tables(code: &mut Code, tables: &PerfectHash, hash: &str) -> String {
    write_array(code, "uint32", "Slots", &tables.slots, "0");
    let Some(bits) = tables.pilots.len().checked_ilog2() else {
        return format!("::ReBaseSupport::Candidate({hash}, Slots)");
    };
    write_array(code, "uint16", "Pilots", &tables.pilots, "0");
    format!("::ReBaseSupport::Candidate({hash}, Slots, Pilots, {bits})")
}

/// C++ has no empty arrays, so one would hold `filler`.
pub fn write_array<T: std::fmt::Display>(
    code: &mut Code,
    ty: &str,
    name: &str,
    items: impl IntoIterator<Item = T>,
    filler: &str,
) {
    let mut items = items.into_iter().peekable();
    code.open(&format!("static constexpr {ty} {name}[] = {{"));
    if items.peek().is_some() {
        code.items(items)
    } else {
        code.lines(filler)
    }
    code.close("};");
}
