//! A Kotlin program that prints the rows and answers the queries.

use super::dataset::*;
use super::indexes::key_name;
use super::oracle::{Ask, Query};

const HELPERS: &str = r#"
var readsOldRows = false
fun units(text: String) = "'" + text.map { it.code.toString(16) + "." }.joinToString("")
fun list(items: List<String>) = "[" + items.joinToString("") { "$it," } + "]"
fun of(vararg items: String) = list(items.asList())
fun f32(v: Float) = v.toRawBits().toUInt().toString(16)
fun f64(v: Double) = v.toRawBits().toULong().toString(16)
fun <T> exactly(v: T) = v.toString()
fun <T : Any> maybe(v: T?, show: (T) -> String) = if (v == null) "-" else show(v)
fun referred(rows: List<Any>, row: Any, name: String) = if (readsOldRows || rows.any { it === row }) units(name) else "a copy"
fun curve(v: rebase.Curve): String {
    check(v.keys.all { v.at(it.x) == it.y } && v.at(Float.NaN) == v.keys[0].y && v.at(Float.MAX_VALUE) == v.keys.last().y)
    return list(v.keys.map { f32(it.x) + "=" + f32(it.y) }) +
        list(v.keys.zipWithNext { left, right -> "~" + f32(v.at((left.x * 0.7 + right.x * 0.3).toFloat())) + "~" })
}
fun printFingerprints() = println(ReBaseInfo.schemaFingerprint.toString(16) + "\n" + ReBaseInfo.dataFingerprint.toString(16))
"#;

const INTEGERS: [(&str, &str); 8] = [
    ("i8", "Byte"),
    ("i16", "Short"),
    ("i32", "Int"),
    ("i64", "Long"),
    ("u8", "UByte"),
    ("u16", "UShort"),
    ("u32", "UInt"),
    ("u64", "ULong"),
];

fn integer(name: &str) -> &'static str {
    INTEGERS.iter().find(|(rust, _)| *rust == name).unwrap().1
}

pub fn path(name: &Declared, suffix: &str) -> String {
    format!("{}.{}{suffix}", name.namespace.replace("::", ".").to_lowercase(), name.word.pascal)
}

pub fn program(data: &Dataset, queries: &[Query]) -> String {
    format!(
        "{}{}fun main() {{ printRows(); answer0(); printFingerprints() }}",
        printers(data),
        answers(0, data, queries)
    )
}

/// `t0(row)` and so on, which give a row's text, and `printRows()`.
pub fn printers(data: &Dataset) -> String {
    let (mut items, mut main) = (HELPERS.to_owned(), String::new());
    for (id, declared) in data.structs.iter().enumerate() {
        items +=
            &format!("fun s{id}(v: {}): String = {}\n", path(&declared.name, ""), record(data, &declared.fields, "v"));
    }
    for (id, declared) in data.enums.iter().enumerate() {
        let (ty, mut arms) = (path(&declared.name, ""), String::new());
        for (index, variant) in declared.variants.iter().enumerate() {
            let (value, test) = (format!("{ty}.{}", variant.ident), if declared.has_fields() { "is " } else { "" });
            arms += &format!("{test}{value} -> \"{index}\" + {}\n", record(data, &variant.fields, "v"));
            if !declared.has_fields() {
                let (number, text) = (variant.number, quoted(variant.written));
                main += &format!("check({value}.number == {number}u && {value}.text == {text})\n");
                main += &format!("check({ty}.fromNumber({number}u) == {value} && {ty}.fromText({text}) == {value})\n");
            }
        }
        items += &format!("fun e{id}(v: {ty}): String = when (v) {{\n{arms}}}\n");
    }
    for (id, table) in data.tables.iter().enumerate() {
        items += &format!(
            "fun t{id}(row: {}): String = units(row.name) + {}\n",
            path(&table.name, "Row"),
            record(data, &table.fields, "row")
        );
        main += &format!("for (row in {}.data) println(t{id}(row))\n", path(&table.name, "Table"));
    }
    format!("{items}fun printRows() {{\n{main}}}\n")
}

/// The function `answer` and that number, which prints what each query finds.
pub fn answers(number: usize, data: &Dataset, queries: &[Query]) -> String {
    let mut functions = String::new();
    let mut calls = String::new();
    for (part, queries) in queries.chunks(100).enumerate() {
        let lines: String = queries
            .iter()
            .map(|query| format!("println(list({}.map {{ units(it.name) }}))\n", call(data, query)))
            .collect();
        functions += &format!("fun answer{number}_{part}() {{\n{lines}}}\n");
        calls += &format!("answer{number}_{part}()\n");
    }
    format!("{functions}fun answer{number}() {{\n{calls}}}\n")
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.encode_utf16().map(|unit| format!("\\u{unit:04x}")).collect::<String>())
}

