//! Rust's naming rules, and the module tree that follows from them.

use std::collections::{BTreeMap, BTreeSet};

use super::native::Wrapper;
use crate::diagnostic::Sink;
use crate::emit::ident;
use crate::emit::scope::{Members, Scope, Scopes, claim_constants, claim_indexes};
use crate::hash::stable_hash;
use crate::lower::{Builtin, IndexKind, Item, Lowered, Native, Shape, Storage, TableId};
use crate::pack::table_order;

const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn for gen \
    if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type typeof unsafe \
    unsized use virtual where while yield";
/// These cannot be raw identifiers.
const PATH_KEYWORDS: &str = "_ crate self Self super";
const INFO: &str = "rebase_info";
/// Those that fields can have. A type may take the name of any other, so generated code writes them by their paths.
const PRIMITIVES: &str = "bool f32 f64 i8 i16 i32 i64 str u8 u16 u32 u64 usize";

fn escape(ident: String) -> String {
    if ident::is_among(&ident, PATH_KEYWORDS) {
        ident + "_"
    } else if ident::is_among(&ident, KEYWORDS) {
        format!("r#{ident}")
    } else {
        ident
    }
}

fn snake(name: &str) -> String {
    escape(ident::snake(name))
}

/// Generated code needs the primitive types, and keeps names that start with `__` for itself.
fn type_ident(name: &str) -> String {
    let ident = ident::spelled(name);
    if ident.starts_with("__") || ident::is_among(&ident, PRIMITIVES) { ident + "_" } else { escape(ident) }
}

/// A type that generated code can name. A table stands for its handle.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Nameable {
    Builtin(Builtin),
    Item(Item),
    Map,
    /// One that the support module defines.
    Wrapper(Native),
}

impl Nameable {
    /// Adds those that it takes to write a value of `shape`, short of the shapes inside it.
    fn collect(shape: Shape<'_>, found: &mut BTreeSet<Self>) {
        let stored = match shape.storage() {
            Storage::Builtin(builtin) => Some(Self::Builtin(builtin)),
            Storage::Map(..) => shape.native().and_then(Wrapper::of).is_none().then_some(Self::Map),
            Storage::Struct(id) => Some(Self::Item(Item::Struct(id))),
            Storage::PlainEnum(id) | Storage::Variant(id) => Some(Self::Item(Item::Enum(id))),
            Storage::Row(id) => Some(Self::Item(Item::Table(id))),
            Storage::Bool
            | Storage::Integer(_)
            | Storage::F32
            | Storage::F64
            | Storage::String
            | Storage::Optional(_)
            | Storage::List(_) => None,
        };
        found.extend(stored);
        let is_defined = |native: &Native| Wrapper::of(*native).is_some_and(|wrapper| wrapper.definition.is_some());
        found.extend(shape.native().filter(is_defined).map(Self::Wrapper));
    }

    /// Those in the fields of `items`.
    fn in_fields(data: &Lowered, items: impl Iterator<Item = Item>) -> BTreeSet<Self> {
        let mut found = BTreeSet::new();
        for field in items.flat_map(|item| data.fields(item)) {
            data.shape(&field.ty).walk(&mut |shape| Self::collect(shape, &mut found));
        }
        found
    }

    /// Those in a table's rows, however deep.
    fn in_rows(data: &Lowered, id: TableId) -> BTreeSet<Self> {
        let mut found = BTreeSet::new();
        for shape in data.shapes_within(Item::Table(id)) {
            Self::collect(shape, &mut found);
        }
        found
    }
}

#[derive(Default)]
pub struct Module {
    pub path: Vec<String>,
    pub types: Vec<Item>,
    pub table: Option<TableId>,
    /// Whether it is `rebase_info`.
    pub is_info: bool,
    pub imports: Vec<Import>,
    /// How this module writes each type that it uses.
    spellings: BTreeMap<Nameable, String>,
}

pub struct Import {
    pub path: String,
    pub is_public: bool,
}

impl Module {
    pub fn to_root(&self) -> String {
        "super::".repeat(self.path.len())
    }

    pub fn spell(&self, nameable: Nameable) -> &str {
        &self.spellings[&nameable]
    }

    pub fn used_types(&self) -> impl Iterator<Item = Nameable> {
        self.spellings.keys().copied()
    }
}

