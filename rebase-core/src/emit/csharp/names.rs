//! C#'s naming rules, for identifiers and for files.

use std::collections::BTreeMap;

use super::engine_types;
use crate::Settings;
use crate::diagnostic::Sink;
use crate::emit::scope::{Members, Scope, Scopes, claim_constants, claim_indexes};
use crate::emit::{ident, reserved_paths};
use crate::lower::{EnumId, Item, Lowered, Named, StructId, TableId};
use crate::pack::table_places;

pub const INFO: &str = "ReBaseInfo";
pub const SUPPORT_FILE: &str = "ReBaseSupport.cs";
pub const LIVE_SUPPORT_FILE: &str = "ReBaseLive.cs";
pub const UNITY_SUPPORT_FILE: &str = "ReBaseUnity.cs";
pub const PACKAGE_FILE: &str = "package.json";
/// Whatever the assembly is called, since Unity refuses a folder with two definitions.
pub const ASSEMBLY_FILE: &str = "ReBaseData.asmdef";
pub const LANGUAGE: &str = "C#";

const KEYWORDS: &str = "abstract as base bool break byte case catch char checked class const continue decimal default delegate \
    do double dynamic else enum event explicit extern false file finally fixed float for foreach goto if implicit in int \
    interface internal is lock long namespace new null object operator out override params partial private protected public \
    readonly record ref required return sbyte scoped sealed short sizeof stackalloc static string struct switch this throw true \
    try typeof uint ulong unchecked unsafe ushort using virtual void volatile while";
/// These would hide what generated code, or the user's own, needs.
const TAKEN: &str = "ReBase System _Loader var";
const INHERITED: &str = "Equals Finalize GetHashCode GetType MemberwiseClone ReferenceEquals ToString";

pub fn escape(ident: String) -> String {
    if ident::is_among(&ident, TAKEN) {
        ident + "_"
    } else if ident::is_among(&ident, KEYWORDS) || ident.starts_with("__") {
        format!("@{ident}")
    } else {
        ident
    }
}

/// The parameter that stands for a member. Members differ in more than their first letter's case.
pub fn parameter(member: &str) -> String {
    escape(member[..1].to_ascii_lowercase() + &member[1..])
}

pub fn namespace_part(name: &str) -> String {
    escape(ident::spelled(name))
}

pub fn class_name(name: &str, suffix: &str) -> String {
    escape(ident::spelled(name) + suffix)
}

/// No member may have its class's name, or one that every object has.
fn unclashed(ident: String, others: &[&str]) -> String {
    if others.contains(&ident.as_str()) || ident::is_among(&ident, INHERITED) {
        unclashed(ident + "_", others)
    } else {
        ident
    }
}

/// `SliceByLevel` for `FindAllByLevel`, in the table's `class`.
pub fn slice_method(find_all: &str, class: &str) -> String {
    unclashed(find_all.trim_end_matches('_').replacen("FindAll", "Slice", 1), &[class])
}

pub fn file_name(namespace: &[String], name: &str) -> String {
    reserved_paths::for_this_platform(plain_file_name(namespace, name))
}

pub fn plain_file_name(namespace: &[String], name: &str) -> String {
    let path: String = namespace.iter().map(|part| format!("{part}.")).collect();
    format!("{path}{name}.cs").replace('@', "")
}

#[derive(Default)]
pub struct ItemNames {
    pub namespace: Vec<String>,
    pub file: String,
    /// The row, struct or enum.
    pub ident: String,
    /// The `enum`: itself, or the kind of one with fields.
    pub kind: String,
    /// The property that holds the kind.
    pub tag: String,
    pub extensions: String,
    /// The nested class of each variant of an enum with fields.
    pub classes: Vec<String>,
    pub members: Members,
}

impl ItemNames {
    /// The properties of a row or a struct.
    pub fn own_fields(&self) -> &[String] {
        &self.members.fields[0]
    }
}

pub struct TableNames {
    pub class: String,
    pub constants_class: String,
    pub constants: Vec<String>,
    pub indexes: Vec<String>,
    /// Only for Unity.
    pub handle: Option<String>,
}

pub struct Names {
    pub root: Vec<String>,
    pub items: BTreeMap<Item, ItemNames>,
    pub tables: BTreeMap<TableId, TableNames>,
    pub is_live: bool,
    /// Whether a class that can be null is marked `?`.
    pub marks_null: bool,
    /// Where each table is in a pack.
    pub pack_positions: BTreeMap<TableId, usize>,
}