fn call(data: &Dataset, query: &Query) -> String {
    let (object, (fields, arguments, unique)) = (path(&data.tables[query.table].name, "Table"), query.call(data));
    let key = key_name(&fields, |word| word.pascal.to_owned(), "", "And");
    let arguments = arguments.into_iter().map(|(ty, value)| literal(data, ty, value)).collect::<Vec<_>>().join(", ");
    match &query.ask {
        Ask::Name(text) => format!("listOfNotNull({object}.findByName({}))", quoted(text)),
        Ask::Id(id) => {
            format!("listOfNotNull({object}.findByStableId({id}u)).onEach {{ check(it.stableId == {id}u) }}")
        }
        Ask::Key(..) if unique => format!("listOfNotNull({object}.findBy{key}({arguments}))"),
        Ask::Key(..) => format!("{object}.findAllBy{key}({arguments})"),
        Ask::Range(..) => format!("{object}.findIn{key}Range({arguments})"),
    }
}

fn literal(data: &Dataset, ty: &Ty, value: &Val) -> String {
    match (ty, value) {
        (_, Val::Bool(flag)) => flag.to_string(),
        (Ty::Duration, Val::Int(millis)) => format!("with(kotlin.time.Duration) {{ {millis}L.milliseconds }}"),
        (Ty::Int(name), Val::Int(number)) => format!("\"{number}\".to{}()", integer(name)),
        (_, Val::Int(number)) => format!("{number}L"),
        (Ty::F32, Val::Float(number)) => format!("{}.toFloat()", literal(data, &Ty::F64, &Val::Float(*number))),
        (_, Val::Float(number)) => format!("Double.fromBits({}uL.toLong())", number.to_bits()),
        (_, Val::Str(text)) => quoted(text),
        (Ty::Enum(id), Val::Variant(index, _)) => {
            format!("{}.{}", path(&data.enums[*id].name, ""), data.enums[*id].variants[*index].ident)
        }
        (Ty::Ref(id, _), Val::Row(row)) => format!("{}.data[{row}]", path(&data.tables[*id].name, "Table")),
        _ => panic!("{value:?} is no key"),
    }
}

fn record(data: &Dataset, fields: &[Field], owner: &str) -> String {
    let shown = fields.iter().map(|field| show(data, &field.ty, &format!("{owner}.`{}`", field.word.camel()), 0));
    format!("of({})", shown.collect::<Vec<_>>().join(", "))
}

fn show(data: &Dataset, ty: &Ty, value: &str, depth: usize) -> String {
    let inner = |ty: &Ty, value: String| show(data, ty, &value, depth + 1);
    let all = |parts: Vec<String>| format!("of({})", parts.join(", "));
    match ty {
        Ty::Bool => format!("(if ({value}) \"1\" else \"0\")"),
        Ty::Int(name) => format!("exactly<{}>({value})", integer(name)),
        Ty::F32 => format!("f32({value})"),
        Ty::F64 => format!("f64({value})"),
        Ty::Transform => all(TRANSFORM.map(|(name, ty)| inner(&ty, format!("{value}.{name}"))).into()),
        Ty::Curve => format!("curve({value})"),
        Ty::Duration => format!("exactly({value}.inWholeMilliseconds)"),
        Ty::DateTime => format!("exactly<Long>({value})"),
        Ty::Str(_) => format!("units({value})"),
        Ty::Parts(_, parts) => all(parts.iter().map(|part| format!("f32({value}.{part})")).collect()),
        Ty::Option(ty) => format!("maybe({value}) {{ v{depth} -> {} }}", inner(ty, format!("v{depth}"))),
        Ty::List(item) => format!("list({value}.map {{ v{depth} -> {} }})", inner(item, format!("v{depth}"))),
        Ty::Map(key, item) => format!(
            "list({value}.keys.map {{ k{depth} -> {} + \"=\" + {} }}.sorted())",
            inner(key, format!("k{depth}")),
            inner(item, format!("{value}.getValue(k{depth})"))
        ),
        Ty::Struct(id) => format!("s{id}({value})"),
        Ty::Enum(id) => format!("e{id}({value})"),
        Ty::Ref(id, _) => format!("referred({}.data, {value}, {value}.name)", path(&data.tables[*id].name, "Table")),
    }
}
