//! A table's functions. Each builds what it needs on its first call, and keeps it in a variable of the module.

use super::module::Module;
use super::names::{TableNames, escape};
use super::native;
use super::types::{FORMER_NAME, list_of, stored_type_of, type_of};
use crate::emit::code::{put, quoted_literal};
use crate::emit::{SAVED_NAME_DOC, case_doc, describe_lookup, ident};
use crate::lower::{IndexKind, Item, KeyPart, Lookup, Member, Step, Storage, Table, TableId};

struct Function<'a> {
    name: &'a str,
    doc: &'a str,
    /// The declaration of the variable that it fills.
    state: String,
    signature: String,
    body: String,
}

/// What an index's function is made of.
struct Index {
    state_type: String,
    /// The expression that builds the state.
    build: String,
    /// The expression that answers from the state.
    find: String,
    signature: String,
}

struct Writer<'m, 'a> {
    module: &'m mut Module<'a>,
    table: &'a Table,
    names: &'a TableNames,
    /// The rows' type.
    row: &'a str,
    id: TableId,
    resets: Vec<String>,
}

/// `getter_body` fills `$rows` if need be, and returns it. Gives the statements that drop all that is built from them.
pub fn write(module: &mut Module<'_>, id: TableId, getter_body: String) -> Vec<String> {
    let data = module.data;
    let table = &data.tables[id];
    let names = &module.names.tables[&id];
    let item = &module.names.items[&Item::Table(id)];
    let mut writer = Writer { module, table, names, row: &item.ident, id, resets: Vec::new() };
    writer.getter(getter_body);
    writer.by_name();
    writer.by_saved_name();
    for (position, lookup) in data.lookups(table).iter().enumerate() {
        writer.index(position, lookup);
    }
    if table.stable_ids {
        writer.stable_ids();
    }
    writer.resets
}

impl Writer<'_, '_> {
    fn function(&mut self, function: Function<'_>) {
        self.module.code.gap();
        put!(self.module.code, "{};", function.state);
        self.module.export_value(function.name, function.doc, self.table.deprecated.as_deref());
        self.module.code.open(&format!("export function {}{} {{", function.name, function.signature));
        self.module.code.lines(&function.body);
        self.module.code.close("}");
    }

    fn getter(&mut self, body: String) {
        let rows = list_of(self.row);
        self.function(Function {
            name: &self.names.get_rows,
            doc: "Every row, in written order.",
            state: unset("$rows", &rows),
            signature: format!("(): {rows}"),
            body,
        });
    }

    fn by_name(&mut self) {
        let row = self.row;
        let get_rows = &self.names.get_rows;
        let key = |name: &str| if self.table.ignore_case { format!("$.lowerCase({name})") } else { name.to_owned() };
        let fill = format!("for (const row of {get_rows}()) $byName.set({}, row);", key("row.name"));
        let case = case_doc(self.table);
        let body = format!("if ($byName.size === 0) {fill}\nreturn $byName.get({});", key("name"));
        self.resets.push("$byName.clear()".to_owned());
        self.function(Function {
            name: &self.names.find_by_name,
            doc: &format!("The row of that name. {case}."),
            // An engine calls a constant's methods directly, which makes the lookup as fast as the map's own.
            state: format!("const $byName = /* @__PURE__ */ $.emptyMap<string, {row}>()"),
            signature: format!("(name: string): {row} | undefined"),
            body,
        });
    }

    fn by_saved_name(&mut self) {
        let TableNames { get_rows, find_by_name, from_saved_name, .. } = self.names;
        let former = self
            .table
            .rows
            .former_names
            .iter()
            .map(|(name, row)| format!("{{ name: {}, position: {row} }}", quoted_literal(name)));
        let keyword = if self.module.names.is_live { "let" } else { "const" };
        let is_same = if self.table.ignore_case {
            "$.lowerCase(former.name) === $.lowerCase(name)"
        } else {
            "former.name === name"
        };
        self.function(Function {
            name: from_saved_name,
            doc: SAVED_NAME_DOC,
            state: format!(
                "{keyword} $formerNames: readonly {FORMER_NAME}[] = [{}]",
                former.collect::<Vec<_>>().join(", ")
            ),
            signature: format!("(name: string): {} | undefined", self.row),
            body: format!(
                "return {find_by_name}(name) ?? {get_rows}()[$formerNames.find((former) => {is_same})?.position ?? -1];"
            ),
        });
    }

    fn stable_ids(&mut self) {
        let row = self.row;
        let get_rows = &self.names.get_rows;
        let (keyword, otherwise) =
            if self.module.names.is_live { ("let", " ?? $.stableIdOfReplaced(row)") } else { ("const", "!") };
        self.resets.push("$ids = $byId = undefined".to_owned());
        self.function(Function {
            name: &self.names.get_stable_id,
            doc: "The row's number in `rebase.lock`, which no edit changes.",
            state: unset("$ids", &format!("ReadonlyMap<{row}, number>")),
            signature: format!("(row: {row}): number"),
            body: format!(
                "$ids ??= $.map({get_rows}().map((row, at) => [row, $stableIds[at]!] as const));\nreturn $ids.get(row){otherwise};"
            ),
        });
        self.function(Function {
            name: &self.names.find_by_stable_id,
            doc: "The row with that number, unless it has been removed.",
            state: unset("$byId", &format!("ReadonlyMap<number, {row}>")),
            signature: format!("(id: number): {row} | undefined"),
            body: format!("$byId ??= $.unique({get_rows}(), (_, at) => $stableIds[at]);\nreturn $byId.get(id);"),
        });
        self.module.code.gap();
        self.module.code.open(&format!("{keyword} $stableIds: readonly number[] = ["));
        self.module.code.items(&self.table.rows.ids);
        self.module.code.close("];");
    }

