//! A Rust program that prints the rows and answers the queries.

use super::dataset::*;
use super::indexes::key_name;
use super::oracle::{Ask, Query};
use super::words::Word;

const HELPERS: &str = r#"
thread_local! { static READS_OLD_ROWS: std::cell::Cell<bool> = const { std::cell::Cell::new(false) }; }
fn units(text: &str) -> String { text.encode_utf16().fold("'".to_owned(), |shown, unit| format!("{shown}{unit:x}.")) }
fn list(items: impl IntoIterator<Item = String>) -> String { items.into_iter().fold("[".to_owned(), |shown, item| format!("{shown}{item},")) + "]" }
#[allow(dead_code)]
fn sorted(items: impl Iterator<Item = String>) -> String { let mut items: Vec<String> = items.collect(); items.sort(); list(items) }
fn curve(keys: &[(f32, f32)], at: impl Fn(f32) -> f32) -> String {
    assert!(keys.iter().all(|key| at(key.0) == key.1) && at(f32::NEG_INFINITY) == keys[0].1 && at(f32::MAX) == keys[keys.len() - 1].1);
    list(keys.iter().map(|(x, y)| format!("{:x}={:x}", x.to_bits(), y.to_bits())))
        + &list(keys.windows(2).map(|pair| format!("~{:x}~", at((pair[0].0 as f64 * 0.7 + pair[1].0 as f64 * 0.3) as f32).to_bits())))
}
"#;

fn snake(word: &Word) -> String {
    match word.snake {
        "type" | "gen" => format!("r#{}", word.snake),
        "self" => "self_".to_owned(),
        other => other.to_owned(),
    }
}

fn escaped(ident: &str) -> String {
    match ident {
        "Self" | "__proto__" => format!("{ident}_"),
        "gen" => "r#gen".to_owned(),
        _ => ident.to_owned(),
    }
}

fn type_path(name: &Declared) -> String {
    format!("{}::{}", name.namespace.to_lowercase(), escaped(name.word.spelled))
}

pub fn module(table: &Table) -> String {
    format!("{}::{}", table.name.namespace.to_lowercase(), snake(table.name.word))
}

pub fn program(data: &Dataset, queries: &[Query]) -> String {
    let fingerprints = "println!(\"{:x}\\n{:x}\", rebase_info::SCHEMA_FINGERPRINT, rebase_info::DATA_FINGERPRINT);";
    format!("{}fn main() {{\nprint_rows();\n{}{fingerprints}}}", printers(data), answers(data, queries))
}

/// `t0(row)` and so on, which give a row's text, and `print_rows()`.
pub fn printers(data: &Dataset) -> String {
    let (mut items, mut main) = (HELPERS.to_owned(), String::new());
    for (id, declared) in data.structs.iter().enumerate() {
        items += &format!(
            "#[allow(dead_code)] fn s{id}(v: {}) -> String {{ {} }}\n",
            type_path(&declared.name),
            record(&declared.fields, "v.")
        );
    }
    for (id, declared) in data.enums.iter().enumerate() {
        let path = type_path(&declared.name);
        let mut arms = String::new();
        for (index, variant) in declared.variants.iter().enumerate() {
            let name = format!("{path}::{}", escaped(variant.ident));
            let bindings: String = variant.fields.iter().map(|field| snake(field.word) + ",").collect();
            arms += &format!("{name} {{ {bindings} }} => format!(\"{index}{{}}\", {}),\n", record(&variant.fields, ""));
            if !declared.has_fields() {
                let (number, text) = (variant.number, variant.written);
                main += &format!(
                    "assert_eq!(({name} as u32, {name}.as_str(), {text:?}.parse(), {number}u32.try_into()), ({number}, {text:?}, Ok({name}), Ok({name})));\n"
                );
            }
        }
        items += &format!("#[allow(dead_code)] fn e{id}(v: {path}) -> String {{ match v {{ {arms} }} }}\n");
    }
    for (id, table) in data.tables.iter().enumerate() {
        let (module, word, shown) = (module(table), table.name.word, record(&table.fields, "row."));
        items += &format!("fn t{id}(row: &{module}::{}Row) -> String {{ units(row.name) + &{shown} }}\n", word.spelled);
        main += &format!("for row in {module}::get_{}_data() {{ println!(\"{{}}\", t{id}(row)); }}\n", word.snake);
    }
    format!("{items}fn print_rows() {{\n{main}}}\n")
}

