//! A table's Blueprint function library, over its plain functions.

use super::metadata::{deprecation, metadata};
use super::rules::{is_beyond_blueprints, widened};
use super::types::property_type;
use crate::emit::code::put;
use crate::emit::unreal::context::{Context, NamedTable};
use crate::emit::unreal::file::CppFile;
use crate::emit::unreal::keys::{Part, parts};
use crate::emit::unreal::spelling::{FINGERPRINT_FUNCTIONS, qualified};
use crate::emit::unreal::types::int_name;
use crate::emit::{FINGERPRINT_DOCS, SINGLE_ROW_DOC, describe_lookup};
use crate::lower::{IndexKind, Lookup, Storage, TableId};

struct Function {
    doc: String,
    /// A pure node runs again for each pin that reads it, which a loop over an array cannot afford.
    is_pure: bool,
    result: String,
    /// The name and parameters.
    head: String,
    body: String,
}

fn functions(context: Context<'_>, id: TableId) -> Vec<Function> {
    let NamedTable { table, item, names } = context.table(id);
    let row = &item.ident;
    let by_name = format!("{}(Name)", qualified(&item.namespace, &names.find_by_name));
    let handle_parameter = format!("const {}& Handle", names.handle);
    let by_handle = "Handle.IsValid() ? &Handle.Get() : nullptr";
    let mut functions = vec![
        Function {
            doc: "Every row, in written order.".to_owned(),
            is_pure: false,
            result: format!("TArray<{row}>"),
            head: "GetAll()".to_owned(),
            body: format!("return {}();", qualified(&item.namespace, &names.get_data)),
        },
        row_function(row, "The row of that name.", "FindByName", "const FString& Name", &by_name),
        row_function(row, "The row that a handle refers to.", "Resolve", &handle_parameter, by_handle),
    ];
    if let Some(name) = &names.get_single {
        functions.push(Function {
            doc: SINGLE_ROW_DOC.to_owned(),
            is_pure: true,
            result: row.clone(),
            head: "GetValue()".to_owned(),
            body: format!("return {}();", qualified(&item.namespace, name)),
        });
    }
    for (position, lookup) in context.data.lookups(table).iter().enumerate() {
        if !lookup.keys.iter().any(|key| is_beyond_blueprints(context.data, key.shape)) {
            functions.push(index_function(context, id, position, lookup));
        }
    }
    functions.extend(fingerprint_functions(context));
    functions
}

/// Copies out the row that `pointer` gives.
fn row_function(row: &str, doc: &str, name: &str, parameters: &str, pointer: &str) -> Function {
    Function {
        doc: format!("{doc} False if there is none."),
        is_pure: true,
        result: "bool".to_owned(),
        head: format!("{name}({parameters}, {row}& OutRow)"),
        body: format!("return ::ReBaseSupport::CopyOut({pointer}, OutRow);"),
    }
}

fn index_function(context: Context<'_>, id: TableId, position: usize, lookup: &Lookup<'_>) -> Function {
    let NamedTable { item, names, .. } = context.table(id);
    let parts = parts(context, id, lookup);
    let keys: Vec<Key> = match lookup.kind {
        IndexKind::Ordered => vec![Key::new(context, &parts[0], "Low"), Key::new(context, &parts[0], "High")],
        IndexKind::Unique | IndexKind::Grouped => {
            parts.iter().map(|part| Key::new(context, part, &part.parameter)).collect()
        }
    };
    let parameters = keys.iter().map(|key| key.parameter.as_str()).collect::<Vec<_>>().join(", ");
    let arguments = keys.iter().map(|key| key.argument.as_str()).collect::<Vec<_>>().join(", ");
    let call = format!("{}({arguments})", qualified(&item.namespace, &names.indexes[position]));
    let guarded_call = |miss: &str| match range_guard(lookup.kind, &keys) {
        Some(guard) => format!("{guard} ? {call} : {miss}"),
        None => call.clone(),
    };
    let name = &item.reflected.functions[position];
    let doc = describe_lookup(lookup);
    let handle = &names.handle;
    match lookup.kind {
        IndexKind::Unique => row_function(&item.ident, &doc, name, &parameters, &guarded_call("nullptr")),
        IndexKind::Grouped | IndexKind::Ordered => Function {
            doc,
            is_pure: false,
            result: format!("TArray<{handle}>"),
            head: format!("{name}({parameters})"),
            body: format!(
                "return ::ReBaseSupport::ToArray({});",
                guarded_call(&format!("TConstArrayView<{handle}>()"))
            ),
        },
    }
}

