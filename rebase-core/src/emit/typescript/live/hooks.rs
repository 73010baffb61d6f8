//! The functions through which the loader changes other modules. `index.ts` does not export them.

use crate::emit::code::put;
use crate::emit::typescript::module::Module;
use crate::emit::typescript::types::FORMER_NAME;
use crate::lower::{Item, TableId};

pub const REPLACE_ROWS: &str = "$replaceRows";
pub const REPLACE_FINGERPRINTS: &str = "$replaceFingerprints";
const DOC: &str = "Only for `loadPack`.";

/// `resets` are the statements that make the table's functions forget what they have built.
pub fn write_replace_rows(module: &mut Module<'_>, id: TableId, resets: &[String]) {
    let table = &module.data.tables[id];
    let row = &module.names.items[&Item::Table(id)].ident;
    let mut parameters = vec![("rows", row.as_str()), ("formerNames", FORMER_NAME)];
    if table.stable_ids {
        parameters.push(("stableIds", "number"));
    }
    module.code.gap();
    if table.constants {
        parameters.push(("constants", row));
        put!(module.code, "let $constants: readonly {row}[] | undefined;");
        module.code.gap();
    }

    let declared: Vec<String> = parameters.iter().map(|(name, item)| format!("{name}: readonly {item}[]")).collect();
    module.doc(Some(DOC), None);
    module.code.open(&format!("export function {REPLACE_ROWS}({}): void {{", declared.join(", ")));
    for (name, _) in parameters {
        put!(module.code, "${name} = {name};");
    }
    for reset in resets {
        put!(module.code, "{reset};");
    }
    module.code.close("}");
}

pub fn write_replace_fingerprints(module: &mut Module<'_>) {
    module.code.gap();
    module.doc(Some(DOC), None);
    module.code.open(&format!("export function {REPLACE_FINGERPRINTS}(schema: bigint, data: bigint): void {{"));
    module.code.lines("SCHEMA_FINGERPRINT = schema;\nDATA_FINGERPRINT = data;");
    module.code.close("}");
}
