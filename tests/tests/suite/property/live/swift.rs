//! A Swift program that loads the packs.

use super::{History, constants, loads};
use crate::property::swift::{answers, member, path, printers};

const HELPERS: &str = r#"
func hold<T: ReBaseSaved & AnyObject>(_ held: inout [(T, UInt32?)], _ current: [T], _ text: (T) -> String, _ constants: [T]) {
    held += current.map { ($0, $0.savedNumber) }
    for row in constants { print(text(row), maybe(current.firstIndex { $0 === row }, String.init), maybe(row.savedNumber, String.init)) }
    for (row, id) in held { precondition(row.savedNumber == id); print(text(row)) }
}
"#;

pub fn program(history: &History) -> String {
    let (mut lists, mut holds) = (String::new(), String::new());
    for (id, table) in history.compiled().tables.iter().enumerate() {
        let [row, functions, scope] = ["Row", "Table", "Rows"].map(|suffix| path(&table.name, suffix));
        let constants: String = constants(table).iter().map(|name| format!("{scope}.{},", member(name))).collect();
        lists += &format!("var held{id}: [({row}, UInt32?)] = []\n");
        holds += &format!("hold(&held{id}, {functions}.data, t{id}, [{constants}])\n");
    }
    let (printers, functions, loads) = (printers(history.compiled()), history.arms(answers), loads());
    let answerers = history.arms(|number, _, _| format!("answer{number},"));
    format!(
        r#"{printers}{HELPERS}{lists}{functions}
        @MainActor func printAll(_ version: Int) {{
            printRows()
            let answerers: [() -> Void] = [{answerers}]
            answerers[version]()
            printFingerprints()
            readsOldRows = true
            {holds}
            readsOldRows = false
        }}
        printAll(0)
        for version in [{loads}] {{
            try ReBaseInfo.loadPack(Data(contentsOf: URL(fileURLWithPath: "\(version).pack")))
            printAll(version)
        }}"#
    )
}