impl Names {
    pub fn plan(data: &Lowered, settings: &Settings, sink: &mut Sink) -> Self {
        let is_live = settings.is_live();
        let root: Vec<String> = data.root.iter().map(|part| namespace_part(part)).collect();
        let mut scopes = Scopes::new(LANGUAGE, false);
        scopes.at(&root).reserve(INFO);
        let info_file = file_name(&root, INFO);
        let mut files = Scope::new("C# file names").ignoring_case(true).reserving(&[SUPPORT_FILE, &info_file]);
        if is_live {
            files.reserve(LIVE_SUPPORT_FILE);
        }
        if settings.unity {
            files.reserve(UNITY_SUPPORT_FILE);
        }

        let mut items = BTreeMap::new();
        let mut tables = BTreeMap::new();
        for item in data.items() {
            let named = data.named(item);
            let namespace = scopes.enter(&named.namespace, named.loc, namespace_part, sink);
            let mut namer = Namer { data, named, scope: scopes.at(&namespace), sink };
            let names = match item {
                Item::Struct(id) => namer.name_struct(id),
                Item::Enum(id) => namer.name_enum(id),
                Item::Table(id) => namer.name_row(id),
            };
            let mut main_class = names.ident.clone();
            if let Item::Table(id) = item {
                let table = namer.name_table(id, settings.unity);
                main_class.clone_from(&table.class);
                tables.insert(id, table);
            }
            let file = files.claim(file_name(&namespace, &main_class), (&named.name, named.loc), sink);
            reserved_paths::warn_if_reserved(&file, named, sink);
            engine_types::warn_if_hidden(&names.ident, named, sink);
            items.insert(item, ItemNames { namespace, file, ..names });
        }
        let pack_positions = table_places(data);
        Self { root, items, tables, is_live, marks_null: settings.csharp_nullable, pack_positions }
    }
}

/// Claims the names of one table or type.
struct Namer<'a> {
    data: &'a Lowered,
    named: &'a Named,
    /// Of its namespace.
    scope: &'a mut Scope,
    sink: &'a mut Sink,
}

impl Namer<'_> {
    fn claim_class(&mut self, suffix: &str) -> String {
        self.scope.claim(class_name(&self.named.name, suffix), (&self.named.name, self.named.loc), self.sink)
    }

    fn claim_members(&mut self, item: Item, reserved: &[&str]) -> Members {
        let scope = || Scope::new(LANGUAGE).reserving(reserved);
        Members::claim(self.data, item, scope, ident::pascal, ident::variant, self.sink)
    }

    fn name_struct(&mut self, id: StructId) -> ItemNames {
        self.name_record(Item::Struct(id), "", &[])
    }

    fn name_row(&mut self, id: TableId) -> ItemNames {
        self.name_record(Item::Table(id), "Row", &["Name"])
    }

    fn name_record(&mut self, item: Item, suffix: &str, reserved: &[&str]) -> ItemNames {
        let ident = self.claim_class(suffix);
        let mut members = self.claim_members(item, reserved);
        for fields in &mut members.fields {
            unclash_all(fields, &[&ident]);
        }
        ItemNames { ident, members, ..ItemNames::default() }
    }

    fn name_enum(&mut self, id: EnumId) -> ItemNames {
        let ident = self.claim_class("");
        let mut members = self.claim_members(Item::Enum(id), &[]);
        let kind = if self.data.enums[id].has_fields { self.claim_class("Kind") } else { ident.clone() };
        let tag = unclashed("Kind".to_owned(), &[&ident]);
        let extensions = self.claim_class("Extensions");
        let mut classes = members.variants.clone();
        unclash_all(&mut classes, &[&ident, &tag]);
        for (fields, class) in members.fields.iter_mut().zip(&classes) {
            unclash_all(fields, &[class, &tag]);
        }
        ItemNames { ident, kind, tag, extensions, classes, members, ..ItemNames::default() }
    }

    fn name_table(&mut self, id: TableId, has_handle: bool) -> TableNames {
        let table = &self.data.tables[id];
        let class = self.claim_class("Table");
        let constants_class = if table.constants { self.claim_class("Rows") } else { String::new() };
        let constant = |name: &str| unclashed(ident::pascal(name), &[&constants_class]);
        let constants = claim_constants(self.data, table, Scope::new(LANGUAGE), constant, self.sink);

        let mut methods = Scope::new(LANGUAGE).reserving(&["FindByName"]);
        if table.stable_ids {
            methods.reserve("FindByStableId");
        }
        let method = |kind, fields: Vec<&str>| unclashed(ident::index_name("", kind, fields), &[&class]);
        let indexes = claim_indexes(&self.data.lookups(table), &mut methods, method, self.sink);
        let handle = has_handle.then(|| self.claim_class("Handle"));
        TableNames { class, constants_class, constants, indexes, handle }
    }
}

fn unclash_all(idents: &mut [String], others: &[&str]) {
    for ident in idents {
        *ident = unclashed(std::mem::take(ident), others);
    }
}
