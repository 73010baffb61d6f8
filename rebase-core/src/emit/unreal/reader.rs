//! The `Read` functions that fill a table's rows from its blocks.

use super::context::{Context, NamedTable};
use super::definitions::payload_member;
use super::native::native_type;
use super::reflect::rules::wrapped_shapes;
use super::spelling::qualified;
use crate::emit::code::{Code, put};
use crate::lower::{EnumId, Item, Native, Shape, TableId};

/// One overload of `Read`.
struct Reader {
    ty: String,
    statements: Vec<String>,
}

pub fn write(code: &mut Code, context: Context<'_>, id: TableId) {
    let readers = readers(context, id);
    code.gap();
    let support = if context.is_live() { "ReBaseLive" } else { "ReBaseSupport" };
    put!(code, "struct FReader : ::{support}::FCursor\n{{\n}};\n\nusing ::ReBaseSupport::Read;");
    for Reader { ty, .. } in &readers {
        put!(code, "inline void Read(FReader& In, {ty}& Out);");
    }
    for Reader { ty, statements } in &readers {
        // Compilers warn of a named parameter that is not used.
        let parameters =
            if statements.is_empty() { format!("FReader&, {ty}&") } else { format!("FReader& In, {ty}& Out") };
        code.gap();
        code.open(&format!("inline void Read({parameters})\n{{"));
        for statement in statements {
            code.lines(statement);
        }
        code.close("}");
    }
}

fn readers(context: Context<'_>, id: TableId) -> Vec<Reader> {
    let shapes = context.data.shapes_within(Item::Table(id));
    let mut readers: Vec<Reader> = shapes.into_iter().filter_map(|shape| native_reader(context, shape)).collect();
    for referred in context.data.referred_tables(id) {
        let NamedTable { item, names, .. } = context.table(*referred);
        let statement = match (context.is_reflected(), context.is_live()) {
            (true, true) => "::ReBaseLive::ReadReflectedHandle(In, Out);".to_owned(),
            (true, false) => read("RowName", None),
            (false, _) => read("Index", None),
        };
        readers.push(Reader { ty: qualified(&item.type_namespace, &names.handle), statements: vec![statement] });
    }
    for item in context.data.reach([Item::Table(id)], |_| true) {
        match item {
            Item::Enum(id) => add_enum(&mut readers, context, id),
            Item::Struct(_) | Item::Table(_) => {
                add_struct(&mut readers, context, item, 0, &context.names.items[&item].ident)
            }
        }
    }
    readers
}

/// For the types that the support header cannot name: it is the same for all data, and needs no further module.
fn native_reader(context: Context<'_>, shape: Shape<'_>) -> Option<Reader> {
    let statement = match shape.native()? {
        Native::Tag => "::ReBaseSupport::ReadTag(In, Out);".to_owned(),
        Native::Tags => format!("::ReBaseSupport::ReadTags<{}>(In, Out);", context.engine("FGameplayTag")),
        Native::Curve => read("Keys", None),
        Native::Name
        | Native::Asset
        | Native::Text
        | Native::SoftObject
        | Native::SoftClass
        | Native::Duration
        | Native::DateTime => return None,
    };
    let ty = match (native_type(shape), &context.names.curve) {
        (Some(native), _) => context.engine(native.name),
        (None, curve) => curve.as_ref().map(|curve| qualified(&curve.namespace, &curve.ident))?,
    };
    Some(Reader { ty, statements: vec![statement] })
}

fn read(member: &str, flag: Option<&str>) -> String {
    match flag {
        Some(flag) => format!("Read(In, Out.{flag});\nif (Out.{flag})\n{{\n    Read(In, Out.{member});\n}}"),
        None => format!("Read(In, Out.{member});"),
    }
}

fn add_struct(readers: &mut Vec<Reader>, context: Context<'_>, item: Item, list: usize, ident: &str) {
    let names = &context.names.items[&item];
    let mut statements = Vec::new();
    if let Item::Table(_) = item {
        statements.push(read("Name", None));
    }
    for (position, field) in context.data.field_list(item, list).iter().enumerate() {
        let mut flag = None;
        if context.is_reflected() {
            let reflected = &names.reflected.fields[list][position];
            flag = reflected.flag.as_deref();
            for (wrapper, shape) in reflected.wrappers.iter().zip(wrapped_shapes(context.data.shape(&field.ty))) {
                let statement = read("Value", shape.is_optional().then_some("bHasValue"));
                readers.push(Reader { ty: qualified(&[], wrapper), statements: vec![statement] });
            }
        }
        statements.push(read(&names.members.fields[list][position], flag));
    }
    readers.push(Reader { ty: qualified(&names.type_namespace, ident), statements });
}

fn add_enum(readers: &mut Vec<Reader>, context: Context<'_>, id: EnumId) {
    // The support header reads any plain enum.
    if !context.data.enums[id].has_fields {
        return;
    }
    let names = &context.names.items[&Item::Enum(id)];
    let path = |ident: &str| qualified(&names.type_namespace, ident);
    let mut statements = vec![read("Kind", None)];
    for (place, (index, payload)) in names.payloads().enumerate() {
        add_struct(readers, context, Item::Enum(id), index, payload);
        let fill = if context.is_reflected() {
            read(&names.reflected.payloads[index], None)
        } else {
            format!("Out.{0}.Emplace<{1}>();\n    Read(In, Out.{0}.Get<{1}>());", payload_member(place), path(payload))
        };
        let enumerator = format!("{}::{}", path(&names.kind), names.members.variants[index]);
        statements.push(format!("if (Out.Kind == {enumerator})\n{{\n    {fill}\n}}"));
    }
    readers.push(Reader { ty: path(&names.ident), statements });
}
