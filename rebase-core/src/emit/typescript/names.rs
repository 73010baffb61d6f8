//! TypeScript's naming rules, for identifiers and for files.

use std::collections::BTreeMap;

use crate::diagnostic::Sink;
use crate::emit::banner::Kind;
use crate::emit::scope::{Members, Scope, Scopes, claim_constants, claim_indexes};
use crate::emit::{ident, reserved_paths, subject};
use crate::lower::{Item, Lowered, Table, TableId};
use crate::{Settings, TsImports};

pub const INDEX: &str = "index";
pub const INFO: &str = "rebase_info";
pub const LIVE: &str = "rebase_live";
pub const SUPPORT: &str = "rebase_support";
pub const PACKAGE_SOURCES: &str = "src/";
pub const LANGUAGE: &str = "TypeScript";

/// What a type cannot be called, and the few globals that generated modules name.
const RESERVED: &str = "abstract any arguments as asserts await bigint boolean break case catch class const continue debugger \
    declare default delete do else enum eval export extends false finally for function if implements import in infer \
    instanceof interface intrinsic keyof let never new null number object package private protected public readonly return \
    static string super switch symbol this throw true try type typeof undefined unique unknown var void while with yield \
    Infinity ReadonlyMap";

pub fn escape(ident: String) -> String {
    if ident::is_among(&ident, RESERVED) { ident + "_" } else { ident }
}

/// An item's file, without its folders and extension. The loader is in the top folder of live output.
pub fn module_name(kind: Kind, name: &str, is_beside_loader: bool) -> String {
    let file = ident::snake(name);
    match kind {
        Kind::Enum => file + ".enum",
        Kind::Struct => file + ".struct",
        Kind::Table if [INDEX, INFO, SUPPORT].contains(&file.as_str()) => file + "_",
        Kind::Table if is_beside_loader && file == LIVE => file + "_",
        Kind::Table => file,
    }
}

pub struct ItemNames {
    /// Its folders and file, without the extension.
    pub path: Vec<String>,
    /// The row, struct or enum.
    pub ident: String,
    pub members: Members,
}

pub struct TableNames {
    pub get_rows: String,
    /// For a `single` table.
    pub get_single: Option<String>,
    pub find_by_name: String,
    pub from_saved_name: String,
    pub get_stable_id: String,
    pub find_by_stable_id: String,
    /// In step with the table's lookups.
    pub indexes: Vec<String>,
    /// The object that holds `constants`.
    pub constants_object: String,
    pub constants: Vec<String>,
    /// What a function that builds references calls this table's rows.
    pub rows_local: String,
}

pub struct Names {
    pub items: BTreeMap<Item, ItemNames>,
    pub tables: BTreeMap<TableId, TableNames>,
    /// The path of the module with the fingerprints.
    pub info: Vec<String>,
    /// Whether the output can load packs.
    pub is_live: bool,
    /// With its dot.
    pub import_extension: &'static str,
    /// What is before each module's path.
    pub folder: &'static str,
}

impl Names {
    pub fn plan(data: &Lowered, settings: &Settings, sink: &mut Sink) -> Self {
        let is_live = settings.is_live();
        let import_extension = match settings.ts_imports {
            TsImports::Js => ".js",
            TsImports::Ts => ".ts",
            // Node needs the extension in what a package ships.
            TsImports::None if settings.package.is_some() => ".js",
            TsImports::None => "",
        };
        let mut folders = Scopes::new(LANGUAGE, false);
        let mut items = BTreeMap::new();
        for item in data.items() {
            let path = claim_path(data, item, is_live, &mut folders, sink);
            let members = claim_members(data, item, sink);
            items.insert(item, ItemNames { path, ident: type_name(data, item), members });
        }

        let mut tables = BTreeMap::new();
        let mut namesakes: BTreeMap<String, usize> = BTreeMap::new();
        for (id, table) in data.tables.iter() {
            // The `$` keeps it apart from keywords and imported functions.
            let camel = ident::camel(&table.named.name);
            let earlier = namesakes.entry(camel.clone()).or_default();
            tables.insert(id, name_table(data, table, format!("{camel}${earlier}"), sink));
            *earlier += 1;
        }

        let mut info: Vec<String> = data.root.iter().map(|part| ident::snake(part)).collect();
        info.push(INFO.to_owned());
        Self {
            items,
            tables,
            info,
            is_live,
            import_extension,
            folder: if settings.package.is_some() { PACKAGE_SOURCES } else { "" },
        }
    }
}

fn claim_path(data: &Lowered, item: Item, is_live: bool, folders: &mut Scopes, sink: &mut Sink) -> Vec<String> {
    let named = data.named(item);
    let mut path = folders.enter(&named.namespace, named.loc, ident::snake, sink);
    let file = module_name(subject(data, item).kind, &named.name, is_live && path.is_empty()) + ".ts";
    let claimed = folders.at(&path).claim(file, (&named.name, named.loc), sink);
    path.push(claimed.trim_end_matches(".ts").to_owned());
    let written = reserved_paths::for_this_platform(path.join("/") + ".ts");
    reserved_paths::warn_if_reserved(&written, named, sink);
    path
}

fn type_name(data: &Lowered, item: Item) -> String {
    let name = ident::spelled(&data.named(item).name);
    match item {
        Item::Table(_) => name + "Row",
        Item::Enum(_) | Item::Struct(_) => escape(name),
    }
}

fn claim_members(data: &Lowered, item: Item, sink: &mut Sink) -> Members {
    let reserved: &[&str] = if let Item::Table(_) = item { &["name"] } else { &[] };
    let scope = || Scope::new(LANGUAGE).reserving(reserved);
    let property = |name: &str| {
        let ident = ident::camel(name);
        let is_variant_tag = matches!(item, Item::Enum(_)) && ident == "kind";
        if is_variant_tag { ident + "_" } else { ident }
    };
    Members::claim(data, item, scope, property, str::to_owned, sink)
}

fn name_table(data: &Lowered, table: &Table, rows_local: String, sink: &mut Sink) -> TableNames {
    let stem = ident::pascal(&ident::snake(&table.named.name));
    let find_by_name = format!("find{stem}ByName");
    let find_by_stable_id = format!("find{stem}ByStableId");

    let mut functions = Scope::new(LANGUAGE).reserving(&[&find_by_name]);
    if table.stable_ids {
        functions.reserve(&find_by_stable_id);
    }
    let index_name = |kind, fields: Vec<&str>| {
        let fields: Vec<String> = fields.into_iter().map(ident::snake).collect();
        let pascal = ident::index_name(&stem, kind, fields.iter().map(String::as_str).collect());
        pascal.replacen("Find", "find", 1)
    };
    TableNames {
        indexes: claim_indexes(&data.lookups(table), &mut functions, index_name, sink),
        constants: claim_constants(data, table, Scope::new(LANGUAGE), ident::pascal, sink),
        constants_object: format!("{}Rows", ident::spelled(&table.named.name)),
        get_rows: format!("get{stem}Data"),
        get_single: table.single.then(|| format!("get{stem}")),
        get_stable_id: format!("get{stem}StableId"),
        from_saved_name: format!("{}FromSavedName", ident::camel(&table.named.name)),
        find_by_name,
        find_by_stable_id,
        rows_local,
    }
}