/// Statements that print what each query finds.
pub fn answers(data: &Dataset, queries: &[Query]) -> String {
    let answer =
        |query| format!("println!(\"{{}}\", list({}.iter().map(|row| units(row.name))));\n", call(data, query));
    queries.iter().map(answer).collect()
}

fn call(data: &Dataset, query: &Query) -> String {
    let table = &data.tables[query.table];
    let (module, name, (fields, arguments, unique)) = (module(table), table.name.word.snake, query.call(data));
    let key = key_name(&fields, |word| word.snake.to_owned(), "_", "_and_");
    let arguments: String = arguments.into_iter().map(|(ty, value)| literal(data, ty, value) + ",").collect();
    match &query.ask {
        Ask::Name(text) => format!("{module}::find_{name}_by_name({text:?})"),
        Ask::Id(id) => format!(
            "{module}::{}Ref::from_stable_id({id}).inspect(|row| assert_eq!(row.stable_id(), {id}))",
            table.name.word.spelled
        ),
        Ask::Key(..) => format!("{module}::find_{}{name}_by_{key}({arguments})", if unique { "" } else { "all_" }),
        Ask::Range(..) => format!("{module}::find_{name}_in_{key}_range({arguments})"),
    }
}

fn literal(data: &Dataset, ty: &Ty, value: &Val) -> String {
    match (ty, value) {
        (_, Val::Bool(flag)) => flag.to_string(),
        (Ty::Duration, Val::Int(millis)) => format!("std::time::Duration::from_millis({millis})"),
        // The first table always has a list of them.
        (Ty::DateTime, Val::Int(millis)) => {
            format!("{}::DateTime {{ unix_millis: {millis} }}", module(&data.tables[0]))
        }
        (_, Val::Int(number)) => number.to_string(),
        (_, Val::Float(number)) => format!("f64::from_bits({}) as _", number.to_bits()),
        (_, Val::Str(text)) => format!("&String::from({text:?})"),
        (Ty::Enum(id), Val::Variant(index, _)) => {
            format!("{}::{}", type_path(&data.enums[*id].name), escaped(data.enums[*id].variants[*index].ident))
        }
        (Ty::Ref(id, _), Val::Row(row)) => format!(
            "{}::{}Ref::from_index({row}).unwrap()",
            module(&data.tables[*id]),
            data.tables[*id].name.word.spelled
        ),
        _ => panic!("{value:?} is no key"),
    }
}

fn record(fields: &[Field], owner: &str) -> String {
    format!(
        "list([{}])",
        fields.iter().map(|field| show(&field.ty, &format!("{owner}{}", snake(field.word))) + ",").collect::<String>()
    )
}

fn show(ty: &Ty, value: &str) -> String {
    match ty {
        Ty::Bool => format!("u8::from({value}).to_string()"),
        Ty::Int(name) => format!("<{name}>::to_string(&{value})"),
        Ty::F32 | Ty::F64 => format!("format!(\"{{:x}}\", {value}.to_bits())"),
        Ty::Transform => {
            let members = TRANSFORM.map(|(name, ty)| show(&ty, &format!("{value}.{name}")));
            format!("list([{}])", members.join(", "))
        }
        Ty::Curve => format!("curve({value}.keys(), |x| {value}.at(x))"),
        Ty::Duration => format!("({value}.as_nanos() / 1_000_000).to_string()"),
        Ty::DateTime => format!("{value}.unix_millis.to_string()"),
        Ty::Str("Tag") => format!("units({value}.as_str())"),
        Ty::Str(_) => format!("units({value})"),
        Ty::Parts(_, parts) => format!(
            "list([{}])",
            parts.iter().map(|part| show(&Ty::F32, &format!("{value}.{part}")) + ",").collect::<String>()
        ),
        Ty::Option(inner) => format!("{value}.map_or(\"-\".to_owned(), |v| {})", show(inner, "v")),
        Ty::List(item) => format!("list({value}.iter().map(|&v| {}))", show(item, "v")),
        Ty::Map(key, item) => format!(
            "{{ let m = {value}; assert!(READS_OLD_ROWS.get() || m.iter().is_sorted_by_key(|entry| entry.0{})); sorted(m.iter().map(|&(k, _)| {} + \"=\" + &{{ let v = *m.get(k).unwrap(); {} }})) }}",
            if matches!(**key, Ty::Ref(..)) { ".index()" } else { "" },
            show(key, "k"),
            show(item, "v")
        ),
        Ty::Struct(id) => format!("s{id}({value})"),
        Ty::Enum(id) => format!("e{id}({value})"),
        Ty::Ref(..) => format!("units({value}.name)"),
    }
}
