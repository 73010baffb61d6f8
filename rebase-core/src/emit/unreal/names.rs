//! The naming rules of Unreal C++, for identifiers and for files.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::reflect::plan::Reflected;
use crate::Settings;
use crate::diagnostic::{Sink, error, quoted};
use crate::emit::ident;
use crate::emit::ident::index_name;
use crate::emit::scope::{Members, Origin, Scope, Scopes, claim_constants, claim_indexes};
use crate::lower::Lowered;
use crate::model::{Field, Item, Named, TableId};

const RESERVED: &str = include_str!("reserved.txt");
const MACRO_FAMILIES: [&str; 4] = ["UE_", "WITH_", "PLATFORM_", "__"];
const ENGINE_TYPES: &str = include_str!("engine_types.txt");
/// The engine's types that generated code names, and that a field or namespace would hide.
const USED_TYPES: &str = "FLinearColor FName FRotator FSoftObjectPath FString FStringView FText FVector FVector2D";

fn escape(ident: String) -> String {
    let belongs_to_compiler = matches!(ident.as_bytes(), [b'_', b'A'..=b'Z', ..]);
    let is_reserved = belongs_to_compiler
        || MACRO_FAMILIES.iter().any(|family| ident.starts_with(family))
        || ident::is_among(&ident, RESERVED);
    if is_reserved { ident + "_" } else { ident }
}

fn member(name: &str) -> String {
    let ident = ident::spelled(name);
    if ident::is_among(&ident, USED_TYPES) { ident + "_" } else { escape(ident) }
}

/// What reflection calls a type: an enum keeps its `E`, and the others lose their first letter.
pub fn engine_name(ident: &str) -> &str {
    ident.strip_prefix(['F', 'U', 'A']).unwrap_or(ident)
}

pub fn is_engine_name(name: &str) -> bool {
    ENGINE_TYPES.split_whitespace().any(|known| engine_name(known).eq_ignore_ascii_case(name))
}

pub fn file_prefix(namespace: &[String]) -> String {
    namespace.iter().map(|part| ident::spelled(part) + "_").collect()
}

#[derive(Default)]
pub struct ItemNames {
    /// Where its functions are.
    pub namespace: Vec<String>,
    /// Where its types are: reflected ones stand outside namespaces.
    pub type_namespace: Vec<String>,
    /// The row, struct or enum.
    pub ident: String,
    /// The `enum class`: the enum itself, or the kind of one with fields.
    pub kind: String,
    pub to_string: String,
    /// The struct of each variant that has fields.
    pub payloads: Vec<Option<String>>,
    pub members: Members,
    /// Its files' names, up to the extension.
    pub stem: String,
    /// Empty in plain mode.
    pub reflected: Reflected,
}

impl ItemNames {
    /// Each variant that has fields, with its struct.
    pub fn payloads(&self) -> impl Iterator<Item = (usize, &String)> {
        self.payloads.iter().enumerate().filter_map(|(index, payload)| Some((index, payload.as_ref()?)))
    }

    pub fn header(&self) -> String {
        format!("{}.h", self.stem)
    }
}

#[derive(Default)]
pub struct TableNames {
    pub handle: String,
    /// As it must when a field holds the handle.
    pub has_handle_header: bool,
    /// Empty in plain mode.
    pub library: String,
    pub get_data: String,
    pub find_by_name: String,
    pub indexes: Vec<String>,
    pub constants_namespace: String,
    pub constants: Vec<String>,
    /// Holds what only its sources use. Unity builds rule out `static` and anonymous namespaces.
    pub private_namespace: String,
}

#[derive(Default)]
pub struct Names {
    pub items: BTreeMap<Item, ItemNames>,
    pub tables: BTreeMap<TableId, TableNames>,
    /// The namespace given to the CLI.
    pub root: Vec<String>,
    pub info_stem: String,
    /// Engine types that a generated one of the same name hides within its namespace.
    pub hidden_engine_types: BTreeSet<String>,
}

