//! A table's source files.

use std::collections::BTreeSet;

use super::array::write_array;
use super::block::Block;
use super::context::{Context, NamedTable};
use super::file::CppFile;
use super::functions::Kind;
use super::spelling::SUPPORT_HEADER;
use super::{constants, functions, handle, live, live_coding, lookup, network, reader, reflect, renames};
use crate::emit::GeneratedFile;
use crate::emit::code::{Code, put};
use crate::lower::{Item, TableId};

/// About a second of compiling. Further rows go to files of their own, which build in parallel.
const VALUES_PER_FILE: usize = 100_000;

pub fn for_table(context: Context<'_>, id: TableId) -> Vec<GeneratedFile> {
    let mut file = open(context, id);
    let further_files = write_blocks(&mut file, context, id);
    reader::write(&mut file.code, context, id);
    let functions = functions::for_table(context, id);
    let bodies: Vec<String> = functions.iter().map(|function| body(context, id, &function.kind)).collect();
    live_coding::write_check(&mut file.code, context, id, &bodies);
    if context.is_live() {
        live::table::write(&mut file, context, id);
    } else {
        renames::write_current_name(&mut file.code, context, context.table(id).table);
    }
    for (function, body) in functions.iter().zip(&bodies) {
        file.enter(&context.table(id).item.namespace);
        file.code.open(&format!("{}\n{{", function.signature));
        file.code.lines(body.trim_end());
        file.code.close("}");
    }
    let define_handle = if context.is_live() { live::handle::define } else { handle::define };
    define_handle(&mut file, context, id);
    network::define(&mut file.code, context, id);
    if context.is_reflected() {
        renames::define_serialization(&mut file.code, context, id);
        constants::define_reflected(&mut file, context, id);
        reflect::library::define(&mut file, context, id);
    }
    let mut files = vec![file.finish()];
    files.extend(further_files);
    files
}

fn body(context: Context<'_>, id: TableId, kind: &Kind<'_>) -> String {
    let mut code = Code::new(String::new(), "\t");
    let write_body = if context.is_live() { live::lookup::write_body } else { lookup::write_body };
    write_body(&mut code, context, id, kind);
    code.finish()
}

fn open(context: Context<'_>, id: TableId) -> CppFile {
    let item = context.table(id).item;
    let mut file = CppFile::new(context, format!("{}.cpp", item.stem), Some(Item::Table(id)));
    put!(file.code, "#include \"{}\"\n", item.header());
    let mut headers = BTreeSet::from([SUPPORT_HEADER.to_owned()]);
    if context.is_reflected() {
        headers.insert(format!("{}.h", context.names.info_stem));
    }
    if context.is_live() {
        headers.insert(live::TABLE_HEADER.to_owned());
    }
    file.include(headers);
    let held = context.data.reach([Item::Table(id)], |_| true);
    file.allow_deprecated(held.into_iter().any(|item| context.data.has_deprecation(item)));
    file
}

/// Writes the first block and the list of all. Returns a file for each further block.
fn write_blocks(file: &mut CppFile, context: Context<'_>, id: TableId) -> Vec<GeneratedFile> {
    let named @ NamedTable { table, item, .. } = context.table(id);
    let private = named.private_namespace();
    // By the schema alone, so that editing a value never moves rows to another file.
    let size = (VALUES_PER_FILE / (table.fields.len() + 1)).next_power_of_two();
    let block_count = table.row_count().div_ceil(size).max(1);
    let block = |number: usize| Block::of(context, table, number * size..table.row_count().min((number + 1) * size));

    file.enter(&private);
    block(0).write(&mut file.code, context, 0);
    let mut further_files = Vec::new();
    for number in 1..block_count {
        let mut part = CppFile::new(context, format!("{}_{number}.cpp", item.stem), Some(Item::Table(id)));
        part.include(BTreeSet::from([SUPPORT_HEADER.to_owned()]));
        part.enter(&private);
        block(number).write(&mut part.code, context, number);
        further_files.push(part.finish());
        put!(file.code, "extern const ::ReBaseSupport::FBlock Block{number};");
    }
    file.code.gap();
    let blocks = (0..block_count).map(|number| format!("&Block{number}"));
    write_array(&mut file.code, "const ::ReBaseSupport::FBlock*", "Blocks", blocks, "");
    further_files
}
