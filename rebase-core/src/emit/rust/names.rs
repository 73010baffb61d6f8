//! Rust's naming rules, and the module tree that follows from them.

use std::collections::BTreeMap;

use crate::diagnostic::Sink;
use crate::emit::ident;
use crate::emit::scope::{Members, Scope, Scopes, claim_constants, claim_indexes};
use crate::hash::stable_hash;
use crate::lower::Lowered;
use crate::model::{Builtin, IndexKind, Item, TableId, Type};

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
}

impl Nameable {
    pub fn of(ty: &Type) -> Option<Self> {
        match ty {
            Type::Builtin(builtin) => Some(Self::Builtin(*builtin)),
            Type::Map(..) => Some(Self::Map),
            Type::Ref { table, .. } => Some(Self::Item(Item::Table(*table))),
            _ => Item::of(ty).map(Self::Item),
        }
    }
}

#[derive(Default)]
pub struct Module {
    pub path: Vec<String>,
    pub types: Vec<Item>,
    pub table: Option<TableId>,
    /// Whether it is `rebase_info`.
    pub is_info: bool,
    /// Each path, and whether it is re-exported.
    pub imports: Vec<(bool, String)>,
    /// How this module writes each type that it uses.
    spellings: BTreeMap<Nameable, String>,
}

impl Module {
    pub fn to_root(&self) -> String {
        "super::".repeat(self.path.len())
    }

    pub fn spell(&self, nameable: Nameable) -> &str {
        &self.spellings[&nameable]
    }
}

pub struct ItemNames {
    module: Vec<String>,
    pub ident: String,
    pub members: Members,
}

pub struct TableNames {
    pub row: String,
    pub snake: String,
    pub data: String,
    /// As ReBase 0.2 spelt it.
    pub classic_data: String,
    pub constants: Vec<String>,
    pub indexes: Vec<String>,
}

#[derive(Default)]
pub struct Names {
    pub root: String,
    /// Each module comes right before those inside it.
    pub modules: BTreeMap<Vec<String>, Module>,
    pub items: BTreeMap<Item, ItemNames>,
    pub tables: BTreeMap<TableId, TableNames>,
}

impl Names {
    pub fn plan(model: &Lowered, sink: &mut Sink) -> Self {
        let identity: Vec<String> =
            model.items().map(|item| model.named(item).qualified()).chain(model.root.clone()).collect();
        let mut names = Self {
            root: format!("__rebase_{:08x}", stable_hash(identity.join(",").as_bytes()) as u32),
            ..Self::default()
        };
        let mut scopes = Scopes::new("Rust", false);
        let mut info: Vec<String> = model.root.iter().map(|part| snake(part)).collect();
        scopes.at(&info).reserve(INFO);
        info.push(INFO.to_owned());
        names.module(&info).is_info = true;
        for item in model.items() {
            names.place(model, item, &mut scopes, sink);
        }
        for path in names.modules.keys().cloned().collect::<Vec<_>>() {
            names.import(model, &path, scopes.at(&path));
        }
        names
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

    fn place(&mut self, model: &Lowered, item: Item, scopes: &mut Scopes, sink: &mut Sink) {
        let named = model.named(item);
        let origin = (named.name.as_str(), named.loc);
        let own_module = matches!(item, Item::Table(_)).then_some(&named.name);
        let module = scopes.enter(named.namespace.iter().chain(own_module), named.loc, snake, sink);
        let ident = if let Item::Table(id) = item {
            self.module(&module).table = Some(id);
            let row = scopes.at(&module).claim(ident::spelled(&named.name) + "Row", origin, sink);
            self.tables.insert(id, table_names(model, id, row, sink));
            ident::spelled(&named.name) + "Ref"
        } else {
            self.module(&module).types.push(item);
            type_ident(&named.name)
        };
        let ident = scopes.at(&module).claim(ident, origin, sink);
        let scope = || Scope::new("Rust").reserving(if own_module.is_some() { &["name"] } else { &[] });
        let members = Members::claim(model, item, scope, snake, |name| escape(ident::variant(name)), sink);
        self.items.insert(item, ItemNames { module, ident, members });
    }

    /// Brings the types that a table uses into its module. One whose name is taken there goes by its path.
    fn import(&mut self, model: &Lowered, path: &[String], scope: &mut Scope) {
        let Some(module) = self.modules.get_mut(path) else { return };
        let table_types = module.table.iter().flat_map(|id| model.types_within(Item::Table(*id)));
        let mut used: Vec<(bool, Nameable)> =
            table_types.filter_map(Nameable::of).map(|nameable| (true, nameable)).collect();
        for field in module.types.iter().flat_map(|item| model.fields(*item)) {
            field.ty.walk(&mut |ty, _| used.extend(Nameable::of(ty).map(|nameable| (false, nameable))));
        }
        let distance = |nameable: Nameable| match nameable {
            Nameable::Builtin(_) => 0,
            Nameable::Item(item) if path.starts_with(&self.items[&item].module) => {
                1 + path.len() - self.items[&item].module.len()
            }
            Nameable::Item(_) | Nameable::Map => usize::MAX,
        };
        used.sort_by_key(|(by_table, nameable)| (!by_table, distance(*nameable), *nameable));
        let to_root = module.to_root();
        for (by_table, nameable) in used {
            let (home, ident) = match nameable {
                Nameable::Builtin(builtin) => (None, builtin.name()),
                Nameable::Map => (None, "Map"),
                Nameable::Item(item) => (Some(&self.items[&item].module), self.items[&item].ident.as_str()),
            };
            let full = match home {
                Some(home) => {
                    format!("self::{to_root}{}{ident}", home.iter().map(|part| format!("{part}::")).collect::<String>())
                        .replace("self::super", "super")
                }
                None => format!("__support::{ident}"),
            };
            module.spellings.entry(nameable).or_insert_with(|| {
                if home.is_some_and(|home| home == path) {
                    return ident.to_owned();
                }
                if !by_table || !scope.is_free(ident) {
                    return full;
                }
                scope.reserve(ident);
                module.imports.push((!matches!(nameable, Nameable::Item(Item::Table(_))), full));
                ident.to_owned()
            });
        }
    }
}

fn table_names(model: &Lowered, id: TableId, row: String, sink: &mut Sink) -> TableNames {
    let table = &model.tables[id];
    let snake = ident::snake(&table.named.name);
    let index_ident = |kind, fields: Vec<&str>| {
        let key = fields.into_iter().map(ident::snake).collect::<Vec<_>>().join("_and_");
        match kind {
            IndexKind::Unique => format!("find_{snake}_by_{key}"),
            IndexKind::Grouped => format!("find_all_{snake}_by_{key}"),
            IndexKind::Ordered => format!("find_{snake}_in_{key}_range"),
        }
    };
    TableNames {
        row,
        data: ident::shouty(&table.named.name) + "_DATA",
        classic_data: ident::spelled(&table.named.name).to_ascii_uppercase() + "_DATA",
        constants: claim_constants(model, table, Scope::new("Rust"), ident::shouty, sink),
        indexes: claim_indexes(
            &model.lookups(table),
            &mut Scope::new("Rust").reserving(&[&format!("find_{snake}_by_name")]),
            index_ident,
            sink,
        ),
        snake,
    }
}
