//! Swift's naming rules, for identifiers and for files.

use std::collections::{BTreeMap, BTreeSet};

use crate::Settings;
use crate::diagnostic::Sink;
use crate::emit::banner::Kind;
use crate::emit::scope::{Members, Scope, Scopes, claim_constants, claim_indexes};
use crate::emit::{ident, package, reserved_paths, subject};
use crate::lower::{IndexKind, Item, Lowered, Table, TableId};
use crate::pack::table_places;

pub const INFO: &str = "ReBaseInfo";
pub const SUPPORT_FILE: &str = "ReBaseSupport.swift";
pub const LIVE_FILE: &str = "ReBaseLive.swift";
pub const MANIFEST: &str = "Package.swift";
const LANGUAGE: &str = "Swift";

const KEYWORDS: &str = "as associatedtype await break case catch class continue default defer deinit do else enum extension \
    fallthrough false fileprivate for func guard if import in internal is nil open operator precedencegroup private \
    protocol public repeat rethrows return static struct subscript super switch throw throws true try typealias where while";
/// Backticks do not help these everywhere.
const RESERVED_MEMBERS: &str = "self init inout let var hashValue";
/// What generated code names, and what a type cannot be called. A type of the module would hide them in all of it.
const RESERVED_TYPES: &str = "AllCases Any AnyObject Array Bool CaseIterable Codable CodingKeys CodingUserInfoKey ClosedRange Comparable \
    CustomStringConvertible Date Decoder DecodingError Dictionary Double Duration Encoder Equatable Error FixedWidthInteger \
    Float Foundation Hashable Hasher Int Int16 Int32 Int64 Int8 NSLock Optional Package Protocol RandomAccessCollection Range \
    RawValue ReBase ReBaseInfo ReBaseLive ReBaseReadable ReBaseRow ReBaseSaved ReBaseSupport ReBaseValues Self Sendable Sequence \
    SignedInteger StaticString String Swift Type UInt16 UInt32 UInt64 UInt8 UTF8 UnsafeBufferPointer UnsafeRawPointer \
    Unmanaged UnsignedInteger Void";

/// Only a declaration needs the backticks.
pub fn declared(ident: &str) -> String {
    if ident::is_among(ident, KEYWORDS) { format!("`{ident}`") } else { ident.to_owned() }
}

/// `own` are the members that its type has already.
pub fn member(name: &str, own: &str) -> String {
    let ident = ident::camel(name);
    if ident::is_among(&ident, RESERVED_MEMBERS) || ident::is_among(&ident, own) { ident + "_" } else { ident }
}

/// Of a type or a namespace.
pub fn type_name(name: &str) -> String {
    let ident = ident::pascal(name);
    if ident::is_among(&ident, RESERVED_TYPES) { ident + "_" } else { ident }
}

/// The type that an item's file is named after.
pub fn main_type(kind: Kind, name: &str) -> String {
    if kind == Kind::Table { ident::pascal(name) + "Table" } else { type_name(name) }
}

/// No two files of a module may have one name, whatever their folders.
pub fn file_name(namespace: &[String], main_type: &str) -> String {
    namespace.iter().map(|part| format!("{part}.")).collect::<String>() + main_type + ".swift"
}

pub fn module_name(package: &str) -> String {
    type_name(package::split(package).1)
}

pub struct ItemNames {
    pub namespace: Vec<String>,
    /// The row, struct or enum.
    pub ident: String,
    pub main_type: String,
    pub members: Members,
}

pub struct TableNames {
    /// Among the tables of a pack.
    pub place: usize,
    /// Each with its labels, as in `findAll(rarity:level:)`.
    pub indexes: Vec<String>,
    pub constants_type: String,
    pub constants: Vec<String>,
}

pub struct Names {
    pub items: BTreeMap<Item, ItemNames>,
    pub tables: BTreeMap<TableId, TableNames>,
    pub root: Vec<String>,
    /// With those around them.
    pub namespaces: BTreeSet<Vec<String>>,
    /// The full path of each type and namespace.
    pub paths: BTreeSet<Vec<String>>,
    /// The name of each type and namespace that is inside another.
    nested: BTreeSet<String>,
    pub is_live: bool,
    /// What is before each source's name.
    pub folder: String,
}

