//! Choosing identifiers and file names, and reporting those that clash.

use std::collections::BTreeSet;

use super::live;
use super::names::{CurveNames, ItemNames, Names, TableNames};
use super::native::{named_by_fields, walk_fields};
use super::spelling::{
    ASSET_PATHS_FUNCTION, ENGINE_TYPES, FINGERPRINT_FUNCTIONS, USED_TYPES, engine_name, escape, file_prefix,
    is_engine_name, member,
};
use super::stems::{self, Stems};
use crate::Settings;
use crate::diagnostic::{Sink, error, quoted};
use crate::emit::ident;
use crate::emit::scope::{Members, Origin, Scope, Scopes, claim_constants, claim_indexes};
use crate::lower::{EnumId, Field, Item, Lowered, Named, Native, TableId};

struct Planner<'a> {
    data: &'a Lowered,
    settings: &'a Settings,
    names: Names,
    scopes: Scopes,
    /// Reflected types by the name that the engine gives them, whatever their namespace.
    reflected: Scope,
    stems: Stems<'a>,
    /// The tables whose handle some field holds.
    referred: BTreeSet<TableId>,
    /// The engine's types that this data needs. Other data is free to take their names.
    needed_types: BTreeSet<String>,
    sink: &'a mut Sink,
}

pub fn plan(data: &Lowered, settings: &Settings, sink: &mut Sink) -> Names {
    const REFLECTION_HELP: &str =
        "reflected types have no namespaces; pass `--ue-prefix Name`, which also puts the namespace into such names";
    let mut planner = Planner {
        data,
        settings,
        names: Names::default(),
        scopes: Scopes::new("C++", false),
        reflected: Scope::new("Unreal's reflection").ignoring_case(true).with_help(REFLECTION_HELP),
        stems: Stems::new(data),
        referred: data.items().flat_map(|item| data.fields(item)).flat_map(Field::referred_tables).collect(),
        needed_types: named_by_fields(data),
        sink,
    };
    planner.name_root();
    planner.name_curve();
    for item in data.items() {
        planner.name_item(item);
    }
    planner.name_files();
    planner.names
}

fn origin_of(named: &Named) -> Origin<'_> {
    (&named.name, named.loc)
}

