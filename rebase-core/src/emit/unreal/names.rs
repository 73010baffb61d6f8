//! The naming rules of Unreal C++, for identifiers and for files.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use crate::diagnostic::{Sink, error, quoted};
use crate::emit::scope::{Members, Origin, Scope, Scopes, claim_constants, claim_indexes};
use crate::emit::{Job, ident};
use crate::model::{Field, IndexKind, Item, Model, Named, TableId};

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

fn file_prefix(namespace: &[String]) -> String {
    namespace.iter().map(|part| ident::spelled(part) + "_").collect()
}

#[derive(Default)]
pub struct ItemNames {
    /// Where its functions are.
    pub namespace: Vec<String>,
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
}

impl ItemNames {
    pub fn header(&self) -> String {
        format!("{}.h", self.stem)
    }
}

pub struct TableNames {
    pub handle: String,
    /// Whether a field holds its handle, which then needs a header of its own.
    pub is_referred_to: bool,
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
    model: &'a Model,
    names: Names,
    scopes: Scopes,
    sink: &'a mut Sink,
}

impl Names {
    pub fn plan(job: Job<'_>, sink: &mut Sink) -> Self {
        let model = job.model;
        let mut planner = Planner { model, names: Self::default(), scopes: Scopes::new("C++", false), sink };
        planner.names.root = model.root.iter().map(|part| member(part)).collect();
        planner.names.info_stem = file_prefix(&model.root) + "ReBaseInfo";
        super::info::FUNCTIONS.iter().for_each(|function| planner.scopes.at(&planner.names.root).reserve(function));
        let referred: BTreeSet<TableId> =
            model.items().flat_map(|item| model.fields(item)).flat_map(Field::referred_tables).collect();
        for item in model.items() {
            planner.name_item(item, &referred);
        }
        planner.name_files();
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
        let model = self.model;
        let named = model.named(item);
        let (origin, name) = ((named.name.as_str(), named.loc), ident::spelled(&named.name));
        let namespace = self.scopes.enter(&named.namespace, named.loc, member, self.sink);
        let scope = || Scope::new("C++").reserving(if matches!(item, Item::Table(_)) { &["Name"] } else { &[] });
        let members = Members::claim(model, item, scope, member, |name| escape(ident::variant(name)), self.sink);
        let mut names = ItemNames { namespace: namespace.clone(), members, ..ItemNames::default() };
        match item {
            Item::Struct(_) => names.ident = self.claim_type('F', &name, &namespace, origin),
            Item::Enum(id) => {
                let declared = &model.enums[id];
                let kind = if declared.has_fields { format!("{name}Kind") } else { name.clone() };
                names.kind = self.claim_type('E', &kind, &namespace, origin);
                names.to_string =
                    self.scopes.at(&namespace).claim(escape(format!("{kind}ToString")), origin, self.sink);
                names.ident = if declared.has_fields {
                    self.claim_type('F', &name, &namespace, origin)
                } else {
                    names.kind.clone()
                };
                for variant in &declared.variants {
                    let payload = format!("{name}{}", ident::variant(&variant.name));
                    let origin = (variant.name.as_str(), variant.loc);
                    names
                        .payloads
                        .push((!variant.fields.is_empty()).then(|| self.claim_type('F', &payload, &namespace, origin)));
                }
            }
            Item::Table(id) => {
                names.ident = self.claim_type('F', &format!("{name}Row"), &namespace, origin);
                let table = self.name_table(id, &name, &namespace, origin, referred.contains(&id));
                self.names.tables.insert(id, table);
            }
        }
        self.names.items.insert(item, names);
    }

    fn claim_type(&mut self, letter: char, name: &str, namespace: &[String], origin: Origin<'_>) -> String {
        let ident = escape(format!("{letter}{name}"));
        if namespace.is_empty() && ident::is_among(&ident, ENGINE_TYPES) {
            let finding = error(
                origin.1,
                format!("{} becomes `{ident}` in C++, which is one of Unreal's own types", quoted(origin.0)),
            );
            self.sink.push(finding.help("give it a namespace, or choose another name"));
        } else if ident::is_among(&ident, USED_TYPES) {
            self.names.hidden_engine_types.insert(ident.clone());
        }
        self.scopes.at(namespace).claim(ident, origin, self.sink)
    }

    fn name_table(
        &mut self,
        id: TableId,
        name: &str,
        namespace: &[String],
        origin: Origin<'_>,
        is_referred_to: bool,
    ) -> TableNames {
        let handle = self.claim_type('F', &format!("{name}Ref"), namespace, origin);
        let (table, scope, sink) = (&self.model.tables[id], self.scopes.at(namespace), &mut *self.sink);
        let index_ident = |kind, fields: Vec<&str>| {
            let key = fields.into_iter().map(ident::pascal).collect::<Vec<_>>().join("And");
            match kind {
                IndexKind::Unique => format!("Find{name}By{key}"),
                IndexKind::Grouped => format!("FindAll{name}By{key}"),
                IndexKind::Ordered => format!("Find{name}In{key}Range"),
            }
        };
        TableNames {
            handle,
            is_referred_to,
            get_data: scope.claim(format!("Get{name}Data"), origin, sink),
            find_by_name: scope.claim(format!("Find{name}ByName"), origin, sink),
            constants_namespace: if table.constants {
                scope.claim(escape(format!("{name}Refs")), origin, sink)
            } else {
                String::new()
            },
            private_namespace: scope.claim(escape(format!("{name}ReBaseData")), origin, sink),
            indexes: claim_indexes(table, scope, index_ident, sink),
            constants: claim_constants(self.model, table, Scope::new("C++"), |name| escape(ident::pascal(name)), sink),
        }
    }

    /// A module's files need names that differ in more than case, whatever their folder.
    fn name_files(&mut self) {
        const LONGEST: usize = 200;
        let model = self.model;
        let short = |named: &Named| ident::spelled(&named.name);
        let mut namespaces: HashMap<String, BTreeSet<&[String]>> = HashMap::new();
        for named in model.items().map(|item| model.named(item)) {
            namespaces.entry(short(named).to_ascii_lowercase()).or_default().insert(&named.namespace);
        }
        let mut scope = Scope::new("C++ file names").ignoring_case(true);
        // Tables choose first: an enum or struct that shares a table's name says what it is.
        for item in model.items().collect::<Vec<_>>().into_iter().rev() {
            let named = model.named(item);
            let mut stem = short(named);
            if namespaces[&stem.to_ascii_lowercase()].len() > 1 {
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
