//! Reading what an overlay's file says, but for its values.

use std::borrow::Cow;

use super::grammar::{PatchKeys, PatchListKeys, is_file_key, is_overlay_key};
use super::names::{Namespace, parse_namespace};
use super::records::{RowsPart, Schema};
use crate::check::keys::{self, KeySet};
use crate::diagnostic::{Loc, Sink, error};
use crate::model::{Model, TableId};
use crate::read::{DataFile, Node};

/// An overlay's changes to one table.
pub struct Patch<'d> {
    pub table: TableId,
    pub loc: Loc,
    pub part: RowsPart<'d>,
    pub remove: Vec<(Cow<'d, str>, Loc)>,
}

pub fn read_patches<'d>(file: &'d DataFile, model: &Model, schema: &Schema<'_>, sink: &mut Sink) -> Vec<Patch<'d>> {
    Reader { file, model, schema }.read_file(sink).unwrap_or_default()
}

struct Reader<'a, 'd> {
    file: &'d DataFile,
    model: &'a Model,
    schema: &'a Schema<'a>,
}

impl<'d> Reader<'_, 'd> {
    fn read_file(&self, sink: &mut Sink) -> Option<Vec<Patch<'d>>> {
        let root = without_declarations(self.file.document.root(), sink)?;
        let (written, list): (PatchKeys<'d>, PatchListKeys<'d>) = keys::read_both(root, sink)?;
        let namespace = self.namespace(written.namespace, &Namespace::new(Vec::new(), &self.model.root), sink)?;
        let mut patches = Vec::new();
        if list.types.is_none() || written.written().iter().any(|(key, _)| !["namespace", "doc"].contains(key)) {
            patches.extend(self.read_patch(root, &written, &namespace, sink));
        }
        for node in keys::list(list.types, sink) {
            let written = without_declarations(node, sink).and_then(|node| PatchKeys::read(node, sink));
            patches.extend(written.and_then(|written| self.read_patch(node, &written, &namespace, sink)));
        }
        Some(patches)
    }

    fn namespace(&self, node: Option<Node<'_>>, outer: &Namespace, sink: &mut Sink) -> Option<Namespace> {
        let Some((text, loc)) = keys::optional_name(node, sink) else { return Some(outer.clone()) };
        let written = parse_namespace(text).map_err(|message| sink.push(error(loc, message))).ok()?;
        Some(Namespace::new(written, &self.model.root))
    }

    fn read_patch(
        &self,
        node: Node<'d>,
        written: &PatchKeys<'d>,
        outer: &Namespace,
        sink: &mut Sink,
    ) -> Option<Patch<'d>> {
        let namespace = self.namespace(written.namespace, outer, sink)?;
        let (name, loc) = keys::name(keys::required(written.patches, "patches", PatchKeys::WHAT, node, sink)?, sink)?;
        let tables = &self.schema.names.tables;
        let table = tables.find(name, &namespace);
        if let Some(named) = table.map(|id| &self.model.tables[id].named) {
            sink.mention(loc, named.loc, &named.name);
        } else if self.schema.complete {
            tables.report_unknown("table", name, loc, &namespace, sink);
        }
        let [records, values] = [written.records, written.values].map(|node| node.and_then(Node::optional));
        let part = RowsPart { records, values, sources: written.sources, file: &self.file.input };
        let remove =
            keys::list(written.remove, sink).into_iter().filter_map(|row| keys::record_name(row, sink)).collect();
        Some(Patch { table: table?, loc, part, remove })
    }
}

/// `None` if it has a key that belongs in the input, which is reported.
fn without_declarations<'d>(node: Node<'d>, sink: &mut Sink) -> Option<Node<'d>> {
    let mut written = node.group().into_iter().flat_map(|group| group.entries());
    let declaring = written
        .find_map(|(key, _)| Some((key.name().filter(|name| is_file_key(name) && !is_overlay_key(name))?, key.loc())));
    let Some((name, loc)) = declaring else { return Some(node) };
    let finding = match name {
        "extends" => error(loc, "an overlay names its table with `patches`, not `extends`"),
        _ => error(loc, format!("an overlay cannot change the schema, so it has no key `{name}`"))
            .help("declare it in the input; an overlay names a table with `patches`, and changes its rows"),
    };
    sink.push(finding);
    None
}
