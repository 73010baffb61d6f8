//! The functions between an enum and its text or number.

use super::added_names::free_name;
use super::array::write_array;
use super::context::Context;
use super::file::CppFile;
use super::literal::wide_for_header;
use crate::emit::code::put;
use crate::emit::{FROM_NUMBER_DOC, FROM_TEXT_DOC};
use crate::lower::{EnumId, Item};

pub fn write_to_string(file: &mut CppFile, context: Context<'_>, id: EnumId) {
    let names = &context.names.items[&Item::Enum(id)];
    file.enter(&names.namespace);
    file.doc(Some("The variant as the data writes it."));
    file.code.open(&format!("inline const TCHAR* {}({} Value)\n{{", names.to_string, names.kind));
    file.code.lines("switch (Value)\n{");
    for (variant, ident) in context.data.enums[id].variants.iter().zip(&names.members.variants) {
        put!(file.code, "case {}::{ident}: return {};", names.kind, wide_for_header(&variant.name));
    }
    file.code.lines("default: return TEXT(\"\");\n}");
    file.code.close("}");
}

pub fn write_from_string(file: &mut CppFile, context: Context<'_>, id: EnumId) {
    let declared = &context.data.enums[id];
    let names = &context.names.items[&Item::Enum(id)];
    let kind = &names.kind;
    let function = function_name(context, id, "FromString");
    let (texts, values): (Vec<String>, Vec<String>) = declared
        .spellings()
        .map(|(name, variant)| (wide_for_header(name), format!("{kind}::{}", names.members.variants[variant])))
        .unzip();
    file.enter(&names.namespace);
    file.doc(Some(FROM_TEXT_DOC));
    file.code.open(&format!("inline TOptional<{kind}> {function}({} Text)\n{{", context.engine("FStringView")));
    write_array(&mut file.code, "const TCHAR*", "Texts", &texts, "");
    write_array(&mut file.code, kind, "Values", values, "");
    put!(
        file.code,
        "
        for (int32 At = 0; At < {}; ++At)
        {{
            if (Text.Equals(Texts[At]))
            {{
                return TOptional<{kind}>(Values[At]);
            }}
        }}
        return TOptional<{kind}>();
        ",
        texts.len()
    );
    file.code.close("}");
}

pub fn write_from_number(file: &mut CppFile, context: Context<'_>, id: EnumId) {
    let names = &context.names.items[&Item::Enum(id)];
    let kind = &names.kind;
    file.enter(&names.namespace);
    file.doc(Some(FROM_NUMBER_DOC));
    file.code
        .open(&format!("inline TOptional<{kind}> {}(uint32 Number)\n{{", function_name(context, id, "FromNumber")));
    file.code.lines("switch (Number)\n{");
    for (variant, ident) in context.data.enums[id].variants.iter().zip(&names.members.variants) {
        put!(file.code, "case {}u: return TOptional<{kind}>({kind}::{ident});", variant.number);
    }
    put!(file.code, "default: return TOptional<{kind}>();\n}}");
    file.code.close("}");
}

/// As its `ToString` is named, with another ending.
fn function_name(context: Context<'_>, id: EnumId, ending: &str) -> String {
    let names = &context.names.items[&Item::Enum(id)];
    let (stem, escape) = names.to_string.rsplit_once("ToString").unwrap_or((&names.to_string, ""));
    free_name(context.names, &names.namespace, format!("{stem}{ending}{escape}"))
}
