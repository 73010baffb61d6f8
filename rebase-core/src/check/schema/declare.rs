//! The first pass over the files: every table, struct and enum gets its id, and every field and variant its name.

use super::enums::{list_variants, read_marking};
use super::fields::{Owner, WrittenField, list_fields, read_only};
use super::grammar::{EnumKeys, FileKeys, StructKeys, TableKeys};
use super::names::{Names, Namespace, parse_namespace};
use super::records::{RowsPart, Schema, TableSchema};
use super::rule_list::read_rules;
use crate::check::keys::{self, KeySet};
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::model::{Declarations, Item, Named, Struct, Table, TableId};
use crate::read::{DataFile, Node};

/// The keys of a table that may stand beside `extends`.
const EXTENSION_KEYS: &[&str] = &["extends", "namespace", "records", "sources", "doc"];
/// The keys of a table that a file may have at its top level without being a table itself.
const FILE_WIDE_KEYS: &[&str] = &["namespace", "doc"];

#[derive(Default)]
pub struct Declared<'d> {
    /// Still without fields, indexes and inferred enums.
    pub declarations: Declarations,
    pub schema: Schema<'d>,
    pub names: Names,
    pub field_lists: Vec<FieldList<'d>>,
    pub index_lists: Vec<(TableId, Option<Node<'d>>)>,
    extensions: Vec<Extension<'d>>,
}

/// The fields of a table, struct or variant, whose types are yet to be read.
pub struct FieldList<'d> {
    pub item: Item,
    /// Which of the item's field lists it is. `None` for a repeated variant, which is only checked.
    pub position: Option<usize>,
    pub namespace: Namespace,
    pub fields: Vec<WrittenField<'d>>,
}

/// Rows for a table that may be declared in a later file.
struct Extension<'d> {
    table: &'d str,
    loc: Loc,
    namespace: Namespace,
    part: RowsPart<'d>,
}

pub fn declare<'d>(data: &'d [DataFile], root: Vec<String>, complete: bool, sink: &mut Sink) -> Declared<'d> {
    let mut declared = Declared::default();
    declared.declarations.root = root;
    declared.schema.complete = complete;
    for file in data {
        let outcome = declared.add_file(file, sink);
        declared.note(outcome);
    }
    declared.attach_extensions(sink);
    declared
}

/// Each `add_` method gives `None` when its declaration is lost to a mistake.
impl<'d> Declared<'d> {
    fn note(&mut self, outcome: Option<()>) {
        if outcome.is_none() {
            self.schema.complete = false;
        }
    }

    fn add_file(&mut self, file: &'d DataFile, sink: &mut Sink) -> Option<()> {
        let root = file.document.root();
        let errors_before = sink.error_count();
        let (table, lists): (TableKeys<'d>, FileKeys<'d>) = keys::read_both(root, sink)?;
        let outermost = Namespace::new(Vec::new(), &self.declarations.root);
        let namespace = self.read_namespace(table.namespace, &outermost, sink);

        for node in keys::list(lists.enums, sink) {
            let outcome = self.add_enum(node, &namespace, sink);
            self.note(outcome);
        }
        for node in keys::list(lists.structs, sink) {
            let outcome = self.add_struct(node, &namespace, sink);
            self.note(outcome);
        }
        let is_table = table.written().iter().any(|(key, _)| !FILE_WIDE_KEYS.contains(key));
        if is_table {
            let outcome = self.add_table(file, root, &table, &namespace, sink);
            self.note(outcome);
        }
        for node in keys::list(lists.types, sink) {
            let outcome =
                TableKeys::read(node, sink).and_then(|table| self.add_table(file, node, &table, &namespace, sink));
            self.note(outcome);
        }

        if !is_table && lists.written().is_empty() && sink.error_count() == errors_before {
            let finding = error(root.loc(), "the file declares nothing");
            sink.push(finding.help("give it `type_name` and `fields`, or `types`, `enums`, `structs` or `extends`"));
        }
        Some(())
    }

    fn read_namespace(&mut self, node: Option<Node<'d>>, outer: &Namespace, sink: &mut Sink) -> Namespace {
        let Some((text, loc)) = keys::optional_name(node, sink) else { return outer.clone() };
        match parse_namespace(text) {
            Ok(written) => Namespace::new(written, &self.declarations.root),
            Err(message) => {
                sink.push(error(loc, message));
                self.schema.complete = false;
                outer.clone()
            }
        }
    }

    fn add_enum(&mut self, node: Node<'d>, namespace: &Namespace, sink: &mut Sink) -> Option<()> {
        let written = EnumKeys::read(node, sink)?;
        let (name, loc) = keys::declared_name(written.name, "name", EnumKeys::WHAT, node, sink)?;
        let named = pinned(namespace.name(name, loc, keys::text(written.doc, sink)), written.ue_name, sink);
        let variants = keys::required(written.variants, "variants", EnumKeys::WHAT, node, sink);
        let item = Item::Enum(self.declarations.enums.next_id());
        self.claim_name(item, "enum", &named, sink)?;

        let mut listed = list_variants(named, variants, sink);
        listed.schema.marking = read_marking(&written, sink);
        self.declarations.enums.add(listed.declared);
        self.schema.enums.add(listed.schema);
        for (position, fields) in listed.field_lists {
            self.field_lists.push(FieldList { item, position, namespace: namespace.clone(), fields });
        }
        Some(())
    }

