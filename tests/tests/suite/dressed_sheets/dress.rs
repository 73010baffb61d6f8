//! Writing a table as a designer would keep it, and the schema that reads it.

use fastrand::Rng;

use super::locale::{LOCALES, Locale};
use super::table::{LONGEST_LIST, Table, Value};

#[derive(Clone, Copy, Debug)]
enum Saved {
    Utf8,
    Utf8WithMark,
    Utf16,
    Legacy,
}

#[derive(Debug)]
pub struct Dress {
    pub locale: &'static Locale,
    delimiter: &'static str,
    saved: Saved,
    line_end: &'static str,
    is_grouped: bool,
    least_decimals: usize,
    has_percentages: bool,
    separator: Option<&'static str>,
    /// What stands before and after an item's number in a heading, when values are spread over columns.
    spread: Option<(&'static str, &'static str)>,
    title: Option<&'static str>,
    has_type_line: bool,
    has_description_line: bool,
    comment: Option<&'static str>,
    repeats_header: bool,
}

impl Dress {
    pub fn clean() -> Self {
        Self {
            locale: &LOCALES[0],
            delimiter: ",",
            saved: Saved::Utf8,
            line_end: "\n",
            is_grouped: false,
            least_decimals: 0,
            has_percentages: false,
            separator: None,
            spread: None,
            title: None,
            has_type_line: false,
            has_description_line: false,
            comment: None,
            repeats_header: false,
        }
    }

    pub fn random(rng: &mut Rng) -> Self {
        let is_grouped = rng.bool();
        // A whole float grouped as `1.125` is, byte for byte, the clean sheet of another table.
        let least_decimals = rng.choice(if is_grouped { [1, 2, 3] } else { [0, 0, 3] }).unwrap();
        Self {
            locale: rng.choice(&LOCALES).unwrap(),
            delimiter: rng.choice([",", ",", ";", "\t"]).unwrap(),
            saved: rng.choice([Saved::Utf8, Saved::Utf8, Saved::Utf8WithMark, Saved::Utf16, Saved::Legacy]).unwrap(),
            line_end: rng.choice(["\n", "\r\n"]).unwrap(),
            is_grouped,
            least_decimals,
            has_percentages: rng.bool(),
            separator: rng.choice([None, None, Some("|"), Some("; "), Some("\n")]).unwrap(),
            spread: rng.choice([None, None, None, Some(("", "")), Some((" ", "")), Some(("[", "]"))]).unwrap(),
            title: rng.choice([None, None, Some("Units"), Some("Balance; spring, draft")]).unwrap(),
            has_type_line: rng.u8(..4) == 0,
            has_description_line: rng.u8(..6) == 0,
            comment: rng.choice([None, None, None, None, Some("#"), Some("//")]).unwrap(),
            repeats_header: rng.u8(..8) == 0,
        }
    }

