//! A table's declared lookups: for each, a field that is built on first use and a method that searches it.

use super::file::{CsFile, is_value_type};
use super::names::{parameter, slice_method};
use super::native;
use super::syntax::{SLICE, TABLES};
use crate::emit::code::put;
use crate::emit::{describe_lookup, ident};
use crate::lower::{IndexKind, Item, KeyPart, Lookup, Member, Search, Shape, Step, TableId};

pub fn write_all(file: &mut CsFile<'_>, id: TableId) {
    let data = file.data;
    for (position, lookup) in data.lookups(&data.tables[id]).iter().enumerate() {
        let index = Index::of(file, id, lookup);
        let IndexField { ty, name: mut field, value } = index.field(position);
        if file.names.is_live {
            field = format!("{}.{field}", file.newest_loader(id));
        } else {
            file.code.gap();
            put!(file.code, "static readonly {ty} {field} = {value};");
        }
        let method = match lookup.search {
            Search::Exact => index.hashed_method(&field),
            Search::Sorted => index.sorted_method(&field),
        };
        file.document(&describe_lookup(lookup).replace('`', ""));
        let names = &file.names.tables[&id];
        let name = &names.indexes[position];
        method.write(file, name);
        if lookup.kind == IndexKind::Grouped {
            file.document("The same rows, for a foreach that allocates nothing.");
            index.slice_method(&field).write(file, &slice_method(name, &names.class));
        }
    }
}

/// What a lookup searches.
pub struct IndexField {
    pub ty: String,
    pub name: String,
    /// An expression that builds it from `_rows`.
    pub value: String,
}

pub fn fields(file: &CsFile<'_>, id: TableId) -> Vec<IndexField> {
    let lookups = file.data.lookups(&file.data.tables[id]);
    lookups.iter().enumerate().map(|(position, lookup)| Index::of(file, id, lookup).field(position)).collect()
}

/// One part of an index's key.
struct Key<'a> {
    shape: Shape<'a>,
    parameter: String,
    parameter_type: String,
    stored_type: String,
    /// A lambda from a row to its stored key. In an index with a list it takes a `Listed` instead.
    selector: String,
    /// For each option on the way, the test that it is there.
    presence: Vec<String>,
}

fn member_name<'a>(file: &'a CsFile<'_>, id: TableId, member: Member) -> &'a str {
    &file.names.items[&member.item(id)].own_fields()[member.position]
}

fn keys<'a>(file: &CsFile<'_>, id: TableId, lookup: &Lookup<'a>) -> Vec<Key<'a>> {
    let names = lookup.keys.iter().map(|part| parameter(member_name(file, id, part.member)));
    let has_list = lookup.steps_to_list().is_some();
    let parts = lookup.keys.iter().zip(ident::distinct_parameters(names));
    parts.map(|(part, parameter)| Key::of(file, id, part, parameter, has_list)).collect()
}

/// Gives null where the row has no list.
fn list_selector(file: &CsFile<'_>, id: TableId, steps: &[Step]) -> String {
    let mut list = "row".to_owned();
    for step in steps {
        match step {
            Step::Member(member) => list += &format!(".{}", member_name(file, id, *member)),
            Step::Unwrap | Step::Item => list.push('?'),
        }
    }
    format!("row => {}", list.trim_end_matches('?'))
}

impl<'a> Key<'a> {
    fn of(file: &CsFile<'_>, id: TableId, part: &KeyPart<'a>, parameter: String, has_list: bool) -> Self {
        let (start, steps) = match part.around_list() {
            Some((_, in_item)) => ("row.Item", in_item),
            None => (if has_list { "row.Row" } else { "row" }, part.steps.as_slice()),
        };
        let mut value = start.to_owned();
        let mut presence = Vec::new();
        for step in steps {
            match step {
                Step::Member(member) => value += &format!(".{}", member_name(file, id, *member)),
                Step::Unwrap | Step::Item => presence.push(format!("{value} != null")),
            }
        }
        if steps.last() == Some(&Step::Unwrap) && is_value_type(part.shape) {
            value += ".Value";
        }
        Self {
            shape: part.shape,
            parameter,
            parameter_type: file.type_of(part.shape),
            stored_type: file.stored_type(part.shape),
            selector: format!("row => {}", native::stored_key(part.shape, value)),
            presence,
        }
    }

    fn stored(&self, parameter: &str) -> String {
        native::stored_key(self.shape, parameter.to_owned())
    }
}

struct Method {
    result: String,
    parameters: String,
    body: String,
}

impl Method {
    fn write(&self, file: &mut CsFile<'_>, name: &str) {
        put!(file.code, "public static {} {name}({}) => {};", self.result, self.parameters, self.body);
    }
}

