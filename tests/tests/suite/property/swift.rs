//! A Swift program that prints the rows and answers the queries.

use super::dataset::*;
use super::indexes::key_name;
use super::oracle::{Ask, Query};

const HELPERS: &str = r#"
nonisolated(unsafe) var readsOldRows = false
func units(_ text: String) -> String { "'" + text.utf16.map { String($0, radix: 16) + "." }.joined() }
func list(_ items: [String]) -> String { "[" + items.map { $0 + "," }.joined() + "]" }
func of(_ items: String...) -> String { list(items) }
func f32(_ v: Float) -> String { String(v.bitPattern, radix: 16) }
func f64(_ v: Double) -> String { String(v.bitPattern, radix: 16) }
func exactly<T>(_ v: T, _: T.Type) -> String { "\(v)" }
func millis(_ v: Duration) -> String { String(v.components.seconds * 1000 + v.components.attoseconds / 1_000_000_000_000_000) }
func millis(_ v: Date) -> String { String(Int64((v.timeIntervalSince1970 * 1000).rounded())) }
func maybe<T>(_ v: T?, _ show: (T) -> String) -> String { v.map(show) ?? "-" }
func each<T>(_ items: [T], _ show: (T) -> String) -> String { list(items.map(show)) }
func pairs<K, V>(_ map: [K: V], _ key: (K) -> String, _ show: (V) -> String) -> String { list(map.keys.map { key($0) + "=" + show(map[$0]!) }.sorted()) }
func pairs<V>(_ map: ReBase.TextMap<V>, _ key: (String) -> String, _ show: (V) -> String) -> String { list(map.keys.map { key($0) + "=" + show(map[$0]!) }.sorted()) }
func referred<T: ReBaseSaved & AnyObject>(_ rows: [T], _ row: T) -> String { readsOldRows || rows.contains { $0 === row } ? units(row.savedName) : "a copy" }
func many<T: ReBaseSaved>(_ rows: [T]) { print(list(rows.map { units($0.savedName) })) }
func one<T: ReBaseSaved>(_ row: T?, id: UInt32? = nil) { precondition(row == nil || id == nil || row?.savedNumber == id); many(row.map { [$0] } ?? []) }
func range<T: Comparable>(_ low: T, _ high: T, _ ask: (ClosedRange<T>) -> Void) { if low <= high { ask(low...high) } else { print("[]") } }
func curve(_ v: ReBase.Curve) -> String {
    precondition(v.keys.allSatisfy { v.at($0.x) == $0.y } && v.at(.nan) == v.keys[0].y && v.at(.infinity) == v.keys.last!.y)
    let between: [Float] = zip(v.keys, v.keys.dropFirst()).map { Float(Double($0.x) * 0.7 + Double($1.x) * 0.3) }
    return each(v.keys) { f32($0.x) + "=" + f32($0.y) } + each(between) { "~" + f32(v.at($0)) + "~" }
}
func printFingerprints() { print(String(ReBaseInfo.schemaFingerprint, radix: 16) + "\n" + String(ReBaseInfo.dataFingerprint, radix: 16)) }
"#;

pub fn path(name: &Declared, suffix: &str) -> String {
    let escape = if suffix.is_empty() && ["Type", "Self"].contains(&name.word.pascal) { "_" } else { "" };
    format!("{}.{}{suffix}{escape}", name.namespace.replace("::", "."), name.word.pascal)
}

/// From camel case, or from Pascal case of one word.
pub fn member(ident: &str) -> String {
    let ident = if ident.chars().all(|letter| !letter.is_lowercase()) {
        ident.to_lowercase()
    } else {
        ident[..1].to_lowercase() + &ident[1..]
    };
    if ident == "self" { ident + "_" } else { ident }
}

fn integer(name: &str) -> String {
    format!("{}Int{}", if name.starts_with('u') { "U" } else { "" }, &name[1..])
}

pub fn program(data: &Dataset, queries: &[Query]) -> String {
    format!("{}{}printRows()\nanswer0()\nprintFingerprints()", printers(data), answers(0, data, queries))
}

/// `t0(row)` and so on, which give a row's text, and `printRows()`.
pub fn printers(data: &Dataset) -> String {
    let (mut items, mut main) = (HELPERS.to_owned(), String::new());
    let of_value = |_: usize, field: &Field| format!("v.{}", member(&field.word.camel()));
    for (id, declared) in data.structs.iter().enumerate() {
        items += &format!(
            "func s{id}(_ v: {}) -> String {{ {} }}\n",
            path(&declared.name, ""),
            record(data, &declared.fields, &of_value)
        );
    }
    for (id, declared) in data.enums.iter().enumerate() {
        let (ty, mut arms) = (path(&declared.name, ""), String::new());
        for (index, variant) in declared.variants.iter().enumerate() {
            let case = member(variant.ident);
            let bound: Vec<String> = variant
                .fields
                .iter()
                .zip(0..)
                .map(|(field, at)| format!("{}: let p{at}", member(&field.word.camel())))
                .collect();
            let pattern = if bound.is_empty() { String::new() } else { format!("({})", bound.join(", ")) };
            arms += &format!(
                "case .{case}{pattern}: \"{index}\" + {}\n",
                record(data, &variant.fields, &|at, _| format!("p{at}"))
            );
            if !declared.has_fields() {
                let (number, text) = (variant.number, quoted(variant.written));
                main += &format!(
                    "precondition({ty}.{case}.text == {text})\nprecondition({ty}.{case}.rawValue == {number})\n"
                );
                main += &format!(
                    "precondition({ty}(text: {text})! == {ty}.{case})\nprecondition({ty}.allCases[{index}] == {ty}.{case})\n"
                );
            }
        }
        items += &format!("func e{id}(_ v: {ty}) -> String {{ switch v {{\n{arms}}} }}\n");
    }
    for (id, table) in data.tables.iter().enumerate() {
        items += &format!(
            "func t{id}(_ v: {}) -> String {{ units(v.name) + {} }}\n",
            path(&table.name, "Row"),
            record(data, &table.fields, &of_value)
        );
        main += &format!("for row in {}.data {{ print(t{id}(row)) }}\n", path(&table.name, "Table"));
    }
    format!("{items}func printRows() {{\n{main}}}\n")
}

