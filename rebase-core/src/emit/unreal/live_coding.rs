//! Live Coding replaces functions and keeps statics, so new lookups would meet old rows. Each table has a stamp of
//! all that its code assumes about them, and stops with a message when the stamp that it first ran with is another.

use super::context::{Context, NamedTable};
use super::literal::wide;
use super::spelling::qualified;
use crate::emit::code::{Code, put};
use crate::hash::stable_hash;
use crate::lower::{Item, TableId};

/// Comes before anything that a patch could have put out of step is read.
pub fn write_call(code: &mut Code, table: NamedTable<'_>) {
    put!(code, "{}();", qualified(&table.private_namespace(), "CheckNotPatched"));
}

/// Defines `CheckNotPatched`, which is empty in a build without Live Coding. `bodies` are the table's functions.
pub fn write_check(code: &mut Code, context: Context<'_>, id: TableId, bodies: &[String]) {
    let stamp = stamp(context, id, bodies);
    put!(
        code,
        "

        FORCEINLINE void CheckNotPatched()
        {{
        #if WITH_LIVE_CODING
            static const ::ReBaseSupport::FFirstStamp First({stamp:#018x}ull);
            ::ReBaseSupport::RequireUnpatched(First.Stamp == {stamp:#018x}ull, {});
        #endif
        }}
        ",
        wide(&context.table(id).table.named.key)
    );
}

/// Leaves out the values that no index holds: old ones are safe to read.
fn stamp(context: Context<'_>, id: TableId, bodies: &[String]) -> u64 {
    let (data, table) = (context.data, context.table(id).table);
    let mut assumed = bodies.concat();
    let mut add = |word: &str| assumed.extend([word, "\0"]);
    for item in data.reach([Item::Table(id)], |_| true) {
        for field in data.fields(item) {
            add(&field.name);
            add(&data.type_text(&field.ty));
        }
        if let Item::Enum(id) = item {
            data.enums[id].variants.iter().for_each(|variant| add(&format!("{}={}", variant.name, variant.number)));
        }
    }
    // A live table carries its own indexes, so only its constants assume anything about its rows.
    if !context.is_live() || table.constants {
        data.row_names(table).for_each(&mut add);
    }
    if context.is_live() {
        data.lookups(table).iter().for_each(|lookup| add(&lookup.key_names().join(",")));
    } else {
        add(&format!("{:?}{:?}", table.rows.ids, table.rows.former_names));
    }
    stable_hash(assumed.as_bytes())
}
