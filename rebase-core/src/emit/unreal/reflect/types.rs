//! The definitions of `USTRUCT`s and `UENUM`s.

use super::editor::{clamped, row_options, type_title};
use super::metadata::{CATEGORY, Meta, metadata, tooltip};
use super::rules::{enum_repr, widened, wrapped_shapes};
use crate::emit::code::put;
use crate::emit::ident;
use crate::emit::unreal::context::Context;
use crate::emit::unreal::definitions::write_to_string;
use crate::emit::unreal::file::CppFile;
use crate::emit::unreal::names::{Exposure, ReflectedField};
use crate::emit::unreal::types::{Site, initial_value, int_name, native_name, type_name};
use crate::lower::{EnumId, Field, IntType, Item, Shape, Storage, TableId};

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

pub fn open_struct(file: &mut CppFile, context: Context<'_>, ident: &str, meta: &Meta, doc: Option<&str>) {
    file.enter(&[]);
    tooltip(file, doc);
    file.code.open(&format!("USTRUCT({})\nstruct {}{ident}\n{{", meta.after("BlueprintType"), context.api()));
    file.code.lines("GENERATED_BODY()");
}

/// Opens a table's handle, with the one member that gets saved.
pub fn open_handle(file: &mut CppFile, context: Context<'_>, id: TableId, doc: &str) {
    let title = type_title(context, &context.data.tables[id].named, "Ref");
    open_struct(file, context, &context.names.tables[&id].handle, &title, Some(doc));
    write_property(file, true, &row_options(context, id), Some("The name of the row."), "FString RowName = {}");
}

/// Writable, since a Blueprint holds a copy, and a Make node has pins only for what is.
pub fn write_property(file: &mut CppFile, is_exposed: bool, meta: &Meta, doc: Option<&str>, declaration: &str) {
    file.code.gap();
    tooltip(file, doc);
    let specifiers = if is_exposed {
        format!("EditAnywhere, BlueprintReadWrite, SaveGame, {CATEGORY}")
    } else {
        "SaveGame".to_owned()
    };
    put!(file.code, "UPROPERTY({})\n{declaration};", meta.after(&specifiers));
}

struct Member<'a> {
    ident: &'a str,
    shape: Shape<'a>,
    exposure: Exposure,
    flag: Option<&'a str>,
    wrapper: Option<&'a str>,
    doc: Option<&'a str>,
    deprecated: Option<&'a String>,
    /// The name as written, if the identifier differs.
    title: Option<&'a str>,
    /// The field whose limits reach this member.
    limited_by: &'a Field,
}

fn write_member(file: &mut CppFile, context: Context<'_>, member: Member<'_>) {
    let Member { ident, shape, exposure, flag, wrapper, doc, deprecated, title, limited_by } = member;
    if exposure == Exposure::Plain {
        file.code.gap();
        file.doc(doc);
        put!(file.code, "{} {ident};", type_name(context, shape, GLOBAL));
        return;
    }
    let is_exposed = exposure == Exposure::Blueprints;
    let mut meta = Meta::default().deprecated("Property", deprecated);
    if let Some(flag) = flag {
        let flag_doc = format!("Whether `{}` has a value.", title.unwrap_or(ident));
        let flag_meta = meta.clone().text("DisplayName", title.map(|title| format!("Has {title}")).as_deref());
        write_property(file, is_exposed, &flag_meta, Some(&flag_doc), &format!("bool {flag} = false"));
    }
    if is_exposed {
        meta = clamped(meta.text("DisplayName", title).shown_when(flag), limited_by, shape);
    }
    let ty = property_type(context, shape, wrapper);
    let value = initial_value(context, shape.without_option(), GLOBAL).unwrap_or_else(|| "{}".to_owned());
    write_property(file, is_exposed, &meta, doc, &format!("{ty} {ident} = {value}"));
}

