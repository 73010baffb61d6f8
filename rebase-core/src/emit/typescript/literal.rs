//! A small table's rows, as object literals.

use std::collections::BTreeSet;
use std::ops::Range;

use super::module::Module;
use super::native;
use super::types::{is_bigint, type_of};
use crate::emit::code::{push, push_quoted, sequence};
use crate::lower::{Datum, Item, Record, TableId, View};

/// The type checker compares an array literal's items with each other, and gives up on about a thousand.
const ITEMS_PER_LITERAL: usize = 250;

pub fn getter_body(module: &Module<'_>, id: TableId) -> String {
    let row = &module.names.items[&Item::Table(id)].ident;
    let count = module.data.tables[id].row_count();
    let calls: Vec<String> = (0..count.div_ceil(ITEMS_PER_LITERAL)).map(|part| format!("$part{part}()")).collect();
    let rows = format!("$.concat<{row}>({})", calls.join(", "));
    if module.data.is_in_cycle(id) {
        format!("if ($rows === undefined) $.fill(($rows = $.blanks<{row}>({count})), {rows});\nreturn $rows;")
    } else {
        format!("return ($rows ??= {rows});")
    }
}

/// In small functions, which an engine need not even compile until they are called.
pub fn write_rows(module: &mut Module<'_>, id: TableId) {
    let count = module.data.tables[id].row_count();
    for (part, first) in (0..count).step_by(ITEMS_PER_LITERAL).enumerate() {
        write_part(module, id, part, first..count.min(first + ITEMS_PER_LITERAL));
    }
}

fn write_part(module: &mut Module<'_>, id: TableId, part: usize, rows: Range<usize>) {
    let data = module.data;
    let table = &data.tables[id];
    let names = &module.names.items[&Item::Table(id)];

    let mut values = Values { module, referred: BTreeSet::new() };
    let mut literals = Vec::new();
    for row in rows.clone() {
        let mut literal = String::new();
        let name = Label { property: "name", text: data.row_name(table, row) };
        values.object(&mut literal, Some(name), &names.members.fields[0], data.row(table, row));
        literals.push(literal);
    }
    let referred = values.referred;

    module.code.gap();
    module.code.open(&format!("function $part{part}(): {}[] {{", names.ident));
    for other in referred {
        module.declare_rows_of(other);
    }
    module.code.open("return [");
    for (row, literal) in rows.zip(literals) {
        module.doc(table.rows.docs.get(&row).map(String::as_str), None);
        module.code.line_with(|out| out.extend([&literal, ","]));
    }
    module.code.close("];");
    module.code.close("}");
}

/// The property in front of an object's fields: a row's name, or a variant's.
struct Label<'a> {
    property: &'static str,
    text: &'a str,
}

struct Values<'m, 'a> {
    module: &'m mut Module<'a>,
    /// The tables that the values so far refer to.
    referred: BTreeSet<TableId>,
}

impl Values<'_, '_> {
    fn object(&mut self, out: &mut String, label: Option<Label<'_>>, properties: &[String], record: Record<'_>) {
        out.push('{');
        let mut separator = " ";
        if let Some(Label { property, text }) = label {
            out.extend([separator, property, ": "]);
            push_quoted(out, text);
            separator = ", ";
        }
        for (property, datum) in properties.iter().zip(record.iter()) {
            out.extend([separator, property, ": "]);
            self.value(out, datum);
            separator = ", ";
        }
        out.push_str(" }");
    }

    fn value(&mut self, out: &mut String, datum: Datum<'_>) {
        match native::constructor(datum.shape()) {
            Some(constructor) => {
                out.extend(["$.", constructor, "("]);
                self.stored_value(out, datum);
                out.push(')');
            }
            None => self.stored_value(out, datum),
        }
    }

    fn stored_value(&mut self, out: &mut String, datum: Datum<'_>) {
        let data = self.module.data;
        let names = self.module.names;
        match datum.view() {
            View::Bool(flag) => push(out, flag),
            View::Int(int, number) if is_bigint(int) && !native::is_millis(datum.shape()) => {
                push(out, format_args!("{number}n"))
            }
            View::Int(_, number) => push(out, number),
            View::F32(number) => float(out, number.into()),
            View::F64(number) => float(out, number),
            View::Str(text) => push_quoted(out, text),
            View::Text(text) => push_quoted(out, text.text),
            View::Builtin(..) => sequence(out, "{  }", datum.members(), |out, (name, member)| {
                out.extend([name, ": "]);
                self.value(out, member);
            }),
            View::Option(None) => out.push_str("undefined"),
            View::Option(Some(inner)) => self.value(out, inner),
            View::List(list) => {
                let items: Vec<Datum<'_>> = list.iter().collect();
                self.array(out, &items, |module| type_of(module, data.shape(list.ty)), Self::value);
            }
            View::Map(map) => {
                let key_type = type_of(self.module, data.shape(map.key));
                let value_type = type_of(self.module, data.shape(map.ty));
                let entries: Vec<(Datum<'_>, Datum<'_>)> = map.iter().collect();
                push(out, format_args!("$.map<{key_type}, {value_type}>("));
                self.array(out, &entries, |_| format!("readonly [{key_type}, {value_type}]"), Self::entry);
                out.push(')');
            }
            View::Struct(id, record) => {
                self.object(out, None, &names.items[&Item::Struct(id)].members.fields[0], record);
            }
            View::Variant(id, index, record) if data.enums[id].has_fields => {
                let kind = Label { property: "kind", text: &data.enums[id].variants[index].name };
                self.object(out, Some(kind), &names.items[&Item::Enum(id)].members.fields[index], record);
            }
            View::Variant(id, index, _) => push_quoted(out, &data.enums[id].variants[index].name),
            View::Ref(table, row) => {
                self.referred.insert(table);
                push(out, format_args!("{}[{row}]!", names.tables[&table].rows_local));
            }
        }
    }

    fn entry(&mut self, out: &mut String, (key, value): (Datum<'_>, Datum<'_>)) {
        sequence(out, "[]", [key, value].into_iter(), |out, half| self.value(out, half));
    }

    /// `item_type` is asked only if it is written, since naming a type imports it.
    fn array<T: Copy>(
        &mut self,
        out: &mut String,
        items: &[T],
        item_type: impl FnOnce(&mut Module<'_>) -> String,
        write: impl Fn(&mut Self, &mut String, T),
    ) {
        if items.len() <= ITEMS_PER_LITERAL {
            sequence(out, "[]", items.iter(), |out, item| write(self, out, *item));
            return;
        }
        push(out, format_args!("$.concat<{}>", item_type(self.module)));
        sequence(out, "()", items.chunks(ITEMS_PER_LITERAL), |out, part| {
            sequence(out, "[]", part.iter(), |out, item| write(self, out, *item));
        });
    }
}

/// The shortest digits that read back as the same number.
fn float(out: &mut String, number: f64) {
    const WITHOUT_EXPONENT: Range<f64> = 1e-4..1e16;
    if number.is_infinite() {
        out.push_str(if number < 0.0 { "-Infinity" } else { "Infinity" });
    } else if number == 0.0 || WITHOUT_EXPONENT.contains(&number.abs()) {
        push(out, number);
    } else {
        push(out, format_args!("{number:e}"));
    }
}
