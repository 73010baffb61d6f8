//! Checks of one field's values, as RON, CSV or JSON writes them.

use rebase_tests::Sandbox;

use crate::{column, data, resolved};

#[derive(Clone, Copy, Debug)]
pub enum Written {
    Ron,
    Csv,
    Json,
}

const HOLDER: &str = r#"(structs: [(name: "Held", fields: [(name: "N", ty: "Int"), (name: "It", FIELD)])])"#;

impl Written {
    /// A table `T` whose field `V` has these values. The first is on line 2.
    pub fn table(self, field: &str, values: &[&str]) -> Sandbox {
        let rows = values.iter().enumerate();
        let (file, text) = match self {
            Self::Ron => return data(&column(field, values)),
            Self::Csv => {
                let lines = rows.map(|(row, value)| format!("r{row},\"{}\"\n", value.replace('"', "\"\"")));
                ("t.csv", format!("Name,V\n{}", lines.collect::<String>()))
            }
            Self::Json => {
                let objects = rows.map(|(row, value)| format!("\n{{\"Name\": \"r{row}\", \"V\": {value}}}"));
                ("t.json", format!("[{}]", objects.collect::<Vec<_>>().join(",")))
            }
        };
        let sandbox = data(&format!(r#"(type_name: "T", fields: [(name: "V", {field})], sources: ["{file}"])"#));
        sandbox.write(&format!("data/{file}"), text);
        sandbox
    }

    /// Each value gives its JSON without a message, and so does the RON that `show` prints for it.
    #[track_caller]
    pub fn reads(self, field: &str, cases: &[(&str, &str)]) {
        let (values, expected): (Vec<&str>, Vec<&str>) = cases.iter().copied().unzip();
        let sandbox = self.table(field, &values);
        let shown = sandbox.rebase("show -i data T").clean().out;
        assert_eq!(resolved(&sandbox), expected, "{self:?} {field}");
        let again = data(&format!(r#"(type_name: "T", fields: [(name: "V", {field})], records: {{{shown}}})"#));
        assert_eq!(resolved(&again), expected, "{shown}");
    }

    /// As `reads`, and also inside an option, a list and a struct.
    #[track_caller]
    pub fn reads_anywhere(self, ty: &str, value: &str, json: &str) {
        self.reads(&crate::ty(ty), &[(value, json)]);
        self.reads(&crate::ty(&format!("Option({ty})")), &[(value, json)]);
        let (list, held) = match self {
            Self::Ron => (format!("[{value}, {value}]"), format!("(N: 1, It: {value})")),
            Self::Csv => (format!("({value},{value})"), format!("(N=1,It={value})")),
            Self::Json => (format!("[{value}, {value}]"), format!(r#"{{"N": 1, "It": {value}}}"#)),
        };
        self.reads(&crate::ty(&format!("List({ty})")), &[(&list, &format!("[{json}, {json}]"))]);
        let sandbox = self.table(&crate::ty("Struct(Held)"), &[&held]);
        sandbox.write("data/held.ron", HOLDER.replace("FIELD", &crate::ty(ty)));
        assert_eq!(resolved(&sandbox), [format!(r#"{{"N": 1, "It": {json}}}"#)], "{self:?} {ty}");
    }

    /// Each value is one error on its own line, which says so.
    #[track_caller]
    pub fn refuses(self, field: &str, cases: &[(&str, &str)]) {
        let file = format!("t.{self:?}:2:").to_lowercase();
        for (value, message) in cases {
            self.table(field, &[value]).check().fails_once(&[&file, message]);
        }
    }
}
