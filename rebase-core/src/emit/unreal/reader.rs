//! The `Read` functions that fill a table's rows from its blocks.

use std::collections::BTreeSet;

use super::Context;
use super::types::qualified;
use crate::emit::code::{Code, put};
use crate::model::{EnumId, Field, Item, TableId, Type};

/// Each type, and the statements that read it.
#[derive(Default)]
struct Readers(Vec<(String, Vec<String>)>);

pub fn write(code: &mut Code, context: Context<'_>, id: TableId) {
    let mut readers = Readers::default();
    let held = context.model.reach([Item::Table(id)], |_| true);
    for table in held
        .iter()
        .flat_map(|item| context.model.fields(*item))
        .flat_map(Field::referred_tables)
        .collect::<BTreeSet<_>>()
    {
        let (item, names) = context.names.table(table);
        readers.0.push((
            qualified(&item.type_namespace, &names.handle),
            vec![read(if context.settings.ue_reflect { "RowName" } else { "Index" }, None)],
        ));
    }
    for item in held {
        match item {
            Item::Enum(id) => readers.add_enum(context, id),
            _ => readers.add_fields(context, item, 0, &context.names.items[&item].ident),
        }
    }
    code.gap();
    code.lines("struct FReader : ::ReBaseSupport::FCursor\n{\n};\n\nusing ::ReBaseSupport::Read;");
    readers.0.iter().for_each(|(ty, _)| put!(code, "inline void Read(FReader& In, {ty}& Out);"));
    for (ty, body) in readers.0 {
        let (input, output) = if body.is_empty() { ("", "") } else { (" In", " Out") };
        code.gap();
        code.open(&format!("inline void Read(FReader&{input}, {ty}&{output})\n{{"));
        body.iter().for_each(|statement| code.lines(statement));
        code.close("}");
    }
}

fn read(member: &str, flag: Option<&str>) -> String {
    match flag {
        Some(flag) => format!("Read(In, Out.{flag});\nif (Out.{flag})\n{{\n    Read(In, Out.{member});\n}}"),
        None => format!("Read(In, Out.{member});"),
    }
}

impl Readers {
    fn add_fields(&mut self, context: Context<'_>, item: Item, list: usize, ident: &str) {
        let names = &context.names.items[&item];
        let reflected = names.reflected.fields.get(list).map_or(&[][..], Vec::as_slice);
        for (wrapper, ty) in reflected.iter().flat_map(|field| &field.wrappers) {
            self.0.push((
                qualified(&[], wrapper),
                vec![read("Value", matches!(ty, Type::Option(_)).then_some("bHasValue"))],
            ));
        }
        let fields = names.members.fields[list]
            .iter()
            .enumerate()
            .map(|(at, member)| read(member, reflected.get(at).and_then(|field| field.flag.as_deref())));
        let name = matches!(item, Item::Table(_)).then(|| read("Name", None));
        self.0.push((qualified(&names.type_namespace, ident), name.into_iter().chain(fields).collect()));
    }

    fn add_enum(&mut self, context: Context<'_>, id: EnumId) {
        let names = &context.names.items[&Item::Enum(id)];
        let path = |ident: &str| qualified(&names.type_namespace, ident);
        let mut body = vec![read("Kind", None)];
        for (index, payload) in names.payloads() {
            self.add_fields(context, Item::Enum(id), index, payload);
            let fill = match names.reflected.payloads.get(index) {
                Some(member) => read(member, None),
                None => format!("Out.Payload.Emplace<{0}>();\n    Read(In, Out.Payload.Get<{0}>());", path(payload)),
            };
            body.push(format!(
                "if (Out.Kind == {}::{})\n{{\n    {fill}\n}}",
                path(&names.kind),
                names.members.variants[index]
            ));
        }
        self.0.extend(context.model.enums[id].has_fields.then(|| (path(&names.ident), body)));
    }
}