pub struct ItemNames {
    module: Vec<String>,
    pub ident: String,
    pub members: Members,
}

impl ItemNames {
    /// Of a struct or a table.
    pub fn fields(&self) -> &[String] {
        &self.members.fields[0]
    }
}

pub struct TableNames {
    pub row: String,
    pub handle: String,
    pub snake: String,
    pub data: String,
    /// As ReBase 0.2 spelt it.
    pub classic_data: String,
    pub constants: Vec<String>,
    pub indexes: Vec<String>,
    /// Among a pack's tables, which is also how a live build names it.
    pub pack_position: usize,
}

#[derive(Default)]
pub struct Names {
    pub root: String,
    /// Each module comes right before those inside it.
    pub modules: BTreeMap<Vec<String>, Module>,
    /// `__support`, which defines the types that are not the data's own.
    pub support: Module,
    pub items: BTreeMap<Item, ItemNames>,
    pub tables: BTreeMap<TableId, TableNames>,
}

impl Names {
    pub fn plan(data: &Lowered, sink: &mut Sink) -> Self {
        let identity: Vec<String> =
            data.items().map(|item| data.named(item).qualified()).chain(data.root.clone()).collect();
        let mut names = Self {
            root: format!("__rebase_{:08x}", stable_hash(identity.join(",").as_bytes()) as u32),
            ..Self::default()
        };
        let mut scopes = Scopes::new("Rust", false);
        let mut info: Vec<String> = data.root.iter().map(|part| snake(part)).collect();
        scopes.at(&info).reserve(INFO);
        info.push(INFO.to_owned());
        names.module(&info).is_info = true;
        for item in data.items() {
            names.place(data, item, &mut scopes, sink);
        }
        for path in names.modules.keys().cloned().collect::<Vec<_>>() {
            names.import(data, &path, scopes.at(&path));
        }
        for nameable in Nameable::in_fields(data, data.items()) {
            let ident = names.ident(nameable).to_owned();
            names.support.spellings.insert(nameable, ident);
        }
        for (position, id) in table_order(data).into_iter().enumerate() {
            names.tables.entry(id).and_modify(|table| table.pack_position = position);
        }
        names
    }

    /// `__live`, which names every handle and every type that a field can have by its path.
    pub fn loader_module(&self, data: &Lowered) -> Module {
        let mut module = Module { path: vec!["__live".to_owned()], ..Module::default() };
        let handles = data.tables.ids().map(|id| Nameable::Item(Item::Table(id)));
        let nameables = self.support.used_types().chain(handles);
        module.spellings = nameables.map(|nameable| (nameable, self.path_from(&module, nameable))).collect();
        module
    }

    /// How `__live` reaches a table's row type.
    pub fn row_path(&self, id: TableId) -> String {
        format!("super::{}::{}", self.items[&Item::Table(id)].module.join("::"), self.tables[&id].row)
    }

    fn module(&mut self, path: &[String]) -> &mut Module {
        for depth in 0..path.len() {
            self.module_alone(&path[..depth]);
        }
        self.module_alone(path)
    }

    fn module_alone(&mut self, path: &[String]) -> &mut Module {
        self.modules.entry(path.to_vec()).or_insert_with(|| Module { path: path.to_vec(), ..Module::default() })
    }

    fn place(&mut self, data: &Lowered, item: Item, scopes: &mut Scopes, sink: &mut Sink) {
        let named = data.named(item);
        let origin = (named.name.as_str(), named.loc);
        let is_table = matches!(item, Item::Table(_));
        let own_module = is_table.then_some(&named.name);
        let module = scopes.enter(named.namespace.iter().chain(own_module), named.loc, snake, sink);
        let scope = scopes.at(&module);
        let ident = if let Item::Table(id) = item {
            self.module(&module).table = Some(id);
            let names = table_names(data, id, scope, sink);
            let handle = names.handle.clone();
            self.tables.insert(id, names);
            handle
        } else {
            self.module(&module).types.push(item);
            scope.claim(type_ident(&named.name), origin, sink)
        };
        let reserved_fields: &[&str] = if is_table { &["name"] } else { &[] };
        let member_scope = || Scope::new("Rust").reserving(reserved_fields);
        let members = Members::claim(data, item, member_scope, snake, |name| escape(ident::variant(name)), sink);
        self.items.insert(item, ItemNames { module, ident, members });
    }

