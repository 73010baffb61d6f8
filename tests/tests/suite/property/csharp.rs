//! A C# program that prints the rows and answers the queries.

use super::dataset::*;
use super::indexes::key_name;
use super::oracle::{Ask, Query};

const HELPERS: &str = r#"
static string Units(string text) => "'" + string.Concat(text.Select(unit => ((int)unit).ToString("x") + "."));
static string List(System.Collections.Generic.IEnumerable<string> items) => "[" + string.Concat(items.Select(item => item + ",")) + "]";
static string Of(params string[] items) => List(items);
static string F32(float v) => BitConverter.ToUInt32(BitConverter.GetBytes(v), 0).ToString("x");
static string F64(double v) => BitConverter.DoubleToInt64Bits(v).ToString("x");
static string Exactly<T>(T v) => v.ToString();
static void Check(bool holds) { if (!holds) throw new Exception(); }
static bool ReadsOldRows { get; set; }
static string Referred(System.Collections.Generic.IEnumerable<object> rows, object row, string name) => ReadsOldRows || rows.Any(other => other == row) ? Units(name) : "a copy";
static string Millis(TimeSpan v) => Exactly(v.Ticks / 10000);
static string Millis(DateTimeOffset v) { Check(v.Offset == TimeSpan.Zero); return Exactly(v.ToUnixTimeMilliseconds()); }
static string Curve(global::ReBase.Values.Curve v) {
    Check(v.Keys.All(key => v.At(key.X) == key.Y) && v.At(float.NegativeInfinity) == v.Keys[0].Y && v.At(float.MaxValue) == v.Keys.Last().Y);
    return List(v.Keys.Select(key => F32(key.X) + "=" + F32(key.Y)))
        + List(v.Keys.Zip(v.Keys.Skip(1), (left, right) => "~" + F32(v.At((float)(left.X * 0.7 + right.X * 0.3))) + "~"));
}
"#;

const INTEGERS: [(&str, &str); 8] = [
    ("i8", "sbyte"),
    ("i16", "short"),
    ("i32", "int"),
    ("i64", "long"),
    ("u8", "byte"),
    ("u16", "ushort"),
    ("u32", "uint"),
    ("u64", "ulong"),
];

fn integer(name: &str) -> &'static str {
    INTEGERS.iter().find(|(rust, _)| *rust == name).unwrap().1
}

pub fn path(name: &Declared, suffix: &str) -> String {
    format!("global::{}.@{}{suffix}", name.namespace.replace("::", "."), name.word.spelled)
}

fn capitalized(name: &str) -> String {
    name[..1].to_uppercase() + &name[1..]
}

/// `taken` are the names that a member cannot have.
fn member(ident: &str, taken: &[&str]) -> String {
    ident.to_owned() + if taken.contains(&ident) { "_" } else { "" }
}

pub const PRINT_FINGERPRINTS: &str =
    "Console.WriteLine(\"{0:x}\\n{1:x}\", ReBaseInfo.SchemaFingerprint, ReBaseInfo.DataFingerprint);";

pub fn program(data: &Dataset, queries: &[Query]) -> String {
    let main = format!("PrintRows();\n{}{PRINT_FINGERPRINTS}", answers(data, queries));
    format!("static class Program {{ {} static void Main() {{\n{main} }} }}", printers(data))
}

/// `T0(row)` and so on, which give a row's text, and `PrintRows()`.
pub fn printers(data: &Dataset) -> String {
    let (mut items, mut main) = (HELPERS.to_owned(), String::new());
    for (id, declared) in data.structs.iter().enumerate() {
        let shown = record(data, &declared.fields, "v", &[declared.name.word.spelled]);
        items += &format!("static string S{id}({} v) => {shown};\n", path(&declared.name, ""));
    }
    for (id, declared) in data.enums.iter().enumerate() {
        let (ty, mut tests) = (path(&declared.name, ""), String::new());
        let kind = path(&declared.name, if declared.has_fields() { "Kind" } else { "" });
        let property = member("Kind", &[declared.name.word.spelled]);
        let read_tag = if declared.has_fields() { format!("v.{property}") } else { "v".to_owned() };
        for (index, variant) in declared.variants.iter().enumerate() {
            let (tag, class) =
                (format!("{kind}.{}", variant.ident), member(variant.ident, &[declared.name.word.spelled]));
            let shown = record(data, &variant.fields, &format!("(({ty}.{class})v)"), &[&class, &property]);
            tests += &format!("{read_tag} == {tag} ? \"{index}\" + {shown} : ");
            main += &format!(
                "Check((uint){tag} == {} && {}.ToText({tag}) == {});\n",
                variant.number,
                path(&declared.name, "Extensions"),
                quoted(variant.written)
            );
        }
        items += &format!("static string E{id}({ty} v) => {tests}null;\n");
    }
    for (id, table) in data.tables.iter().enumerate() {
        let shown = record(data, &table.fields, "row", &[]);
        items += &format!("static string T{id}({} row) => Units(row.Name) + {shown};\n", path(&table.name, "Row"));
        main += &format!("foreach (var row in {}.Data) Console.WriteLine(T{id}(row));\n", path(&table.name, "Table"));
    }
    format!("{items}static void PrintRows() {{\n{main}}}\n")
}

