//! A table's source files.

use std::collections::BTreeSet;

use super::block::Block;
use super::file::CppFile;
use super::lookup::write_array;
use super::{Context, SUPPORT_HEADER, handle, lookup, reader, reflect};
use crate::emit::GeneratedFile;
use crate::emit::code::put;
use crate::model::{Item, TableId};

/// About a second of compiling. Further rows go to files of their own, which build in parallel.
const VALUES_PER_FILE: usize = 100_000;

pub fn for_table(context: Context<'_>, id: TableId) -> Vec<GeneratedFile> {
    let (model, (item, names)) = (context.model, context.names.table(id));
    let (table, subject) = (&model.tables[id], Some(Item::Table(id)));
    let private = [item.namespace.clone(), vec![names.private_namespace.clone()]].concat();
    let mut file = CppFile::new(context, format!("{}.cpp", item.stem), subject);
    put!(file.code, "#include \"{}\"\n", item.header());
    let info = context.settings.ue_reflect.then(|| format!("{}.h", context.names.info_stem));
    file.include(info.into_iter().chain([SUPPORT_HEADER.to_owned()]).collect());
    file.allow_deprecated(model.reach([Item::Table(id)], |_| true).into_iter().any(|held| model.has_deprecation(held)));
    file.enter(&private);
    // By the schema alone, so that editing a value never moves rows to another file.
    let size = (VALUES_PER_FILE / (table.fields.len() + 1)).next_power_of_two();
    let block = |number: usize| Block::of(context, table, number * size..table.row_count().min((number + 1) * size));
    block(0).write(&mut file.code, context, 0);
    let mut files = Vec::new();
    for number in 1..table.row_count().div_ceil(size) {
        let mut part = CppFile::new(context, format!("{}_{number}.cpp", item.stem), subject);
        part.include(BTreeSet::from([SUPPORT_HEADER.to_owned()]));
        part.enter(&private);
        block(number).write(&mut part.code, context, number);
        files.push(part.finish());
        put!(file.code, "extern const ::ReBaseSupport::FBlock Block{number};");
    }
    file.code.gap();
    write_array(
        &mut file.code,
        "const ::ReBaseSupport::FBlock*",
        "Blocks",
        (0..=files.len()).map(|number| format!("&Block{number}")),
        "",
    );
    reader::write(&mut file.code, context, id);
    for function in lookup::functions(context, id) {
        file.enter(&item.namespace);
        file.code.open(&format!("{}\n{{", function.signature));
        lookup::write_body(&mut file.code, context, id, function.kind);
        file.code.close("}");
    }
    handle::define(&mut file, context, id);
    if context.settings.ue_reflect {
        reflect::library::define(&mut file, context, id);
    }
    files.insert(0, file.finish());
    files
}
