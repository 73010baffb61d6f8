//! The first pass over the files: every table, struct and enum gets its name and id.

use super::fields::read_only;
use super::names::{Namespace, parse_namespace};
use super::{EnumSchema, Reader, RecordSchema, RowsPart, TableSchema};
use crate::check::keys::{self, read_keys};
use crate::diagnostic::{Loc, error, quoted};
use crate::model::{Enum, Item, Named, Struct, Table};
use crate::read::{DataFile, Node};

/// What is left to read of a declaration once every name is known.
pub struct Body<'d> {
    pub item: Item,
    pub namespace: Namespace,
    /// Its fields or variants.
    pub members: Option<Node<'d>>,
    pub indexes: Option<Node<'d>>,
}

struct Extension<'d> {
    table: (&'d str, Loc),
    namespace: Namespace,
    part: RowsPart<'d>,
}

#[derive(Default)]
struct Found<'d> {
    bodies: Vec<Body<'d>>,
    extensions: Vec<Extension<'d>>,
}

/// A file's top level has a table's keys, and three more.
const FILE_KEYS: [&str; 16] = [
    "type_name",
    "extends",
    "namespace",
    "records",
    "sources",
    "doc",
    "fields",
    "indexes",
    "constants",
    "ignore_case",
    "only",
    "deprecated",
    "stable_ids",
    "types",
    "enums",
    "structs",
];
const TABLE_KEY_COUNT: usize = FILE_KEYS.len() - 3;
/// How many of the first keys may stand beside `extends`.
const EXTENSION_KEY_COUNT: usize = 6;

