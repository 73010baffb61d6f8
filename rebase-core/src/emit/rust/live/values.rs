//! How the loader checks and reads each of the data's types.

use crate::emit::code::{Code, put};
use crate::emit::rust::context::Context;
use crate::emit::rust::names::Nameable;
use crate::lower::{EnumId, Item, Native, Shape, TableId};

/// The fields of a row, struct or variant: each one's identifier and shape.
type Fields<'a> = Vec<(&'a str, Shape<'a>)>;

pub fn write(code: &mut Code, context: Context<'_>) {
    for nameable in context.module.used_types() {
        let ty = context.module.spell(nameable);
        code.gap();
        match nameable {
            Nameable::Builtin(builtin) => {
                let members = builtin.members().iter().map(|(ident, ty)| (*ident, context.data.shape(ty)));
                write_struct(code, context, ty, &members.collect());
            }
            Nameable::Item(item @ Item::Struct(_)) => write_struct(code, context, ty, &fields(context, item, 0)),
            Nameable::Item(Item::Enum(id)) => write_enum(code, context, ty, id),
            Nameable::Item(Item::Table(id)) => {
                let table = context.names.tables[&id].pack_position;
                write_value(code, ty, &format!("input.reference({table})"), &format!("Self(input.reference({table}))"));
            }
            Nameable::Map => code.lines(include_str!("support/map.rs")),
            Nameable::Wrapper(native) => code.lines(wrapper_source(native)),
        }
    }
    for id in context.data.tables.ids() {
        code.gap();
        write_row(code, context, id);
    }
}

fn wrapper_source(native: Native) -> &'static str {
    match native {
        Native::Tag => include_str!("support/tag.rs"),
        Native::Curve => include_str!("support/curve.rs"),
        Native::DateTime => include_str!("support/date_time.rs"),
        // The support module defines no type for these.
        Native::Duration
        | Native::Name
        | Native::Asset
        | Native::Text
        | Native::SoftObject
        | Native::SoftClass
        | Native::Tags => "",
    }
}

fn fields(context: Context<'_>, item: Item, variant: usize) -> Fields<'_> {
    let idents = context.names.items[&item].members.fields[variant].iter().map(String::as_str);
    idents.zip(context.data.field_list(item, variant).iter().map(|field| context.data.shape(&field.ty))).collect()
}

/// The inside of a block, whose parts `separator` divides.
fn check_fields(context: Context<'_>, fields: &Fields<'_>, separator: &str) -> String {
    let check =
        |(_, shape): &(&str, Shape<'_>)| format!("<{} as Value>::check(input)?;{separator}", context.type_of(*shape));
    fields.iter().map(check).collect::<String>() + "Some(())"
}

/// The inside of a struct literal.
fn read_fields(fields: &Fields<'_>) -> String {
    fields.iter().map(|(ident, _)| format!("{ident}: Value::read(input), ")).collect()
}

fn write_function(code: &mut Code, signature: &str, body: &str) {
    code.gap();
    code.open(&format!("{signature} {{"));
    code.lines(body);
    code.close("}");
}

const CHECK: &str = "fn check(input: &mut Checker<'_>) -> Option<()>";

fn write_value(code: &mut Code, ty: &str, check: &str, read: &str) {
    code.open(&format!("impl Value for {ty} {{"));
    write_function(code, CHECK, check);
    write_function(code, "fn read(input: &mut Reader<'_>) -> Self", read);
    code.close("}");
}

fn write_struct(code: &mut Code, context: Context<'_>, ty: &str, fields: &Fields<'_>) {
    if fields.is_empty() {
        write_value(code, ty, "require(input.numbers.array()? == [0])", "input.unsigned();\nSelf {}");
    } else {
        write_value(code, ty, &check_fields(context, fields, "\n"), &format!("Self {{ {}}}", read_fields(fields)));
    }
}

fn write_enum(code: &mut Code, context: Context<'_>, ty: &str, id: EnumId) {
    let idents = &context.names.items[&Item::Enum(id)].members.variants;
    let mut check = "match input.numbers.unsigned()? {\n".to_owned();
    let mut read = "match input.unsigned() {\n".to_owned();
    for (position, (variant, ident)) in context.data.enums[id].variants.iter().zip(idents).enumerate() {
        let fields = fields(context, Item::Enum(id), position);
        check += &format!("    {} => {{ {} }}\n", variant.number, check_fields(context, &fields, " "));
        read += &format!("    {} => Self::{ident} {{ {}}},\n", variant.number, read_fields(&fields));
    }
    write_value(code, ty, &(check + "    _ => None,\n}"), &(read + "    _ => ::core::unreachable!(\"{CHECKED}\"),\n}"));
}

fn write_row(code: &mut Code, context: Context<'_>, id: TableId) {
    let handle = context.item_type(Item::Table(id));
    let fields = fields(context, Item::Table(id), 0);
    code.open(&format!("impl Row for {} {{", context.names.row_path(id)));
    put!(code, "type Handle = {handle};\nconst INDEX_COUNT: usize = {};", context.names.tables[&id].indexes.len());
    write_function(code, "fn handle(identity: u32) -> Self::Handle", &format!("{handle}(identity)"));
    write_function(code, CHECK, &check_fields(context, &fields, "\n"));
    let read = format!("Self {{ name, {}}}", read_fields(&fields));
    write_function(code, "#[inline]\nfn read(name: &'static str, input: &mut Reader<'_>) -> Self", &read);
    code.close("}");
}
