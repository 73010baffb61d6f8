//! C++ types, and the definitions of structs and enums.

use super::file::{CppFile, deprecation};
use super::literal::wide_for_header;
use super::{Context, reflect};
use crate::emit::code::put;
use crate::model::{Builtin, EnumId, Field, IntType, Item, StrType, Type};

/// Where a type is being named, which decides how much of its namespace to write.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub namespace: &'a [String],
    /// Members hide types of the same name.
    pub members: &'a [String],
}

impl<'a> Site<'a> {
    pub fn of(namespace: &'a [String]) -> Self {
        Self { namespace, members: &[] }
    }

    pub fn name(self, namespace: &[String], ident: &str) -> String {
        if self.namespace == namespace && !self.members.iter().any(|member| member == ident) {
            ident.to_owned()
        } else {
            qualified(namespace, ident)
        }
    }
}

pub fn qualified(namespace: &[String], ident: &str) -> String {
    namespace.iter().map(|part| format!("::{part}")).collect::<String>() + "::" + ident
}

pub fn int_name(int: IntType) -> String {
    format!("{}int{}", if int.is_signed() { "" } else { "u" }, 8 * int.bytes())
}

impl Context<'_> {
    pub(super) fn engine(self, name: &str) -> String {
        format!("{}{name}", if self.names.hidden_engine_types.contains(name) { "::" } else { "" })
    }

    pub(super) fn item_type(self, item: Item, site: Site<'_>) -> String {
        let names = &self.names.items[&item];
        site.name(&names.type_namespace, &names.ident)
    }

    pub(super) fn type_of(self, ty: &Type, site: Site<'_>) -> String {
        match ty {
            Type::Bool => "bool".to_owned(),
            Type::Int(int) => int_name(*int),
            Type::F32 => "float".to_owned(),
            Type::F64 => "double".to_owned(),
            Type::Str(StrType::String) => self.engine("FString"),
            Type::Str(StrType::Name) => self.engine("FName"),
            Type::Str(StrType::Asset) => self.engine("FSoftObjectPath"),
            Type::Text => self.engine("FText"),
            Type::Builtin(Builtin::Vector) => self.engine("FVector"),
            Type::Builtin(Builtin::Vector2) => self.engine("FVector2D"),
            Type::Builtin(Builtin::Rotator) => self.engine("FRotator"),
            Type::Builtin(Builtin::Color) => self.engine("FLinearColor"),
            Type::Option(inner) => format!("TOptional<{}>", self.type_of(inner, site)),
            Type::List(item) => format!("TArray<{}>", self.type_of(item, site)),
            Type::Map(key, value) => format!("TMap<{}, {}>", self.type_of(key, site), self.type_of(value, site)),
            Type::Struct(id) => self.item_type(Item::Struct(*id), site),
            Type::Enum(id) => self.item_type(Item::Enum(*id), site),
            Type::Ref { table, .. } => {
                let (item, names) = self.names.table(*table);
                site.name(&item.type_namespace, &names.handle)
            }
        }
    }

    /// For the types that would otherwise start uninitialised.
    pub(super) fn initializer(self, ty: &Type, site: Site<'_>) -> String {
        let name = self.type_of(ty, site);
        match ty {
            Type::Bool => " = false".to_owned(),
            Type::Int(_) => " = 0".to_owned(),
            Type::F32 => " = 0.0f".to_owned(),
            Type::F64 => " = 0.0".to_owned(),
            Type::Builtin(builtin) => format!(
                " = {name}({})",
                vec![if *builtin == Builtin::Color { "0.0f" } else { "0.0" }; builtin.parts().len()].join(", ")
            ),
            Type::Enum(id) if !self.model.enums[*id].has_fields => format!(" = {name}{{}}"),
            _ => String::new(),
        }
    }
}

