//! A TypeScript program that prints the rows and answers the queries.

use super::dataset::*;
use super::indexes::key_name;
use super::oracle::{Ask, Query};
use super::words::Word;

const HELPERS: &str = r#"
export const units = (text: string) => "'" + text.split("").map((unit) => unit.charCodeAt(0).toString(16) + ".").join("");
export const list = (items: readonly string[]) => "[" + items.map((item) => item + ",").join("") + "]";
export const names = (rows: readonly ({ name: string } | undefined)[]) => list(rows.flatMap((row) => row ? [units(row.name)] : []));
export const f32 = (v: number) => Math.fround(v) === v ? new Uint32Array(Float32Array.of(v).buffer)[0]!.toString(16) : "rounded";
export const f64 = (v: number) => new BigUint64Array(Float64Array.of(v).buffer)[0]!.toString(16);
export const option = <T>(v: T | undefined, show: (v: T) => string) => v === undefined ? "-" : show(v);
export const fail = (why: string): never => { throw new Error(why); };
export const reads = { oldRows: false };
export const referred = <T extends { name: string }>(rows: readonly T[], row: T) => reads.oldRows || rows.includes(row) ? units(row.name) : "a copy";
export function curve(v: { at(x: number): number; keys: readonly (readonly [number, number])[] }): string {
    const isLevel = v.at(-Infinity) === v.keys[0]![1] && v.at(1e300) === v.keys[v.keys.length - 1]![1];
    if (!isLevel || v.keys.some(([x, y]) => v.at(x) !== y)) fail("a curve is not exact");
    const between = v.keys.slice(1).map(([x], left) => "~" + f32(v.at(Math.fround(v.keys[left]![0] * 0.7 + x * 0.3))) + "~");
    return list(v.keys.map(([x, y]) => f32(x) + "=" + f32(y))) + list(between);
}
"#;

/// One long name takes each table that has rows past the limit for literals.
pub fn pad_until_packed(data: &mut Dataset) {
    for name in data.tables.iter_mut().filter_map(|table| table.row_names.first_mut()) {
        *name += &"x".repeat(9000);
    }
}

pub fn capitalized(word: &Word) -> String {
    let upper = |part: &str| part[..1].to_uppercase() + &part[1..];
    if word.snake.starts_with('_') { word.snake.to_owned() } else { word.snake.split('_').map(upper).collect() }
}

fn camel(word: &Word) -> String {
    word.snake[..1].to_owned() + &capitalized(word)[1..]
}

fn import(alias: &str, name: &Declared, suffix: &str) -> String {
    let file = if suffix.is_empty() && name.word.snake == "index" { "index_" } else { name.word.snake };
    format!(
        "import * as {alias} from \"./ts/{}/{file}{suffix}.js\";\n",
        name.namespace.to_lowercase().replace("::", "/")
    )
}

fn type_name(name: &Declared) -> String {
    name.word.spelled.to_owned() + if ["class", "default"].contains(&name.word.spelled) { "_" } else { "" }
}

pub const PRINT_FINGERPRINTS: &str =
    "console.log(SCHEMA_FINGERPRINT.toString(16) + \"\\n\" + DATA_FINGERPRINT.toString(16));";

pub fn program(data: &Dataset, queries: &[Query]) -> String {
    format!("{}printRows();\n{}{PRINT_FINGERPRINTS}", printers(data), answers(data, queries))
}

/// The tables as `T0` and so on; `t0(row)` and so on, which give a row's text; and `printRows()`.
pub fn printers(data: &Dataset) -> String {
    let mut out = format!("import {{ DATA_FINGERPRINT, SCHEMA_FINGERPRINT }} from \"./ts/rebase_info.js\";{HELPERS}");
    for (id, declared) in data.structs.iter().enumerate() {
        out += &import(&format!("S{id}"), &declared.name, ".struct");
        let (ty, shown) = (type_name(&declared.name), record(data, &declared.fields, false));
        out += &format!("export function s{id}(v: S{id}.{ty}): string {{ return {shown}; }}\n");
    }
    for (id, declared) in data.enums.iter().enumerate() {
        out += &import(&format!("E{id}"), &declared.name, ".enum");
        let mut cases = String::new();
        for (index, variant) in declared.variants.iter().enumerate() {
            let (written, number) = (variant.written, variant.number);
            cases += &format!("case {written:?}: return \"{index}\" + {};\n", record(data, &variant.fields, true));
            out += &format!(
                "if (E{id}.{}Numbers[{written:?}] !== {number}) fail({written:?});\n",
                declared.name.word.spelled
            );
        }
        let (ty, tag) = (type_name(&declared.name), if declared.has_fields() { "v.kind" } else { "v" });
        out += &format!("export function e{id}(v: E{id}.{ty}): string {{ switch ({tag}) {{ {cases} }} }}\n");
    }
    let mut loops = String::new();
    for (id, table) in data.tables.iter().enumerate() {
        out += &import(&format!("T{id}"), &table.name, "");
        let (name, shown) = (table.name.word.spelled, record(data, &table.fields, false));
        out += &format!("function t{id}(v: T{id}.{name}Row): string {{ return units(v.name) + {shown}; }}\n");
        loops += &format!("for (const v of {}) console.log(t{id}(v));\n", rows(data, id));
    }
    format!("{out}function printRows(): void {{\n{loops}}}\n")
}

