//! The keys of each kind of declaration.

use crate::check::keys::{KeySet, key_set};

key_set! {
    /// A file's top level has these after the keys of a table.
    pub struct FileKeys for "a data file" {
        types: "A list of tables.",
        enums: "A list of enums.",
        structs: "A list of structs.",
    }
}

key_set! {
    pub struct TableKeys for "a table" {
        type_name: "The table's name.",
        extends: "The table, declared elsewhere, that these rows are added to.",
        namespace: "Where it is declared, such as `Game::DB`.",
        records: "Its rows: a list of records, or a map from row names to values.",
        sources: "The files that hold more of its rows.",
        doc: "Its comment in generated code.",
        fields: "The fields that each row has.",
        indexes: "The lookups to generate, besides the one by name.",
        constants: "Whether each row gets a named constant.",
        ignore_case: "Whether row names match in any case.",
        only: "`Server` or `Client`: the one side that gets the table.",
        deprecated: "Why the table should not be used.",
        stable_ids: "Whether each row gets a number that the lock keeps.",
        single: "Whether the table is one row of settings, named after it.",
        values: "The values of a `single` table.",
        rules: "What must hold for each row.",
        ue_name: "What its types are named after in Unreal, so that Blueprints keep them.",
    }
}

key_set! {
    pub struct RecordKeys for "a record" {
        name: "The row's name.",
        values: "Its fields' values.",
        doc: "Its comment in generated code.",
        base: "The row that gives the values that it leaves out.",
        renamed_from: "Its former name, whose number it keeps.",
    }
}

key_set! {
    pub struct StructKeys for "a struct" {
        name: "What `Struct(...)` calls it.",
        fields: "The fields that each value has.",
        doc: "Its comment in generated code.",
        rules: "What must hold for each value.",
        ue_name: "What its types are named after in Unreal, so that Blueprints keep them.",
    }
}

key_set! {
    pub struct EnumKeys for "an enum" {
        name: "What `Enum(...)` calls it.",
        variants: "Its variants: each a name alone, or a declaration.",
        tag: "The key that names a value's variant.",
        content: "The key, beside `tag`, that holds the variant's fields.",
        untagged: "Whether a value is of the first variant that it fits.",
        doc: "Its comment in generated code.",
        ue_name: "What its types are named after in Unreal, so that Blueprints keep them.",
    }
}

key_set! {
    pub struct VariantKeys for "a variant" {
        name: "What the data calls it.",
        aliases: "Other spellings in the data, which never reach the code.",
        value: "Its number.",
        fields: "The fields that it carries.",
        doc: "Its comment in generated code.",
        deprecated: "Why the variant should not be used.",
        renamed_from: "Its former name, whose number it keeps.",
    }
}

key_set! {
    pub struct FieldKeys for "a field" {
        name: "What the data calls it.",
        ty: "Its type, such as `Int` or `List(Ref(Item))`.",
        doc: "Its comment in generated code.",
        default: "Its value where the data leaves it out.",
        only: "`Server` or `Client`: the one side that gets the field.",
        deprecated: "Why the field should not be used.",
        separator: "What a cell has between the items of its list, in place of brackets and commas.",
        column: "Its heading, key or dotted path in sources, when that is not its name.",
        min: "The least number that it may hold.",
        max: "The greatest number that it may hold.",
        min_len: "The least length of its string, list or map.",
        max_len: "The greatest length of its string, list or map.",
        pattern: "A regular expression that each of its strings must match in full.",
    }
}

key_set! {
    pub struct IndexKeys for "an index" {
        fields: "The fields that make up the key.",
        unique: "Whether no two rows may share a key.",
        ordered: "Whether rows can be found by a range of one number.",
    }
}

key_set! {
    pub struct RuleKeys for "a rule" {
        check: "An expression in CEL that must be true.",
        message: "What to say when it is not.",
        warn: "Whether breaking it is only a warning.",
    }
}

key_set! {
    pub struct PatchKeys for "a patch" {
        patches: "The table whose rows it changes.",
        namespace: "Where that table is looked up.",
        records: "The rows to change or add.",
        sources: "The files that hold more such rows.",
        values: "The values to change in a `single` table.",
        remove: "The names of the rows to leave out.",
        doc: "A note for readers of the file.",
    }
}

key_set! {
    /// An overlay's top level has these after the keys of a patch.
    pub struct PatchListKeys for "an overlay" {
        types: "A list of patches.",
    }
}

/// Whether it may stand at the top of an overlay's file.
pub fn is_overlay_key(name: &str) -> bool {
    PatchKeys::KEYS.iter().chain(PatchListKeys::KEYS).any(|key| key.name == name)
}

/// Whether it may stand at the top of a file.
pub fn is_file_key(name: &str) -> bool {
    TableKeys::KEYS.iter().chain(FileKeys::KEYS).any(|key| key.name == name)
}