/// Statements that print what each query finds.
pub fn answers(data: &Dataset, queries: &[Query]) -> String {
    let answer = |query| {
        format!(
            "Console.WriteLine(List({}.Where(row => row != null).Select(row => Units(row.Name))));\n",
            call(data, query)
        )
    };
    queries.iter().map(answer).collect()
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", text.encode_utf16().map(|unit| format!("\\u{unit:04x}")).collect::<String>())
}

fn call(data: &Dataset, query: &Query) -> String {
    let (class, (fields, arguments, unique)) = (path(&data.tables[query.table].name, "Table"), query.call(data));
    let key = key_name(&fields, |word| word.pascal.to_owned(), "", "And");
    let arguments = arguments.into_iter().map(|(ty, value)| literal(data, ty, value)).collect::<Vec<_>>().join(", ");
    match &query.ask {
        Ask::Name(text) => format!("new[] {{ {class}.FindByName({}) }}", quoted(text)),
        Ask::Id(id) => format!(
            "new[] {{ {class}.FindByStableId({id}) }}.Select(row => {{ Check(row == null || {class}.StableIdOf(row) == {id}); return row; }})"
        ),
        Ask::Key(..) if unique => format!("new[] {{ {class}.FindBy{key}({arguments}) }}"),
        Ask::Key(..) => format!("{class}.FindAllBy{key}({arguments})"),
        Ask::Range(..) => format!("{class}.FindIn{key}Range({arguments})"),
    }
}

fn literal(data: &Dataset, ty: &Ty, value: &Val) -> String {
    match (ty, value) {
        (_, Val::Bool(flag)) => flag.to_string(),
        (Ty::Duration, Val::Int(millis)) => format!("TimeSpan.FromTicks({millis} * 10000L)"),
        (Ty::DateTime, Val::Int(millis)) => format!("DateTimeOffset.FromUnixTimeMilliseconds({millis})"),
        (_, Val::Int(number)) => number.to_string(),
        (Ty::F32, Val::Float(number)) => format!("(float){}", literal(data, &Ty::F64, &Val::Float(*number))),
        (_, Val::Float(number)) => format!("BitConverter.Int64BitsToDouble({})", number.to_bits() as i64),
        (_, Val::Str(text)) => quoted(text),
        (Ty::Enum(id), Val::Variant(index, _)) => {
            format!("{}.{}", path(&data.enums[*id].name, ""), data.enums[*id].variants[*index].ident)
        }
        (Ty::Ref(id, _), Val::Row(row)) => format!("{}.Data[{row}]", path(&data.tables[*id].name, "Table")),
        _ => panic!("{value:?} is no key"),
    }
}

fn record(data: &Dataset, fields: &[Field], owner: &str, taken: &[&str]) -> String {
    let shown =
        fields.iter().map(|field| show(data, &field.ty, &format!("{owner}.{}", member(field.word.pascal, taken)), 0));
    format!("Of({})", shown.collect::<Vec<_>>().join(", "))
}

/// Lambdas may not shadow each other's parameters, so each takes its `depth`.
fn show(data: &Dataset, ty: &Ty, value: &str, depth: usize) -> String {
    let inner = |ty: &Ty, value: String| show(data, ty, &value, depth + 1);
    match ty {
        Ty::Bool => format!("({value} ? \"1\" : \"0\")"),
        Ty::Int(name) => format!("Exactly<{}>({value})", integer(name)),
        Ty::F32 => format!("F32({value})"),
        Ty::F64 => format!("F64({value})"),
        Ty::Transform => {
            let members = TRANSFORM.map(|(name, ty)| inner(&ty, format!("{value}.{}", capitalized(name))));
            format!("Of({})", members.join(", "))
        }
        Ty::Curve => format!("Curve({value})"),
        Ty::Duration | Ty::DateTime => format!("Millis({value})"),
        Ty::Str(_) => format!("Units({value})"),
        Ty::Parts(_, parts) => {
            let shown = parts.iter().map(|part| format!("F32({value}.{})", capitalized(part)));
            format!("Of({})", shown.collect::<Vec<_>>().join(", "))
        }
        Ty::Option(ty) => {
            let is_value = match **ty {
                Ty::Bool | Ty::Int(_) | Ty::F32 | Ty::F64 | Ty::Parts(..) => true,
                Ty::Transform | Ty::Duration | Ty::DateTime => true,
                Ty::Enum(id) => !data.enums[id].has_fields(),
                _ => false,
            };
            format!(
                "({value} == null ? \"-\" : {})",
                inner(ty, format!("{value}{}", if is_value { ".Value" } else { "" }))
            )
        }
        Ty::List(item) => format!("List({value}.Select(v{depth} => {}))", inner(item, format!("v{depth}"))),
        Ty::Map(key, item) => format!(
            "List({value}.Keys.Select(k{depth} => {} + \"=\" + {}).OrderBy(entry => entry, StringComparer.Ordinal))",
            inner(key, format!("k{depth}")),
            inner(item, format!("{value}[k{depth}]"))
        ),
        Ty::Struct(id) => format!("S{id}({value})"),
        Ty::Enum(id) => format!("E{id}({value})"),
        Ty::Ref(id, _) => format!("Referred({}.Data, {value}, {value}.Name)", path(&data.tables[*id].name, "Table")),
    }
}
