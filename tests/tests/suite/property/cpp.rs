//! A C++ program that prints the rows and answers the queries.

use super::dataset::*;
use super::oracle::{Ask, Query};

const HELPERS: &str = r#"
using Driver::Bits; using Driver::List; using Driver::Units; using std::string;
string Exact(double Part) { check(static_cast<double>(static_cast<float>(Part)) == Part); return Bits(static_cast<float>(Part)); }
template <typename T> string Found(const T* Row) { return Row ? "[" + Units(Row->Name) + ",]" : "[]"; }
template <typename T> string Found(TArrayView<T> Rows) { return List(Rows, [](const T& Row) { return Units(Row->Name); }); }
template <typename T> auto WithId(uint32 Id) { const TOptional<T> Row = T::FromStableId(Id); check(!Row || Row->StableId() == Id); return Row ? &Row->Get() : nullptr; }
template <typename T> T FromBits(uint64 Raw) { double Number; std::memcpy(&Number, &Raw, 8); return static_cast<T>(Number); }
"#;

fn escaped(ident: &str) -> String {
    if ["class", "default", "PI", "DELETE", "__proto__"].contains(&ident) {
        format!("{ident}_")
    } else {
        ident.to_owned()
    }
}

fn wide(text: &str) -> String {
    let units: String = text.encode_utf16().map(|unit| format!("\\x{unit:x}")).collect();
    format!("TEXT(\"{units}\")")
}

struct Program<'a> {
    data: &'a Dataset,
}

pub fn program(data: &Dataset, queries: &[Query]) -> String {
    let program = Program { data };
    let mut functions: Vec<(String, String)> = Vec::new();
    let mut steps = Vec::new();
    for (id, declared) in data.structs.iter().enumerate() {
        functions.push((
            format!("string S{id}(const {}& V)", program.path('F', &declared.name)),
            program.record(&declared.fields, "V"),
        ));
    }
    for (id, declared) in data.enums.iter().enumerate() {
        let mut body = String::new();
        for (index, variant) in declared.variants.iter().enumerate() {
            let (name, kind) = (program.variant(id, index), if declared.has_fields() { "Kind" } else { "" });
            let fields = program.record(&variant.fields, &format!("(*V.As{}())", variant.ident));
            body += &format!(
                "if ({} == {name}) return \"{index}\" + [&] {{ {fields} }}();\n",
                if kind.is_empty() { "V" } else { "V.Kind" }
            );
            let text = format!(
                "{}::{}(",
                declared.name.namespace,
                escaped_function(&format!("{}{kind}ToString", declared.name.word.spelled))
            );
            steps.push(format!(
                "static_assert(static_cast<uint32>({name}) == {}u); check(FString({text}{name})).Equals({}));",
                variant.number,
                wide(variant.written)
            ));
        }
        let letter = if declared.has_fields() { 'F' } else { 'E' };
        functions
            .push((format!("string E{id}(const {}& V)", program.path(letter, &declared.name)), body + "return \"?\";"));
    }
    for table in &data.tables {
        let rows = format!("{}::Get{}Data()", table.name.namespace, table.name.word.spelled);
        steps.push(format!(
            "for (const auto& Row : {rows}) Driver::Print(Units(Row.Name) + [&] {{ {} }}());",
            program.record(&table.fields, "Row")
        ));
    }
    for query in queries {
        let call = program.call(query);
        steps.push(format!("const uint64 Before = StandIn::Allocations; const auto Result = {call}; check(StandIn::Allocations == Before); Driver::Print(Found(Result));"));
    }
    steps.push(
        "Driver::Print(Driver::Hex(GetReBaseSchemaFingerprint()) + \"\\n\" + Driver::Hex(GetReBaseDataFingerprint()));"
            .to_owned(),
    );
    let declarations: String = functions.iter().map(|(signature, _)| format!("{signature};\n")).collect();
    let definitions: String = functions.iter().map(|(signature, body)| format!("{signature} {{ {body} }}\n")).collect();
    let main: String = steps.iter().map(|step| format!("[] {{ {step} }}();\n")).collect();
    format!("{HELPERS}{declarations}{definitions}int main() {{\n{main}}}")
}

fn escaped_function(ident: &str) -> String {
    format!("{ident}{}", if ident.starts_with("__") { "_" } else { "" })
}

