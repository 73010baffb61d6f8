//! Checks that each `/Game/...` path has its file in the project's `Content` folder.

use std::collections::{BTreeSet, HashSet};

use crate::diagnostic::{Loc, Sink, closest, error, quoted};
use crate::model::{Datum, Item, Model, StrType, Type, View};
use crate::read::{self, Files, Input};

const GAME: &str = "/Game/";

pub fn check_assets(model: &Model, content: &Input, files: &mut Files<'_>, sink: &mut Sink) {
    let Some(packages) = read::list_packages(content, files, sink) else { return };
    let present: HashSet<String> = packages.iter().map(|package| package.to_lowercase()).collect();
    // A set, since many rows can share one default or one base's value.
    let mut missing: BTreeSet<(Loc, GamePath<'_>)> = BTreeSet::new();
    for_each_asset(model, |text, loc| {
        let path = GamePath::parse(text).filter(|path| !present.contains(&path.package.to_lowercase()));
        missing.extend(path.map(|path| (loc, path)));
    });
    for (loc, path) in missing {
        let package = quoted(&format!("{GAME}{}", path.package));
        let finding = error(loc, format!("{package} has no `.uasset` or `.umap` in `{}`", content.shown.display()));
        if present.contains(&format!("content/{}", path.package.to_lowercase())) {
            sink.push(finding.help("give `--ue-content` the project's `Content` folder, not the one above it"));
            continue;
        }
        let meant = if sink.would_show(loc) { likely_package(path.package, &packages) } else { None };
        sink.push(finding.suggest(&path.moved_to(path.package), meant.map(|meant| path.moved_to(meant)).as_deref()));
    }
}

/// Both sides' values, and the defaults that no row uses too.
fn for_each_asset<'a>(model: &'a Model, mut visit: impl FnMut(&'a str, Loc)) {
    let is_asset = |ty: &Type| matches!(ty, Type::Str(StrType::Asset) | Type::Soft(_));
    let mut note = |datum: Datum<'a>, view: &View<'a>| {
        if let (true, View::Str(text), Some(loc)) = (is_asset(datum.ty), view, datum.loc()) {
            visit(text, loc);
        }
    };
    for default in model.items().flat_map(|item| model.fields(item)).filter_map(|field| model.default_of(field)) {
        default.walk(&mut note);
    }
    for (id, table) in model.tables.iter() {
        if model.types_within(Item::Table(id)).into_iter().any(is_asset) {
            let values = (0..table.row_count()).flat_map(|row| model.row(table, row).iter());
            values.for_each(|datum| datum.walk(&mut note));
        }
    }
}

/// `/Game/Dir/Name.Name_C` has the package `Dir/Name` and the object `Name_C`.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct GamePath<'a> {
    package: &'a str,
    object: &'a str,
}

impl<'a> GamePath<'a> {
    /// `None` for no path, and for one into the engine, a plugin or C++.
    fn parse(text: &'a str) -> Option<Self> {
        let (package, object) = after_prefix(text, GAME)?.split_once('.')?;
        Some(Self { package, object })
    }

    /// The whole path in another package. An object that was named after its package still is.
    fn moved_to(&self, package: &str) -> String {
        let ((_, old_name), (_, new_name)) = (folder_and_name(self.package), folder_and_name(package));
        let is_suffix = |rest: &&str| rest.is_empty() || *rest == "_C" || rest.starts_with([':', '.']);
        match after_prefix(self.object, old_name).filter(is_suffix) {
            Some(suffix) => format!("{GAME}{package}.{new_name}{suffix}"),
            None => format!("{GAME}{package}.{}", self.object),
        }
    }
}

fn after_prefix<'t>(text: &'t str, prefix: &str) -> Option<&'t str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

fn folder_and_name(package: &str) -> (&str, &str) {
    package.rsplit_once('/').unwrap_or(("", package))
}

/// One of the same name in another folder, or one of a similar name in the same folder. Whole paths share so much that
/// any neighbour would seem close.
fn likely_package<'p>(missing: &str, packages: &'p [String]) -> Option<&'p str> {
    let (folder, name) = folder_and_name(missing);
    let all = || packages.iter().map(|package| (package.as_str(), folder_and_name(package)));
    let neighbours = all().filter(|(_, (other_folder, _))| other_folder.eq_ignore_ascii_case(folder));
    let similar = closest(name, neighbours.clone().map(|(_, (_, other_name))| other_name));
    let misspelt = neighbours.filter(|(_, (_, other_name))| Some(*other_name) == similar);
    let moved = all().filter(|(_, (_, other_name))| other_name.eq_ignore_ascii_case(name));
    moved.chain(misspelt).map(|(package, _)| package).min_by_key(|package| strsim::osa_distance(missing, package))
}
