//! The definitions of `USTRUCT`s and `UENUM`s.

use super::metadata::{CATEGORY, deprecation, metadata};
use super::rules::{enum_repr, widened, wrapped_shapes};
use crate::emit::code::put;
use crate::emit::ident;
use crate::emit::unreal::context::Context;
use crate::emit::unreal::definitions::write_to_string;
use crate::emit::unreal::file::CppFile;
use crate::emit::unreal::names::{Exposure, ReflectedField};
use crate::emit::unreal::types::{Site, initial_value, int_name, native_name, type_name};
use crate::lower::{EnumId, IntType, Item, Shape, Storage, TableId};

const GLOBAL: Site<'static> = Site { namespace: &[], members: &[] };

/// An option's flag is a member of its own, so this gives the type of its value. A container holds `wrapper`, if any.
pub fn property_type(context: Context<'_>, shape: Shape<'_>, wrapper: Option<&str>) -> String {
    let shape = shape.without_option();
    if let Some(name) = native_name(context, shape, GLOBAL) {
        return name;
    }
    let held = |item: Shape<'_>| match wrapper {
        Some(wrapper) => wrapper.to_owned(),
        None => property_type(context, item, None),
    };
    match shape.storage() {
        Storage::Integer(int) => int_name(widened(int)),
        Storage::List(item) => format!("TArray<{}>", held(item)),
        Storage::Map(key, item) => format!("TMap<{}, {}>", property_type(context, key, None), held(item)),
        Storage::Bool
        | Storage::F32
        | Storage::F64
        | Storage::String
        | Storage::Optional(_)
        | Storage::Builtin(_)
        | Storage::Struct(_)
        | Storage::PlainEnum(_)
        | Storage::Variant(_)
        | Storage::Row(_) => type_name(context, shape, GLOBAL),
    }
}

pub fn open_struct(file: &mut CppFile, context: Context<'_>, ident: &str, doc: Option<&str>) {
    file.enter(&[]);
    file.doc(doc);
    file.code.open(&format!("USTRUCT(BlueprintType)\nstruct {}{ident}\n{{", context.api()));
    file.code.lines("GENERATED_BODY()");
}

/// Opens a table's handle, with the one member that gets saved.
pub fn open_handle(file: &mut CppFile, context: Context<'_>, id: TableId, doc: &str) {
    open_struct(file, context, &context.names.tables[&id].handle, Some(doc));
    write_property(file, true, "", Some("The name of the row."), "FString RowName = {}");
}

pub fn write_property(file: &mut CppFile, is_exposed: bool, meta: &str, doc: Option<&str>, declaration: &str) {
    file.code.gap();
    file.doc(doc);
    let specifiers = if is_exposed {
        format!("EditAnywhere, BlueprintReadOnly, {CATEGORY}{meta}")
    } else {
        meta.trim_start_matches(", ").to_owned()
    };
    put!(file.code, "UPROPERTY({specifiers})\n{declaration};");
}

struct Member<'a> {
    ident: &'a str,
    shape: Shape<'a>,
    exposure: Exposure,
    flag: Option<&'a str>,
    wrapper: Option<&'a str>,
    doc: Option<&'a str>,
    deprecated: Option<&'a String>,
}

fn write_member(file: &mut CppFile, context: Context<'_>, member: Member<'_>) {
    let Member { ident, shape, exposure, flag, wrapper, doc, deprecated } = member;
    if exposure == Exposure::Plain {
        file.code.gap();
        file.doc(doc);
        put!(file.code, "{} {ident};", type_name(context, shape, GLOBAL));
        return;
    }
    let is_exposed = exposure == Exposure::Blueprints;
    let meta = deprecation("Property", deprecated);
    if let Some(flag) = flag {
        let flag_doc = format!("Whether `{ident}` has a value.");
        write_property(file, is_exposed, &meta, Some(&flag_doc), &format!("bool {flag} = false"));
    }
    let ty = property_type(context, shape, wrapper);
    let value = initial_value(context, shape.without_option(), GLOBAL).unwrap_or_else(|| "{}".to_owned());
    write_property(file, is_exposed, &meta, doc, &format!("{ty} {ident} = {value}"));
}

