//! How a name is spelt in Unreal C++, and the names that are already taken.

use crate::emit::ident;

pub const SUPPORT_HEADER: &str = "ReBaseSupport.h";
/// The schema's, then the data's.
pub const FINGERPRINT_FUNCTIONS: [&str; 2] = ["GetReBaseSchemaFingerprint", "GetReBaseDataFingerprint"];
pub const ASSET_PATHS_FUNCTION: &str = "GetReBaseAssetPaths";

const RESERVED: &str = include_str!("reserved.txt");
const MACRO_FAMILIES: [&str; 4] = ["UE_", "WITH_", "PLATFORM_", "__"];
pub const ENGINE_TYPES: &str = include_str!("engine_types.txt");
/// The engine's types that generated code names, and that a field or namespace would hide.
pub const USED_TYPES: &str = "FLinearColor FName FRotator FSoftObjectPath FString FStringView FText FVector FVector2D";

pub fn escape(ident: String) -> String {
    let belongs_to_compiler = matches!(ident.as_bytes(), [b'_', b'A'..=b'Z', ..]);
    let is_reserved = belongs_to_compiler
        || MACRO_FAMILIES.iter().any(|family| ident.starts_with(family))
        || ident::is_among(&ident, RESERVED);
    if is_reserved { ident + "_" } else { ident }
}

pub fn member(name: &str) -> String {
    let ident = ident::spelled(name);
    if ident::is_among(&ident, USED_TYPES) { ident + "_" } else { escape(ident) }
}

/// What reflection calls a type: an enum keeps its `E`, and the others lose their first letter.
pub fn engine_name(ident: &str) -> &str {
    ident.strip_prefix(['F', 'U', 'A']).unwrap_or(ident)
}

pub fn is_engine_name(name: &str) -> bool {
    ENGINE_TYPES.split_whitespace().any(|known| engine_name(known).eq_ignore_ascii_case(name))
}

pub fn file_prefix(namespace: &[String]) -> String {
    namespace.iter().map(|part| ident::spelled(part) + "_").collect()
}

/// A name that means the same from any namespace.
pub fn qualified(namespace: &[String], ident: &str) -> String {
    namespace.iter().map(|part| format!("::{part}")).collect::<String>() + "::" + ident
}
