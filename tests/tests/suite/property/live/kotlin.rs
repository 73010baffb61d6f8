//! A Kotlin program that loads the packs.

use super::{History, constants, loads};
use crate::property::kotlin::{answers, path, printers};

const HELPERS: &str = r#"
fun <T : Any> hold(held: MutableList<Pair<T, String>>, current: List<T>, text: (T) -> String, stableId: (T) -> String, constants: List<T>) {
    held += current.map { it to stableId(it) }
    for (row in constants) {
        val position = current.indexOfFirst { it === row }
        println(text(row) + " " + (if (position < 0) "-" else position) + " " + stableId(row))
    }
    for ((row, id) in held) { check(stableId(row) == id); println(text(row)) }
}
"#;

pub fn program(history: &History) -> String {
    let (mut lists, mut holds) = (String::new(), String::new());
    for (id, table) in history.compiled().tables.iter().enumerate() {
        let [row, object, scope] = ["Row", "Table", "Rows"].map(|suffix| path(&table.name, suffix));
        let constants: String = constants(table).iter().map(|name| format!("{scope}.{name},")).collect();
        let stable_id = if table.stable_ids { "it.stableId.toString()" } else { "\"-\"" };
        lists += &format!("val held{id} = mutableListOf<Pair<{row}, String>>()\n");
        holds += &format!("hold(held{id}, {object}.data, ::t{id}, {{ {stable_id} }}, listOf({constants}))\n");
    }
    let (printers, functions, loads) = (printers(history.compiled()), history.arms(answers), loads());
    let arms = history.arms(|number, _, _| format!("{number} -> answer{number}()\n"));
    format!(
        r#"{printers}{HELPERS}{lists}{functions}
        fun printAll(version: Int) {{
            printRows()
            when (version) {{ {arms} }}
            printFingerprints()
            readsOldRows = true
            {holds}
            readsOldRows = false
        }}
        fun main() {{
            printAll(0)
            for (version in listOf({loads})) {{
                ReBaseInfo.loadPack(java.io.File("$version.pack").readBytes())
                printAll(version)
            }}
        }}"#
    )
}