/// Statements that print what each query finds.
pub fn answers(data: &Dataset, queries: &[Query]) -> String {
    queries.iter().map(|query| format!("console.log(names({}));\n", call(data, query))).collect()
}

pub fn rows(data: &Dataset, table: usize) -> String {
    format!("T{table}.get{}Data()", capitalized(data.tables[table].name.word))
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.encode_utf16().map(|unit| format!("\\u{unit:04x}")).collect::<String>())
}

fn call(data: &Dataset, query: &Query) -> String {
    let (module, name) = (format!("T{}", query.table), capitalized(data.tables[query.table].name.word));
    let (fields, arguments, unique) = query.call(data);
    let key = key_name(&fields, capitalized, "", "And");
    let arguments: String = arguments.into_iter().map(|(ty, value)| literal(data, ty, value) + ",").collect();
    match &query.ask {
        Ask::Name(text) => format!("[{module}.find{name}ByName({})]", quoted(text)),
        Ask::Id(id) => format!(
            "[{module}.find{name}ByStableId({id})].map((row) => !row || {module}.get{name}StableId(row) === {id} ? row : fail(row.name))"
        ),
        Ask::Key(..) if unique => format!("[{module}.find{name}By{key}({arguments})]"),
        Ask::Key(..) => format!("{module}.findAll{name}By{key}({arguments})"),
        Ask::Range(..) => format!("{module}.find{name}In{key}Range({arguments})"),
    }
}

fn literal(data: &Dataset, ty: &Ty, value: &Val) -> String {
    match (ty, value) {
        (_, Val::Bool(flag)) => flag.to_string(),
        (Ty::Int("i64" | "u64"), Val::Int(number)) => format!("{number}n"),
        (_, Val::Int(number)) => number.to_string(),
        // As a person would write it, which is not the float's exact value.
        (Ty::F32, Val::Float(number)) => format!("{:?}", *number as f32).replace("inf", "Infinity"),
        (_, Val::Float(number)) => format!("{number:?}").replace("inf", "Infinity"),
        (_, Val::Str(text)) => quoted(text),
        (Ty::Enum(id), Val::Variant(index, _)) => quoted(data.enums[*id].variants[*index].written),
        (Ty::Ref(id, _), Val::Row(row)) => format!("{}[{row}]!", rows(data, *id)),
        _ => panic!("{value:?} is no key"),
    }
}

fn record(data: &Dataset, fields: &[Field], is_tagged: bool) -> String {
    let property = |word| camel(word) + if is_tagged && camel(word) == "kind" { "_" } else { "" };
    let shown = fields.iter().map(|field| show(data, &field.ty, &format!("v.{}", property(field.word))) + ",");
    format!("list([{}])", shown.collect::<String>())
}

fn show(data: &Dataset, ty: &Ty, value: &str) -> String {
    match ty {
        Ty::Bool => format!("({value} ? \"1\" : \"0\")"),
        Ty::Int("i64" | "u64") => format!("String({value} + 0n)"),
        Ty::Int(_) | Ty::Duration | Ty::DateTime => format!("{value}.toFixed()"),
        Ty::F32 => format!("f32({value})"),
        Ty::F64 => format!("f64({value})"),
        Ty::Transform => {
            let members = TRANSFORM.map(|(name, ty)| show(data, &ty, &format!("{value}.{name}")));
            format!("list([{}])", members.join(", "))
        }
        Ty::Curve => format!("curve({value})"),
        Ty::Str(_) => format!("units({value})"),
        Ty::Parts(_, parts) => {
            format!("list([{}])", parts.iter().map(|part| format!("f32({value}.{part}),")).collect::<String>())
        }
        Ty::Option(inner) => format!("option({value}, (v) => {})", show(data, inner, "v")),
        Ty::List(item) => format!("list({value}.map((v) => {}))", show(data, item, "v")),
        Ty::Map(key, item) => {
            format!(
                "list([...{value}].map(([k, v]) => {} + \"=\" + {}).sort())",
                show(data, key, "k"),
                show(data, item, "v")
            )
        }
        Ty::Struct(id) => format!("s{id}({value})"),
        Ty::Enum(id) => format!("e{id}({value})"),
        Ty::Ref(id, _) => format!("referred({}, {value})", rows(data, *id)),
    }
}