/// The function `answer` and that number, which prints what each query finds.
pub fn answers(number: usize, data: &Dataset, queries: &[Query]) -> String {
    format!(
        "func answer{number}() {{\n{}}}\n",
        queries.iter().map(|query| call(data, query) + "\n").collect::<String>()
    )
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.escape_unicode())
}

fn call(data: &Dataset, query: &Query) -> String {
    let (table, (fields, arguments, unique)) = (path(&data.tables[query.table].name, "Table"), query.call(data));
    let label = |path: &Vec<&Field>| {
        let rest = key_name(std::slice::from_ref(path), |word| camel_part(&word.camel()), "", "");
        path[0].word.camel() + &rest[path[0].word.camel().len()..]
    };
    let values: Vec<String> = arguments.into_iter().map(|(ty, value)| literal(data, ty, value)).collect();
    let labelled = || {
        fields
            .iter()
            .zip(&values)
            .map(|(path, value)| format!("{}: {value}", member(&label(path))))
            .collect::<Vec<_>>()
            .join(", ")
    };
    match &query.ask {
        Ask::Name(text) => format!("one({table}.find(name: {}))", quoted(text)),
        Ask::Id(id) => format!("one({table}.find(stableId: {id}), id: {id})"),
        Ask::Key(..) if unique => format!("one({table}.find({}))", labelled()),
        Ask::Key(..) => format!("many({table}.findAll({}))", labelled()),
        Ask::Range(..) => {
            format!("range({}, {}) {{ many({table}.find({}In: $0)) }}", values[0], values[1], label(&fields[0]))
        }
    }
}

fn camel_part(camel: &str) -> String {
    camel[..1].to_uppercase() + &camel[1..]
}

fn literal(data: &Dataset, ty: &Ty, value: &Val) -> String {
    match (ty, value) {
        (_, Val::Bool(flag)) => flag.to_string(),
        (Ty::Duration, Val::Int(millis)) => format!("Duration.milliseconds({millis} as Int64)"),
        (Ty::Int(name), Val::Int(number)) => format!("{number} as {}", integer(name)),
        (_, Val::Int(millis)) => format!("Date(timeIntervalSince1970: {millis}e-3)"),
        (Ty::F32, Val::Float(number)) => format!("Float(bitPattern: {})", (*number as f32).to_bits()),
        (_, Val::Float(number)) => format!("Double(bitPattern: {})", number.to_bits()),
        (_, Val::Str(text)) => quoted(text),
        (Ty::Enum(id), Val::Variant(index, _)) => {
            format!("{}.{}", path(&data.enums[*id].name, ""), member(data.enums[*id].variants[*index].ident))
        }
        (Ty::Ref(id, _), Val::Row(row)) => format!("{}.data[{row}]", path(&data.tables[*id].name, "Table")),
        _ => panic!("{value:?} is no key"),
    }
}

fn record(data: &Dataset, fields: &[Field], value_of: &dyn Fn(usize, &Field) -> String) -> String {
    let shown = fields
        .iter()
        .enumerate()
        .map(|(at, field)| format!("let f{at}: String = {}\n", show(data, &field.ty, &value_of(at, field), 0)));
    let names: Vec<String> = (0..fields.len()).map(|at| format!("f{at}")).collect();
    // A statement for each, which spares the type checker.
    format!("{{ () -> String in\n{}return of({}) }}()", shown.collect::<String>(), names.join(", "))
}

fn show(data: &Dataset, ty: &Ty, value: &str, depth: usize) -> String {
    let closure = |ty: &Ty| format!("{{ v{depth} in {} }}", show(data, ty, &format!("v{depth}"), depth + 1));
    let all = |parts: Vec<String>| format!("of({})", parts.join(", "));
    match ty {
        Ty::Bool => format!("({value} ? \"1\" : \"0\")"),
        Ty::Int(name) => format!("exactly({value}, {}.self)", integer(name)),
        Ty::F32 => format!("f32({value})"),
        Ty::F64 => format!("f64({value})"),
        Ty::Transform => all(TRANSFORM.map(|(name, ty)| show(data, &ty, &format!("{value}.{name}"), depth)).into()),
        Ty::Curve => format!("curve({value})"),
        Ty::Duration | Ty::DateTime => format!("millis({value})"),
        Ty::Str(_) => format!("units({value})"),
        Ty::Parts(_, parts) => all(parts.iter().map(|part| format!("f32({value}.{part})")).collect()),
        Ty::Option(ty) => format!("maybe({value}, {})", closure(ty)),
        Ty::List(item) => format!("each({value}, {})", closure(item)),
        Ty::Map(key, item) => format!("pairs({value}, {}, {})", closure(key), closure(item)),
        Ty::Struct(id) => format!("s{id}({value})"),
        Ty::Enum(id) => format!("e{id}({value})"),
        Ty::Ref(id, _) => format!("referred({}.data, {value})", path(&data.tables[*id].name, "Table")),
    }
}