/// A widened key can be out of its field's range, and must not wrap round into it.
fn range_guard(kind: IndexKind, keys: &[Key]) -> Option<String> {
    let widened: Vec<&Key> = keys.iter().filter(|key| key.is_widened).collect();
    match (kind, widened.as_slice()) {
        (_, []) => None,
        (IndexKind::Ordered, [low, high]) => Some(format!("Low <= {} && High >= {}", low.argument, high.argument)),
        _ => {
            let fits: Vec<String> = widened.iter().map(|key| format!("{} == {}", key.name, key.argument)).collect();
            Some(fits.join(" && "))
        }
    }
}

fn fingerprint_functions(context: Context<'_>) -> Vec<Function> {
    const NAMES: [&str; 2] = ["GetSchemaFingerprint", "GetDataFingerprint"];
    let mut functions = Vec::new();
    for ((name, plain), doc) in NAMES.into_iter().zip(FINGERPRINT_FUNCTIONS).zip(FINGERPRINT_DOCS) {
        functions.push(Function {
            doc: doc.to_owned(),
            is_pure: true,
            result: "int64".to_owned(),
            head: format!("{name}()"),
            body: format!("return static_cast<int64>({}());", qualified(&context.names.root, plain)),
        });
    }
    functions
}

/// A node's pin, and how it is passed on to the plain function.
struct Key {
    name: String,
    parameter: String,
    argument: String,
    is_widened: bool,
}

impl Key {
    fn new(context: Context<'_>, part: &Part<'_>, name: &str) -> Self {
        let ty = property_type(context, part.shape, None);
        let parameter = if part.takes_string() {
            format!("const FString& {name}")
        } else if let Storage::Row(_) = part.shape.storage() {
            format!("const {ty}& {name}")
        } else {
            format!("{ty} {name}")
        };
        let mut key = Self { name: name.to_owned(), parameter, argument: name.to_owned(), is_widened: false };
        if let Storage::Integer(int) = part.shape.storage() {
            key.is_widened = widened(int) != int;
            if key.is_widened {
                key.argument = format!("::ReBaseSupport::Nearest<{}>({name})", int_name(int));
            }
        }
        key
    }
}

pub fn open_library(file: &mut CppFile, context: Context<'_>, ident: &str) {
    file.code.open(&format!(
        "UCLASS()\nclass {}{ident} : public UBlueprintFunctionLibrary\n{{\n    GENERATED_BODY()\n\npublic:",
        context.api()
    ));
}

pub fn declare(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let table = &context.data.tables[id];
    let specifiers = format!(
        "Category = {}{}",
        metadata(&format!("ReBase|{}", table.named.name)),
        deprecation("Function", table.deprecated.as_ref())
    );
    file.enter(&[]);
    file.doc(table.named.doc.as_deref());
    open_library(file, context, &context.names.tables[&id].library);
    for (position, Function { doc, is_pure, result, head, .. }) in functions(context, id).into_iter().enumerate() {
        if position > 0 {
            file.code.gap();
        }
        file.doc(Some(&doc));
        put!(
            file.code,
            "UFUNCTION({}, {specifiers})\nstatic {result} {head};",
            if is_pure { "BlueprintPure" } else { "BlueprintCallable" }
        );
    }
    file.code.close("};");
}

pub fn define(file: &mut CppFile, context: Context<'_>, id: TableId) {
    for Function { result, head, body, .. } in functions(context, id) {
        file.enter(&[]);
        put!(file.code, "{result} {}::{head}\n{{\n    {body}\n}}", context.names.tables[&id].library);
    }
}