/// A row, a struct, or the fields of a variant.
pub fn write_struct(file: &mut CppFile, context: Context<'_>, item: Item, list: usize, ident: &str, doc: Option<&str>) {
    if context.settings.ue_reflect {
        return reflect::types::write_struct(file, context, item, list, ident, doc);
    }
    let names = &context.names.items[&item];
    let (fields, idents): (&[Field], _) = (context.model.field_list(item, list), &names.members.fields[list]);
    let site = Site { namespace: &names.namespace, members: idents };
    file.enter(&names.namespace);
    file.doc(doc);
    file.code.open(&format!("struct {ident}\n{{"));
    if let Item::Table(_) = item {
        file.doc(Some("The row's name, unique in its table."));
        put!(file.code, "{} Name;", context.engine("FString"));
    }
    for (field, ident) in fields.iter().zip(idents) {
        file.doc(field.doc.as_deref());
        put!(
            file.code,
            "{}{} {ident}{};",
            deprecation(field.deprecated.as_ref()),
            context.type_of(&field.ty, site),
            context.initializer(&field.ty, site)
        );
    }
    file.code.close("};");
}

pub fn write_enum(file: &mut CppFile, context: Context<'_>, id: EnumId) {
    if context.settings.ue_reflect {
        return reflect::types::write_enum(file, context, id);
    }
    let (declared, names) = (&context.model.enums[id], &context.names.items[&Item::Enum(id)]);
    let (kind, variants) = (&names.kind, || declared.variants.iter().zip(&names.members.variants));
    file.enter(&names.namespace);
    file.doc(declared.named.doc.as_deref());
    file.code.open(&format!("enum class {kind} : {}\n{{", int_name(declared.repr())));
    for (variant, ident) in variants() {
        file.doc(variant.doc.as_deref());
        put!(file.code, "{ident} {}= {},", deprecation(variant.deprecated.as_ref()), variant.number);
    }
    file.code.close("};");
    write_to_string(file, context, id);
    if declared.has_fields {
        write_tagged(file, context, id);
    }
}

pub fn write_to_string(file: &mut CppFile, context: Context<'_>, id: EnumId) {
    let names = &context.names.items[&Item::Enum(id)];
    file.enter(&names.namespace);
    file.doc(Some("The variant as the data writes it."));
    file.code.open(&format!("inline const TCHAR* {}({} Value)\n{{", names.to_string, names.kind));
    file.code.lines("switch (Value)\n{");
    for (variant, ident) in context.model.enums[id].variants.iter().zip(&names.members.variants) {
        put!(file.code, "case {}::{ident}: return {};", names.kind, wide_for_header(&variant.name));
    }
    file.code.lines("default: return TEXT(\"\");\n}");
    file.code.close("}");
}

fn write_tagged(file: &mut CppFile, context: Context<'_>, id: EnumId) {
    let (declared, names) = (&context.model.enums[id], &context.names.items[&Item::Enum(id)]);
    for (index, payload) in names.payloads() {
        write_struct(file, context, Item::Enum(id), index, payload, declared.variants[index].doc.as_deref());
    }
    file.enter(&names.namespace);
    file.doc(declared.named.doc.as_deref());
    file.code.open(&format!("struct {}\n{{", names.ident));
    put!(file.code, "{0} Kind = {0}{{}};", names.kind);
    file.doc(Some("The fields of the variant. Holds the bool when it has none."));
    put!(
        file.code,
        "TVariant<bool{}> Payload;",
        names.payloads().map(|(_, payload)| format!(", {payload}")).collect::<String>()
    );
    for (index, payload) in names.payloads() {
        let variant = &declared.variants[index];
        file.code.gap();
        file.doc(Some("Null for another variant."));
        let (mark, ident) = (deprecation(variant.deprecated.as_ref()), crate::emit::ident::variant(&variant.name));
        put!(file.code, "{mark}const {payload}* As{ident}() const {{ return Payload.TryGet<{payload}>(); }}");
    }
    file.code.close("};");
}
