//! Reading the fields of a table, struct or variant.

use heck::ToSnakeCase;

use super::constraints::read_constraints;
use super::declare::Body;
use super::grammar::FieldKeys;
use super::{Reader, RecordSchema, Rules};
use crate::check::keys::{self, KeySet};
use crate::diagnostic::{Sink, error, quoted};
use crate::limits;
use crate::model::{Field, Item, Only, Type};
use crate::read::Node;

impl<'d> Reader<'d, '_> {
    pub(super) fn read_fields(
        &mut self,
        list: Option<Node<'d>>,
        owner: String,
        body: &Body<'d>,
    ) -> (Vec<Field>, RecordSchema<'d>) {
        let errors = self.sink.error_count();
        let mut nodes = keys::list(list, self.sink);
        if let Some(extra) = nodes.get(limits::FIELDS) {
            self.sink.push(error(extra.loc(), format!("{} is past {}", quoted(&owner), limits::FIELDS_TEXT)));
            nodes.clear();
        }
        let partial = list.is_none() || self.sink.error_count() > errors;
        let mut record = RecordSchema { owner, partial, ..RecordSchema::default() };
        let mut fields: Vec<Field> = Vec::new();
        for node in nodes {
            let Some((field, rules)) = self.read_field(node, fields.len(), body) else {
                record.partial = true;
                continue;
            };
            if let Some(first) = record.matcher.add(&field.name, field.slot) {
                let message = format!("{} has the field {} twice", quoted(&record.owner), quoted(&field.name));
                self.sink.push(error(field.loc, message).clashing_with(fields[first].loc));
                continue;
            }
            fields.push(field);
            record.rules.push(rules);
        }
        (fields, record)
    }

    fn read_field(&mut self, node: Node<'d>, slot: usize, body: &Body<'d>) -> Option<(Field, Rules<'d>)> {
        let written = FieldKeys::read(node, self.sink)?;
        let FieldKeys { name, ty, doc, default, only, deprecated, column, .. } = written;
        let (name, loc) = keys::declared_name(name, "name", "a field", node, self.sink)?;
        let ty = keys::required(ty, "ty", "a field", node, self.sink).and_then(|ty| keys::name(ty, self.sink));
        let mut ty = ty.and_then(|(text, loc)| self.read_type(text, loc, &body.namespace));
        if matches!(body.item, Item::Table(_)) && deunicode::deunicode(name).to_snake_case() == "name" {
            let finding = error(loc, format!("the field {} collides with the name that every row has", quoted(name)));
            self.sink.push(finding.help("call it something else, such as `DisplayName`"));
            ty = None;
        }
        let constraints = ty.as_ref().map(|ty| read_constraints(&written, ty, self.sink)).unwrap_or_default();
        let column = keys::optional_name(column, self.sink);
        if let Some((_, loc)) = column.filter(|_| !matches!(body.item, Item::Table(_))) {
            self.sink.push(error(loc, "only the fields of a table have a `column`"));
        }
        let rules = Rules {
            column: column.map(|(column, _)| column.trim()),
            default: default.filter(|_| ty.is_some()),
            ..Rules::default()
        };
        let field = Field {
            name: name.to_owned(),
            loc,
            slot,
            // Stored once the values are read.
            default: None,
            constraints,
            doc: keys::text(doc, self.sink),
            deprecated: keys::text(deprecated, self.sink),
            only: read_only(only, self.sink),
            broken: ty.is_none(),
            ty: ty.unwrap_or(Type::Bool),
        };
        Some((field, rules))
    }
}

pub fn mark_broken(field: &mut Field) {
    field.broken = true;
    field.ty = Type::Bool;
}

pub fn read_only(node: Option<Node<'_>>, sink: &mut Sink) -> Only {
    let Some((side, loc)) = keys::optional_name(node, sink) else { return Only::Both };
    match side.to_ascii_lowercase().as_str() {
        "server" => Only::Server,
        "client" => Only::Client,
        _ => {
            sink.unknown(
                error(loc, format!("`only` is `Server` or `Client`, not {}", quoted(side))),
                side,
                ["Server", "Client"],
            );
            Only::Both
        }
    }
}