    fn index(&mut self, position: usize, lookup: &Lookup<'_>) {
        let state = format!("$index{position}");
        let index = match lookup.kind {
            IndexKind::Ordered => self.range_index(&state, &lookup.keys[0]),
            IndexKind::Unique | IndexKind::Grouped => self.map_index(&state, lookup),
        };
        self.resets.push(format!("{state} = undefined"));
        self.function(Function {
            name: &self.names.indexes[position],
            doc: &describe_lookup(lookup),
            state: unset(&state, &index.state_type),
            signature: index.signature,
            body: format!("{state} ??= {};\nreturn {};", index.build, index.find),
        });
    }

    fn range_index(&mut self, state: &str, key: &KeyPart<'_>) -> Index {
        let ty = type_of(self.module, key.shape);
        Index {
            state_type: format!("$.Range<{}, {}>", self.row, stored_type_of(self.module, key.shape)),
            build: format!("$.ordered({}(), {})", self.names.get_rows, self.key_of_row(key, false)),
            find: format!("{state}({}, {})", key_of_argument(key, "low"), key_of_argument(key, "high")),
            signature: format!("(low: {ty}, high: {ty}): {}", list_of(self.row)),
        }
    }

    /// Maps within maps, one level for each part of the key.
    fn map_index(&mut self, state: &str, lookup: &Lookup<'_>) -> Index {
        let is_unique = lookup.kind == IndexKind::Unique;
        let mut parameters = Vec::new();
        let mut gets = Vec::new();
        let names = ident::distinct_parameters(lookup.keys.iter().map(|key| self.parameter_name(key)));
        for (key, name) in lookup.keys.iter().zip(names) {
            parameters.push(format!("{name}: {}", type_of(self.module, key.shape)));
            let may_be_replaced = self.module.names.is_live && matches!(key.shape.storage(), Storage::Row(_));
            let argument = if may_be_replaced { format!("$.newest({name})") } else { key_of_argument(key, &name) };
            gets.push(format!("get({argument})"));
        }

        let found = if is_unique { self.row.to_owned() } else { list_of(self.row) };
        let mut state_type = found.clone();
        for key in lookup.keys.iter().rev() {
            state_type = format!("ReadonlyMap<{}, {state_type}>", stored_type_of(self.module, key.shape));
        }

        let result = if is_unique { found + " | undefined" } else { found };
        let fallback = if is_unique { "" } else { " ?? $.none" };
        let mut rows = format!("{}()", self.names.get_rows);
        if let Some(steps) = lookup.steps_to_list() {
            rows = format!("$.eachItem({rows}, (row) => {})", self.access("row", steps));
        }
        Index {
            state_type,
            build: self.build_maps(&rows, &lookup.keys, lookup),
            find: format!("{state}.{}{fallback}", gets.join("?.")),
            signature: format!("({}): {result}", parameters.join(", ")),
        }
    }

    /// `keys` are the parts that are left. In an index with a list, `rows` are pairs of a row and an item.
    fn build_maps(&self, rows: &str, keys: &[KeyPart<'_>], lookup: &Lookup<'_>) -> String {
        let is_unique = lookup.kind == IndexKind::Unique;
        let has_list = lookup.steps_to_list().is_some();
        match keys {
            [] if has_list && is_unique => format!("{rows}[0]!.row"),
            [] if has_list => format!("$.rowsOf({rows})"),
            [] => rows.to_owned(),
            [last] if is_unique && !has_list => format!("$.unique({rows}, {})", self.key_of_row(last, has_list)),
            [first, rest @ ..] => {
                let inner = self.build_maps("$group", rest, lookup);
                format!("$.grouped({rows}, {}, ($group) => {inner})", self.key_of_row(first, has_list))
            }
        }
    }

    fn property(&self, member: Member) -> &str {
        &self.module.names.items[&member.item(self.id)].members.fields[0][member.position]
    }

    fn parameter_name(&self, key: &KeyPart<'_>) -> String {
        let property = self.property(key.member);
        let hides_getter = property == self.names.get_rows;
        if hides_getter { format!("{property}_") } else { escape(property.to_owned()) }
    }

    /// Gives `undefined` where an option on the way is absent.
    fn access(&self, start: &str, steps: &[Step]) -> String {
        let mut value = start.to_owned();
        for step in steps {
            match step {
                Step::Member(member) => value += &format!(".{}", self.property(*member)),
                Step::Unwrap | Step::Item => value.push('?'),
            }
        }
        value.trim_end_matches('?').to_owned()
    }

    fn key_of_row(&self, key: &KeyPart<'_>, has_list: bool) -> String {
        let (parameter, value) = match key.around_list() {
            Some((_, in_item)) => ("{ item }", self.access("item", in_item)),
            None => (if has_list { "{ row }" } else { "row" }, self.access("row", &key.steps)),
        };
        match native::key_property(key.shape) {
            Some(stored) => format!("({parameter}) => {value}?.{stored}"),
            None => format!("({parameter}) => {value}"),
        }
    }
}

fn key_of_argument(key: &KeyPart<'_>, name: &str) -> String {
    let stored = match native::key_property(key.shape) {
        Some(property) => format!("{name}.{property}"),
        None => name.to_owned(),
    };
    if key.shape.storage() == Storage::F32 { format!("$.single({stored})") } else { stored }
}

fn unset(variable: &str, ty: &str) -> String {
    format!("let {variable}: {ty} | undefined")
}