struct Planner<'a> {
    model: &'a Lowered,
    settings: &'a Settings,
    names: Names,
    scopes: Scopes,
    /// Reflected types by the name that the engine gives them, whatever their namespace.
    reflected: Scope,
    /// The namespaces that use each name, in lower case.
    users: HashMap<String, BTreeSet<&'a [String]>>,
    sink: &'a mut Sink,
}

impl Names {
    pub fn plan(model: &Lowered, settings: &Settings, sink: &mut Sink) -> Self {
        let mut users: HashMap<String, BTreeSet<&[String]>> = HashMap::new();
        for named in model.items().map(|item| model.named(item)) {
            users.entry(ident::spelled(&named.name).to_ascii_lowercase()).or_default().insert(&named.namespace);
        }
        let reflected = Scope::new("Unreal's reflection").ignoring_case(true).with_help("reflected types have no namespaces; pass `--ue-prefix Name`, which also puts the namespace into such names");
        let mut planner = Planner {
            model,
            settings,
            names: Self::default(),
            scopes: Scopes::new("C++", false),
            reflected,
            users,
            sink,
        };
        planner.names.root = model.root.iter().map(|part| member(part)).collect();
        planner.names.info_stem = file_prefix(&model.root) + "ReBaseInfo";
        super::info::FUNCTIONS.iter().for_each(|function| planner.scopes.at(&planner.names.root).reserve(function));
        let referred: BTreeSet<TableId> =
            model.items().flat_map(|item| model.fields(item)).flat_map(Field::referred_tables).collect();
        for item in model.items() {
            planner.name_item(item, &referred);
        }
        planner.name_files();
        if settings.ue_reflect {
            super::reflect::plan::plan(model.model(), &mut planner.names, planner.sink);
        }
        planner.names
    }

    pub fn table(&self, id: TableId) -> (&ItemNames, &TableNames) {
        (&self.items[&Item::Table(id)], &self.tables[&id])
    }

    pub fn handle_header(&self, id: TableId) -> String {
        format!("{}Ref.h", self.table(id).0.stem)
    }
}

