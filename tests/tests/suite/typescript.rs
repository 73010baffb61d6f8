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
