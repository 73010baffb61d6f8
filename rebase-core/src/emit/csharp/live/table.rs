//! A live table. An instance of its `_Loader` is the table as one pack has it, and the static members ask the newest.

use super::checked::CHECKED;
use super::{LIVE, info};
use crate::emit::code::put;
use crate::emit::csharp::file::CsFile;
use crate::emit::csharp::{index, reader};
use crate::lower::{Item, Table, TableId};

/// Versions of one row are equal, so that a held row still works as a key: in indexes, maps and the game's own sets.
pub fn write_row_members(file: &mut CsFile<'_>, id: TableId) {
    let row = &file.names.items[&Item::Table(id)].ident;
    let (operand, object) = (file.or_null(row), file.or_null("object"));
    file.code.gap();
    file.code.lines("int _identity;");
    if file.data.tables[id].stable_ids {
        file.code.lines("internal uint _stableId;");
    }
    put!(
        file.code,
        "

        /// <summary>Whether both are versions of one row, from whichever packs.</summary>
        public static bool operator ==({operand} left, {operand} right) => left?._identity == right?._identity;
        public static bool operator !=({operand} left, {operand} right) => !(left == right);
        public override bool Equals({object} other) => this == other as {row};
        public override int GetHashCode() => _identity;
    "
    );
    write_loader(file, id);
}

fn write_loader(file: &mut CsFile<'_>, id: TableId) {
    let table = &file.data.tables[id];
    let row = &file.names.items[&Item::Table(id)].ident;
    let dataset = info::dataset(file);
    let position = file.names.pack_positions[&id];
    let (keys, field_count) = (table_keys(table), table.fields.len());
    let stable_id = if table.stable_ids { ", _stableId = label.StableId" } else { "" };
    file.open(&format!("internal sealed class _Loader : {LIVE}.Table<{row}>"));
    put!(
        file.code,
        "
        internal static _Loader Newest => (_Loader){dataset}.Tables[{position}];

        internal _Loader() : base({keys}, {field_count}) {{ }}

        protected override {row} NewRow({LIVE}.RowLabel label) => new {row} {{ _identity = label.Identity{stable_id} }};
        protected override string NameOf({row} row) => row.Name;
        protected override void ReadValues({LIVE}.ValueReader reader) => ReadRows(reader, Rows);
    "
    );
    write_indexes(file, id, row);
    reader::write(file, id, &CHECKED);
    file.close();
}

fn table_keys(table: &Table) -> String {
    let keys = [
        (table.stable_ids, "StableIds"),
        (table.ignore_case, "IgnoreCase"),
        (table.single, "Single"),
        (table.constants, "Constants"),
    ];
    let set: Vec<String> = keys.iter().filter(|key| key.0).map(|key| format!("{LIVE}.TableKeys.{}", key.1)).collect();
    if set.is_empty() { format!("{LIVE}.TableKeys.None") } else { set.join(" | ") }
}

fn write_indexes(file: &mut CsFile<'_>, id: TableId, row: &str) {
    let fields = index::fields(file, id);
    if fields.is_empty() {
        return;
    }
    file.code.gap();
    for field in &fields {
        put!(file.code, "internal {} {};", field.ty, field.name);
    }
    file.open(&format!("protected override void BuildIndexes({row}[] _rows)"));
    for field in &fields {
        put!(file.code, "{} = {};", field.name, field.value);
    }
    file.close();
}
