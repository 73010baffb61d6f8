//! The `Read` functions that fill a table's rows from its blocks.

use super::Context;
use super::types::qualified;
use crate::emit::code::{Code, put};
use crate::model::{Item, TableId, Type};

pub fn write(code: &mut Code, context: Context<'_>, id: TableId) {
    let mut functions: Vec<(String, Vec<String>)> = Vec::new();
    let mut referred: Vec<TableId> = Vec::new();
    for ty in context.model.types_within(Item::Table(id)) {
        if let Type::Ref { table, .. } = ty
            && referred.last() != Some(table)
        {
            referred.push(*table);
            let (item, names) = context.names.table(*table);
            functions.push((qualified(&item.namespace, &names.handle), vec!["Out.Index = In.Int();".to_owned()]));
        }
    }
    for item in context.model.reach([Item::Table(id)], |_| true) {
        let names = &context.names.items[&item];
        let ty = qualified(&names.namespace, &names.ident);
        let fields = |list: usize| names.members.fields[list].iter().map(|ident| format!("Read(In, Out.{ident});"));
        match item {
            Item::Table(_) => {
                functions.push((ty, ["Read(In, Out.Name);".to_owned()].into_iter().chain(fields(0)).collect()))
            }
            Item::Struct(_) => functions.push((ty, fields(0).collect())),
            Item::Enum(id) if context.model.enums[id].has_fields => {
                let mut body = vec!["Read(In, Out.Kind);".to_owned()];
                for (index, payload) in
                    names.payloads.iter().enumerate().filter_map(|(index, payload)| Some((index, payload.as_ref()?)))
                {
                    let (payload, kind) =
                        (qualified(&names.namespace, payload), qualified(&names.namespace, &names.kind));
                    let fill =
                        format!("Out.Payload.Emplace<{payload}>();\n    Read(In, Out.Payload.Get<{payload}>());");
                    body.push(format!(
                        "if (Out.Kind == {kind}::{})\n{{\n    {fill}\n}}",
                        names.members.variants[index]
                    ));
                    functions.push((payload, fields(index).collect()));
                }
                functions.push((ty, body));
            }
            Item::Enum(_) => {}
        }
    }
    code.gap();
    code.lines("struct FReader : ::ReBaseSupport::FCursor\n{\n};\n\nusing ::ReBaseSupport::Read;");
    functions.iter().for_each(|(ty, _)| put!(code, "inline void Read(FReader& In, {ty}& Out);"));
    for (ty, body) in functions {
        let (input, output) = if body.is_empty() { ("", "") } else { (" In", " Out") };
        code.gap();
        code.open(&format!("inline void Read(FReader&{input}, {ty}&{output})\n{{"));
        body.iter().for_each(|statement| code.lines(statement));
        code.close("}");
    }
}
