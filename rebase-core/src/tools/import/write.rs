//! An inferred schema as RON that a person would keep.

use super::infer::{Inferrer, Member};
use crate::emit::code::{Code, put, rust_literal as string};
use crate::model::Model;
use crate::tools::ron_text::record_text;

pub struct Schema {
    pub table: String,
    pub fields: Vec<Member>,
    pub declared: Inferrer,
    pub path: String,
    pub sheet: Option<String>,
    pub keys: Vec<String>,
    pub delimiter: Option<char>,
    pub has_decimal_commas: bool,
}

fn list(items: &[String]) -> String {
    format!("[{}]", items.iter().map(|item| string(item)).collect::<Vec<_>>().join(", "))
}

impl Schema {
    pub fn with_source(&self) -> String {
        let mut options = String::new();
        options.extend(self.sheet.as_ref().map(|sheet| format!(", sheet: {}", string(sheet))));
        options.extend(
            self.keys
                .first()
                .map(|key| format!(", key: {}", if self.keys.len() == 1 { string(key) } else { list(&self.keys) })),
        );
        options.extend(self.delimiter.map(|delimiter| format!(", delimiter: {:?}", delimiter.to_string())));
        options.extend(self.has_decimal_commas.then_some(", decimal: \",\""));
        let source =
            if options.is_empty() { string(&self.path) } else { format!("(path: {}{options})", string(&self.path)) };
        self.write(true, |code| put!(code, "sources: [{source}],"))
    }

    /// With the rows that the source gave.
    pub fn with_rows(&self, model: &Model) -> String {
        self.write(false, |code| {
            code.open("records: {");
            for table in model.tables.values() {
                model
                    .row_names(table)
                    .enumerate()
                    .for_each(|(row, name)| put!(code, "{}: {},", string(name), record_text(model.row(table, row))));
            }
            code.close("},");
        })
    }

    fn write(&self, with_columns: bool, rows: impl Fn(&mut Code)) -> String {
        let mut code = Code::new(String::new(), "    ");
        let write_fields = |code: &mut Code, fields: &[Member]| {
            for Member { name, ty, column } in fields {
                let column =
                    column.as_ref().filter(|_| with_columns).map(|column| format!(", column: {}", string(column)));
                put!(code, "(name: {}, ty: {}{}),", string(name), string(ty), column.unwrap_or_default());
            }
        };
        code.open("(");
        put!(code, "type_name: {},", string(&self.table));
        if !self.declared.enums.is_empty() {
            code.open("enums: [");
            for (name, variants) in &self.declared.enums {
                if list(variants).len() <= 70 {
                    put!(code, "(name: {}, variants: {}),", string(name), list(variants));
                } else {
                    code.open(&format!("(name: {}, variants: [", string(name)));
                    code.items(variants.iter().map(|variant| string(variant)));
                    code.close("]),");
                }
            }
            code.close("],");
        }
        if !self.declared.structs.is_empty() {
            code.open("structs: [");
            for (name, fields) in &self.declared.structs {
                code.open(&format!("(name: {}, fields: [", string(name)));
                write_fields(&mut code, fields);
                code.close("]),");
            }
            code.close("],");
        }
        code.open("fields: [");
        write_fields(&mut code, &self.fields);
        code.close("],");
        rows(&mut code);
        code.close(")");
        code.finish()
    }
}