    fn add_struct(&mut self, node: Node<'d>, namespace: &Namespace, sink: &mut Sink) -> Option<()> {
        let written = StructKeys::read(node, sink)?;
        let (name, loc) = keys::declared_name(written.name, "name", StructKeys::WHAT, node, sink)?;
        let named = pinned(namespace.name(name, loc, keys::text(written.doc, sink)), written.ue_name, sink);
        let fields = keys::required(written.fields, "fields", StructKeys::WHAT, node, sink);
        let item = Item::Struct(self.declarations.structs.next_id());
        self.claim_name(item, "struct", &named, sink)?;

        let (record, fields) = list_fields(fields, Owner::Type, name.to_owned(), sink);
        self.declarations.structs.add(Struct { named, fields: Vec::new() });
        self.schema.structs.add(record);
        self.schema.rules.extend(read_rules(written.rules, item, sink));
        self.field_lists.push(FieldList { item, position: Some(0), namespace: namespace.clone(), fields });
        Some(())
    }

    fn add_table(
        &mut self,
        file: &'d DataFile,
        node: Node<'d>,
        written: &TableKeys<'d>,
        outer: &Namespace,
        sink: &mut Sink,
    ) -> Option<()> {
        let namespace = self.read_namespace(written.namespace, outer, sink);
        let [records, values] = [written.records, written.values].map(|node| node.and_then(Node::optional));
        let part = RowsPart { records, values, sources: written.sources, file: &file.input };
        if let Some(extends) = written.extends {
            refuse_declaring_keys(written, sink);
            let (table, loc) = keys::name(extends, sink)?;
            self.extensions.push(Extension { table, loc, namespace, part });
            return Some(());
        }

        let (name, loc) = keys::declared_name(written.type_name, "type_name", TableKeys::WHAT, node, sink)?;
        let table = Table {
            named: pinned(namespace.name(name, loc, keys::text(written.doc, sink)), written.ue_name, sink),
            only: read_only(written.only, sink),
            deprecated: keys::text(written.deprecated, sink),
            constants: keys::flag(written.constants, sink),
            ignore_case: keys::flag(written.ignore_case, sink),
            stable_ids: keys::flag(written.stable_ids, sink),
            single: keys::flag(written.single, sink),
            ..Table::default()
        };
        let fields = keys::required(written.fields, "fields", TableKeys::WHAT, node, sink);
        let item = Item::Table(self.declarations.tables.next_id());
        self.claim_name(item, "table", &table.named, sink)?;

        let (record, fields) = list_fields(fields, Owner::Table, name.to_owned(), sink);
        let id = self.declarations.tables.add(table);
        self.schema.tables.add(TableSchema { record, parts: vec![part], is_unread: false });
        self.field_lists.push(FieldList { item, position: Some(0), namespace, fields });
        self.schema.rules.extend(read_rules(written.rules, item, sink));
        self.index_lists.push((id, written.indexes));
        Some(())
    }

    /// `None` when the name is taken.
    fn claim_name(&mut self, item: Item, what: &str, named: &Named, sink: &mut Sink) -> Option<()> {
        let Some(first) = self.names.add(item, named) else { return Some(()) };
        let finding = error(named.loc, format!("the {what} {} is declared twice", quoted(&named.qualified())));
        sink.push(finding.clashing_with(self.declarations.named(first).loc));
        None
    }

    fn attach_extensions(&mut self, sink: &mut Sink) {
        for Extension { table, loc, namespace, part } in self.extensions.drain(..) {
            match self.names.tables.find(table, &namespace) {
                Some(id) => {
                    let named = &self.declarations.tables[id].named;
                    sink.mention(loc, named.loc, &named.name);
                    self.schema.tables[id].parts.push(part);
                }
                None if self.schema.complete => self.names.tables.report_unknown("table", table, loc, &namespace, sink),
                None => {}
            }
        }
    }
}

fn pinned(named: Named, ue_name: Option<Node<'_>>, sink: &mut Sink) -> Named {
    let Some((text, loc)) = keys::optional_name(ue_name, sink) else { return named };
    if !text.chars().all(|character| character.is_ascii_alphanumeric() || character == '_') {
        let finding = error(loc, format!("{} cannot be part of a C++ name", quoted(text)));
        sink.push(finding.help("`ue_name` takes ASCII letters, digits and `_`"));
        return named;
    }
    Named { ue_name: Some(text.to_owned()), ..named }
}

fn refuse_declaring_keys(extension: &TableKeys<'_>, sink: &mut Sink) {
    for (key, value) in extension.written() {
        if !EXTENSION_KEYS.contains(&key) {
            let message = format!("`{key}` belongs in the table's own declaration; `extends` only adds rows");
            sink.push(error(value.loc(), message));
        }
    }
}
