//! Enums. A plain one has its number as its raw value, and the others have associated values.

use super::file::{SwiftFile, bytes_literal};
use super::names::declared;
use super::records::properties;
use crate::emit::FROM_TEXT_DOC;
use crate::emit::code::put;
use crate::lower::{EnumId, Item};
use crate::pack::variant_bytes;

pub fn write(file: &mut SwiftFile<'_>, id: EnumId) {
    let declared = &file.data.enums[id];
    file.annotate(declared.named.doc.as_deref(), None);
    if declared.has_fields { write_with_values(file, id) } else { write_plain(file, id) }
}

fn write_plain(file: &mut SwiftFile<'_>, id: EnumId) {
    let (declaration, names) = (&file.data.enums[id], &file.names.items[&Item::Enum(id)]);
    file.code
        .open(&format!("public enum {}: UInt32, CaseIterable, Sendable, ReBaseSaved, ReBaseReadable {{", names.ident));
    for (variant, ident) in declaration.variants.iter().zip(&names.members.variants) {
        file.annotate(variant.doc.as_deref(), variant.deprecated.as_deref());
        put!(file.code, "case {} = {}", declared(ident), variant.number);
    }
    put!(
        file.code,
        "

        public static let allCases: [{own}] = _labels.numbers.compactMap {{ {own}(rawValue: $0) }}
        private static let _labels = ReBase.Labels(variants: {})

        /// As the data writes it.
        public var text: String {{ Self._labels.name(numbered: rawValue) }}

        /// {FROM_TEXT_DOC}
        public init?(text: String) {{
            guard let position = Self._labels.findSaved(text) else {{ return nil }}
            self = Self.allCases[position]
        }}

        public static var hasSavedNumbers: Bool {{ true }}
        public var savedName: String {{ text }}
        public var savedNumber: UInt32? {{ rawValue }}
        public static func saved(name: String) -> Self? {{ Self(text: name) }}
        public static func saved(number: UInt32) -> Self? {{ Self(rawValue: number) }}
        public init(from decoder: any Decoder) throws {{ self = try Self.decodeSaved(from: decoder) }}
        public func encode(to encoder: any Encoder) throws {{ try encodeSaved(to: encoder) }}

        init(_ reader: ReBase.Reader) throws {{
            guard let variant = Self(rawValue: try reader.read()) else {{ throw ReBase.PackError.unknownVariant }}
            self = variant
        }}
    ",
        bytes_literal(&variant_bytes(declaration)),
        own = names.ident
    );
    file.code.close("}");
}

fn write_with_values(file: &mut SwiftFile<'_>, id: EnumId) {
    let item = Item::Enum(id);
    let (declaration, names) = (&file.data.enums[id], &file.names.items[&item]);
    file.code.open(&format!("public enum {}: Hashable, Sendable, ReBaseReadable {{", names.ident));
    let mut cases = Vec::new();
    for (position, (variant, ident)) in declaration.variants.iter().zip(&names.members.variants).enumerate() {
        let properties = properties(file, item, position);
        let listed =
            |parts: Vec<String>| if parts.is_empty() { String::new() } else { format!("({})", parts.join(", ")) };
        file.annotate(variant.doc.as_deref(), variant.deprecated.as_deref());
        put!(
            file.code,
            "case {}{}",
            declared(ident),
            listed(properties.iter().map(|each| format!("{}: {}", each.ident, each.ty)).collect())
        );
        // With its type, so that the type checker need not search.
        let values = properties.iter().map(|each| format!("{}: reader.read() as {}", each.ident, each.ty)).collect();
        let attempt = if properties.is_empty() { "" } else { "try " };
        cases.push(format!("case {}: self = {attempt}.{ident}{}", variant.number, listed(values)));
    }
    file.code.gap();
    if declaration.variants.iter().any(|variant| variant.deprecated.is_some()) {
        file.code.lines(
            "// It may then name deprecated cases. It is only called through its protocol.\n@available(*, deprecated)",
        );
    }
    file.code.open("init(_ reader: ReBase.Reader) throws {");
    file.code.lines("switch try reader.read() as UInt32 {");
    cases.iter().for_each(|case| file.code.lines(case));
    file.code.lines("default: throw ReBase.PackError.unknownVariant\n}");
    file.code.close("}");
    file.code.close("}");
}
