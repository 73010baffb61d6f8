//! What the editor is told about the data: the names that it shows, drop-downs and clamps.

use super::metadata::Meta;
use crate::emit::unreal::context::Context;
use crate::emit::unreal::spelling::engine_name;
use crate::lower::{Field, Named, Number, Shape, Storage, TableId};

pub const ROW_NAMES_FUNCTION: &str = "GetRowNames";

/// Makes a string a drop-down of the table's rows. The engine finds the function by its module, so that must be known.
pub fn row_options(context: Context<'_>, id: TableId) -> Meta {
    let library = engine_name(&context.names.tables[&id].library);
    let path = context.settings.ue_module.as_ref().map(|module| format!("{module}.{library}.{ROW_NAMES_FUNCTION}"));
    Meta::default().text("GetOptions", path.as_deref())
}

/// What a node's title calls the table: with its namespace, if another has the same name.
pub fn table_title(context: Context<'_>, id: TableId) -> &str {
    let named = &context.data.tables[id].named;
    let is_shared = context.data.tables.iter().any(|(other, table)| other != id && table.named.name == named.name);
    if is_shared { &named.key } else { &named.name }
}

/// Only for a name outside ASCII: the editor makes a good one from any other's identifier.
pub fn type_title(context: Context<'_>, named: &Named, suffix: &str) -> Meta {
    let prefix = context.settings.ue_prefix.as_deref().unwrap_or_default();
    let title = format!("{prefix} {} {suffix}", named.name);
    Meta::default().text("DisplayName", (!title.is_ascii()).then(|| title.trim()))
}

/// Adds the field's `min` and `max`, if `shape` is the number that they limit or a list of such.
pub fn clamped(meta: Meta, field: &Field, shape: Shape<'_>) -> Meta {
    let shape = shape.without_option();
    let number = match shape.storage() {
        Storage::List(item) if shape.native().is_none() => item,
        _ => shape,
    };
    // A time is stored as a number, but reflected as a struct.
    if number.native().is_some() || !matches!(number.storage(), Storage::Integer(_) | Storage::F32 | Storage::F64) {
        return meta;
    }
    // The header tool takes only plain digits, and `Display` writes no exponent.
    let digits = |limit: Number| match limit {
        Number::Int(limit) => Some(limit.to_string()),
        Number::Float(limit) if !limit.is_finite() => None,
        Number::Float(limit) if number.storage() == Storage::F32 => Some((limit as f32).to_string()),
        Number::Float(limit) => Some(limit.to_string()),
    };
    let [min, max] = [field.constraints.min, field.constraints.max].map(|bound| digits(bound?.limit));
    meta.text("ClampMin", min.as_deref()).text("ClampMax", max.as_deref())
}
