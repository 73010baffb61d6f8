//! Types of the data that are named like Rust's primitive types.

use crate::data;

/// No field can have these types, so the names are free for the data.
const KEPT: [&str; 6] = ["i128", "u128", "isize", "char", "f16", "f128"];

#[test]
fn a_type_keeps_the_name_of_a_primitive_that_no_field_can_have() {
    for (kind, body, value) in [("Struct", "fields: []", "()"), ("Enum", r#"variants: ["A"]"#, "A")] {
        let types = KEPT.map(|name| format!("(name: {name:?}, {body}),")).concat();
        let fields = KEPT.map(|name| format!("(name: {name:?}, ty: \"{kind}({name})\", default: {value}),")).concat();
        let list = kind.to_lowercase() + "s";
        let sandbox =
            data(&format!(r#"(type_name: "T", {list}: [{types}], fields: [{fields}], records: {{"a": ()}})"#));
        sandbox.write("data/e.ron", r#"(enums: [(name: "E", variants: ["A"])])"#);
        let uses = KEPT.map(|name| format!("let _: crate::{name} = row.{name};")).concat();
        let main =
            format!(r#"fn main() {{ let row = t::find_t_by_name("a").unwrap(); {uses} print!("{{}}", row.name); }}"#);
        assert_eq!(sandbox.run_rust("--rust-layout packed", &main), "a");
        // A derive that is named alone has every module import the caller's names, which include these.
        let imported = format!("use ::core::default::Default as Blank;\n{main}");
        if kind == "Struct" {
            sandbox.remove("data/e.ron");
            assert_eq!(sandbox.run_rust("--rust-derive Blank", &imported), "a");
        }
    }
}
