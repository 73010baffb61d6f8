//! Reading declarations: all of a dataset but its values.
//!
//! Names come first, those of fields and variants included, since a type can name any of them. Then come the
//! fields' types, the indexes, and the checks that need all of those.

mod aliases;
mod broken;
mod constraints;
mod declare;
mod enums;
mod fields;
pub mod grammar;
mod indexes;
mod keyed_refs;
mod names;
mod patches;
mod records;
mod rule_list;
mod sides;
mod slips;
mod source_keys;
mod structure;
pub mod type_expr;
mod types;

pub use grammar::{is_file_key, is_overlay_key};
pub use names::parse_namespace;
pub use patches::{Patch, read_patches};
pub use records::{DefaultState, Marking, RecordSchema, RowsPart, Schema};
pub use rule_list::WrittenRule;
pub use source_keys::{SourceKeys, path_splits};

use crate::diagnostic::Sink;
use crate::model::{Declarations, Field, Model};
use crate::read::DataFile;
use declare::{Declared, FieldList};
use indexes::Indexed;
use keyed_refs::KeyedRef;
use names::Names;
use records::EnumSchema;
use types::TypeReader;

pub fn read<'d>(data: &'d [DataFile], root: Vec<String>, complete: bool, sink: &mut Sink) -> (Model, Schema<'d>) {
    let Declared { mut declarations, mut schema, names, field_lists, index_lists, .. } =
        declare::declare(data, root, complete, sink);
    let keyed_refs = define_fields(&field_lists, &names, &schema, &mut declarations, sink);
    for _ in declarations.enums.values().filter(|declared| declared.inferred) {
        schema.enums.add(EnumSchema::default());
    }
    for (id, list) in index_lists {
        let indexed = Indexed { declarations: &declarations, schema: &schema, table: id };
        declarations.tables[id].indexes = indexes::read_indexes(list, indexed, sink);
    }
    for KeyedRef { key, loc, .. } in &keyed_refs {
        let field = &declarations.tables[key.table].fields[key.slot];
        sink.mention(*loc, field.loc, &field.name);
    }
    keyed_refs::check(&keyed_refs, &mut declarations, sink);
    structure::check(&mut declarations, sink);
    let model = Model { declarations, ..Model::default() };
    sides::check(&model, sink);
    schema.names = names;
    (model, schema)
}

/// Gives each declaration its fields, and adds the enums that those infer.
fn define_fields(
    lists: &[FieldList<'_>],
    names: &Names,
    schema: &Schema<'_>,
    declarations: &mut Declarations,
    sink: &mut Sink,
) -> Vec<KeyedRef> {
    let mut types = TypeReader::new(names, schema, declarations);
    let mut defined: Vec<Vec<Field>> = Vec::new();
    for list in lists {
        defined.push(fields::read_fields(&list.fields, &list.namespace, &mut types, sink));
    }
    let keyed_refs = types.finish();
    for (list, fields) in lists.iter().zip(defined) {
        if let Some(position) = list.position {
            *declarations.field_list_mut(list.item, position) = fields;
        }
    }
    keyed_refs
}
