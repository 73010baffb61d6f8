//! Inferred schemas as RON that a person would keep.

use super::infer::{Body, Declaration, Member};
use super::key;
use super::table::{Keys, Naming, Table};
use crate::emit::code::{Code, put, rust_literal as string};
use crate::model::Model;
use crate::tools::ron_text::record_text;

/// A list or variant longer than this takes several lines.
const WIDTH: usize = 70;

pub fn list(items: &[String]) -> String {
    format!("[{}]", items.iter().map(|item| string(item)).collect::<Vec<_>>().join(", "))
}

fn keys_text(keys: &Keys) -> String {
    keys.iter().map(|(key, value)| format!(", {key}: {value}")).collect()
}

pub struct Writer<'a> {
    code: Code,
    /// Set when the rows move into the schema: what the sources gave.
    rows: Option<&'a Model>,
}

impl<'a> Writer<'a> {
    pub fn new(rows: Option<&'a Model>) -> Self {
        let mut code = Code::new(String::new(), "    ");
        code.open("(");
        Self { code, rows }
    }

    /// A file of types alone.
    pub fn types(mut self, declarations: &[&Declaration]) -> String {
        self.declarations(declarations);
        self.finish()
    }

    pub fn table(
        mut self,
        table: &Table,
        fields: &[Member],
        declarations: &[&Declaration],
        sources: &[String],
    ) -> String {
        put!(self.code, "type_name: {},", string(&table.name));
        if table.sampled.is_single {
            put!(self.code, "single: true,");
        }
        self.declarations(declarations);
        self.code.open("fields: [");
        self.fields(fields);
        self.code.close("],");
        match self.rows {
            Some(model) => self.records(table, model),
            None => self.sources(table, sources),
        }
        self.finish()
    }

    fn finish(mut self) -> String {
        self.code.close(")");
        self.code.finish()
    }

    fn source_keys(&self, keys: &Keys) -> String {
        if self.rows.is_some() { String::new() } else { keys_text(keys) }
    }

    fn field(&self, Member { name, ty, source_keys }: &Member) -> String {
        format!("(name: {}, ty: {}{})", string(name), string(ty), self.source_keys(source_keys))
    }

    fn fields(&mut self, fields: &[Member]) {
        for field in fields {
            let text = self.field(field);
            put!(self.code, "{text},");
        }
    }

    fn with_fields(&mut self, name: &str, fields: &[Member]) {
        self.code.open(&format!("(name: {}, fields: [", string(name)));
        self.fields(fields);
        self.code.close("]),");
    }

    fn declarations(&mut self, declarations: &[&Declaration]) {
        let (structs, enums): (Vec<&Declaration>, Vec<&Declaration>) =
            declarations.iter().partition(|declared| matches!(declared.body, Body::Struct(_)));
        for (key, declarations) in [("enums", enums), ("structs", structs)] {
            if declarations.is_empty() {
                continue;
            }
            self.code.open(&format!("{key}: ["));
            for Declaration { name, body, .. } in declarations {
                match body {
                    Body::Struct(fields) => self.with_fields(name, fields),
                    Body::Enum { source_keys, variants } => self.enumeration(name, source_keys, variants),
                }
            }
            self.code.close("],");
        }
    }

    fn enumeration(&mut self, name: &str, source_keys: &Keys, variants: &[(String, Vec<Member>)]) {
        let head = format!("(name: {}{}, variants: ", string(name), self.source_keys(source_keys));
        let names: Vec<String> = variants.iter().map(|(name, _)| name.clone()).collect();
        let is_plain = variants.iter().all(|(_, fields)| fields.is_empty());
        if is_plain && list(&names).len() <= WIDTH {
            return put!(self.code, "{head}{}),", list(&names));
        }
        self.code.open(&format!("{head}["));
        if is_plain {
            self.code.items(names.iter().map(|name| string(name)));
        } else {
            variants.iter().for_each(|(name, fields)| self.variant(name, fields));
        }
        self.code.close("]),");
    }

    fn variant(&mut self, name: &str, fields: &[Member]) {
        let line = fields.iter().map(|field| self.field(field)).collect::<Vec<_>>().join(", ");
        match line.len() {
            0 => put!(self.code, "{},", string(name)),
            1..=WIDTH => put!(self.code, "(name: {}, fields: [{line}]),", string(name)),
            _ => self.with_fields(name, fields),
        }
    }

    fn sources(&mut self, table: &Table, paths: &[String]) {
        let options = keys_text(&all_source_keys(table));
        let source = |path: &String| {
            if options.is_empty() { string(path) } else { format!("(path: {}{options})", string(path)) }
        };
        if let [path] = paths {
            return put!(self.code, "sources: [{}],", source(path));
        }
        self.code.open("sources: [");
        paths.iter().for_each(|path| put!(self.code, "{},", source(path)));
        self.code.close("],");
    }

    fn records(&mut self, table: &Table, model: &Model) {
        let Some(loaded) = model.tables.values().find(|loaded| loaded.named.name == table.name) else { return };
        if table.sampled.is_single {
            return put!(self.code, "values: {},", record_text(model.row(loaded, 0)));
        }
        self.code.open("records: {");
        for (row, name) in model.row_names(loaded).enumerate() {
            put!(self.code, "{}: {},", string(name), record_text(model.row(loaded, row)));
        }
        self.code.close("},");
    }
}

/// The reader's, with the one that names the rows after `sheet` and `at`.
fn all_source_keys(table: &Table) -> Keys {
    let naming = match (table.naming, &key::headings(&table.sampled)[..]) {
        (Naming::Position, _) => Some(("named_by", "Position".to_owned())),
        (Naming::File, _) => Some(("named_by", "File".to_owned())),
        (Naming::MapKey, _) | (Naming::Columns, []) => None,
        (Naming::Columns, [heading]) => Some(("key", string(heading))),
        (Naming::Columns, headings) => Some(("key", list(headings))),
    };
    let mut keys = table.sampled.source_keys.clone();
    let at = keys.iter().rposition(|(key, _)| matches!(*key, "sheet" | "at")).map_or(0, |at| at + 1);
    keys.splice(at..at, naming);
    keys
}