impl<'d> Reader<'d, '_> {
    pub(super) fn declare(&mut self, data: &'d [DataFile]) -> Vec<Body<'d>> {
        let mut found = Found::default();
        for file in data {
            if self.declare_file(file, &mut found).is_none() {
                self.schema.complete = false;
            }
        }
        for Extension { table: (name, loc), namespace, part } in found.extensions {
            if let Some(id) = self.find_table(name, loc, &namespace) {
                self.schema.tables[id].parts.push(part);
            }
        }
        found.bodies
    }

    /// `None` when a declaration was lost.
    fn declare_file(&mut self, file: &'d DataFile, found: &mut Found<'d>) -> Option<()> {
        let root = file.document.root();
        let errors = self.sink.error_count();
        let [table @ .., types, enums, structs] = read_keys(root, "a data file", &FILE_KEYS, self.sink)?;
        let [_, _, namespace, ..] = table;
        let namespace = self.namespace(namespace, &Namespace::new(Vec::new(), &self.model.root));
        let mut whole = true;
        for node in keys::list(enums, self.sink) {
            whole &= self.declare_type(node, true, &namespace, found).is_some();
        }
        for node in keys::list(structs, self.sink) {
            whole &= self.declare_type(node, false, &namespace, found).is_some();
        }
        if table.iter().zip(FILE_KEYS).any(|(value, key)| value.is_some() && !matches!(key, "namespace" | "doc")) {
            whole &= self.declare_table(file, root, table, &namespace, found).is_some();
        } else if types.or(enums).or(structs).is_none() && self.sink.error_count() == errors {
            let finding = error(root.loc(), "the file declares nothing");
            self.sink
                .push(finding.help("give it `type_name` and `fields`, or `types`, `enums`, `structs` or `extends`"));
        }
        let table_keys: [&str; TABLE_KEY_COUNT] = std::array::from_fn(|position| FILE_KEYS[position]);
        for node in keys::list(types, self.sink) {
            let table = read_keys(node, "a table", &table_keys, self.sink);
            whole &= table.and_then(|table| self.declare_table(file, node, table, &namespace, found)).is_some();
        }
        whole.then_some(())
    }

    fn namespace(&mut self, node: Option<Node<'d>>, outer: &Namespace) -> Namespace {
        let Some((text, loc)) = keys::optional_name(node, self.sink) else { return outer.clone() };
        parse_namespace(text).map(|written| Namespace::new(written, &self.model.root)).unwrap_or_else(|message| {
            self.sink.push(error(loc, message));
            self.schema.complete = false;
            outer.clone()
        })
    }

    fn declare_type(
        &mut self,
        node: Node<'d>,
        is_enum: bool,
        namespace: &Namespace,
        found: &mut Found<'d>,
    ) -> Option<()> {
        let (what, members_key) = if is_enum { ("an enum", "variants") } else { ("a struct", "fields") };
        let [name, members, doc] = read_keys(node, what, &["name", members_key, "doc"], self.sink)?;
        let (name, loc) = keys::declared_name(name, "name", what, node, self.sink)?;
        let named = namespace.name(name, loc, keys::text(doc, self.sink));
        let members = keys::required(members, members_key, what, node, self.sink);
        let item = if is_enum {
            self.claim(Item::Enum(self.model.enums.next_id()), "enum", &named)?;
            self.schema.enums.add(EnumSchema::default());
            Item::Enum(self.model.enums.add(Enum { named, ..Enum::default() }))
        } else {
            self.claim(Item::Struct(self.model.structs.next_id()), "struct", &named)?;
            self.schema.structs.add(RecordSchema::default());
            Item::Struct(self.model.structs.add(Struct { named, fields: Vec::new() }))
        };
        found.bodies.push(Body { item, namespace: namespace.clone(), members, indexes: None });
        Some(())
    }

    fn declare_table(
        &mut self,
        file: &'d DataFile,
        node: Node<'d>,
        values: [Option<Node<'d>>; TABLE_KEY_COUNT],
        outer: &Namespace,
        found: &mut Found<'d>,
    ) -> Option<()> {
        let [
            type_name,
            extends,
            namespace,
            records,
            sources,
            doc,
            fields,
            indexes,
            constants,
            ignore_case,
            only,
            deprecated,
            stable_ids,
        ] = values;
        let namespace = self.namespace(namespace, outer);
        let part = RowsPart { records: records.and_then(Node::optional), sources, file: &file.input };
        if let Some(extends) = extends {
            let own_keys = values.iter().zip(FILE_KEYS).skip(EXTENSION_KEY_COUNT).chain([(&type_name, "type_name")]);
            for (value, key) in own_keys.filter_map(|(value, key)| Some(((*value)?, key))) {
                self.sink.push(error(
                    value.loc(),
                    format!("`{key}` belongs in the table's own declaration; `extends` only adds rows"),
                ));
            }
            found.extensions.push(Extension { table: keys::name(extends, self.sink)?, namespace, part });
            return Some(());
        }
        let (name, loc) = keys::declared_name(type_name, "type_name", "a table", node, self.sink)?;
        let table = Table {
            named: namespace.name(name, loc, keys::text(doc, self.sink)),
            only: read_only(only, self.sink),
            deprecated: keys::text(deprecated, self.sink),
            constants: keys::flag(constants, self.sink),
            ignore_case: keys::flag(ignore_case, self.sink),
            stable_ids: keys::flag(stable_ids, self.sink),
            ..Table::default()
        };
        let members = keys::required(fields, "fields", "a table", node, self.sink);
        self.claim(Item::Table(self.model.tables.next_id()), "table", &table.named)?;
        self.schema.tables.add(TableSchema { parts: vec![part], ..TableSchema::default() });
        let item = Item::Table(self.model.tables.add(table));
        found.bodies.push(Body { item, namespace, members, indexes });
        Some(())
    }

    /// `None` when the name is taken.
    fn claim(&mut self, item: Item, what: &str, named: &Named) -> Option<()> {
        let Some(first) = self.names.add(item, named) else { return Some(()) };
        let finding = error(named.loc, format!("the {what} {} is declared twice", quoted(&named.qualified())));
        self.sink.push(finding.clashing_with(self.model.named(first).loc));
        None
    }
}