/// Innermost first, since each holds the next.
fn write_wrappers(file: &mut CppFile, context: Context<'_>, field_shape: Shape<'_>, plan: &ReflectedField) {
    for (depth, (ident, shape)) in plan.wrappers.iter().zip(wrapped_shapes(field_shape)).enumerate().rev() {
        open_struct(file, context, ident, Some("An item that a reflected container cannot hold directly."));
        let member = Member {
            ident: "Value",
            shape,
            exposure: plan.exposure,
            flag: shape.is_optional().then_some("bHasValue"),
            wrapper: plan.wrappers.get(depth + 1).map(String::as_str),
            doc: None,
            deprecated: None,
        };
        write_member(file, context, member);
        file.code.close("};");
    }
}

pub fn write_struct(file: &mut CppFile, context: Context<'_>, item: Item, list: usize, ident: &str, doc: Option<&str>) {
    let names = &context.names.items[&item];
    let fields = context.data.field_list(item, list);
    let plans = &names.reflected.fields[list];
    for (field, plan) in fields.iter().zip(plans) {
        write_wrappers(file, context, context.data.shape(&field.ty), plan);
    }
    open_struct(file, context, ident, doc);
    if let Item::Table(_) = item {
        write_property(file, true, "", Some("The row's name, unique in its table."), "FString Name = {}");
    }
    for (position, (field, plan)) in fields.iter().zip(plans).enumerate() {
        let member = Member {
            ident: &names.members.fields[list][position],
            shape: context.data.shape(&field.ty),
            exposure: plan.exposure,
            flag: plan.flag.as_deref(),
            wrapper: plan.wrappers.first().map(String::as_str),
            doc: field.doc.as_deref(),
            deprecated: field.deprecated.as_ref(),
        };
        write_member(file, context, member);
    }
    file.code.close("};");
}

pub fn write_enum(file: &mut CppFile, context: Context<'_>, id: EnumId) {
    let declared = &context.data.enums[id];
    let names = &context.names.items[&Item::Enum(id)];
    let repr = enum_repr(declared);
    let specifiers = if repr == IntType::U8 { "BlueprintType" } else { "" };
    file.enter(&[]);
    file.doc(declared.named.doc.as_deref());
    file.code.open(&format!("UENUM({specifiers})\nenum class {} : {}\n{{", names.kind, int_name(repr)));
    if let Some(zero) = &names.reflected.zero {
        put!(file.code, "{zero} = 0 UMETA(Hidden),");
    }
    for (variant, ident) in declared.variants.iter().zip(&names.members.variants) {
        let mut notes = Vec::from_iter(variant.doc.clone());
        if let Some(why) = &variant.deprecated {
            notes.push(format!("Deprecated: {why}"));
        }
        file.doc(Some(&notes.join("\n")));
        let shown = if *ident == variant.name || variant.name.is_empty() {
            String::new()
        } else {
            format!(" UMETA(DisplayName = {})", metadata(&variant.name))
        };
        put!(file.code, "{ident} = {}{shown},", variant.number);
    }
    file.code.close("};");
    write_to_string(file, context, id);
    if declared.has_fields {
        write_tagged(file, context, id);
    }
}

fn write_tagged(file: &mut CppFile, context: Context<'_>, id: EnumId) {
    let declared = &context.data.enums[id];
    let names = &context.names.items[&Item::Enum(id)];
    let kind = &names.kind;
    for (index, payload) in names.payloads() {
        write_struct(file, context, Item::Enum(id), index, payload, declared.variants[index].doc.as_deref());
    }
    open_struct(file, context, &names.ident, declared.named.doc.as_deref());
    let is_exposed = enum_repr(declared) == IntType::U8;
    write_property(file, is_exposed, "", Some("Which variant this is."), &format!("{kind} Kind = {kind}{{}}"));
    for (index, payload) in names.payloads() {
        let variant = &declared.variants[index];
        let member = &names.reflected.payloads[index];
        let enumerator = &names.members.variants[index];
        let meta = deprecation("Property", variant.deprecated.as_ref());
        let doc = format!("Set when `Kind` is `{enumerator}`.");
        write_property(file, true, &meta, Some(&doc), &format!("{payload} {member} = {{}}"));
        let accessor = format!("As{}", ident::variant(&variant.name));
        put!(
            file.code,
            "const {payload}* {accessor}() const {{ return Kind == {kind}::{enumerator} ? &{member} : nullptr; }}"
        );
    }
    file.code.close("};");
}