impl Names {
    pub fn plan(data: &Lowered, settings: &Settings, sink: &mut Sink) -> Self {
        let root: Vec<String> = data.root.iter().map(|part| type_name(part)).collect();
        let (items, tables, paths, nested) = Default::default();
        let folder =
            settings.package.as_ref().map(|name| format!("Sources/{}/", module_name(name))).unwrap_or_default();
        let namespaces = (1..=root.len()).map(|depth| root[..depth].to_vec()).collect();
        let mut names = Self { items, tables, root, namespaces, paths, nested, is_live: settings.is_live(), folder };
        // Types become files, which may be on a disk that ignores case.
        let mut scopes = Scopes::new(LANGUAGE, true);
        let places = table_places(data);
        for item in data.items() {
            let named = data.named(item);
            let namespace = scopes.enter(&named.namespace, named.loc, type_name, sink);
            names.namespaces.extend((1..=namespace.len()).map(|depth| namespace[..depth].to_vec()));
            let mut claim = |ident: String| {
                let ident = scopes.at(&namespace).claim(ident, (&named.name, named.loc), sink);
                names.paths.insert([&namespace[..], std::slice::from_ref(&ident)].concat());
                ident
            };
            let main_type = claim(main_type(subject(data, item).kind, &named.name));
            let mut ident = main_type.clone();
            if let Item::Table(id) = item {
                let (table, stem) = (&data.tables[id], ident::pascal(&named.name));
                ident = claim(type_name(&format!("{}Row", stem.trim_start_matches('_'))));
                let constants_type = if table.constants { claim(format!("{stem}Rows")) } else { String::new() };
                names.tables.insert(id, name_table(data, table, places[&id], constants_type, sink));
            }
            reserved_paths::warn_if_reserved(
                &reserved_paths::for_this_platform(file_name(&namespace, &main_type)),
                named,
                sink,
            );
            names
                .items
                .insert(item, ItemNames { namespace, ident, main_type, members: claim_members(data, item, sink) });
        }
        names.paths.extend(names.namespaces.iter().cloned());
        names.nested = names.paths.iter().filter_map(|path| path[1..].last()).cloned().collect();
        names
    }

    /// Whether some nested type or namespace has the name of this outermost one, and so may hide it.
    pub fn may_be_hidden(&self, outermost: &str) -> bool {
        self.nested.contains(outermost)
    }
}

fn claim_members(data: &Lowered, item: Item, sink: &mut Sink) -> Members {
    let own = if let Item::Table(_) = item { "name stableId description savedNumber savedName" } else { "" };
    let variant = |name: &str| {
        member(&ident::variant(name), "rawValue text number allCases hasSavedNumbers savedName savedNumber")
    };
    Members::claim(data, item, || Scope::new(LANGUAGE), |name| member(name, own), variant, sink)
}

fn name_table(data: &Lowered, table: &Table, place: usize, constants_type: String, sink: &mut Sink) -> TableNames {
    let mut functions = Scope::new(LANGUAGE).reserving(&["find(name:)"]);
    if table.stable_ids {
        functions.reserve("find(stableId:)");
    }
    let index_name = |kind, keys: Vec<&str>| match kind {
        IndexKind::Ordered => format!("find({}In:)", ident::camel(keys[0])),
        IndexKind::Unique | IndexKind::Grouped => {
            let labels: String = keys.into_iter().map(|key| member(key, "") + ":").collect();
            format!("{}({labels})", if kind == IndexKind::Unique { "find" } else { "findAll" })
        }
    };
    TableNames {
        place,
        indexes: claim_indexes(&data.lookups(table), &mut functions, index_name, sink),
        constants_type,
        constants: claim_constants(data, table, Scope::new(LANGUAGE), |name| member(name, ""), sink),
    }
}
