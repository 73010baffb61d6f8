//! A C# program that loads the packs.

use super::{History, constants, loads};
use crate::property::csharp::{PRINT_FINGERPRINTS, answers, path, printers};

const HELPERS: &str = r#"
static class Held<T> { public static readonly System.Collections.Generic.List<Tuple<T, string>> Rows = new System.Collections.Generic.List<Tuple<T, string>>(); }
static void Hold<T>(System.Collections.Generic.IEnumerable<T> current, Func<T, string> text, Func<T, string> stableId, T[] constants) {
    Held<T>.Rows.AddRange(current.Select(row => Tuple.Create(row, stableId(row))));
    foreach (var row in constants) {
        int position = current.ToList().FindIndex(other => ReferenceEquals(other, row));
        Console.WriteLine(text(row) + " " + (position < 0 ? "-" : Exactly(position)) + " " + stableId(row));
    }
    foreach (var held in Held<T>.Rows) { Check(stableId(held.Item1) == held.Item2); Console.WriteLine(text(held.Item1)); }
}
"#;

pub fn program(history: &History) -> String {
    let mut holds = String::new();
    for (id, table) in history.compiled().tables.iter().enumerate() {
        let [row, class, scope] = ["Row", "Table", "Rows"].map(|suffix| path(&table.name, suffix));
        let constants: String = constants(table).iter().map(|name| format!("{scope}.{name},")).collect();
        let stable_id = if table.stable_ids { format!("Exactly({class}.StableIdOf(row))") } else { "\"-\"".to_owned() };
        holds += &format!("Hold<{row}>({class}.Data, T{id}, row => {stable_id}, new {row}[] {{ {constants} }});\n");
    }
    let arms = history.arms(|number, data, queries| format!("case {number}: {} break;\n", answers(data, queries)));
    let (printers, loads) = (printers(history.compiled()), loads());
    format!(
        r#"static class Program {{ {printers}{HELPERS}
        static void PrintAll(int version) {{
            PrintRows();
            switch (version) {{ {arms} }}
            {PRINT_FINGERPRINTS}
            ReadsOldRows = true;
            {holds}
            ReadsOldRows = false;
        }}
        static void Main() {{
            PrintAll(0);
            foreach (int version in new[] {{ {loads} }}) {{
                ReBaseInfo.LoadPack(System.IO.File.ReadAllBytes(version + ".pack"));
                PrintAll(version);
            }}
        }} }}"#
    )
}
