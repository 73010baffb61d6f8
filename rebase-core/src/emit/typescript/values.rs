//! Values as TypeScript expressions.

use std::collections::BTreeMap;

use super::module::Module;
use super::types::type_of;
use crate::emit::code::{push, push_quoted, sequence};
use crate::model::{Datum, Item, Record, TableId, Type, View};

/// The type checker compares an array literal's items with each other, and gives up on about a thousand.
pub const ITEMS_PER_LITERAL: usize = 250;

pub struct Values<'m, 'a> {
    pub module: &'m mut Module<'a>,
    /// The tables referred to so far, each with the local that holds its rows.
    pub referred: BTreeMap<TableId, String>,
}

impl Values<'_, '_> {
    /// `first` is a property to put in front.
    pub fn object(
        &mut self,
        out: &mut String,
        first: Option<(&str, &str)>,
        item: Item,
        list: usize,
        record: Record<'_>,
    ) {
        out.push('{');
        if let Some((key, text)) = first {
            push(out, format_args!(" {key}: "));
            push_quoted(out, text);
        }
        for (position, (ident, datum)) in
            self.module.names.items[&item].members.fields[list].iter().zip(record.iter()).enumerate()
        {
            out.extend([if position > 0 || first.is_some() { ", " } else { " " }, ident, ": "]);
            self.value(out, datum);
        }
        out.push_str(" }");
    }

    fn value(&mut self, out: &mut String, datum: Datum<'_>) {
        match datum.view() {
            View::Bool(flag) => push(out, flag),
            View::Int(int, number) => push(out, format_args!("{number}{}", if int.bytes() == 8 { "n" } else { "" })),
            View::F32(number) => float(out, number.into()),
            View::F64(number) => float(out, number),
            View::Str(_, text) => push_quoted(out, text),
            View::Text(text) => push_quoted(out, text.text),
            View::Builtin(builtin, parts) => {
                sequence(out, "{  }", builtin.parts().iter().zip(parts), |out, (name, part)| {
                    out.extend([name, ": "]);
                    float(out, (*part).into());
                })
            }
            View::Option(None) => out.push_str("undefined"),
            View::Option(Some(inner)) => self.value(out, inner),
            View::List(list) => self.array(out, &[list.ty], list.iter().collect(), Self::value),
            View::Map(map) => {
                let types = [map.key, map.ty].map(|ty| type_of(self.module, ty)).join(", ");
                push(out, format_args!("{}<{types}>(", self.module.support("map")));
                self.array(out, &[map.key, map.ty], map.iter().collect(), |values, out, (key, item)| {
                    sequence(out, "[]", [key, item].into_iter(), |out, part| values.value(out, part))
                });
                out.push(')');
            }
            View::Struct(id, record) => self.object(out, None, Item::Struct(id), 0, record),
            View::Variant(id, index, record) => match &datum.model.enums[id] {
                declared if declared.has_fields => {
                    self.object(out, Some(("kind", &declared.variants[index].name)), Item::Enum(id), index, record)
                }
                declared => push_quoted(out, &declared.variants[index].name),
            },
            View::Ref(table, row) => {
                let count = self.referred.len();
                let local = self.referred.entry(table).or_insert_with(|| {
                    format!("{}${count}", crate::emit::ident::camel(&datum.model.tables[table].named.name))
                });
                push(out, format_args!("{local}[{row}]!"));
            }
        }
    }

    /// `types` are those of an item, or of the two halves of an entry.
    fn array<T: Copy>(
        &mut self,
        out: &mut String,
        types: &[&Type],
        items: Vec<T>,
        write: impl Fn(&mut Self, &mut String, T),
    ) {
        if items.len() <= ITEMS_PER_LITERAL {
            return sequence(out, "[]", items.into_iter(), |out, item| write(self, out, item));
        }
        let ty = types.iter().map(|ty| type_of(self.module, ty)).collect::<Vec<_>>().join(", ");
        push(
            out,
            format_args!(
                "{}<{}>",
                self.module.support("concat"),
                if types.len() == 1 { ty } else { format!("readonly [{ty}]") }
            ),
        );
        sequence(out, "()", items.chunks(ITEMS_PER_LITERAL), |out, part| {
            sequence(out, "[]", part.iter(), |out, item| write(self, out, *item))
        });
    }
}

fn float(out: &mut String, number: f64) {
    let text = format!("{number:?}").replace("inf", "Infinity");
    out.push_str(text.trim_end_matches(".0"));
}