    /// With `has_keys`, it settles every question that the sheet could raise.
    pub fn schema(&self, table: &Table, has_keys: bool) -> String {
        let field = |(name, ty): &(&str, &str)| match self.separator.filter(|_| has_keys && ty.starts_with("List")) {
            Some(separator) => format!("(name: {name:?}, ty: {ty:?}, separator: {separator:?}),"),
            None => format!("(name: {name:?}, ty: {ty:?}),"),
        };
        let mut keys = format!("delimiter: {:?}, decimal: {:?}", self.delimiter, self.locale.decimal);
        keys += &format!(", header: {}", if self.title.is_some() { 3 } else { 1 });
        keys += &format!(", skip: {}", u8::from(self.has_type_line) + u8::from(self.describes(table)));
        keys += &format!(", comment: {:?}", self.comment.unwrap_or_default());
        if let Saved::Legacy = self.saved {
            keys += &format!(", encoding: {:?}", self.locale.legacy_encoding.name());
        }
        format!(
            r#"(type_name: "T", fields: [{}], sources: [(path: "t.csv", {})],
                structs: [(name: "Loot", fields: [(name: "Item", ty: "String"), (name: "Count", ty: "Int")])])"#,
            table.fields.iter().map(field).collect::<String>(),
            if has_keys { &keys } else { "" },
        )
    }

    pub fn sheet(&self, table: &Table) -> String {
        let (mut header, mut types) = (vec!["Name".to_owned()], vec!["string".to_owned()]);
        for (name, ty) in &table.fields {
            header.extend(self.headings(name, ty));
            types.resize(header.len(), ty.to_lowercase());
        }
        let mut lines = Vec::new();
        if let Some(title) = self.title {
            lines.extend([vec![title.to_owned()], Vec::new()]);
        }
        lines.push(header.clone());
        if self.has_type_line {
            lines.push(types);
        }
        if self.describes(table) {
            lines.push(header.iter().map(|heading| format!("The {heading} of a unit")).collect());
        }
        for (name, values) in &table.rows {
            let mut line = vec![name.clone()];
            for ((field, ty), value) in table.fields.iter().zip(values) {
                let end = line.len() + self.headings(field, ty).len();
                line.extend(self.cells(value));
                line.resize(end, String::new());
            }
            lines.push(line);
        }
        if self.repeats_header && table.rows.len() > 1 {
            lines.splice(lines.len() - 1..lines.len() - 1, [Vec::new(), header.clone()]);
        }
        if let Some(mark) = self.comment {
            lines.insert(lines.len() - 1, vec![format!("{mark} bosses")]);
        }
        lines.into_iter().map(|line| self.line(line, header.len())).collect()
    }

    pub fn encode(&self, sheet: &str) -> Vec<u8> {
        match self.saved {
            Saved::Utf8 => sheet.into(),
            Saved::Utf8WithMark => format!("\u{feff}{sheet}").into(),
            Saved::Utf16 => format!("\u{feff}{sheet}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Saved::Legacy => self.locale.legacy_encoding.encode(sheet).0.into(),
        }
    }

    /// In a table of nothing but text, a line of descriptions is a row like any other.
    fn describes(&self, table: &Table) -> bool {
        self.has_description_line && table.fields.iter().any(|(_, ty)| !ty.contains("String"))
    }

    fn line(&self, mut cells: Vec<String>, width: usize) -> String {
        cells.resize(width, String::new());
        for cell in cells.iter_mut().filter(|cell| cell.contains(self.delimiter) || cell.contains(['"', '\n'])) {
            *cell = format!("\"{}\"", cell.replace('"', "\"\""));
        }
        cells.join(self.delimiter) + self.line_end
    }

    fn headings(&self, name: &str, ty: &str) -> Vec<String> {
        let Some((before, after)) = self.spread else { return vec![name.to_owned()] };
        let first = usize::from(before != "[");
        let items = (first..first + LONGEST_LIST).map(|number| format!("{name}{before}{number}{after}"));
        match ty {
            "Vector2" => vec![format!("{name}.X"), format!("{name}.Y")],
            "List(Struct(Loot))" => items.flat_map(|item| [format!("{item}.Item"), format!("{item}.Count")]).collect(),
            _ if ty.starts_with("List") => items.collect(),
            _ => vec![name.to_owned()],
        }
    }

    fn cells(&self, value: &Value) -> Vec<String> {
        match value {
            Value::List(items) if self.spread.is_some() => items.iter().flat_map(|item| self.cells(item)).collect(),
            Value::Record(members) if self.spread.is_some() => {
                members.iter().map(|(_, value)| self.cell(value)).collect()
            }
            _ => vec![self.cell(value)],
        }
    }

    fn cell(&self, value: &Value) -> String {
        let locale = self.locale;
        let in_brackets = |value: &Value| Self::clean().cell(value);
        match (value, self.separator) {
            (Value::Int(number), _) => locale.number(number * 1000, 0, self.is_grouped),
            (Value::Share(share), _) if self.has_percentages => locale.number(share * 100, 0, false) + locale.percent,
            (Value::Float(number) | Value::Share(number), _) => {
                locale.number(*number, self.least_decimals, self.is_grouped)
            }
            (Value::Bool(flag), _) => locale.truths[usize::from(*flag)].to_owned(),
            (Value::Text(text), _) => text.clone(),
            (Value::List(items), Some(separator)) => {
                items.iter().map(|item| self.cell(item)).collect::<Vec<_>>().join(separator)
            }
            (Value::List(items), None) => format!("({})", items.iter().map(in_brackets).collect::<Vec<_>>().join(",")),
            (Value::Record(members), _) => {
                let members = members.iter().map(|(name, value)| format!("{name}={}", in_brackets(value)));
                format!("({})", members.collect::<Vec<_>>().join(","))
            }
        }
    }
}
