//! A table's Blueprint function library, over its plain functions.

use super::types::type_of;
use super::{deprecation, is_beyond_blueprints, metadata, widened};
use crate::emit::code::put;
use crate::emit::unreal::file::CppFile;
use crate::emit::unreal::lookup::{Part, parts};
use crate::emit::unreal::types::{int_name, qualified};
use crate::emit::unreal::{Context, info};
use crate::emit::{FINGERPRINT_DOCS, describe_lookup};
use crate::model::{IndexKind, TableId, Type};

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
    let (table, (item, names)) = (&context.model.tables[id], context.names.table(id));
    let (row, handle, plain) = (&item.ident, &names.handle, |function: &str| qualified(&item.namespace, function));
    let find = |doc: &str, name: &str, parameters: &str, pointer: String| Function {
        doc: format!("{doc} False if there is none."),
        is_pure: true,
        result: "bool".to_owned(),
        head: format!("{name}({parameters}, {row}& OutRow)"),
        body: format!("return ::ReBaseSupport::CopyOut({pointer}, OutRow);"),
    };
    let mut functions = vec![
        Function {
            doc: "Every row, in written order.".to_owned(),
            is_pure: false,
            result: format!("TArray<{row}>"),
            head: "GetAll()".to_owned(),
            body: format!("return {}();", plain(&names.get_data)),
        },
        find(
            "The row of that name.",
            "FindByName",
            "const FString& Name",
            format!("{}(Name)", plain(&names.find_by_name)),
        ),
        find(
            "The row that a handle refers to.",
            "Resolve",
            &format!("const {handle}& Handle"),
            "Handle.IsValid() ? &Handle.Get() : nullptr".to_owned(),
        ),
    ];
    for (position, index) in table.indexes.iter().enumerate() {
        let parts = parts(context, id, position);
        if parts.iter().any(|part| is_beyond_blueprints(context.model, part.ty())) {
            continue;
        }
        let names_of = |part: &Part<'_>| {
            if index.kind == IndexKind::Ordered {
                vec!["Low".to_owned(), "High".to_owned()]
            } else {
                vec![part.parameter.clone()]
            }
        };
        let keys: Vec<Key> = parts
            .iter()
            .flat_map(|part| names_of(part).into_iter().map(|name| Key::new(context, part.ty(), name)))
            .collect();
        let joined = |part: fn(&Key) -> &str| keys.iter().map(part).collect::<Vec<_>>().join(", ");
        let (name, parameters, call) = (
            &item.reflected.functions[position],
            joined(|key| &key.parameter),
            format!("{}({})", plain(&names.indexes[position]), joined(|key| &key.argument)),
        );
        // A widened key can be out of its field's range, and must not wrap round into it.
        let fits: Vec<String> = match (index.kind, keys.as_slice()) {
            (IndexKind::Ordered, [low, high]) if low.is_widened => {
                vec![format!("Low <= {} && High >= {}", low.argument, high.argument)]
            }
            _ => keys
                .iter()
                .filter(|key| key.is_widened)
                .map(|key| format!("{} == {}", key.name, key.argument))
                .collect(),
        };
        let guarded = |miss: String| {
            if fits.is_empty() { call.clone() } else { format!("{} ? {call} : {miss}", fits.join(" && ")) }
        };
        functions.push(match index.kind {
            IndexKind::Unique => find(
                &describe_lookup(&context.data.lookups(table)[position]),
                name,
                &parameters,
                guarded("nullptr".to_owned()),
            ),
            IndexKind::Grouped | IndexKind::Ordered => Function {
                doc: describe_lookup(&context.data.lookups(table)[position]),
                is_pure: false,
                result: format!("TArray<{handle}>"),
                head: format!("{name}({parameters})"),
                body: format!("return ::ReBaseSupport::ToArray({});", guarded(format!("TConstArrayView<{handle}>()"))),
            },
        });
    }
    for ((name, function), doc) in
        ["GetSchemaFingerprint", "GetDataFingerprint"].into_iter().zip(info::FUNCTIONS).zip(FINGERPRINT_DOCS)
    {
        let body = format!("return static_cast<int64>({}());", qualified(&context.names.root, function));
        functions.push(Function {
            doc: doc.to_owned(),
            is_pure: true,
            result: "int64".to_owned(),
            head: format!("{name}()"),
            body,
        });
    }
    functions
}

struct Key {
    name: String,
    parameter: String,
    argument: String,
    is_widened: bool,
}

impl Key {
    fn new(context: Context<'_>, ty: &Type, name: String) -> Self {
        let parameter = match ty {
            Type::Str(_) => format!("const FString& {name}"),
            Type::Ref { .. } => format!("const {}& {name}", type_of(context, ty, &[])),
            _ => format!("{} {name}", type_of(context, ty, &[])),
        };
        let narrow = if let Type::Int(int) = ty { Some(*int).filter(|int| widened(*int) != *int) } else { None };
        let argument =
            narrow.map_or(name.clone(), |int| format!("::ReBaseSupport::Nearest<{}>({name})", int_name(int)));
        Self { name, parameter, argument, is_widened: narrow.is_some() }
    }
}

pub fn declare(file: &mut CppFile, context: Context<'_>, id: TableId) {
    let table = &context.model.tables[id];
    let specifiers = format!(
        "Category = {}{}",
        metadata(&format!("ReBase|{}", table.named.name)),
        deprecation("Function", table.deprecated.as_ref())
    );
    file.enter(&[]);
    file.doc(table.named.doc.as_deref());
    let library = &context.names.tables[&id].library;
    file.code.open(&format!(
        "UCLASS()\nclass {}{library} : public UBlueprintFunctionLibrary\n{{\n    GENERATED_BODY()\n\npublic:",
        context.api()
    ));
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