    /// Settles how the module at `path` writes each type that it uses. A table's types are imported, unless their
    /// names are taken there. All others from outside go by their paths.
    fn import(&mut self, data: &Lowered, path: &[String], scope: &mut Scope) {
        let module = &self.modules[path];
        let mut spellings = BTreeMap::new();
        let mut imports = Vec::new();
        let mut in_rows: Vec<Nameable> = module.table.iter().flat_map(|id| Nameable::in_rows(data, *id)).collect();
        in_rows.sort_by_key(|nameable| (self.distance(path, *nameable), *nameable));
        for nameable in in_rows {
            let ident = self.ident(nameable);
            let mut spelling = self.path_from(module, nameable);
            let is_from_outside = spelling != ident;
            if is_from_outside && scope.is_free(ident) {
                scope.reserve(ident);
                let is_handle = matches!(nameable, Nameable::Item(Item::Table(_)));
                imports.push(Import { path: spelling, is_public: !is_handle });
                spelling = ident.to_owned();
            }
            spellings.insert(nameable, spelling);
        }
        for nameable in Nameable::in_fields(data, module.types.iter().copied()) {
            spellings.entry(nameable).or_insert_with(|| self.path_from(module, nameable));
        }
        let module = self.module_alone(path);
        module.spellings = spellings;
        module.imports = imports;
    }

    /// Of two types with one name, the nearer is imported.
    fn distance(&self, path: &[String], nameable: Nameable) -> usize {
        match nameable {
            // The data's own type keeps its name when a field of one of these joins it.
            Nameable::Builtin(Builtin::Transform) | Nameable::Map | Nameable::Wrapper(_) => usize::MAX,
            Nameable::Builtin(_) => 0,
            Nameable::Item(item) => match path.strip_prefix(self.items[&item].module.as_slice()) {
                Some(below_home) => 1 + below_home.len(),
                None => usize::MAX - 1,
            },
        }
    }

    fn ident(&self, nameable: Nameable) -> &str {
        match nameable {
            Nameable::Builtin(builtin) => builtin.name(),
            Nameable::Item(item) => &self.items[&item].ident,
            Nameable::Map => "Map",
            Nameable::Wrapper(native) => Wrapper::of(native).expect("only tags with a wrapper are collected").name,
        }
    }

    /// How `module` reaches a type without an import.
    fn path_from(&self, module: &Module, nameable: Nameable) -> String {
        let ident = self.ident(nameable);
        let home = match nameable {
            Nameable::Item(item) => &self.items[&item].module,
            Nameable::Builtin(_) | Nameable::Map | Nameable::Wrapper(_) => return format!("__support::{ident}"),
        };
        if *home == module.path {
            return ident.to_owned();
        }
        let to_root = if module.path.is_empty() { "self::".to_owned() } else { module.to_root() };
        let to_home: String = home.iter().map(|part| format!("{part}::")).collect();
        format!("{to_root}{to_home}{ident}")
    }
}

fn table_names(data: &Lowered, id: TableId, scope: &mut Scope, sink: &mut Sink) -> TableNames {
    let table = &data.tables[id];
    let snake = ident::snake(&table.named.name);
    let index_ident = |kind, fields: Vec<&str>| {
        let key = fields.into_iter().map(ident::snake).collect::<Vec<_>>().join("_and_");
        match kind {
            IndexKind::Unique => format!("find_{snake}_by_{key}"),
            IndexKind::Grouped => format!("find_all_{snake}_by_{key}"),
            IndexKind::Ordered => format!("find_{snake}_in_{key}_range"),
        }
    };
    let name = &table.named.name;
    let origin = (name.as_str(), table.named.loc);
    let row = scope.claim(ident::spelled(name) + "Row", origin, sink);
    let constants = claim_constants(data, table, Scope::new("Rust"), ident::shouty, sink);
    let mut functions = Scope::new("Rust").reserving(&[&format!("find_{snake}_by_name")]);
    let indexes = claim_indexes(&data.lookups(table), &mut functions, index_ident, sink);
    let handle = scope.claim(ident::spelled(name) + "Ref", origin, sink);
    TableNames {
        row,
        handle,
        snake,
        data: ident::shouty(name) + "_DATA",
        classic_data: ident::spelled(name).to_ascii_uppercase() + "_DATA",
        constants,
        indexes,
        pack_position: 0,
    }
}
