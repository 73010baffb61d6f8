//! Telling a dataset's RON files apart: those that declare, those that are sources, and strays.

use std::collections::HashSet;
use std::path::PathBuf;

use crate::check::schema::{is_file_key, is_overlay_key};
use crate::diagnostic::{Sink, error};
use crate::read::{Bracket, DataFile, Files, Input, Node};

/// The files to read declarations from, and whether there was no stray. Strays are reported only if `complete`,
/// since a file that could not be read may name them as its sources.
pub fn schema_files(
    data: &[DataFile],
    complete: bool,
    files: &mut Files<'_>,
    sink: &mut Sink,
) -> (Vec<DataFile>, bool) {
    let mut named: HashSet<PathBuf> = HashSet::new();
    let mut matched: HashSet<PathBuf> = HashSet::new();
    for file in data.iter().filter(|file| resembles_schema(file.document.root())) {
        for path in source_paths(file.document.root()) {
            // Loading the source reports what is wrong with its path.
            let Ok(matches) = files.expand(&file.input, path) else { continue };
            let ron_files = matches.files.iter().filter(|input| input.has_extension("ron"));
            let claimed = if matches.is_glob { &mut matched } else { &mut named };
            // A table whose keys are misspelt must not vanish into its own glob.
            let own = file.input.identity();
            claimed.extend(ron_files.map(Input::identity).filter(|identity| *identity != own));
        }
    }
    let (mut schemas, mut has_strays) = (Vec::new(), false);
    for file in data {
        let root = file.document.root();
        let is_in = |claimed: &HashSet<PathBuf>| !claimed.is_empty() && claimed.contains(&file.input.identity());
        let is_source = if is_schema_file(root) {
            // Tables that name each other must not vanish.
            is_in(&named) && source_paths(root).is_empty()
        } else {
            is_in(&named) || is_in(&matched)
        };
        if is_source {
            continue;
        }
        if is_patch_file(root) {
            let finding = error(root.loc(), "this file is an overlay, but lies inside the input");
            sink.push(finding.help("move it out, and name it with `--overlay`, or the macro's `overlay`"));
            continue;
        }
        if resembles_schema(root) {
            schemas.push(file.clone());
            continue;
        }
        has_strays = true;
        if complete {
            let help = format!(
                "run `rebase import {}` to write a table for it, or name it in a table's `sources`",
                file.input.shown.display()
            );
            sink.push(error(root.loc(), "this file is neither a table nor a source of one").help(help));
        }
    }
    (schemas, !has_strays)
}

/// The files of an overlay that are not sources of others. Unless `complete`, a doubtful one may be the source of a
/// file that could not be read.
pub fn patch_files(mut data: Vec<DataFile>, complete: bool, files: &mut Files<'_>) -> Vec<DataFile> {
    let mut sources: HashSet<PathBuf> = HashSet::new();
    for file in &data {
        for path in source_paths(file.document.root()) {
            // Loading the source reports what is wrong with its path.
            let matches = files.expand(&file.input, path).into_iter().flat_map(|matches| matches.files);
            sources.extend(matches.map(|input| input.identity()).filter(|source| *source != file.input.identity()));
        }
    }
    data.retain(|file| {
        let root = file.document.root();
        is_patch_file(root) || is_schema_file(root) || (complete && !sources.contains(&file.input.identity()))
    });
    data
}

/// Whether a RON file surely is an overlay's.
pub fn is_patch_file(root: Node<'_>) -> bool {
    let names_table = |node| value_of(node, "patches").and_then(Node::optional).and_then(Node::name).is_some();
    keys_of(root).into_iter().all(is_overlay_key)
        && (names_table(root) || value_of(root, "types").is_some_and(|list| items(list).into_iter().any(names_table)))
}

/// Whether a RON file surely declares something. Data may have keys such as `types` or `extends` too.
pub fn is_schema_file(root: Node<'_>) -> bool {
    let has = |node, key| value_of(node, key).is_some();
    let is_table = |node| has(node, "type_name") && has(node, "fields");
    let declares = |list, is_declaration: &dyn Fn(Node<'_>) -> bool| {
        value_of(root, list).is_some_and(|list| items(list).into_iter().all(is_declaration))
    };
    let has_only_file_keys = keys_of(root).into_iter().all(is_file_key);
    is_table(root)
        || has_only_file_keys
            && (has(root, "extends")
                || declares("types", &|node| ["type_name", "extends"].iter().any(|key| value_of(node, key).is_some()))
                || declares("enums", &|node| value_of(node, "variants").is_some())
                || declares("structs", &|node| value_of(node, "fields").is_some()))
}

/// Whether it was probably meant to declare something, so that its mistakes are best told as a schema's.
fn resembles_schema(root: Node<'_>) -> bool {
    let keys = keys_of(root);
    let known = keys.iter().filter(|key| is_file_key(key)).count();
    root.group().is_some_and(|group| group.is_map() && 2 * known >= group.len) || keys.contains(&"type_name")
}

/// As far as they can be made out; the mistakes are reported when the declarations are read.
fn source_paths(root: Node<'_>) -> Vec<&str> {
    let tables = value_of(root, "types").map(items).unwrap_or_default().into_iter().chain([root]);
    let sources = tables.filter_map(|table| value_of(table, "sources")).flat_map(items);
    sources.filter_map(|source| value_of(source, "path").unwrap_or(source).optional()?.name()).collect()
}

fn keys_of(node: Node<'_>) -> Vec<&str> {
    node.group().into_iter().flat_map(|group| group.entries()).map(|(key, _)| key.name().unwrap_or_default()).collect()
}

fn value_of<'d>(node: Node<'d>, key: &str) -> Option<Node<'d>> {
    node.group()?.entries().find(|(own, _)| own.name() == Some(key)).map(|(_, value)| value)
}

/// What is no list counts as its own sole item.
fn items(node: Node<'_>) -> Vec<Node<'_>> {
    let Some(node) = node.optional() else { return Vec::new() };
    match node.group() {
        Some(group) if group.bracket == Bracket::Square => group.items().collect(),
        _ => vec![node],
    }
}
