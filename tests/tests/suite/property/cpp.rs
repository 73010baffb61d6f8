//! A C++ program that prints the rows and answers the queries.

use super::dataset::*;
use super::indexes::key_name;
use super::natives::{ENTRY_PREFIX, STRING_TABLE};
use super::oracle::{Ask, Query};

const HELPERS: &str = r#"
using Driver::Bits; using Driver::List; using Driver::Units; using std::string;
string Exact(double Part) { check(static_cast<double>(static_cast<float>(Part)) == Part); return Bits(static_cast<float>(Part)); }
template <typename T> string Found(const T* Row) { return Row ? "[" + Units(Row->Name) + ",]" : "[]"; }
template <typename T> string Found(TArrayView<T> Rows) { return List(Rows, [](const T& Row) { return Units(Row->Name); }); }
template <typename T> auto WithId(uint32 Id) { const TOptional<T> Row = T::FromStableId(Id); check(!Row || Row->StableId() == Id); return Row ? &Row->Get() : nullptr; }
// What is optional or nested reads alike in both modes, whether or not reflection has wrapped it.
template <typename T> constexpr bool bIsOptional = false;
template <typename T> constexpr bool bIsOptional<TOptional<T>> = true;
template <typename T> const auto& Held(const T& Member) { if constexpr (bIsOptional<T>) return Member.GetValue(); else return Member; }
template <typename T> bool Has(const T& Item) { if constexpr (bIsOptional<T>) return Item.IsSet(); else return Item.bHasValue; }
template <typename T> const auto& Inner(const T& Item) { if constexpr (bIsOptional<T>) return Item.GetValue(); else return Item.Value; }
template <typename T> const TArray<T>& Inner(const TArray<T>& Item) { return Item; }
template <typename K, typename V> const TMap<K, V>& Inner(const TMap<K, V>& Item) { return Item; }
template <typename TLibrary, typename TRow, typename T> string Resolved(const TArray<T>& Handles) {
    return List(Handles, [](const T& Handle) { TRow Row; check(TLibrary::Resolve(Handle, Row)); return Units(Row.Name); }); }
template <typename T> T FromBits(uint64 Raw) { double Number; std::memcpy(&Number, &Raw, 8); return static_cast<T>(Number); }
constexpr int64 EpochTicks = 621355968000000000LL;
string Millis(int64 Ticks) { check(Ticks % 10000 == 0); return std::to_string(Ticks / 10000); }
// Making a name may allocate, which is no part of the lookup that takes it.
FGameplayTag TagOf(const TCHAR* Text) {
    const uint64 Before = StandIn::Allocations; const FGameplayTag Tag = FGameplayTag::RequestGameplayTag(FName(Text));
    StandIn::Allocations = Before; return Tag; }
string TagText(const FGameplayTag& Tag) { return Tag.IsValid() ? Units(Tag.ToString()) : "'"; }
// A string table's entry stands for its key, as in the other targets.
string Words(const FText& Text, const TCHAR* StringTable, const TCHAR* EntryPrefix) {
    FName Table; FString Key;
    if (FTextInspector::GetTableIdAndKey(Text, Table, Key)) { check(Table == FName(StringTable)); return Units(Key); }
    check(Units(Text.ToString()).find(Units(EntryPrefix)) != 0); return Units(Text.ToString()); }
template <typename T> string CurveText(const T& Curve) {
    const auto& Keys = Curve.Keys; string Between;
    for (const auto& Key : Keys) check(Curve.At(static_cast<float>(Key.X)) == Key.Y);
    check(Curve.At(-INFINITY) == Keys[0].Y && Curve.At(INFINITY) == Keys[Keys.Num() - 1].Y);
    for (int32 At = 1; At < Keys.Num(); ++At) Between += "~" + Bits(Curve.At(static_cast<float>(Keys[At - 1].X * 0.7 + Keys[At].X * 0.3))) + "~,";
    return List(Keys, [](const auto& Key) { return Exact(Key.X) + "=" + Exact(Key.Y); }) + "[" + Between + "]"; }
const FGameplayTagContainer& Inner(const FGameplayTagContainer& Item) { return Item; }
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

pub struct Program<'a> {
    pub data: &'a Dataset,
    /// With the prefix `P`.
    pub is_reflected: bool,
    pub is_live: bool,
}

pub const PRINT_FINGERPRINTS: &str =
    "Driver::Print(Driver::Hex(GetReBaseSchemaFingerprint()) + \"\\n\" + Driver::Hex(GetReBaseDataFingerprint()));";

pub fn program(data: &Dataset, queries: &[Query], is_reflected: bool) -> String {
    let program = Program { data, is_reflected, is_live: false };
    format!("{}int main() {{\nPrintRows();\n{}{PRINT_FINGERPRINTS}}}", program.printers(), program.answers(queries))
}

/// Each in a function of its own, to keep stack frames small.
fn run_apart(steps: &[String]) -> String {
    steps.iter().map(|step| format!("[] {{ {step} }}();\n")).collect()
}

