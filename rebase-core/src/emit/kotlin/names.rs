//! Kotlin's naming rules, for identifiers and for files.

use std::collections::BTreeMap;

use crate::Settings;
use crate::diagnostic::{Sink, error, quoted};
use crate::emit::banner::Kind;
use crate::emit::scope::{Members, Scope, Scopes, claim_constants, claim_indexes};
use crate::emit::{ident, reserved_paths, subject};
use crate::lower::{Item, Lowered, Table, TableId};
use crate::pack::table_places;

pub const INFO: &str = "ReBaseInfo";
pub const SUPPORT_FILE: &str = "ReBaseSupport.kt";
pub const LIVE_FILE: &str = "ReBaseLive.kt";
pub const MANIFEST: &str = "build.gradle.kts";
pub const PACKAGE_SOURCES: &str = "src/commonMain/kotlin/";
const LANGUAGE: &str = "Kotlin";
/// The last part of the support code's package.
const SUPPORT: &str = "rebase";
/// A class has room for 65,535 entries in its pool of constants, and each of these takes up to two.
const MOST_CONSTANTS: usize = 30_000;

const KEYWORDS: &str = "as break class continue do else false for fun if in interface is null object package return super \
    this throw true try typealias typeof val var when while";

pub fn escape(ident: String) -> String {
    if ident::is_among(&ident, KEYWORDS) { format!("`{ident}`") } else { ident }
}

pub fn package_part(name: &str) -> String {
    let part = ident::camel(name).to_ascii_lowercase();
    // The first two are the platforms' own.
    if ["kotlin", "java", SUPPORT].contains(&part.as_str()) { part + "_" } else { part }
}

/// The class that an item's file is named after.
pub fn class_name(kind: Kind, name: &str) -> String {
    match (kind, ident::pascal(name)) {
        (Kind::Table, stem) => stem + "Table",
        (_, stem) if stem == INFO || stem == "Companion" => stem + "_",
        (_, stem) => stem,
    }
}

pub fn file_path(package: &[String], class: &str) -> String {
    package.iter().map(|part| format!("{part}/")).collect::<String>() + class + ".kt"
}

pub struct ItemNames {
    pub package: Vec<String>,
    /// The row, struct or enum.
    pub ident: String,
    /// The same, but for a table.
    pub class: String,
    pub members: Members,
}

pub struct TableNames {
    /// Among the tables of a pack.
    pub place: usize,
    pub indexes: Vec<String>,
    pub constants_object: String,
    pub constants: Vec<String>,
}

pub struct Names {
    pub items: BTreeMap<Item, ItemNames>,
    pub tables: BTreeMap<TableId, TableNames>,
    pub root: Vec<String>,
    pub support: Vec<String>,
    /// The classes that each package declares.
    pub declared: BTreeMap<Vec<String>, Vec<String>>,
    pub is_live: bool,
    /// What is before each source's path.
    pub folder: &'static str,
}

impl Names {
    pub fn plan(data: &Lowered, settings: &Settings, sink: &mut Sink) -> Self {
        let root: Vec<String> = data.root.iter().map(|part| package_part(part)).collect();
        let mut names = Self {
            items: BTreeMap::new(),
            tables: BTreeMap::new(),
            support: [&root[..], &[SUPPORT.to_owned()]].concat(),
            declared: BTreeMap::from([(root.clone(), vec![INFO.to_owned()])]),
            root,
            is_live: settings.is_live(),
            folder: if settings.package.is_some() { PACKAGE_SOURCES } else { "" },
        };
        // Classes become files, which may be on a disk that ignores case.
        let (mut packages, mut classes) = (Scopes::new(LANGUAGE, false), Scopes::new(LANGUAGE, true));
        classes.at(&[]).reserve("ReBaseSupport");
        classes.at(&[]).reserve("ReBaseLive");
        let places = table_places(data);
        for item in data.items() {
            let named = data.named(item);
            let package = packages.enter(&named.namespace, named.loc, package_part, sink);
            let declared = names.declared.entry(package.clone()).or_default();
            let mut claim = |class: String| {
                declared.push(classes.at(&package).claim(class.clone(), (&named.name, named.loc), sink));
                class
            };
            let class = claim(class_name(subject(data, item).kind, &named.name));
            let mut ident = class.clone();
            if let Item::Table(id) = item {
                let (table, stem) = (&data.tables[id], ident::pascal(&named.name));
                ident = claim(format!("{stem}Row"));
                let constants_object = if table.constants { claim(format!("{stem}Rows")) } else { String::new() };
                names.tables.insert(id, name_table(data, table, places[&id], constants_object, sink));
            }
            reserved_paths::warn_if_reserved(
                &reserved_paths::for_this_platform(file_path(&package, &class)),
                named,
                sink,
            );
            names.items.insert(item, ItemNames { package, ident, class, members: claim_members(data, item, sink) });
        }
        names
    }
}

fn claim_members(data: &Lowered, item: Item, sink: &mut Sink) -> Members {
    let own: &[&str] = if let Item::Table(_) = item { &["name", "stableId"] } else { &[] };
    let property = |name: &str| {
        let ident = ident::camel(name);
        if own.contains(&ident.as_str()) { ident + "_" } else { escape(ident) }
    };
    let variant = |name: &str| {
        let ident = ident::variant(name);
        if ident == "Companion" { ident + "_" } else { ident }
    };
    // A variant with fields is a class, and so a file.
    let ignores_case = matches!(item, Item::Enum(id) if data.enums[id].has_fields);
    Members::claim(data, item, || Scope::new(LANGUAGE).ignoring_case(ignores_case), property, variant, sink)
}

fn name_table(data: &Lowered, table: &Table, place: usize, constants_object: String, sink: &mut Sink) -> TableNames {
    if table.constants && table.row_count() > MOST_CONSTANTS {
        let message = format!(
            "{} has more rows than the 30,000 constants that a Kotlin object can hold",
            quoted(&table.named.name)
        );
        sink.push(error(table.named.loc, message).help("leave out `constants`, and find its rows by name"));
    }
    let mut functions = Scope::new(LANGUAGE).reserving(&["findByName"]);
    if table.stable_ids {
        functions.reserve("findByStableId");
    }
    let index_name = |kind, fields: Vec<&str>| ident::index_name("", kind, fields).replacen("Find", "find", 1);
    TableNames {
        place,
        indexes: claim_indexes(&data.lookups(table), &mut functions, index_name, sink),
        constants_object,
        constants: claim_constants(data, table, Scope::new(LANGUAGE), ident::pascal, sink),
    }
}
