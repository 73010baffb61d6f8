//! What only the TypeScript target has to get right. The property test covers its values and lookups.

use rebase_tests::Run;

use crate::{awkward, column, data, sandbox, ty};

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn keywords_and_built_in_names_work_as_tables_fields_and_rows() {
    let mut program = "import * as all from \"./ts/index.js\";\n".to_owned();
    for (word, stem) in awkward::WORDS {
        let fields =
            awkward::WORDS.map(|(_, name)| format!("row.{}{}", name[..1].to_lowercase(), &name[1..])).join(", ");
        program += &format!(
            "{{ const row = all.find{stem}ByName({word:?})!; const found = all.find{stem}By{stem}(row.{}{});
            console.log(row.name, [{fields}].join(), row === all.{word}Rows.{stem} && row === found, all.find{stem}ByName(\"valueOf\")); }}\n",
            stem[..1].to_lowercase(),
            &stem[1..]
        );
    }
    assert_eq!(data(&awkward::tables()).run_typescript("", &program), awkward::expected("true undefined"));
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn a_table_index_a_variant_field_kind_and_a_variant_proto_work() {
    let sandbox = data(
        r#"(enums: [(name: "Act", variants: ["__proto__", (name: "Hit", fields: [(name: "Kind", ty: "Int")])])], types: [
            (type_name: "Index", fields: [(name: "Act", ty: "Enum(Act)"), (name: "Odds", ty: "Map(String, Int)")],
                records: {"a": (Act: Hit(3), Odds: {"__proto__": 1})}),
            (type_name: "Index", namespace: "Other", fields: [], records: {"b": ()})])"#,
    );
    let program = r#"import { ActNumbers, index_$getIndexData, other$index_$getIndexData } from "./ts/index.js";
        const { act, odds } = index_$getIndexData()[0]!;
        console.log(act.kind === "Hit" && act.kind_, odds.get("__proto__"), Object.keys(ActNumbers).join(), other$index_$getIndexData()[0]!.name);"#;
    assert_eq!(sandbox.run_typescript("", program), "3 1 __proto__,Hit b\n");
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn text_stays_text() {
    let program = r#"import { getTData } from "./ts/t.js";
        for (const row of getTData()) console.log(row.v.split("").map((unit) => unit.charCodeAt(0)).join());"#;
    assert_eq!(data(&awkward::text_table()).run_typescript("", program), awkward::text_units());
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn wide_integers_are_exact_and_rows_are_deeply_read_only() {
    let sandbox = data(&column(&ty("List(u64)"), &["[9007199254740993]"]));
    let import = "import { getTData } from \"./ts/t.js\"; const row = getTData()[0]!;";
    assert_eq!(sandbox.run_typescript("", &format!("{import} console.log(row.v[0]);")), "9007199254740993n\n");
    for change in ["row.v = [];", "row.v[0] = 1n;", "row.v.push(1n);", "getTData().push(row);"] {
        let run = sandbox.compile_typescript("", &format!("{import} {change}"));
        assert!(["read-only", "readonly"].iter().any(|word| run.out.contains(word)), "{change} {}", run.out);
    }
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn tables_that_refer_to_each_other_load_in_any_order() {
    let sandbox = data(awkward::RING);
    sandbox.compile_typescript("", "export {};").clean();
    for order in ["abc", "acb", "bac", "bca", "cab", "cba"] {
        let imports: String = order.chars().map(|table| format!("import * as {table} from './{table}.js';")).collect();
        for first in order.chars() {
            let upper = first.to_ascii_uppercase();
            let walk = format!(
                "let row = {first}.get{upper}Data()[0]; console.log(row.next.next.next === row, row.next.next.name);"
            );
            let last = ["c", "a", "b"][first as usize - 'a' as usize];
            assert_eq!(
                sandbox.write("js/ts/walk.js", format!("{imports}{walk}")).run_node("js/ts/walk.js"),
                format!("true {last}\n")
            );
        }
    }
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn a_bundle_holds_no_unrelated_rows() {
    let sandbox = sandbox();
    sandbox.copy("examples/data", "data");
    for from in ["./ts/index", "./ts/game/item"] {
        sandbox.rebase("-i data --out-ts ts").ok();
        sandbox.write("page.ts", format!("import {{ findItemByName }} from {from:?};
            declare const console: {{ log(value: unknown): void }}; console.log(findItemByName('Tonic')?.upgrade?.title);"));
        sandbox.tsc("--module esnext --moduleResolution bundler --noEmit page.ts").clean();
        let bundle = Run::of(&mut sandbox.npm_tool("esbuild", "page.ts --bundle")).clean().out;
        assert!(
            !["Ballista", "CinderHound", "Scouts", "Tower", "Monster"].iter().any(|other| bundle.contains(other)),
            "{bundle}"
        );
        assert_eq!(sandbox.write("bundle.js", bundle).run_node("bundle.js"), "Ember cordial\n");
    }
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn long_tables_lists_and_maps_pass_the_type_checker() {
    let program = r#"import { findLongByName, getLongData } from "./ts/long.js";
        const first = getLongData()[0]!;
        console.log(getLongData().length, first.all.length, first.all[4999]!.name, first.byNumber.get(4999), findLongByName("r4999")!.text);"#;
    assert_eq!(data(&awkward::long_table(5000, 1)).run_typescript("", program), "5000 5000 r4999 4999 x4999\n");
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn a_long_list_in_a_small_table_passes_the_type_checker() {
    let items: Vec<String> = (0..2000).map(|item| item.to_string()).collect();
    let sandbox = data(&column(&ty("List(Option(u16))"), &[&format!("[{}]", items.join(","))]));
    let program = r#"import { getTData } from "./ts/t.js"; console.log(getTData()[0]!.v[1999]);"#;
    assert_eq!(sandbox.run_typescript("", program), "1999\n");
    assert!(sandbox.read("ts/t.ts").contains("$part0()"));
}

/// A type, a value of it, and what must hold of the field `v` in `row`.
const EDGES: &[(&str, &str, &str)] = &[
    ("List(Bool)", "[true, false]", r#"v.join() === "true,false""#),
    ("List(i32)", "[-2147483648, 2147483647, -1, 0]", r#"v.join() === "-2147483648,2147483647,-1,0""#),
    ("List(u32)", "[127, 128, 4294967295]", r#"v.join() === "127,128,4294967295""#),
    ("i64", "-9223372036854775808", "v === -9223372036854775808n"),
    ("i64", "9223372036854775807", "v === 9223372036854775807n"),
    ("u64", "18446744073709551615", "v === 18446744073709551615n"),
    ("List(u64)", "[0, 268435455, 268435456]", r#"v.join() === "0,268435455,268435456""#),
    ("Float", "0.1", "v === Math.fround(0.1)"),
    ("Double", "-0.0", "Object.is(v, -0)"),
    ("List(Double)", "[5e-324, 1e300, -inf]", r#"v.join() === "5e-324,1e+300,-Infinity""#),
    ("List(String)", r#"["", "1", "😀\\u0000\"\n"]"#, r#"v.join() === ",1,\ud83d\ude00\\u0000\"\n""#),
    ("Text", r#""火""#, r#"v === "\u706b""#),
    ("List(Option(Vector2))", "[None, (1, 2)]", "v[0] === undefined && v[1]!.y === 2"),
    ("Map(String, Rotator)", r#"{"a key of some length": (1, 2, 3)}"#, r#"v.get("a key of some length")!.roll === 3"#),
    ("List(Struct(Empty))", "[(), ()]", r#"JSON.stringify(v) === "[{},{}]""#),
    ("List(Enum(Act))", "[Wait, Heal(3)]", r#"JSON.stringify(v) === '[{"kind":"Wait"},{"kind":"Heal","amount":3}]'"#),
    ("Ref(Leaf)", r#""leaf""#, "v === all.getLeafData()[0]"),
];

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn edge_values_are_exact_as_literals_and_packed_with_and_without_a_cycle() {
    let mut fields = String::new();
    let mut checks = String::new();
    for (at, (ty, value, holds)) in EDGES.iter().enumerate() {
        fields += &format!("(name: \"F{at}\", ty: {ty:?}, default: {value}),");
        checks += &format!("{{ const v = row.f{at}; if (!({holds})) console.log(row.name, {at}); }}\n");
    }
    let forms =
        [("Small", 0, "Leaf"), ("SmallRing", 0, "SmallRing"), ("Big", 9000, "Leaf"), ("BigRing", 9000, "BigRing")];
    let mut tables = String::new();
    let mut program = "import * as all from \"./ts/index.js\";\n".to_owned();
    for (table, padding, next) in forms {
        tables += &format!(
            r#"(type_name: {table:?}, records: {{"leaf": (Pad: "{}"), "😀 and a long name": (Pad: "")}},
                fields: [{fields} (name: "Pad", ty: "String"), (name: "Next", ty: "Ref({next})", default: "leaf")]),"#,
            "x".repeat(padding)
        );
        program += &format!(
            "for (const row of all.get{table}Data()) {{ {checks} }}
            console.log(all.find{table}ByName(\"😀 and a long name\")!.next === all.get{next}Data()[0]);\n"
        );
    }
    let sandbox = data(&format!(
        r#"(structs: [(name: "Empty", fields: [])],
            enums: [(name: "Act", variants: ["Wait", (name: "Heal", value: 300, fields: [(name: "Amount", ty: "Int")])])],
            types: [{tables} (type_name: "Leaf", fields: [], records: {{"leaf": ()}})])"#
    ));
    assert_eq!(sandbox.run_typescript("", &program), "true\n".repeat(forms.len()));
    for (file, form) in
        [("small", "??= $.concat"), ("small_ring", "$.blanks"), ("big", "??= $unpack"), ("big_ring", "$.Blank")]
    {
        assert!(sandbox.read(&format!("ts/{file}.ts")).contains(form), "{file}");
    }
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn a_bundle_holds_neither_an_unused_packed_table_nor_the_reader() {
    let sandbox = data(&awkward::long_table(1000, 1));
    sandbox.write("data/small.ron", column(&ty("Int"), &["7"])).rebase("-i data --out-ts ts").ok();
    assert!(sandbox.read("ts/long.ts").contains("$unpack"));
    sandbox.write("page.ts", "import { getTData } from './ts/index'; console.log(getTData()[0].v);");
    let bundle = Run::of(&mut sandbox.npm_tool("esbuild", "page.ts --bundle")).clean().out;
    assert!(!["r999", "x999", "$numbers", "DataView"].iter().any(|unused| bundle.contains(unused)), "{bundle}");
    assert_eq!(sandbox.write("bundle.js", bundle).run_node("bundle.js"), "7\n");
}

#[test]
#[ignore = "needs Node.js, and `npm install` in tests/"]
fn base64_is_decoded_on_a_host_without_a_decoder() {
    let sandbox = data(&column(&ty("Int"), &["7"]));
    sandbox.compile_typescript("", "export {};").clean();
    let program = r#"import { fromBase64 } from "./ts/rebase_support.js";
        const { Buffer } = globalThis;
        delete globalThis.Buffer;
        delete Uint8Array.fromBase64;
        let right = 0;
        for (let length = 0; length < 300; length++) {
            const bytes = Buffer.from(Array.from({ length }, (_, at) => at * 7 + length));
            const decoded = fromBase64(bytes.toString("base64"));
            if (!Buffer.isBuffer(decoded) && bytes.equals(decoded)) right++;
        }
        console.log(String(right));"#;
    assert_eq!(sandbox.write("js/bare.js", program).run_node("js/bare.js"), "300\n");
}