pub fn rows(table: &Table) -> String {
    format!("{}::Get{}Data()", table.name.namespace, table.name.word.spelled)
}

fn escaped_function(ident: &str) -> String {
    format!("{ident}{}", if ident.starts_with("__") { "_" } else { "" })
}

impl Program<'_> {
    /// `T0(Row)` and so on, which give a row's text, and `PrintRows()`.
    pub fn printers(&self) -> String {
        let data = self.data;
        let mut functions: Vec<(String, String)> = Vec::new();
        let mut steps = Vec::new();
        for (id, declared) in data.structs.iter().enumerate() {
            functions.push((
                format!("string S{id}(const {}& V)", self.path('F', &declared.name)),
                self.record(&declared.fields, "V"),
            ));
        }
        for (id, declared) in data.enums.iter().enumerate() {
            let mut body = String::new();
            for (index, variant) in declared.variants.iter().enumerate() {
                let (name, kind) = (self.variant(id, index), if declared.has_fields() { "Kind" } else { "" });
                let fields = self.record(&variant.fields, &format!("(*V.As{}())", variant.ident));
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
            functions.push((
                format!("string E{id}(const {}& V)", self.path(letter, &declared.name)),
                body + "return \"?\";",
            ));
        }
        for (id, table) in data.tables.iter().enumerate() {
            functions.push((
                format!("string T{id}(const {}Row& Row)", self.path('F', &table.name)),
                format!("return Units(Row.Name) + [&] {{ {} }}();", self.record(&table.fields, "Row")),
            ));
            let rows = if self.is_reflected {
                format!("{}Library::GetAll()", self.path('U', &table.name))
            } else {
                rows(table)
            };
            steps.push(format!("for (const auto& Row : {rows}) Driver::Print(T{id}(Row));"));
        }
        let declarations: String = functions.iter().map(|(signature, _)| format!("{signature};\n")).collect();
        let definitions: String =
            functions.iter().map(|(signature, body)| format!("{signature} {{ {body} }}\n")).collect();
        format!("{HELPERS}{declarations}{definitions}void PrintRows() {{\n{}}}\n", run_apart(&steps))
    }

    /// Statements that print what each query finds.
    pub fn answers(&self, queries: &[Query]) -> String {
        let mut steps = Vec::new();
        for query in queries {
            let (call, by_blueprint) = self.call(query);
            // A reflected handle holds a name, so it takes an allocation to write one.
            let allocations = if self.is_reflected { "" } else { "check(StandIn::Allocations == Before);" };
            // A lookup by tag builds a map on its first call, and after a load any lookup may.
            let has_tag = query.call(self.data).1.iter().any(|(ty, _)| **ty == Ty::Str("Tag"));
            let first_call = if has_tag || self.is_live { format!("(void){call};") } else { String::new() };
            steps.push(format!("{first_call} [[maybe_unused]] const uint64 Before = StandIn::Allocations; const auto Result = {call}; {allocations} {by_blueprint} Driver::Print(Found(Result));"));
        }
        run_apart(&steps)
    }

    pub fn path(&self, letter: char, name: &Declared) -> String {
        if self.is_reflected {
            format!("{letter}P{}", name.word.spelled)
        } else {
            format!("{}::{letter}{}", name.namespace, name.word.spelled)
        }
    }

    fn variant(&self, id: usize, index: usize) -> String {
        let declared = &self.data.enums[id];
        format!(
            "{}{}::{}",
            self.path('E', &declared.name),
            if declared.has_fields() { "Kind" } else { "" },
            if self.is_reflected && declared.variants[index].ident == "True" {
                "True_".to_owned()
            } else {
                escaped(declared.variants[index].ident)
            }
        )
    }

    /// The plain call, and statements that check its `Result` against the Blueprint function's.
    fn call(&self, query: &Query) -> (String, String) {
        let table = &self.data.tables[query.table];
        let (namespace, name, (fields, arguments, unique)) =
            (table.name.namespace, table.name.word.spelled, query.call(self.data));
        let is_hidden = arguments.iter().any(|(ty, _)| match ty {
            Ty::Enum(id) => self.data.enums[*id].variants.iter().any(|variant| variant.number >= 255),
            _ => **ty == Ty::Int("u64"),
        });
        let key = key_name(&fields, |word| word.pascal.to_owned(), "", "And");
        let arguments = arguments.into_iter().map(|(ty, value)| self.literal(ty, value)).collect::<Vec<_>>().join(", ");
        let (verb, rest) = match &query.ask {
            Ask::Id(id) => return (format!("WithId<{}Ref>({id})", self.path('F', &table.name)), String::new()),
            Ask::Name(text) => ("Find", format!("ByName({}", wide(text))),
            Ask::Key(..) => (if unique { "Find" } else { "FindAll" }, format!("By{key}({arguments}")),
            Ask::Range(..) => ("Find", format!("In{key}Range({arguments}")),
        };
        let (row, library) = (self.path('F', &table.name) + "Row", self.path('U', &table.name) + "Library");
        let by_blueprint = match unique {
            _ if !self.is_reflected || is_hidden => String::new(),
            true => {
                format!("{row} Out; check(Found({library}::{verb}{rest}, Out) ? &Out : nullptr) == Found(Result));")
            }
            false => format!("check((Resolved<{library}, {row}>({library}::{verb}{rest}))) == Found(Result));"),
        };
        (format!("{namespace}::{verb}{name}{rest})"), by_blueprint)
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
            (Ty::Duration, Val::Int(millis)) => format!("FTimespan({millis} * 10000LL)"),
            (Ty::DateTime, Val::Int(millis)) => format!("FDateTime(EpochTicks + {millis} * 10000LL)"),
            (Ty::Str("Tag"), Val::Str(tag)) if tag.is_empty() => "FGameplayTag()".to_owned(),
            (Ty::Str("Tag"), Val::Str(tag)) => format!("TagOf({})", wide(tag)),
            (_, Val::Str(text)) => wide(text),
            (Ty::Enum(id), Val::Variant(index, _)) => self.variant(*id, *index),
            (Ty::Ref(id, _), Val::Row(row)) if self.is_reflected => format!(
                "{}Ref{{{}}}",
                self.path('F', &self.data.tables[*id].name),
                wide(&self.data.tables[*id].row_names[*row])
            ),
            (Ty::Ref(id, _), Val::Row(row)) if self.is_live => {
                format!("{}[{row}].Itself", rows(&self.data.tables[*id]))
            }
            (Ty::Ref(id, _), Val::Row(row)) => format!("{}Ref{{{row}}}", self.path('F', &self.data.tables[*id].name)),
            _ => panic!("{value:?} is no key"),
        }
    }

    /// Statements that return it.
    fn record(&self, fields: &[Field], owner: &str) -> String {
        let parts = fields.iter().map(|field| {
            let member = escaped(field.word.spelled);
            let shown = self.show(field.ty.without_option(), &format!("Held({owner}.{member})"), 0);
            let has = format!("[](const auto& O) {{ if constexpr (bIsOptional<decltype(O.{member})>) return O.{member}.IsSet(); else return O.bHas{member}; }}({owner})");
            format!("Shown += {} + \",\";\n", if matches!(field.ty, Ty::Option(_)) { format!("({has} ? {shown} : \"-\")") } else { shown })
        });
        format!("string Shown = \"[\";\n{}return Shown + \"]\";", parts.collect::<String>())
    }

    fn show(&self, ty: &Ty, value: &str, depth: usize) -> String {
        let item = format!("V{depth}");
        let show_item = |ty: &Ty, item: &str| {
            self.show(
                ty,
                &if matches!(ty, Ty::List(_) | Ty::Map(..)) { format!("Inner({item})") } else { item.to_owned() },
                depth + 1,
            )
        };
        match ty {
            Ty::Bool | Ty::Int(_) => format!("std::to_string({value})"),
            Ty::F32 | Ty::F64 => format!("Bits({value})"),
            Ty::Str("String") => format!("Units({value})"),
            Ty::Str("Tag") => format!("TagText({value})"),
            Ty::Str("Text") => format!("Words({value}, {}, {})", wide(STRING_TABLE), wide(ENTRY_PREFIX)),
            Ty::Transform => {
                // The engine keeps a quaternion. The stand-in also keeps the angles that it was made from.
                let getters = ["GetLocation", "StandInRotator", "GetScale3D"];
                let members = TRANSFORM
                    .iter()
                    .zip(getters)
                    .map(|((_, ty), get)| self.show(ty, &format!("{value}.{get}()"), depth));
                format!("(\"[\" + {} + \",]\")", members.collect::<Vec<_>>().join(" + \",\" + "))
            }
            Ty::Curve => format!("CurveText({value})"),
            Ty::Duration => format!("Millis({value}.GetTicks())"),
            Ty::DateTime => format!("Millis({value}.GetTicks() - EpochTicks)"),
            Ty::Str(_) => format!("Units({value}.ToString())"),
            Ty::Parts(_, parts) => {
                let parts = parts
                    .iter()
                    .map(|part| format!(" + Exact({value}.{}{}) + \",\"", part[..1].to_uppercase(), &part[1..]));
                format!("(\"[\"{} + \"]\")", parts.collect::<String>())
            }
            Ty::Option(inner) => {
                format!("(Has({value}) ? {} : \"-\")", self.show(inner, &format!("Inner({value})"), depth))
            }
            Ty::List(ty) => format!("List({value}, [](const auto& {item}) {{ return {}; }})", show_item(ty, &item)),
            Ty::Map(key, ty) => {
                let (key, found) =
                    (show_item(key, &format!("{item}.Key")), show_item(ty, &format!("(*{value}.Find({item}.Key))")));
                format!("List({value}, [&](const auto& {item}) {{ return {key} + \"=\" + {found}; }}, true)")
            }
            Ty::Struct(id) => format!("S{id}({value})"),
            Ty::Enum(id) => format!("E{id}({value})"),
            Ty::Ref(..) => format!("Units({value}->Name)"),
        }
    }
}
