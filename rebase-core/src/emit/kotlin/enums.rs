//! Enums: an enum class, or a sealed interface where some variant has fields.

use super::file::KtFile;
use super::records::{construct, properties, write_class};
use super::values::write_bytes;
use crate::emit::code::put;
use crate::emit::{FROM_NUMBER_DOC, FROM_TEXT_DOC};
use crate::lower::{EnumId, Item};
use crate::pack::variant_bytes;

/// An enum class makes all of its entries in one method, which the JVM limits to 64 KiB.
const MOST_ENTRIES: usize = 1_000;
/// How many fields and variants one method reads, for the same reason.
const MOST_IN_A_METHOD: usize = 500;
const TEXT_DOC: &str = "As the data writes it.";
const NUMBER_DOC: &str = "As the other targets and binary formats have it.";

pub fn write(file: &mut KtFile<'_>, id: EnumId) {
    let declared = &file.data.enums[id];
    file.annotate(declared.named.doc.as_deref(), None);
    if declared.has_fields { write_sealed(file, id) } else { write_plain(file, id) }
}

fn write_plain(file: &mut KtFile<'_>, id: EnumId) {
    let (declared, names) = (&file.data.enums[id], &file.names.items[&Item::Enum(id)]);
    let (class, reader) = (file.item(Item::Enum(id)), file.support("Reader"));
    let [text, number, int, list] = ["String", "UInt", "Int", "collections.List"].map(|name| file.standard(name));
    let variants = || declared.variants.iter().zip(&names.members.variants);
    let is_enum_class = declared.variants.len() <= MOST_ENTRIES;
    if is_enum_class {
        file.code.open(&format!("public enum class {} {{", names.ident));
        for (variant, ident) in variants() {
            file.annotate(variant.doc.as_deref(), variant.deprecated.as_deref());
            put!(file.code, "{ident},");
        }
        file.code.lines(";");
    } else {
        let comparable = file.standard("Comparable");
        file.code.open(&format!(
            "public class {} private constructor(public val ordinal: {int}) : {comparable}<{class}> {{",
            names.ident
        ));
        put!(
            file.code,
            "override fun compareTo(other: {class}): {int} = ordinal - other.ordinal\noverride fun toString(): {text} = text"
        );
    }
    file.document(TEXT_DOC);
    put!(file.code, "public val text: {text} get() = labels.names[ordinal]");
    file.document(NUMBER_DOC);
    put!(file.code, "public val number: {number} get() = labels.number(ordinal)");

    file.code.gap();
    file.code.open("public companion object {");
    let labels = file.support("Labels");
    file.code.open(&format!("private val labels = {labels}.ofVariants("));
    write_bytes(file, &variant_bytes(declared));
    file.code.close(")");
    if !is_enum_class {
        file.code.gap();
        put!(file.code, "public val entries: {list}<{class}> = labels.names.indices.map {{ {class}(it) }}");
        for (position, (variant, ident)) in variants().enumerate() {
            file.annotate(variant.doc.as_deref(), variant.deprecated.as_deref());
            put!(file.code, "public val {ident}: {class} get() = entries[{position}]");
        }
    }
    file.document(FROM_TEXT_DOC);
    put!(file.code, "public fun fromText(text: {text}): {class}? = labels.findSaved(text)?.let {{ entries[it] }}");
    file.document(FROM_NUMBER_DOC);
    put!(
        file.code,
        "public fun fromNumber(number: {number}): {class}? = labels.findNumber(number)?.let {{ entries[it] }}\n"
    );
    put!(
        file.code,
        "internal fun read(reader: {reader}): {class} = fromNumber(reader.u32()) ?: reader.unknownVariant()"
    );
    file.code.close("}");
    file.code.close("}");
}

fn write_sealed(file: &mut KtFile<'_>, id: EnumId) {
    let item = Item::Enum(id);
    let (declared, names) = (&file.data.enums[id], &file.names.items[&item]);
    let class = file.item(item);
    file.code.open(&format!("public sealed interface {} {{", names.ident));
    let mut methods: Vec<Vec<String>> = Vec::new();
    let mut room = 0;
    for (position, (variant, ident)) in declared.variants.iter().zip(&names.members.variants).enumerate() {
        let properties = properties(file, item, position);
        file.code.gap();
        file.annotate(variant.doc.as_deref(), variant.deprecated.as_deref());
        write_class(file, ident, &properties, &format!(" : {class}"), false);
        if room <= properties.len() {
            methods.push(Vec::new());
            room = MOST_IN_A_METHOD;
        }
        room = room.saturating_sub(1 + properties.len());
        let case = format!("{}u -> {}", variant.number, construct(ident, &properties));
        if let Some(cases) = methods.last_mut() {
            cases.push(case);
        }
    }
    file.code.gap();
    file.code.open("public companion object {");
    let (reader, number) = (file.support("Reader"), file.standard("UInt"));
    put!(file.code, "internal fun read(reader: {reader}): {class} = read0(reader, reader.u32())");
    for (at, cases) in methods.iter().enumerate() {
        file.code.gap();
        file.code
            .open(&format!("private fun read{at}(reader: {reader}, number: {number}): {class} = when (number) {{"));
        cases.iter().for_each(|case| file.code.lines(case));
        let rest = if at + 1 < methods.len() {
            format!("read{}(reader, number)", at + 1)
        } else {
            "reader.unknownVariant()".to_owned()
        };
        put!(file.code, "else -> {rest}");
        file.code.close("}");
    }
    file.code.close("}");
    file.code.close("}");
}
