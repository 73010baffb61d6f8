//! The definitions of `USTRUCT`s and `UENUM`s.

use super::plan::{Exposure, ReflectedField};
use super::{CATEGORY, deprecation, enum_repr, metadata, widened};
use crate::emit::code::put;
use crate::emit::ident;
use crate::emit::unreal::Context;
use crate::emit::unreal::file::CppFile;
use crate::emit::unreal::types::{Site, int_name, write_to_string};
use crate::model::{EnumId, IntType, Item, Type};

const GLOBAL: Site<'static> = Site { namespace: &[], members: &[] };

/// An option's flag is a member of its own, so this gives the type of its value.
pub fn type_of(context: Context<'_>, ty: &Type, wrappers: &[(String, Type)]) -> String {
    let held = |ty: &Type| wrappers.first().map_or_else(|| type_of(context, ty, &[]), |(wrapper, _)| wrapper.clone());
    match ty.without_option() {
        Type::Int(int) => int_name(widened(*int)),
        Type::List(item) => format!("TArray<{}>", held(item)),
        Type::Map(key, item) => format!("TMap<{}, {}>", type_of(context, key, &[]), held(item)),
        ty => context.type_of(ty, GLOBAL),
    }
}

pub fn open_struct(file: &mut CppFile, context: Context<'_>, ident: &str, doc: Option<&str>) {
    file.enter(&[]);
    file.doc(doc);
    file.code.open(&format!("USTRUCT(BlueprintType)\nstruct {}{ident}\n{{", context.api()));
    file.code.lines("GENERATED_BODY()");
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
    ty: &'a Type,
    flag: Option<&'a str>,
    wrappers: &'a [(String, Type)],
    doc: Option<&'a str>,
    deprecated: Option<&'a String>,
}

fn write_member(
    file: &mut CppFile,
    context: Context<'_>,
    exposure: Exposure,
    Member { ident, ty, flag, wrappers, doc, deprecated }: Member<'_>,
) {
    if exposure == Exposure::Plain {
        file.code.gap();
        file.doc(doc);
        return put!(file.code, "{} {ident};", context.type_of(ty, GLOBAL));
    }
    let (is_exposed, meta) = (exposure == Exposure::Blueprints, deprecation("Property", deprecated));
    if let Some(flag) = flag {
        write_property(
            file,
            is_exposed,
            &meta,
            Some(&format!("Whether `{ident}` has a value.")),
            &format!("bool {flag} = false"),
        );
    }
    let initializer = Some(context.initializer(ty.without_option(), GLOBAL)).filter(|given| !given.is_empty());
    let declaration =
        format!("{} {ident}{}", type_of(context, ty, wrappers), initializer.as_deref().unwrap_or(" = {}"));
    write_property(file, is_exposed, &meta, doc, &declaration);
}

pub fn write_struct(file: &mut CppFile, context: Context<'_>, item: Item, list: usize, ident: &str, doc: Option<&str>) {
    let names = &context.names.items[&item];
    for ReflectedField { exposure, wrappers, .. } in &names.reflected.fields[list] {
        for (at, (wrapper, ty)) in wrappers.iter().enumerate().rev() {
            open_struct(file, context, wrapper, Some("An item that a reflected container cannot hold directly."));
            let flag = matches!(ty, Type::Option(_)).then_some("bHasValue");
            write_member(
                file,
                context,
                *exposure,
                Member { ident: "Value", ty, flag, wrappers: &wrappers[at + 1..], doc: None, deprecated: None },
            );
            file.code.close("};");
        }
    }
    open_struct(file, context, ident, doc);
    if let Item::Table(_) = item {
        write_property(file, true, "", Some("The row's name, unique in its table."), "FString Name = {}");
    }
    for ((field, ident), plan) in
        context.model.field_list(item, list).iter().zip(&names.members.fields[list]).zip(&names.reflected.fields[list])
    {
        let (doc, deprecated) = (field.doc.as_deref(), field.deprecated.as_ref());
        write_member(
            file,
            context,
            plan.exposure,
            Member { ident, ty: &field.ty, flag: plan.flag.as_deref(), wrappers: &plan.wrappers, doc, deprecated },
        );
    }
    file.code.close("};");
}

pub fn write_enum(file: &mut CppFile, context: Context<'_>, id: EnumId) {
    let (declared, names) = (&context.model.enums[id], &context.names.items[&Item::Enum(id)]);
    let (doc, repr) = (declared.named.doc.as_deref(), enum_repr(declared));
    file.enter(&[]);
    file.doc(doc);
    file.code.open(&format!(
        "UENUM({})\nenum class {} : {}\n{{",
        if repr == IntType::U8 { "BlueprintType" } else { "" },
        names.kind,
        int_name(repr)
    ));
    names.reflected.zero.iter().for_each(|zero| put!(file.code, "{zero} = 0 UMETA(Hidden),"));
    for (variant, ident) in declared.variants.iter().zip(&names.members.variants) {
        let notes: Vec<String> = variant
            .doc
            .iter()
            .cloned()
            .chain(variant.deprecated.iter().map(|why| format!("Deprecated: {why}")))
            .collect();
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
    if !declared.has_fields {
        return;
    }
    names.payloads().for_each(|(index, payload)| {
        write_struct(file, context, Item::Enum(id), index, payload, declared.variants[index].doc.as_deref())
    });
    open_struct(file, context, &names.ident, doc);
    write_property(
        file,
        repr == IntType::U8,
        "",
        Some("Which variant this is."),
        &format!("{0} Kind = {0}{{}}", names.kind),
    );
    for (index, payload) in names.payloads() {
        let (variant, member, enumerator) =
            (&declared.variants[index], &names.reflected.payloads[index], &names.members.variants[index]);
        let meta = deprecation("Property", variant.deprecated.as_ref());
        write_property(
            file,
            true,
            &meta,
            Some(&format!("Set when `Kind` is `{enumerator}`.")),
            &format!("{payload} {member} = {{}}"),
        );
        put!(
            file.code,
            "const {payload}* As{}() const {{ return Kind == {}::{enumerator} ? &{member} : nullptr; }}",
            ident::variant(&variant.name),
            names.kind
        );
    }
    file.code.close("};");
}
