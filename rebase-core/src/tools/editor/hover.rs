//! What a name means, in Markdown.

use super::analysis::Analysis;
use super::navigate::Found;
use super::symbol::{Declared, Symbol};
use super::text::{Cursor, Place};
use crate::model::{Field, Item, Model};
use crate::tools::describe::field_facts;
use crate::tools::ron_text::value_text;
use crate::tools::show::counted;

const MOST_LINES: usize = 40;
const LONGEST_LINE: usize = 160;

impl Analysis {
    pub fn hover(&self, cursor: Cursor<'_>) -> Option<(Place, String)> {
        let Found { pass, declared, place } = self.find_at(cursor)?;
        // A row is shown as the overlays leave it.
        let overlaid = match declared.symbol {
            Symbol::Row(id, _) => {
                let model = pass.model();
                let row = model.row_names(&model.tables[id]).position(|name| name == declared.name());
                row.map(|row| Declared { model, symbol: Symbol::Row(id, row) })
            }
            _ => None,
        };
        Some((place, overlaid.unwrap_or(declared).markdown()))
    }
}

impl Declared<'_> {
    pub(super) fn markdown(self) -> String {
        let (model, name) = (self.model, self.name());
        let (title, lines, doc) = match self.symbol {
            Symbol::Field(field) => (typed(model, field), field_facts(model, field), field.doc.as_ref()),
            Symbol::Variant(id, at) => {
                let (owner, variant) = (&model.enums[id].named.name, &model.enums[id].variants[at]);
                let fields = variant.fields.iter().map(|field| typed(model, field));
                (format!("{owner}::{name}"), fields.collect(), variant.doc.as_ref())
            }
            Symbol::Row(id, row) => {
                let (table, record) = (&model.tables[id], model.row(&model.tables[id], row));
                let values = table.fields.iter().map(|field| {
                    let value = record.get(field);
                    format!("{}: {}", field.name, if value.is_mistake() { "?".to_owned() } else { value_text(value) })
                });
                (format!("{} {name:?}", table.named.name), values.collect(), table.rows.docs.get(&row))
            }
            Symbol::Item(item) => {
                let named = model.named(item);
                let fields = || model.fields(item).map(|field| typed(model, field)).collect();
                let (title, lines) = match item {
                    Item::Table(id) => (
                        format!("table {}, {}", named.qualified(), counted(model.tables[id].row_count(), "row")),
                        fields(),
                    ),
                    Item::Struct(_) => (format!("struct {}", named.qualified()), fields()),
                    Item::Enum(id) => {
                        let variants = model.enums[id]
                            .variants
                            .iter()
                            .map(|variant| format!("{} = {}", variant.name, variant.number));
                        (format!("enum {}", named.qualified()), variants.collect())
                    }
                };
                (title, lines, named.doc.as_ref())
            }
        };
        code_block(&title, &lines) + &doc.map(|doc| format!("\n\n{doc}")).unwrap_or_default()
    }
}

fn typed(model: &Model, field: &Field) -> String {
    format!("{}: {}", field.name, model.type_text(&field.ty))
}

fn code_block(title: &str, lines: &[String]) -> String {
    let mut block = format!("```ron\n{title}\n");
    for line in lines.iter().take(MOST_LINES) {
        let shown = &line[..line.floor_char_boundary(LONGEST_LINE)];
        block += &format!("    {shown}{}\n", if shown.len() < line.len() { "..." } else { "" });
    }
    if lines.len() > MOST_LINES {
        block += &format!("    // and {} more\n", lines.len() - MOST_LINES);
    }
    block + "```"
}
