//! TypeScript's naming rules, for identifiers and for files.

use std::collections::BTreeMap;

use crate::diagnostic::Sink;
use crate::emit::banner::Kind;
use crate::emit::scope::{Members, Scope, Scopes, claim_constants, claim_indexes};
use crate::emit::{ident, reserved_paths, subject};
use crate::lower::Lowered;
use crate::model::{Item, TableId};

pub const INDEX: &str = "index";
pub const INFO: &str = "rebase_info";
pub const SUPPORT: &str = "rebase_support";
const LANGUAGE: &str = "TypeScript";

/// What a type cannot be called, and the few globals that generated modules name.
const RESERVED: &str = "abstract any arguments as asserts await bigint boolean break case catch class const continue debugger \
    declare default delete do else enum eval export extends false finally for function if implements import in infer \
    instanceof interface intrinsic keyof let never new null number object package private protected public readonly return \
    static string super switch symbol this throw true try type typeof undefined unique unknown var void while with yield \
    Infinity ReadonlyMap";

pub fn escape(ident: String) -> String {
    if ident::is_among(&ident, RESERVED) { ident + "_" } else { ident }
}

/// An item's file, without its folders and extension.
pub fn module_name(kind: Kind, name: &str) -> String {
    let file = ident::snake(name);
    match kind {
        Kind::Enum => file + ".enum",
        Kind::Struct => file + ".struct",
        Kind::Table if [INDEX, INFO, SUPPORT].contains(&file.as_str()) => file + "_",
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
    /// As it stands within function names.
    pub stem: String,
    pub constants: Vec<String>,
    pub indexes: Vec<String>,
}

#[derive(Default)]
pub struct Names {
    pub items: BTreeMap<Item, ItemNames>,
    pub tables: BTreeMap<TableId, TableNames>,
    pub info: Vec<String>,
}

impl Names {
    pub fn plan(model: &Lowered, sink: &mut Sink) -> Self {
        let mut names = Self {
            info: model.root.iter().map(|part| ident::snake(part)).chain([INFO.to_owned()]).collect(),
            ..Self::default()
        };
        let mut folders = Scopes::new(LANGUAGE, false);
        for item in model.items() {
            let named = model.named(item);
            let mut path = folders.enter(&named.namespace, named.loc, ident::snake, sink);
            let name = ident::spelled(&named.name);
            let ident = if let Item::Table(_) = item { name + "Row" } else { escape(name) };
            let file = module_name(subject(model, item).kind, &named.name);
            let claimed = folders.at(&path).claim(file + ".ts", (&named.name, named.loc), sink);
            path.push(claimed.trim_end_matches(".ts").to_owned());
            let written = reserved_paths::for_this_platform(path.join("/") + ".ts");
            reserved_paths::warn_if_reserved(&written, named, sink);
            // The tag of a variant is `kind`.
            let field = |name: &str| {
                Some(ident::camel(name))
                    .filter(|ident| ident != "kind" || !matches!(item, Item::Enum(_)))
                    .unwrap_or_else(|| "kind_".to_owned())
            };
            let scope = || Scope::new(LANGUAGE).reserving(if matches!(item, Item::Table(_)) { &["name"] } else { &[] });
            names.items.insert(
                item,
                ItemNames { path, ident, members: Members::claim(model, item, scope, field, str::to_owned, sink) },
            );
        }
        for (id, table) in model.tables.iter() {
            let stem = ident::pascal(&ident::snake(&table.named.name));
            let by_id = format!("find{stem}ByStableId");
            let mut scope = Scope::new(LANGUAGE)
                .reserving(&[&format!("find{stem}ByName"), if table.stable_ids { &by_id } else { "" }]);
            let index = |kind, fields: Vec<&str>| {
                let fields: Vec<String> = fields.into_iter().map(ident::snake).collect();
                ident::index_name(&stem, kind, fields.iter().map(String::as_str).collect()).replacen('F', "f", 1)
            };
            let indexes = claim_indexes(&model.lookups(table), &mut scope, index, sink);
            names.tables.insert(
                id,
                TableNames {
                    constants: claim_constants(model, table, Scope::new(LANGUAGE), ident::pascal, sink),
                    indexes,
                    stem,
                },
            );
        }
        names
    }
}