impl Planner<'_> {
    fn name_item(&mut self, item: Item, referred: &BTreeSet<TableId>) {
        let (model, is_reflected) = (self.model, self.settings.ue_reflect);
        let named = model.named(item);
        let (origin, name) = ((named.name.as_str(), named.loc), ident::spelled(&named.name));
        let namespace = self.scopes.enter(&named.namespace, named.loc, member, self.sink);
        let scope = || Scope::new("C++").reserving(if matches!(item, Item::Table(_)) { &["Name"] } else { &[] });
        let members = Members::claim(model, item, scope, member, |name| escape(ident::variant(name)), self.sink);
        let type_namespace = if self.settings.ue_reflect { Vec::new() } else { namespace.clone() };
        let mut names = ItemNames { namespace: namespace.clone(), type_namespace, members, ..ItemNames::default() };
        let mut claim =
            |letter: char, suffix: &str, origin| self.claim_type(letter, named, suffix, &names.type_namespace, origin);
        match item {
            Item::Struct(_) => names.ident = claim('F', "", origin),
            Item::Enum(id) => {
                let declared = &model.enums[id];
                let kind = if declared.has_fields { "Kind" } else { "" };
                names.kind = claim('E', kind, origin);
                names.ident = if declared.has_fields { claim('F', "", origin) } else { names.kind.clone() };
                for variant in &declared.variants {
                    names.payloads.push(
                        (!variant.fields.is_empty())
                            .then(|| claim('F', &ident::variant(&variant.name), (&variant.name, variant.loc))),
                    );
                }
                names.to_string =
                    self.scopes.at(&namespace).claim(escape(format!("{name}{kind}ToString")), origin, self.sink);
            }
            Item::Table(id) => {
                names.ident = claim('F', "Row", origin);
                let handle = claim('F', "Ref", origin);
                let library = if is_reflected { claim('U', "Library", origin) } else { String::new() };
                let table = self.name_table(id, &name, &namespace, origin);
                self.names
                    .tables
                    .insert(id, TableNames { handle, library, has_handle_header: referred.contains(&id), ..table });
            }
        }
        self.names.items.insert(item, names);
    }

    fn is_in_several_namespaces(&self, named: &Named) -> bool {
        self.users[&ident::spelled(&named.name).to_ascii_lowercase()].len() > 1
    }

    fn claim_type(
        &mut self,
        letter: char,
        named: &Named,
        suffix: &str,
        namespace: &[String],
        origin: Origin<'_>,
    ) -> String {
        let (prefix, is_reflected) = (self.settings.ue_prefix.as_deref().unwrap_or_default(), self.settings.ue_reflect);
        let is_qualified = is_reflected && !prefix.is_empty() && self.is_in_several_namespaces(named);
        let qualifier = if is_qualified { file_prefix(&named.namespace) } else { String::new() };
        let ident = escape(format!("{letter}{prefix}{qualifier}{}{suffix}", ident::spelled(&named.name)));
        if if is_reflected {
            is_engine_name(engine_name(&ident))
        } else {
            namespace.is_empty() && ident::is_among(&ident, ENGINE_TYPES)
        } {
            let finding = error(
                origin.1,
                format!("{} becomes `{ident}` in C++, which clashes with one of Unreal's own types", quoted(origin.0)),
            );
            self.sink.push(finding.help(format!(
                "pass `--ue-prefix Name`, {}or choose another name",
                if is_reflected { "" } else { "give it a namespace, " }
            )));
        } else if ident::is_among(&ident, USED_TYPES) {
            self.names.hidden_engine_types.insert(ident.clone());
        }
        if is_reflected {
            self.reflected.claim(engine_name(&ident).to_owned(), origin, self.sink);
        }
        self.scopes.at(namespace).claim(ident, origin, self.sink)
    }

    fn name_table(&mut self, id: TableId, name: &str, namespace: &[String], origin: Origin<'_>) -> TableNames {
        let (table, scope, sink) = (&self.model.tables[id], self.scopes.at(namespace), &mut *self.sink);
        TableNames {
            get_data: scope.claim(format!("Get{name}Data"), origin, sink),
            find_by_name: scope.claim(format!("Find{name}ByName"), origin, sink),
            constants_namespace: if table.constants {
                scope.claim(escape(format!("{name}Refs")), origin, sink)
            } else {
                String::new()
            },
            private_namespace: scope.claim(escape(format!("{name}ReBaseData")), origin, sink),
            indexes: claim_indexes(
                &self.model.lookups(table),
                scope,
                |kind, fields| index_name(name, kind, fields),
                sink,
            ),
            constants: claim_constants(self.model, table, Scope::new("C++"), |name| escape(ident::pascal(name)), sink),
            ..TableNames::default()
        }
    }

    /// A module's files need names that differ in more than case, whatever their folder.
    fn name_files(&mut self) {
        const LONGEST: usize = 200;
        let model = self.model;
        let mut scope = Scope::new("C++ file names").ignoring_case(true);
        // Tables choose first: an enum or struct that shares a table's name says what it is.
        for item in model.items().collect::<Vec<_>>().into_iter().rev() {
            let named = model.named(item);
            let mut stem = ident::spelled(&named.name);
            if self.is_in_several_namespaces(named) {
                stem = file_prefix(&named.namespace) + &stem;
            }
            if !scope.is_free(&format!("{stem}ReBase")) {
                stem += match item {
                    Item::Enum(_) => "Enum",
                    Item::Struct(_) => "Struct",
                    Item::Table(_) => "",
                };
            }
            if stem.len() > LONGEST {
                self.sink.push(error(named.loc, format!("{} is too long to name a file after", quoted(&named.name))));
            }
            let stem = scope.claim(stem + "ReBase", (&named.name, named.loc), self.sink);
            self.names.items.entry(item).and_modify(|names| names.stem = stem);
        }
    }
}
