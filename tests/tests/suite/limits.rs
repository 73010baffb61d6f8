//! The documented limits: what is just within them works, and what is past them is refused by name.

use crate::{column, data, sandbox, ty};

fn repeat(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

fn wide_table(fields: usize, rows: usize) -> String {
    let fields = repeat(fields, |at| format!("(name: \"F{at}\", ty: \"Int\", default: 0),"));
    format!("(type_name: \"T\", fields: [{fields}], records: {{{}}})", repeat(rows, |at| format!("\"{at}\":(),")))
}

#[test]
fn file_size() {
    let sandbox = sandbox();
    std::fs::File::create(sandbox.write("data/t.ron", "").path("data/t.ron"))
        .unwrap()
        .set_len((256 << 20) + 1)
        .unwrap();
    sandbox.check().fails_once(&["256 MiB", "data/t.ron"]);
}

#[test]
fn rows() {
    data(&wide_table(0, 1_000_001)).check().fails_once(&["1,000,000 rows", "t.ron:1:"]);
}

#[test]
fn fields() {
    let sandbox = data(&wide_table(1_024, 1).replace("\"Int\", default: 0", "\"String\", default: \"s\""));
    assert_eq!(sandbox.run_cpp("", "int main() { Driver::Print(Driver::Narrow(GetTData()[0].F1023)); }"), "s\n");
    data(&wide_table(1_025, 1)).check().fails_once(&["1,024 fields", "t.ron:1:"]);
}

#[test]
fn nesting() {
    let lists = |depth: usize| {
        column(
            &ty(&format!("{}Int{}", "List(".repeat(depth), ")".repeat(depth))),
            &[&format!("{}7{}", "[".repeat(depth), "]".repeat(depth))],
        )
    };
    assert_eq!(
        data(&lists(16))
            .run_rust("", &format!("fn main() {{ print!(\"{{}}\", t::T_DATA[0].v{}); }}", "[0]".repeat(16))),
        "7"
    );
    data(&lists(17)).check().fails_once(&["16 levels"]);

    let chain = |length: usize, field: &str| {
        let structs = repeat(length, |at| {
            format!(
                "(name: \"S{at}\", fields: [(name: \"V\", {})]),",
                field.replace("NEXT", &format!("Struct(S{})", at + 1))
            )
        });
        data(&format!("(structs: [{structs} (name: \"S{length}\", fields: [])])"))
    };
    chain(15, "ty: \"NEXT\"").check().clean();
    chain(16, "ty: \"NEXT\"").check().fails_once(&["16 levels"]);
    chain(5_000, "ty: \"List(NEXT)\", default: [()]").check().fails(&["16 levels"]);

    let tree = |depth: usize| {
        let sandbox =
            data(&column(&ty("Struct(Node)"), &[&format!("{}{}", "(Kids: [".repeat(depth), "])".repeat(depth))]));
        sandbox
            .write("data/s.ron", r#"(structs: [(name: "Node", fields: [(name: "Kids", ty: "List(Struct(Node))")])])"#)
            .check()
    };
    tree(8).clean();
    tree(9).fails_once(&["16 levels", "t.ron:2:"]);
}

#[test]
fn values() {
    data(&wide_table(1_000, 100_001)).check().fails_once(&["100,000,000 values"]);
    let shared_default = format!("ty: \"List(Int)\", default: [{}]", "0,".repeat(20_000));
    data(&wide_table(1, 5_000).replace("ty: \"Int\", default: 0", &shared_default))
        .check()
        .fails_once(&["100,000,000 values"]);
    // Ten levels of ten defaults each: a small file that would come to ten billion values.
    let level = |at: usize| {
        repeat(10, |field| format!("(name: \"F{field}\", ty: \"Option(Struct(S{}))\", default: ()),", at + 1))
    };
    let structs = repeat(10, |at| format!("(name: \"S{at}\", fields: [{}]),", level(at)));
    let sandbox = data(&column(&ty("Struct(S0)"), &["()"]));
    sandbox
        .write("data/s.ron", format!("(structs: [{structs} (name: \"S10\", fields: [])])"))
        .check()
        .fails_once(&["100,000,000 values"]);
}

#[test]
fn repeated_text() {
    let long = "x".repeat(1 << 20);
    let table = |fields: &str, first: &str, each: &str, rows: usize| {
        let rest = repeat(rows, |at| format!("(name: \"{at}\", {each}),"));
        data(&format!("(type_name: \"T\", fields: [{fields}], records: [{first}\n{rest}])"))
            .rebase("fingerprint -i data")
    };
    let by_default = format!("(name: \"V\", ty: \"List(String)\", default: [\"{long}\"])");
    table(&by_default, "", "", 5).clean();
    let (text, reference) =
        (r#"(name: "V", ty: "Text")"#, format!("(name: \"V\", ty: \"Ref(T)\", default: \"{long}\")"));
    for run in [
        table(&by_default, "", "", 1_100),
        table(text, &format!("(name: \"a\", values: (V: \"{long}\")),"), "base: \"a\"", 1_100),
        table(&reference, &format!("(name: \"{long}\"),"), "", 1_100),
        table(&format!("(name: \"{long}\", ty: \"Option(Int)\")"), "", "", 1_100),
    ] {
        run.fails_once(&["1 GiB of text", "t.ron:2:"]);
    }
}