struct Index<'a> {
    row: &'a str,
    /// What a unique lookup gives.
    row_or_null: String,
    search: Search,
    keys: Vec<Key<'a>>,
    /// A lambda from a row to the list under whose items it is found.
    list: Option<String>,
    is_unique: bool,
}

impl<'a> Index<'a> {
    fn of(file: &CsFile<'a>, id: TableId, lookup: &Lookup<'a>) -> Self {
        let row = &file.names.items[&Item::Table(id)].ident;
        Self {
            row,
            row_or_null: file.or_null(row),
            search: lookup.search,
            keys: keys(file, id, lookup),
            list: lookup.steps_to_list().map(|steps| list_selector(file, id, steps)),
            is_unique: lookup.kind == IndexKind::Unique,
        }
    }

    fn field(&self, position: usize) -> IndexField {
        let name = format!("_index{position}");
        match self.search {
            Search::Exact => self.hashed_field(name),
            Search::Sorted => self.sorted_field(name),
        }
    }

    /// The rows that have every part of the key.
    fn keyed_rows(&self) -> String {
        let rows = match &self.list {
            Some(list) => format!("{TABLES}.EachItem(_rows, {list})"),
            None => "_rows".to_owned(),
        };
        let tests: Vec<&str> = self.keys.iter().flat_map(|key| &key.presence).map(String::as_str).collect();
        if tests.is_empty() {
            return rows;
        }
        format!("{TABLES}.Where({rows}, row => {})", tests.join(" && "))
    }

    fn parameters(&self) -> String {
        let declare = |key: &Key<'_>| format!("{} {}", key.parameter_type, key.parameter);
        self.keys.iter().map(declare).collect::<Vec<_>>().join(", ")
    }

    fn sorted_field(&self, name: String) -> IndexField {
        let key = &self.keys[0];
        let ty = format!("global::ReBase.Internal.Ordered<{}, {}>", self.row, key.stored_type);
        let value = format!("new {ty}({}, {})", self.keyed_rows(), key.selector);
        IndexField { ty, name, value }
    }

    fn sorted_method(&self, field: &str) -> Method {
        let key = &self.keys[0];
        if self.is_unique {
            let body = format!("{field}.Find({})", key.stored(&key.parameter));
            return Method { result: self.row_or_null.clone(), parameters: self.parameters(), body };
        }
        let slice = format!("{SLICE}<{}>", self.row);
        let low = key.stored("low");
        let high = key.stored("high");
        Method {
            parameters: format!("{0} low, {0} high", key.parameter_type),
            body: format!("{low} <= {high} ? {field}.Between({low}, {high}) : default({slice})"),
            result: slice,
        }
    }

    /// Dictionaries within each other, one for each part of the key. `rowsN` are those that share the first N parts.
    fn hashed_field(&self, name: String) -> IndexField {
        let mut matching = format!("rows{}", self.keys.len());
        if self.list.is_some() {
            matching = format!("{TABLES}.RowsOf({matching})");
        }
        let (mut ty, mut value) = if self.is_unique {
            (self.row.to_owned(), format!("{matching}[0]"))
        } else {
            (format!("global::ReBase.Internal.Matches<{}>", self.row), format!("{TABLES}.Matches({matching})"))
        };
        for (depth, key) in self.keys.iter().enumerate().rev() {
            let rows = if depth == 0 { self.keyed_rows() } else { format!("rows{depth}") };
            ty = format!("Dictionary<{}, {ty}>", key.stored_type);
            value = format!("{TABLES}.Group({rows}, {}, rows{} => {value})", key.selector, depth + 1);
        }
        IndexField { ty, name, value }
    }

    /// Gives null for a key that no row has.
    fn hashed_search(&self, field: &str) -> String {
        let step = |outer, key: &Key<'_>| format!("{TABLES}.Get({outer}, {})", key.stored(&key.parameter));
        self.keys.iter().fold(field.to_owned(), step)
    }

    fn hashed_method(&self, field: &str) -> Method {
        let (row, found) = (self.row, self.hashed_search(field));
        let (result, body) = if self.is_unique {
            (self.row_or_null.clone(), found)
        } else {
            (format!("IReadOnlyList<{row}>"), format!("{found} ?? {TABLES}.Empty<{row}>()"))
        };
        Method { result, parameters: self.parameters(), body }
    }

    fn slice_method(&self, field: &str) -> Method {
        let body = format!("{TABLES}.Slice({})", self.hashed_search(field));
        Method { result: format!("{SLICE}<{}>", self.row), parameters: self.parameters(), body }
    }
}
