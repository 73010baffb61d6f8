//! Leaving out the rows of tables that an earlier run has checked, and that have not changed.

use super::schema::Schema;
use crate::model::{Model, TableId};

/// No table that is read may refer to these, or share an inferred enum with them.
pub fn leave_unread(tables: &[TableId], model: &Model, schema: &mut Schema<'_>) {
    for &table in tables {
        schema.tables[table].parts.clear();
        schema.tables[table].is_unread = true;
        for inferred in model.inferred_enums_within(table) {
            schema.enums[inferred].is_unread = true;
        }
    }
}
