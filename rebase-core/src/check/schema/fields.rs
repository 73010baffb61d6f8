//! Reading the fields of a table, struct or variant: first their names, and later their types.

use std::rc::Rc;

use heck::ToSnakeCase;

use super::constraints::read_constraints;
use super::grammar::FieldKeys;
use super::names::Namespace;
use super::records::{Filling, RecordSchema};
use super::source_keys::SourceKeys;
use super::types::TypeReader;
use crate::check::keys::{self, KeySet};
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::limits;
use crate::model::{Constraints, Field, Only, Type};
use crate::read::Node;

#[derive(Clone, Copy, PartialEq)]
pub enum Owner {
    Table,
    /// A struct or variant.
    Type,
}

/// A field whose type is yet to be read.
pub struct WrittenField<'d> {
    name: &'d str,
    loc: Loc,
    /// The text of its `ty`.
    ty: Option<(&'d str, Loc)>,
    keys: FieldKeys<'d>,
    hides_row_name: bool,
    /// An earlier field has its name, so this one is only checked.
    is_repeat: bool,
}

pub fn list_fields<'d>(
    list: Option<Node<'d>>,
    owner: Owner,
    owner_name: String,
    sink: &mut Sink,
) -> (RecordSchema<'d>, Vec<WrittenField<'d>>) {
    let nodes = list.and_then(|list| field_nodes(list, &owner_name, sink));
    let mut record = RecordSchema { owner: owner_name, partial: nodes.is_none(), ..RecordSchema::default() };
    let mut fields = Vec::new();
    let mut locs_by_slot: Vec<Loc> = Vec::new();
    for node in nodes.unwrap_or_default() {
        let Some(mut field) = read_name(node, owner, sink) else {
            record.partial = true;
            continue;
        };
        let column = keys::optional_name(field.keys.column, sink).map(|(column, _)| column.trim());
        if let Some(first) = record.matcher.add(field.name, locs_by_slot.len()) {
            let message = format!("{} has the field {} twice", quoted(&record.owner), quoted(field.name));
            sink.push(error(field.loc, message).clashing_with(locs_by_slot[first]));
            field.is_repeat = true;
        } else {
            locs_by_slot.push(field.loc);
            record.field_names.push(field.name);
            record.fillings.push(Filling { default: field.keys.default, column, default_state: Rc::default() });
        }
        fields.push(field);
    }
    record.source_keys = SourceKeys::of(&record);
    (record, fields)
}

fn field_nodes<'d>(list: Node<'d>, owner_name: &str, sink: &mut Sink) -> Option<Vec<Node<'d>>> {
    let nodes = keys::items(list, sink)?;
    if let Some(extra) = nodes.get(limits::FIELDS) {
        sink.push(error(extra.loc(), format!("{} is past {}", quoted(owner_name), limits::FIELDS_TEXT)));
        return None;
    }
    Some(nodes)
}

fn read_name<'d>(node: Node<'d>, owner: Owner, sink: &mut Sink) -> Option<WrittenField<'d>> {
    let written = FieldKeys::read(node, sink)?;
    let (name, loc) = keys::declared_name(written.name, "name", FieldKeys::WHAT, node, sink)?;
    let ty = keys::required(written.ty, "ty", FieldKeys::WHAT, node, sink).and_then(|ty| keys::name(ty, sink));
    let hides_row_name = owner == Owner::Table && deunicode::deunicode(name).to_snake_case() == "name";
    if hides_row_name {
        let finding = error(loc, format!("the field {} collides with the name that every row has", quoted(name)));
        sink.push(finding.help("call it something else, such as `DisplayName`, with `column` if a source calls it so"));
    }
    Some(WrittenField { name, loc, ty, keys: written, hides_row_name, is_repeat: false })
}

/// In step with the record that `list_fields` gave.
pub fn read_fields(
    list: &[WrittenField<'_>],
    namespace: &Namespace,
    types: &mut TypeReader<'_>,
    sink: &mut Sink,
) -> Vec<Field> {
    let mut fields = Vec::new();
    for written in list {
        let field = read_field(written, fields.len(), namespace, types, sink);
        if !written.is_repeat {
            fields.push(field);
        }
    }
    fields
}

fn read_field(
    written: &WrittenField<'_>,
    slot: usize,
    namespace: &Namespace,
    types: &mut TypeReader<'_>,
    sink: &mut Sink,
) -> Field {
    let ty = written.ty.and_then(|(text, loc)| types.read(text, loc, namespace, sink));
    let ty = if written.hides_row_name { None } else { ty };
    let constraints = match &ty {
        Some(ty) => read_constraints(&written.keys, ty, sink),
        None => Constraints::default(),
    };
    Field {
        name: written.name.to_owned(),
        loc: written.loc,

        ty: ty.unwrap_or(Type::Broken),
        slot,
        // Stored once the values are read.
        default: None,
        constraints,
        doc: keys::text(written.keys.doc, sink),
        deprecated: keys::text(written.keys.deprecated, sink),
        only: read_only(written.keys.only, sink),
    }
}

pub fn read_only(node: Option<Node<'_>>, sink: &mut Sink) -> Only {
    let Some((side, loc)) = keys::optional_name(node, sink) else { return Only::Both };
    match side.to_ascii_lowercase().as_str() {
        "server" => Only::Server,
        "client" => Only::Client,
        _ => {
            let finding = error(loc, format!("`only` is `Server` or `Client`, not {}", quoted(side)));
            sink.unknown(finding, side, ["Server", "Client"]);
            Only::Both
        }
    }
}
