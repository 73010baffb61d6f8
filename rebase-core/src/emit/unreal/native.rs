//! The engine's own types for tagged values and built-in records.
//!
//! Blocks hold every value as it is stored. The wrapping is done by the type's `Read` overload, which is in
//! `ReBaseSupport.h`, or in the table's source if that header cannot name the type.

use std::collections::BTreeSet;

use crate::lower::{Builtin, Lowered, Native, Shape, Storage};

/// The engine's type for a tagged value.
pub struct NativeType {
    /// For a soft pointer, that of its template.
    pub name: &'static str,
    /// Where it is declared, if `CoreMinimal.h` may lack it.
    pub header: Option<&'static str>,
    /// The function that gives back what was stored. `None` if none can: an `FName` may have lost its case, and
    /// giving its text would allocate.
    pub to_stored: Option<&'static str>,
    /// What its constructor takes to start at zero, if it might not by itself.
    pub zero: Option<&'static str>,
    pub treatment: Option<Treatment>,
}

/// What the engine does with a value, beyond holding it.
#[derive(Clone, Copy, PartialEq)]
pub enum Treatment {
    /// Keeps it in the table of names, which limits its length and ignores its case.
    Interned,
    /// Must be told of it before it is used, and then treats it as a name.
    Registered,
    /// Must be told of it, to put what it names in the cook.
    Cooked,
    /// Gathers it for translation.
    Gathered,
}

/// `None` for a curve too, whose struct is generated.
pub fn native_type(shape: Shape<'_>) -> Option<NativeType> {
    use Treatment::{Cooked, Gathered, Interned, Registered};
    let of = |name, header, treatment| NativeType { name, header, to_stored: None, zero: None, treatment };
    let time = |name, header| NativeType {
        to_stored: Some("::ReBaseSupport::Millis"),
        zero: Some("0"),
        ..of(name, Some(header), None)
    };
    Some(match shape.native()? {
        Native::Name => of("FName", None, Some(Interned)),
        Native::Asset => of("FSoftObjectPath", Some("UObject/SoftObjectPath.h"), Some(Cooked)),
        Native::Text => of("FText", None, Some(Gathered)),
        Native::SoftObject => of("TSoftObjectPtr", Some("UObject/SoftObjectPtr.h"), Some(Cooked)),
        Native::SoftClass => of("TSoftClassPtr", Some("UObject/SoftObjectPtr.h"), Some(Cooked)),
        Native::Tag => of("FGameplayTag", Some("GameplayTagContainer.h"), Some(Registered)),
        Native::Tags => of("FGameplayTagContainer", Some("GameplayTagContainer.h"), None),
        Native::Duration => time("FTimespan", "Misc/Timespan.h"),
        Native::DateTime => time("FDateTime", "Misc/DateTime.h"),
        Native::Curve => return None,
    })
}

pub fn treatment(shape: Shape<'_>) -> Option<Treatment> {
    native_type(shape)?.treatment
}

/// A text can, by its string table.
pub fn can_name_asset(shape: Shape<'_>) -> bool {
    matches!(treatment(shape), Some(Treatment::Cooked | Treatment::Gathered))
}

/// An expression for what `value` was stored as, if its type can give that back.
pub fn stored(shape: Shape<'_>, value: &str) -> Option<String> {
    match native_type(shape) {
        Some(native) => Some(format!("{}({value})", native.to_stored?)),
        None => Some(value.to_owned()),
    }
}

/// The engine's type for a built-in record.
pub struct BuiltinType {
    pub name: &'static str,
    /// Where it is declared, if `CoreMinimal.h` may lack it.
    pub header: Option<&'static str>,
    /// What its constructor takes for a member to start as. A transform starts as the identity by itself.
    pub start: &'static str,
}

pub fn builtin_type(builtin: Builtin) -> BuiltinType {
    let (name, header, start) = match builtin {
        Builtin::Vector => ("FVector", None, "0.0, 0.0, 0.0"),
        Builtin::Vector2 => ("FVector2D", None, "0.0, 0.0"),
        Builtin::Rotator => ("FRotator", None, "0.0, 0.0, 0.0"),
        Builtin::Color => ("FLinearColor", None, "0.0f, 0.0f, 0.0f, 0.0f"),
        Builtin::Transform => ("FTransform", Some("Math/Transform.h"), ""),
    };
    BuiltinType { name, header, start }
}

/// Calls `visit` with the shape of every field, and each one inside it.
pub fn walk_fields<'a>(data: &'a Lowered, mut visit: impl FnMut(Shape<'a>)) {
    for field in data.items().flat_map(|item| data.fields(item)) {
        data.shape(&field.ty).walk(&mut visit);
    }
}

/// The engine's types and classes that the fields name.
pub fn named_by_fields(data: &Lowered) -> BTreeSet<String> {
    let mut names = BTreeSet::new();
    walk_fields(data, |shape| {
        names.extend(native_type(shape).map(|native| native.name).into_iter().chain(shape.engine_class()));
        if let Storage::Builtin(builtin) = shape.storage() {
            names.insert(builtin_type(builtin).name);
        }
    });
    names.into_iter().map(str::to_owned).collect()
}
