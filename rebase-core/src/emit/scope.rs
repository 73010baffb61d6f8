//! Noticing two names that become one identifier in a target.

use std::collections::hash_map::Entry;
use std::collections::{BTreeMap, HashMap};

use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::lower::{Declarations, Field, IndexKind, Item, Lookup, Lowered, Table};

const VARIANT_HELP: &str = "choose another name, and list this spelling in the variant's `aliases`";
const INFERRED_VARIANT_HELP: &str =
    "declare the enum with another name for the variant, and list this spelling in its `aliases`";

/// A name as the data wrote it, and where.
pub type Origin<'a> = (&'a str, Loc);

pub struct Scope {
    language: &'static str,
    ignore_case: bool,
    help: &'static str,
    /// `None` for what generated code needs itself.
    taken: HashMap<String, Option<(String, Loc, bool)>>,
}

impl Scope {
    pub fn new(language: &'static str) -> Self {
        Self { language, ignore_case: false, taken: HashMap::new(), help: "choose another name" }
    }

    pub fn ignoring_case(self, ignore_case: bool) -> Self {
        Self { ignore_case, ..self }
    }

    pub fn with_help(self, help: &'static str) -> Self {
        Self { help, ..self }
    }

    pub fn reserving(mut self, idents: &[&str]) -> Self {
        idents.iter().for_each(|ident| self.reserve(ident));
        self
    }

    fn key(&self, ident: &str) -> String {
        if self.ignore_case { ident.to_ascii_lowercase() } else { ident.to_owned() }
    }

    pub fn reserve(&mut self, ident: &str) {
        self.taken.insert(self.key(ident), None);
    }

    pub fn is_free(&self, ident: &str) -> bool {
        !self.taken.contains_key(&self.key(ident))
    }

    /// After a clash the result is another, free identifier, so that stand-ins still compile.
    pub fn claim(&mut self, ident: String, origin: Origin<'_>, sink: &mut Sink) -> String {
        self.take(ident, origin, false, sink)
    }

    /// For a namespace, which any number of declarations may name in the same way.
    pub fn share(&mut self, ident: String, origin: Origin<'_>, sink: &mut Sink) -> String {
        self.take(ident, origin, true, sink)
    }

    fn take(&mut self, ident: String, (written, loc): Origin<'_>, shared: bool, sink: &mut Sink) -> String {
        let (name, language) = (quoted(written), self.language);
        let finding = match self.taken.entry(self.key(&ident)) {
            Entry::Vacant(free) => {
                free.insert(Some((written.to_owned(), loc, shared)));
                return ident;
            }
            Entry::Occupied(taken) => match taken.get() {
                Some((first, _, true)) if shared && first == written => return ident,
                Some((first, first_loc, _)) => {
                    let (first, second) = if *first_loc <= loc { (quoted(first), name) } else { (name, quoted(first)) };
                    let case = if self.ignore_case { ", where case does not count" } else { "" };
                    error(loc, format!("{first} and {second} both become `{ident}` in {language}{case}"))
                        .clashing_with(*first_loc)
                }
                None => error(loc, format!("{name} becomes `{ident}` in {language}, a name that is already in use")),
            },
        };
        sink.push(finding.help(self.help));
        let spare = format!("{}_clash{}", ident.trim_start_matches("r#"), self.taken.len());
        self.reserve(&spare);
        spare
    }
}

/// Nested namespaces, each with its scope.
pub struct Scopes {
    language: &'static str,
    ignore_case: bool,
    scopes: BTreeMap<Vec<String>, Scope>,
}

impl Scopes {
    pub fn new(language: &'static str, ignore_case: bool) -> Self {
        Self { language, ignore_case, scopes: BTreeMap::new() }
    }

    pub fn at(&mut self, path: &[String]) -> &mut Scope {
        self.scopes.entry(path.to_vec()).or_insert_with(|| Scope::new(self.language).ignoring_case(self.ignore_case))
    }

    /// Claims each part of a namespace, and returns its identifiers.
    pub fn enter<'a>(
        &mut self,
        parts: impl IntoIterator<Item = &'a String>,
        loc: Loc,
        ident: impl Fn(&str) -> String,
        sink: &mut Sink,
    ) -> Vec<String> {
        let mut path = Vec::new();
        for part in parts {
            let claimed = self.at(&path).share(ident(part), (part, loc), sink);
            path.push(claimed);
        }
        path
    }
}

/// The identifiers inside a table, struct or enum.
#[derive(Default)]
pub struct Members {
    pub variants: Vec<String>,
    /// In step with `Declarations::field_lists`.
    pub fields: Vec<Vec<String>>,
}

impl Members {
    pub fn claim(
        declarations: &Declarations,
        item: Item,
        scope: impl Fn() -> Scope,
        field: impl Fn(&str) -> String,
        variant: impl Fn(&str) -> String,
        sink: &mut Sink,
    ) -> Self {
        let variants = if let Item::Enum(id) = item { declarations.enums[id].variants.as_slice() } else { &[] };
        let is_inferred = matches!(item, Item::Enum(id) if declarations.enums[id].inferred);
        let help = if is_inferred { INFERRED_VARIANT_HELP } else { VARIANT_HELP };
        let mut variant_scope = Scope { taken: HashMap::new(), help, ..scope() };
        let variants = variants
            .iter()
            .map(|each| variant_scope.claim(variant(&each.name), (&each.name, each.loc), sink))
            .collect();
        let claim_fields = |fields: &[Field]| {
            let mut scope = scope();
            fields.iter().map(|each| scope.claim(field(&each.name), (&each.name, each.loc), sink)).collect()
        };
        Self { variants, fields: declarations.field_lists(item).into_iter().map(claim_fields).collect() }
    }
}

/// One identifier for each row of a table with `constants`.
pub fn claim_constants(
    data: &Lowered,
    table: &Table,
    mut scope: Scope,
    ident: impl Fn(&str) -> String,
    sink: &mut Sink,
) -> Vec<String> {
    if !table.constants {
        return Vec::new();
    }
    let rows = data.row_names(table).enumerate();
    rows.map(|(row, name)| scope.claim(ident(name), (name, data.row_loc(table, row)), sink)).collect()
}

/// The names of a table's lookups. `ident` gets the kind and the names of the key's fields.
pub fn claim_indexes(
    lookups: &[Lookup<'_>],
    scope: &mut Scope,
    ident: impl Fn(IndexKind, Vec<&str>) -> String,
    sink: &mut Sink,
) -> Vec<String> {
    let claim = |lookup: &Lookup<'_>| {
        let written = lookup.key_names().join(", ");
        scope.claim(ident(lookup.kind, lookup.key_names()), (&written, lookup.loc), sink)
    };
    lookups.iter().map(claim).collect()
}