impl Planner<'_> {
    fn name_root(&mut self) {
        self.names.root = self.data.root.iter().map(|part| member(part)).collect();
        if self.settings.ue_plugin {
            self.names.file_prefix = self.settings.ue_prefix.clone().unwrap_or_default();
            self.names.inline_namespace = self.settings.ue_module.as_ref().map(|module| format!("{module}Plugin"));
        }
        self.names.root.extend(self.names.inline_namespace.clone());
        self.names.info_stem = format!("{}{}ReBaseInfo", self.names.file_prefix, file_prefix(&self.data.root));
        let scope = self.scopes.at(&self.names.root);
        for function in FINGERPRINT_FUNCTIONS {
            scope.reserve(function);
        }
        scope.reserve(ASSET_PATHS_FUNCTION);
        if self.settings.is_live() {
            for name in live::ROOT_NAMES {
                scope.reserve(name);
            }
            self.scopes.at(&[]).reserve(live::SUPPORT_NAMESPACE);
        }
        if self.settings.is_live() && self.settings.ue_plugin {
            for name in ["ReBaseEvents", "ReBaseReloaded"] {
                self.reflected.reserve(&format!("{}{name}", self.names.file_prefix));
            }
        }
    }

    fn name_curve(&mut self) {
        let mut has_curve = false;
        walk_fields(self.data, |shape| has_curve |= shape.native() == Some(Native::Curve));
        if !has_curve {
            return;
        }
        let prefix = self.settings.ue_prefix.as_deref().unwrap_or_default();
        let root = file_prefix(&self.data.root);
        let (namespace, name) = match self.settings.ue_reflect {
            true => (Vec::new(), format!("{prefix}{root}ReBaseCurve")),
            false => (self.names.root.clone(), format!("{prefix}ReBaseCurve")),
        };
        self.scopes.at(&namespace).reserve(&format!("F{name}"));
        self.reflected.reserve(&name);
        self.reflected.reserve(&format!("{name}Library"));
        let stem = match self.settings.ue_plugin {
            true => format!("{prefix}{root}ReBaseCurve"),
            false => format!("{}{root}ReBaseCurve", file_prefix(self.settings.ue_prefix.as_slice())),
        };
        self.names.curve =
            Some(CurveNames { namespace, ident: format!("F{name}"), library: format!("U{name}Library"), stem });
    }

    fn name_item(&mut self, item: Item) {
        let named = self.data.named(item);
        let mut namespace = self.scopes.enter(&named.namespace, named.loc, member, self.sink);
        namespace.extend(self.names.inline_namespace.clone());
        let type_namespace = if self.settings.ue_reflect { Vec::new() } else { namespace.clone() };
        let members = self.name_members(item);
        // A reflected member takes an underscore instead.
        if !self.settings.ue_reflect {
            let hiding = members.fields.iter().flatten().filter(|member| self.needed_types.contains(*member));
            self.names.hidden_engine_types.extend(hiding.cloned());
        }
        let mut names = ItemNames { namespace, type_namespace, members, ..ItemNames::default() };
        match item {
            Item::Struct(_) => names.ident = self.claim_type('F', named, "", &names.type_namespace, origin_of(named)),
            Item::Enum(id) => self.name_enum(id, &mut names),
            Item::Table(id) => self.name_table(id, &mut names),
        }
        self.names.items.insert(item, names);
    }

    fn name_members(&mut self, item: Item) -> Members {
        let reserved: &[&str] = match item {
            Item::Table(_) => &["Name"],
            Item::Enum(_) | Item::Struct(_) => &[],
        };
        let scope = || Scope::new("C++").reserving(reserved);
        Members::claim(self.data, item, scope, member, |name| escape(ident::variant(name)), self.sink)
    }

    fn name_enum(&mut self, id: EnumId, names: &mut ItemNames) {
        let declared = &self.data.enums[id];
        let named = &declared.named;
        let origin = origin_of(named);
        let kind_suffix = if declared.has_fields { "Kind" } else { "" };
        names.kind = self.claim_type('E', named, kind_suffix, &names.type_namespace, origin);
        names.ident = if declared.has_fields {
            self.claim_type('F', named, "", &names.type_namespace, origin)
        } else {
            names.kind.clone()
        };
        for variant in &declared.variants {
            let mut payload = None;
            if !variant.fields.is_empty() {
                let suffix = ident::variant(&variant.name);
                payload =
                    Some(self.claim_type('F', named, &suffix, &names.type_namespace, (&variant.name, variant.loc)));
            }
            names.payloads.push(payload);
        }
        let to_string = escape(format!("{}{kind_suffix}ToString", ident::spelled(&named.name)));
        names.to_string = self.scopes.at(&names.namespace).claim(to_string, origin, self.sink);
    }

    fn name_table(&mut self, id: TableId, item: &mut ItemNames) {
        let table = &self.data.tables[id];
        let named = &table.named;
        let origin = origin_of(named);
        let mut names = TableNames { has_handle_header: self.referred.contains(&id), ..TableNames::default() };
        item.ident = self.claim_type('F', named, "Row", &item.type_namespace, origin);
        names.handle = self.claim_type('F', named, "Ref", &item.type_namespace, origin);
        if self.settings.ue_reflect {
            names.library = self.claim_type('U', named, "Library", &item.type_namespace, origin);
        }

        let name = ident::spelled(&named.name);
        let scope = self.scopes.at(&item.namespace);
        names.get_data = scope.claim(format!("Get{name}Data"), origin, self.sink);
        names.find_by_name = scope.claim(format!("Find{name}ByName"), origin, self.sink);
        if table.single {
            names.get_single = Some(scope.claim(escape(format!("Get{name}")), origin, self.sink));
        }
        if table.constants {
            names.constants_namespace = scope.claim(escape(format!("{name}Refs")), origin, self.sink);
        }
        names.private_namespace = scope.claim(escape(format!("{name}ReBaseData")), origin, self.sink);
        let lookups = self.data.lookups(table);
        names.indexes =
            claim_indexes(&lookups, scope, |kind, fields| ident::index_name(&name, kind, fields), self.sink);
        names.constants =
            claim_constants(self.data, table, Scope::new("C++"), |row| escape(ident::pascal(row)), self.sink);
        self.names.tables.insert(id, names);
    }

    fn claim_type(
        &mut self,
        letter: char,
        named: &Named,
        suffix: &str,
        namespace: &[String],
        origin: Origin<'_>,
    ) -> String {
        let is_reflected = self.settings.ue_reflect;
        let prefix = self.settings.ue_prefix.as_deref().unwrap_or_default();
        let is_qualifiable = is_reflected && !prefix.is_empty();
        let stem = if is_qualifiable { self.stems.of_global_type(named) } else { stems::plain(named) };
        let ident = escape(format!("{letter}{prefix}{stem}{suffix}"));
        let clashes_with_engine = if is_reflected {
            is_engine_name(engine_name(&ident))
        } else {
            namespace.is_empty() && ident::is_among(&ident, ENGINE_TYPES)
        };
        let is_needed = self.needed_types.contains(&ident);
        if clashes_with_engine || (is_needed && namespace.is_empty()) {
            self.report_engine_clash(&ident, origin);
        } else if is_needed || ident::is_among(&ident, USED_TYPES) {
            self.names.hidden_engine_types.insert(ident.clone());
        }
        if is_reflected {
            self.reflected.claim(engine_name(&ident).to_owned(), origin, self.sink);
        }
        self.scopes.at(namespace).claim(ident, origin, self.sink)
    }

    fn report_engine_clash(&mut self, ident: &str, (written, loc): Origin<'_>) {
        let message =
            format!("{} becomes `{ident}` in C++, which clashes with one of Unreal's own types", quoted(written));
        let help = if self.settings.ue_reflect {
            "pass `--ue-prefix Name`, or choose another name"
        } else {
            "pass `--ue-prefix Name`, give it a namespace, or choose another name"
        };
        self.sink.push(error(loc, message).help(help));
    }

    /// A module's files need names that differ in more than case, whatever their folder.
    fn name_files(&mut self) {
        const LONGEST: usize = 200;
        let data = self.data;
        let mut scope = Scope::new("C++ file names").ignoring_case(true);
        // Tables choose first: an enum or struct that shares a table's name says what it is.
        for item in data.items().collect::<Vec<_>>().into_iter().rev() {
            let named = data.named(item);
            let mut stem = self.names.file_prefix.clone() + &self.stems.of_file(named);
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
            let stem = scope.claim(stem + "ReBase", origin_of(named), self.sink);
            self.names.items.entry(item).and_modify(|names| names.stem = stem);
        }
    }
}
