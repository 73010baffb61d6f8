//! A table's declared lookups: for each, a field that is built on first use and a method that searches it.

use super::file::{CsFile, is_value_type};
use super::names::parameter;
use super::native;
use super::syntax::TABLES;
use crate::emit::code::put;
use crate::emit::describe_lookup;
use crate::lower::{IndexKind, Item, KeyPart, Search, Shape, TableId};

pub fn write_all(file: &mut CsFile<'_>, id: TableId) {
    let data = file.data;
    let row_names = &file.names.items[&Item::Table(id)];
    for (position, lookup) in data.lookups(&data.tables[id]).iter().enumerate() {
        let index = Index {
            row: &row_names.ident,
            field: format!("_index{position}"),
            keys: lookup.keys.iter().map(|part| Key::of(file, part, row_names.own_fields())).collect(),
            is_unique: lookup.kind == IndexKind::Unique,
        };
        let (field, method) = match lookup.search {
            Search::Exact => (index.hashed_field(), index.hashed_method()),
            Search::Sorted => (index.sorted_field(), index.sorted_method()),
        };
        file.code.gap();
        put!(file.code, "static readonly {field};");
        file.document(&describe_lookup(lookup).replace('`', ""));
        let name = &file.names.tables[&id].indexes[position];
        put!(file.code, "public static {} {name}({}) => {};", method.result, method.parameters, method.body);
    }
}

/// One part of an index's key.
struct Key<'a> {
    shape: Shape<'a>,
    parameter: String,
    parameter_type: String,
    stored_type: String,
    /// A lambda from a row to its stored key.
    selector: String,
    /// For an optional field, the test that `row` has it.
    presence: Option<String>,
}

impl<'a> Key<'a> {
    fn of(file: &CsFile<'_>, part: &KeyPart<'a>, members: &[String]) -> Self {
        let member = &members[part.position];
        let is_nullable = part.is_optional && is_value_type(part.shape);
        let value = if is_nullable { format!("row.{member}.Value") } else { format!("row.{member}") };
        Self {
            shape: part.shape,
            parameter: parameter(member),
            parameter_type: file.type_of(part.shape),
            stored_type: file.stored_type(part.shape),
            selector: format!("row => {}", native::stored_key(part.shape, value)),
            presence: part.is_optional.then(|| format!("row.{member} != null")),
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

struct Index<'a> {
    row: &'a str,
    field: String,
    keys: Vec<Key<'a>>,
    is_unique: bool,
}

impl Index<'_> {
    /// The rows that have every part of the key.
    fn keyed_rows(&self) -> String {
        let tests: Vec<&str> = self.keys.iter().filter_map(|key| key.presence.as_deref()).collect();
        if tests.is_empty() {
            return "_rows".to_owned();
        }
        format!("{TABLES}.Where(_rows, row => {})", tests.join(" && "))
    }

    fn parameters(&self) -> String {
        let declare = |key: &Key<'_>| format!("{} {}", key.parameter_type, key.parameter);
        self.keys.iter().map(declare).collect::<Vec<_>>().join(", ")
    }

    fn sorted_field(&self) -> String {
        let key = &self.keys[0];
        let ty = format!("global::ReBase.Ordered<{}, {}>", self.row, key.stored_type);
        format!("{ty} {} = new {ty}({}, {})", self.field, self.keyed_rows(), key.selector)
    }

    fn sorted_method(&self) -> Method {
        let key = &self.keys[0];
        if self.is_unique {
            let body = format!("{}.Find({})", self.field, key.stored(&key.parameter));
            return Method { result: self.row.to_owned(), parameters: self.parameters(), body };
        }
        let slice = format!("global::ReBase.Slice<{}>", self.row);
        let low = key.stored("low");
        let high = key.stored("high");
        Method {
            parameters: format!("{0} low, {0} high", key.parameter_type),
            body: format!("{low} <= {high} ? {}.Between({low}, {high}) : default({slice})", self.field),
            result: slice,
        }
    }

    fn hashed_result(&self) -> String {
        if self.is_unique { self.row.to_owned() } else { format!("IReadOnlyList<{}>", self.row) }
    }

    /// Dictionaries within each other, one for each part of the key. `rowsN` are those that share the first N parts.
    fn hashed_field(&self) -> String {
        let matching = format!("rows{}", self.keys.len());
        let mut ty = self.hashed_result();
        let mut value = if self.is_unique { format!("{matching}[0]") } else { format!("{TABLES}.List({matching})") };
        for (depth, key) in self.keys.iter().enumerate().rev() {
            let rows = if depth == 0 { self.keyed_rows() } else { format!("rows{depth}") };
            ty = format!("Dictionary<{}, {ty}>", key.stored_type);
            value = format!("{TABLES}.Group({rows}, {}, rows{} => {value})", key.selector, depth + 1);
        }
        format!("{ty} {} = {value}", self.field)
    }

    fn hashed_method(&self) -> Method {
        let mut body = self.field.clone();
        for key in &self.keys {
            body = format!("{TABLES}.Get({body}, {})", key.stored(&key.parameter));
        }
        if !self.is_unique {
            body = format!("{body} ?? {TABLES}.Empty<{}>()", self.row);
        }
        Method { result: self.hashed_result(), parameters: self.parameters(), body }
    }
}
