//! What a live table's source keeps to itself: its compiled-in version, and the way to its current one.

use super::{PRIVATE_NAMESPACE, schema};
use crate::emit::code::{Code, put};
use crate::emit::unreal::array::write_array;
use crate::emit::unreal::context::{Context, NamedTable};
use crate::emit::unreal::file::CppFile;
use crate::emit::unreal::literal::wide;
use crate::emit::unreal::spelling::qualified;
use crate::lower::TableId;

pub const COMPILED_SIGNATURE: &str = "const ::ReBaseLive::FVersion& CompiledVersion()";

pub fn dataset_namespace(context: Context<'_>) -> Vec<String> {
    [context.names.root.as_slice(), &[PRIVATE_NAMESPACE.to_owned()]].concat()
}

/// An expression for the table's current version.
pub fn current(context: Context<'_>, id: TableId) -> String {
    qualified(&context.table(id).private_namespace(), "CurrentVersion()")
}

/// Follows the table's blocks and readers.
pub fn write(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let named @ NamedTable { item, names, .. } = context.table(id);
    let dataset = dataset_namespace(context);
    file.enter(&dataset);
    file.code.lines("extern ::ReBaseLive::FPublished Published;");
    file.enter(&named.private_namespace());
    schema::write(&mut file.code, context, id);
    let row = qualified(&item.type_namespace, &item.ident);
    let handle = qualified(&item.type_namespace, &names.handle);
    put!(
        file.code,
        "\n\nusing FVersion = ::ReBaseLive::TVersion<FReader, {row}, {handle}, {}>;",
        context.is_reflected()
    );
    file.code.gap();
    write_compiled(&mut file.code, context, id);
    put!(
        file.code,
        "

        FORCEINLINE const FVersion& CurrentVersion()
        {{
            CheckNotPatched();
            const ::ReBaseLive::FState* State = {}.load(::std::memory_order_acquire);
            return static_cast<const FVersion&>(State != nullptr ? State->VersionAt({}, TableSchema) : CompiledVersion());
        }}
        ",
        qualified(&dataset, "Published"),
        context.packings[&id].place
    );
}

fn write_compiled(code: &mut Code, context: Context<'_>, id: TableId) {
    let table = &context.data.tables[id];
    code.open(&format!("{COMPILED_SIGNATURE};\n{COMPILED_SIGNATURE}\n{{"));
    code.lines("CheckNotPatched();");
    if table.stable_ids {
        write_array(code, "uint32", "Ids", &table.rows.ids, "0");
    }
    let former_names = &table.rows.former_names;
    let entries = former_names.iter().map(|(name, position)| format!("{{{position}, {}}}", wide(name)));
    write_array(code, "::ReBaseLive::FFormerName", "FormerNames", entries, "{}");
    put!(
        code,
        "
        static const FVersion* const Built = FVersion::Compile(TableSchema, {:#018x}ull,
            {{Blocks, static_cast<int32>(sizeof Blocks / sizeof Blocks[0])}}, {}, {{FormerNames, {}}});
        return *Built;
        ",
        context.packings[&id].hash,
        if table.stable_ids { "Ids" } else { "nullptr" },
        former_names.len()
    );
    code.close("}");
}