impl Program<'_> {
    fn path(&self, letter: char, name: &Declared) -> String {
        format!("{}::{letter}{}", name.namespace, name.word.spelled)
    }

    fn variant(&self, id: usize, index: usize) -> String {
        let declared = &self.data.enums[id];
        format!(
            "{}{}::{}",
            self.path('E', &declared.name),
            if declared.has_fields() { "Kind" } else { "" },
            escaped(declared.variants[index].ident)
        )
    }

    fn call(&self, query: &Query) -> String {
        let table = &self.data.tables[query.table];
        let (namespace, name, (fields, arguments, unique)) =
            (table.name.namespace, table.name.word.spelled, query.call(self.data));
        let key = fields.iter().map(|field| field.word.pascal).collect::<Vec<_>>().join("And");
        let arguments = arguments.into_iter().map(|(ty, value)| self.literal(ty, value)).collect::<Vec<_>>().join(", ");
        match &query.ask {
            Ask::Name(text) => format!("{namespace}::Find{name}ByName({})", wide(text)),
            Ask::Id(id) => format!("WithId<{}Ref>({id})", self.path('F', &table.name)),
            Ask::Key(..) => format!("{namespace}::Find{}{name}By{key}({arguments})", if unique { "" } else { "All" }),
            Ask::Range(..) => format!("{namespace}::Find{name}In{key}Range({arguments})"),
        }
    }

    fn literal(&self, ty: &Ty, value: &Val) -> String {
        match (ty, value) {
            (_, Val::Bool(flag)) => flag.to_string(),
            (Ty::Int(name), Val::Int(number)) => {
                format!("static_cast<{}>({}ull)", name.replace('i', "int").replace('u', "uint"), *number as u64)
            }
            (_, Val::Float(number)) => {
                format!("FromBits<{}>({}ull)", if *ty == Ty::F32 { "float" } else { "double" }, number.to_bits())
            }
            (_, Val::Str(text)) => wide(text),
            (Ty::Enum(id), Val::Variant(index, _)) => self.variant(*id, *index),
            (Ty::Ref(id, _), Val::Row(row)) => format!("{}Ref{{{row}}}", self.path('F', &self.data.tables[*id].name)),
            _ => panic!("{value:?} is no key"),
        }
    }

    /// Statements that return it.
    fn record(&self, fields: &[Field], owner: &str) -> String {
        let parts = fields.iter().map(|field| {
            format!(
                "Shown += {} + \",\";\n",
                self.show(&field.ty, &format!("{owner}.{}", escaped(field.word.spelled)), 0)
            )
        });
        format!("string Shown = \"[\";\n{}return Shown + \"]\";", parts.collect::<String>())
    }

    fn show(&self, ty: &Ty, value: &str, depth: usize) -> String {
        let item = format!("V{depth}");
        match ty {
            Ty::Bool | Ty::Int(_) => format!("std::to_string({value})"),
            Ty::F32 | Ty::F64 => format!("Bits({value})"),
            Ty::Str("String") => format!("Units({value})"),
            Ty::Str(_) => format!("Units({value}.ToString())"),
            Ty::Parts(_, parts) => {
                let parts = parts
                    .iter()
                    .map(|part| format!(" + Exact({value}.{}{}) + \",\"", part[..1].to_uppercase(), &part[1..]));
                format!("(\"[\"{} + \"]\")", parts.collect::<String>())
            }
            Ty::Option(inner) => {
                format!("({value}.IsSet() ? {} : \"-\")", self.show(inner, &format!("{value}.GetValue()"), depth))
            }
            Ty::List(ty) => {
                format!("List({value}, [](const auto& {item}) {{ return {}; }})", self.show(ty, &item, depth + 1))
            }
            Ty::Map(key, ty) => {
                let found = self.show(ty, &format!("(*{value}.Find({item}.Key))"), depth + 1);
                format!(
                    "List({value}, [&](const auto& {item}) {{ return {} + \"=\" + {found}; }}, true)",
                    self.show(key, &format!("{item}.Key"), depth + 1)
                )
            }
            Ty::Struct(id) => format!("S{id}({value})"),
            Ty::Enum(id) => format!("E{id}({value})"),
            Ty::Ref(..) => format!("Units({value}->Name)"),
        }
    }
}
