//! A table's source files.

use std::collections::BTreeSet;

use super::block::Block;
use super::file::CppFile;
use super::{Context, SUPPORT_HEADER, handle, lookup, reader};
use crate::emit::GeneratedFile;
use crate::emit::code::put;
use crate::model::{Item, TableId};

pub fn for_table(context: Context<'_>, id: TableId) -> Vec<GeneratedFile> {
    let (model, (item, names)) = (context.model, context.names.table(id));
    let (table, subject) = (&model.tables[id], Some(Item::Table(id)));
    let private = [item.namespace.clone(), vec![names.private_namespace.clone()]].concat();
    let mut file = CppFile::new(context, format!("{}.cpp", item.stem), subject);
    put!(file.code, "#include \"{}\"\n", item.header());
    file.include(BTreeSet::from([SUPPORT_HEADER.to_owned()]));
    file.allow_deprecated(model.reach([Item::Table(id)], |_| true).into_iter().any(|held| model.has_deprecation(held)));
    file.enter(&private);
    Block::of(model, table, 0..table.row_count()).write(&mut file.code, context, 0);
    file.code.gap();
    file.code.lines("constexpr const ::ReBaseSupport::FBlock* Blocks[] = {&Block0};");
    reader::write(&mut file.code, context, id);
    for function in lookup::functions(context, id) {
        file.enter(&item.namespace);
        file.code.open(&format!("{}\n{{", function.signature));
        lookup::write_body(&mut file.code, context, id, function.kind);
        file.code.close("}");
    }
    handle::define(&mut file, context, id);
    vec![file.finish()]
}
