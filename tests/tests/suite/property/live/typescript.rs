//! A TypeScript program that loads the packs.

use super::{History, constants, loads};
use crate::property::typescript::{PRINT_FINGERPRINTS, answers, capitalized, printers, rows};

const HELPERS: &str = r#"
// @ts-expect-error: Node's types are not installed.
import { readFileSync } from "node:fs";
import { loadPack } from "./ts/rebase_live.js";
function holder<T>(current: () => readonly T[], text: (row: T) => string, stableId: (row: T) => string, constants: () => T[]): () => void {
    const held: { row: T; id: string }[] = [];
    return () => {
        held.push(...current().map((row) => ({ row, id: stableId(row) })));
        for (const row of constants()) {
            const position = current().indexOf(row);
            console.log(`${text(row)} ${position < 0 ? "-" : position} ${stableId(row)}`);
        }
        for (const { row, id } of held) console.log(stableId(row) === id ? text(row) : "another stable id");
    };
}
"#;

pub fn program(history: &History) -> String {
    let mut holders = String::new();
    for (id, table) in history.compiled().tables.iter().enumerate() {
        let (word, rows) = (table.name.word, rows(history.compiled(), id));
        let constants: String =
            constants(table).iter().map(|name| format!("T{id}.{}Rows.{name},", word.spelled)).collect();
        let stable_id = if table.stable_ids {
            format!("(row) => String(T{id}.get{}StableId(row))", capitalized(word))
        } else {
            "() => \"-\"".to_owned()
        };
        holders += &format!("holder(() => {rows}, t{id}, {stable_id}, () => [{constants}]),\n");
    }
    let arms = history.arms(|number, data, queries| format!("case {number}: {} break;\n", answers(data, queries)));
    let (printers, loads) = (printers(history.compiled()), loads());
    format!(
        r#"{printers}{HELPERS}
        const holders = [{holders}];
        function printAll(version: number): void {{
            printRows();
            switch (version) {{ {arms} }}
            {PRINT_FINGERPRINTS}
            reads.oldRows = true;
            holders.forEach((hold) => hold());
            reads.oldRows = false;
        }}
        printAll(0);
        for (const version of [{loads}]) {{
            loadPack(readFileSync(version + ".pack"));
            printAll(version);
        }}"#
    )
}