/// Innermost first, since each holds the next.
fn write_wrappers(file: &mut CppFile, context: Context<'_>, field: &Field, plan: &ReflectedField) {
    const DOC: &str = "An item that a reflected container cannot hold directly.";
    let shapes = wrapped_shapes(context.data.shape(&field.ty));
    for (depth, (ident, shape)) in plan.wrappers.iter().zip(shapes).enumerate().rev() {
        open_struct(file, context, ident, &Meta::default(), Some(DOC));
        let member = Member {
            ident: "Value",
            shape,
            exposure: plan.exposure,
            flag: shape.is_optional().then_some("bHasValue"),
            wrapper: plan.wrappers.get(depth + 1).map(String::as_str),
            doc: None,
            deprecated: None,
            title: None,
            limited_by: field,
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
        write_wrappers(file, context, field, plan);
    }
    let suffix = match item {
        Item::Table(_) => "Row",
        Item::Struct(_) => "",
        Item::Enum(id) => &context.data.enums[id].variants[list].name,
    };
    open_struct(file, context, ident, &type_title(context, context.data.named(item), suffix), doc);
    if let Item::Table(_) = item {
        write_property(file, true, &Meta::default(), Some("The row's name, unique in its table."), "FString Name = {}");
    }
    for ((field, plan), ident) in fields.iter().zip(plans).zip(&names.members.fields[list]) {
        let member = Member {
            ident,
            shape: context.data.shape(&field.ty),
            exposure: plan.exposure,
            flag: plan.flag.as_deref(),
            wrapper: plan.wrappers.first().map(String::as_str),
            doc: field.doc.as_deref(),
            deprecated: field.deprecated.as_ref(),
            title: written_name(&field.name, ident),
            limited_by: field,
        };
        write_member(file, context, member);
    }
    file.code.close("};");
}

/// For the editor to show in place of an identifier that differs from it.
fn written_name<'a>(name: &'a str, ident: &str) -> Option<&'a str> {
    (name != ident && !name.is_empty()).then_some(name)
}

pub fn write_enum(file: &mut CppFile, context: Context<'_>, id: EnumId) {
    let declared = &context.data.enums[id];
    let names = &context.names.items[&Item::Enum(id)];
    let repr = enum_repr(declared);
    let title = type_title(context, &declared.named, if declared.has_fields { "Kind" } else { "" });
    let specifiers = title.after(if repr == IntType::U8 { "BlueprintType" } else { "" });
    file.enter(&[]);
    tooltip(file, declared.named.doc.as_deref());
    file.code.open(&format!("UENUM({specifiers})\nenum class {} : {}\n{{", names.kind, int_name(repr)));
    if let Some(zero) = &names.reflected.zero {
        put!(file.code, "{zero} = 0 UMETA(Hidden),");
    }
    for (variant, ident) in declared.variants.iter().zip(&names.members.variants) {
        let mut notes = Vec::from_iter(variant.doc.clone());
        if let Some(why) = &variant.deprecated {
            notes.push(format!("Deprecated: {why}"));
        }
        tooltip(file, Some(&notes.join("\n")));
        let shown = written_name(&variant.name, ident).map(|name| format!(" UMETA(DisplayName = {})", metadata(name)));
        let shown = shown.unwrap_or_default();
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
    open_struct(file, context, &names.ident, &type_title(context, &declared.named, ""), declared.named.doc.as_deref());
    let is_exposed = enum_repr(declared) == IntType::U8;
    write_property(
        file,
        is_exposed,
        &Meta::default(),
        Some("Which variant this is."),
        &format!("{kind} Kind = {kind}{{}}"),
    );
    for (index, payload) in names.payloads() {
        let variant = &declared.variants[index];
        let member = &names.reflected.payloads[index];
        let enumerator = &names.members.variants[index];
        // A kind that the editor cannot change would hide the other variants for good.
        let meta = Meta::default()
            .deprecated("Property", variant.deprecated.as_ref())
            .text("DisplayName", written_name(&variant.name, member))
            .shown_when(is_exposed.then(|| format!("Kind=={kind}::{enumerator}")).as_deref());
        let doc = format!("Set when `Kind` is `{}`.", variant.name);
        write_property(file, true, &meta, Some(&doc), &format!("{payload} {member} = {{}}"));
        let accessor = format!("As{}", ident::variant(&variant.name));
        put!(
            file.code,
            "const {payload}* {accessor}() const {{ return Kind == {kind}::{enumerator} ? &{member} : nullptr; }}"
        );
    }
    file.code.close("};");
}
