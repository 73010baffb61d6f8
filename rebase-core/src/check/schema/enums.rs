//! Reading the variants of a declared enum.

use super::aliases;
use super::fields::{Owner, WrittenField, list_fields};
use super::grammar::{EnumKeys, VariantKeys};
use super::records::{EnumSchema, Marking, RecordSchema, VariantSchema};
use crate::check::keys::{self, KeySet};
use crate::diagnostic::{Sink, error, quoted};
use crate::model::{Enum, Named, Variant};
use crate::read::Node;

pub struct ListedEnum<'d> {
    /// Its variants are still without their fields.
    pub declared: Enum,
    pub schema: EnumSchema<'d>,
    /// Each variant's position, which a repeated one lacks, and its fields.
    pub field_lists: Vec<(Option<usize>, Vec<WrittenField<'d>>)>,
}

struct ListedVariant<'d> {
    variant: Variant,
    schema: VariantSchema<'d>,
    fields: Vec<WrittenField<'d>>,
}

pub fn list_variants<'d>(named: Named, list: Option<Node<'d>>, sink: &mut Sink) -> ListedEnum<'d> {
    let nodes = list.and_then(|list| keys::items(list, sink));
    if nodes.as_ref().is_some_and(Vec::is_empty) {
        sink.push(error(named.loc, format!("the enum {} needs at least one variant", quoted(&named.name))));
    }
    let nodes = nodes.unwrap_or_default();

    let mut declared = Enum { named, ..Enum::default() };
    let mut schema = EnumSchema { partial: nodes.is_empty(), ..EnumSchema::default() };
    let mut field_lists = Vec::new();
    for node in nodes {
        let Some(listed) = read_variant(node, &declared.named.name, sink) else {
            schema.partial = true;
            continue;
        };
        let variant = listed.variant;
        let position = declared.variants.len();
        if let Some(first) = schema.matcher.add(&variant.name, position) {
            let message = format!("{} has the variant {} twice", quoted(&declared.named.name), quoted(&variant.name));
            sink.push(error(variant.loc, message).clashing_with(declared.variants[first].loc));
            field_lists.push((None, listed.fields));
            continue;
        }
        declared.variants.push(variant);
        schema.variants.push(listed.schema);
        if !listed.fields.is_empty() {
            declared.has_fields = true;
            field_lists.push((Some(position), listed.fields));
        }
    }
    aliases::add_all(&declared, &mut schema, sink);
    ListedEnum { declared, schema, field_lists }
}

pub fn read_marking<'d>(written: &EnumKeys<'d>, sink: &mut Sink) -> Marking<'d> {
    let tag = keys::optional_name(written.tag, sink);
    let content = keys::optional_name(written.content, sink);
    let is_untagged = keys::flag(written.untagged, sink);
    let mistake = match (tag, content) {
        (Some((_, loc)), _) if is_untagged => Some(error(loc, "an `untagged` enum has no `tag`")),
        (None, Some((_, loc))) => Some(error(loc, "`content` needs a `tag`, the key that names the variant")),
        (Some((tag, _)), Some((content, loc))) if tag == content => {
            Some(error(loc, "`tag` and `content` must be different keys"))
        }
        _ => None,
    };
    if let Some(finding) = mistake {
        sink.push(finding);
    }
    match tag {
        Some((tag, _)) => Marking::Tag { tag, content: content.map(|(content, _)| content) },
        None if is_untagged => Marking::Untagged,
        None => Marking::Name,
    }
}

fn read_variant<'d>(node: Node<'d>, enum_name: &str, sink: &mut Sink) -> Option<ListedVariant<'d>> {
    let written = match node.name() {
        Some(_) => VariantKeys { name: Some(node), ..VariantKeys::default() },
        None => VariantKeys::read(node, sink)?,
    };
    let name = keys::required(written.name, "name", VariantKeys::WHAT, node, sink)?;
    let (name, loc) = keys::name(name, sink)?;
    let owner = format!("{enum_name}::{name}");
    let (record, fields) = match written.fields {
        Some(_) => list_fields(written.fields, Owner::Type, owner, sink),
        None => (RecordSchema { owner, ..RecordSchema::default() }, Vec::new()),
    };
    let variant = Variant {
        name: name.to_owned(),
        loc,
        // Given out once the lock is read.
        number: 0,
        fields: Vec::new(),
        doc: keys::text(written.doc, sink),
        deprecated: keys::text(written.deprecated, sink),
    };
    let schema = VariantSchema {
        record,
        aliases: aliases::read(written.aliases, sink),
        value: keys::count(written.value, sink),
        renamed_from: keys::optional_name(written.renamed_from, sink),
    };
    Some(ListedVariant { variant, schema, fields })
}
