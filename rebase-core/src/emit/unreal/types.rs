//! What C++ calls each shape, and what a member of it starts as.

use super::context::{Context, NamedTable};
use super::native::{builtin_type, native_type};
use super::spelling::qualified;
use crate::lower::{IntType, Item, Native, Shape, Storage};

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

pub fn int_name(int: IntType) -> String {
    format!("{}int{}", if int.is_signed() { "" } else { "u" }, 8 * int.bytes())
}

pub fn type_name(context: Context<'_>, shape: Shape<'_>, site: Site<'_>) -> String {
    if let Some(name) = native_name(context, shape, site) {
        return name;
    }
    let name_of = |inner: Shape<'_>| type_name(context, inner, site);
    match shape.storage() {
        Storage::Bool => "bool".to_owned(),
        Storage::Integer(int) => int_name(int),
        Storage::F32 => "float".to_owned(),
        Storage::F64 => "double".to_owned(),
        Storage::String => context.engine("FString"),
        Storage::Builtin(builtin) => context.engine(builtin_type(builtin).name),
        Storage::Optional(inner) => format!("TOptional<{}>", name_of(inner)),
        Storage::List(item) => format!("TArray<{}>", name_of(item)),
        Storage::Map(key, value) => format!("TMap<{}, {}>", name_of(key), name_of(value)),
        Storage::Struct(id) => item_name(context, Item::Struct(id), site),
        Storage::PlainEnum(id) | Storage::Variant(id) => item_name(context, Item::Enum(id), site),
        Storage::Row(id) => {
            let NamedTable { item, names, .. } = context.table(id);
            site.name(&item.type_namespace, &names.handle)
        }
    }
}

/// `None` where the stored type serves.
pub fn native_name(context: Context<'_>, shape: Shape<'_>, site: Site<'_>) -> Option<String> {
    if let (Some(Native::Curve), Some(curve)) = (shape.native(), &context.names.curve) {
        return Some(site.name(&curve.namespace, &curve.ident));
    }
    let name = context.engine(native_type(shape)?.name);
    Some(match shape.engine_class() {
        Some(class) => format!("{name}<{}>", site.name(&[], class)),
        None => name,
    })
}

fn item_name(context: Context<'_>, item: Item, site: Site<'_>) -> String {
    let names = &context.names.items[&item];
    site.name(&names.type_namespace, &names.ident)
}

/// For the types that would otherwise start uninitialised.
pub fn initial_value(context: Context<'_>, shape: Shape<'_>, site: Site<'_>) -> Option<String> {
    if let Some(native) = native_type(shape) {
        return Some(format!("{}({})", context.engine(native.name), native.zero?));
    }
    match shape.storage() {
        Storage::Bool => Some("false".to_owned()),
        Storage::Integer(_) => Some("0".to_owned()),
        Storage::F32 => Some("0.0f".to_owned()),
        Storage::F64 => Some("0.0".to_owned()),
        Storage::Builtin(builtin) => {
            let record = builtin_type(builtin);
            Some(format!("{}({})", context.engine(record.name), record.start))
        }
        Storage::PlainEnum(_) => Some(format!("{}{{}}", type_name(context, shape, site))),
        Storage::String
        | Storage::Optional(_)
        | Storage::List(_)
        | Storage::Map(..)
        | Storage::Struct(_)
        | Storage::Variant(_)
        | Storage::Row(_) => None,
    }
}
