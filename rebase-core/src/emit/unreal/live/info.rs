//! What a live build adds to `ReBaseInfo`: the dataset's state, and the functions that load a pack.

use super::LOAD_HEADER;
use super::table::{COMPILED_SIGNATURE, dataset_namespace};
use crate::emit::code::{Code, put};
use crate::emit::unreal::context::Context;
use crate::emit::unreal::file::CppFile;
use crate::emit::unreal::info_files::Files;
use crate::emit::unreal::spelling::qualified;
use crate::pack::{layout_hash, side_number, table_order};

const LOAD_DOC: &str = "Replaces the rows with a pack's, all at once, while any thread may read. Rows and views from before \
stay valid.\nOn a refusal it returns false, gives the cause, and changes nothing.";
const LISTENERS_DOC: &str =
    "Broadcast after each load, on the thread that loaded. Add and remove listeners on that thread.";

pub fn include(Files { header, source, .. }: &mut Files<'_>) {
    header.include(["Containers/ArrayView.h", "Delegates/Delegate.h"].map(str::to_owned).into());
    source.code.gap();
    source.include([LOAD_HEADER.to_owned()].into());
}

pub fn write_dataset(source: &mut CppFile, context: Context<'_>) {
    let mut compiled = Vec::new();
    for id in table_order(context.data) {
        let namespace = context.table(id).private_namespace();
        source.enter(&namespace);
        put!(source.code, "{COMPILED_SIGNATURE};");
        compiled.push(format!("&{}", qualified(&namespace, "CompiledVersion")));
    }
    source.enter(&dataset_namespace(context));
    let code = &mut source.code;
    code.lines("extern ::ReBaseLive::FPublished Published;\n::ReBaseLive::FPublished Published{nullptr};\n");
    code.open("static constexpr const ::ReBaseLive::FVersion& (*CompiledVersions[])() = {");
    // The null keeps the array from being empty.
    code.items(compiled.iter().map(String::as_str).chain(["nullptr"]));
    code.close("};");
    put!(
        code,
        "static constexpr ::ReBaseLive::FDataset ThisBuild = {{{:#018x}ull, {}, CompiledVersions, {}, &Published}};",
        layout_hash(context.data),
        side_number(context.data.side),
        compiled.len()
    );
}

/// Returns early once a pack is loaded. `number` is 0 for the schema's, and 1 for the data's.
pub fn write_loaded_fingerprint(code: &mut Code, context: Context<'_>, number: usize) {
    let published = qualified(&dataset_namespace(context), "Published");
    put!(code, "if (const ::ReBaseLive::FState* State = {published}.load(::std::memory_order_acquire))");
    put!(code, "{{\n    return State->Fingerprints[{number}];\n}}");
}

pub fn write_asset_paths(code: &mut Code, context: Context<'_>) {
    put!(code, "return ::ReBaseLive::AssetPaths({});", qualified(&dataset_namespace(context), "ThisBuild"));
}

pub fn write_loader(files: &mut Files<'_>, context: Context<'_>) {
    files.function("::FSimpleMulticastDelegate& OnReBasePackLoaded()", LISTENERS_DOC, |code| {
        code.lines("static ::FSimpleMulticastDelegate Listeners;\nreturn Listeners;");
    });
    let signature =
        format!("bool LoadReBasePack(TConstArrayView<uint8> Pack, {}& OutError)", context.engine("FString"));
    files.function(&signature, LOAD_DOC, |code| {
        let dataset = qualified(&dataset_namespace(context), "ThisBuild");
        code.lines("static ::FCriticalSection Turn;");
        put!(code, "return ::ReBaseLive::Load({dataset}, Turn, OnReBasePackLoaded(), Pack, OutError);");
    });
}
