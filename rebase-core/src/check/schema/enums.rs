//! Reading the variants of a declared enum.

use super::declare::Body;
use super::{EnumSchema, Reader, RecordSchema, VariantSchema};
use crate::check::keys::{self, read_keys};
use crate::diagnostic::{error, quoted};
use crate::model::{EnumId, Variant};
use crate::read::Node;

const KEYS: [&str; 6] = ["name", "value", "fields", "doc", "deprecated", "renamed_from"];

impl<'d> Reader<'d, '_> {
    pub(super) fn read_variants(&mut self, id: EnumId, body: &Body<'d>) {
        let named = self.model.enums[id].named.clone();
        let errors = self.sink.error_count();
        let nodes = keys::list(body.members, self.sink);
        if nodes.is_empty() && body.members.is_some() && self.sink.error_count() == errors {
            self.sink.push(error(named.loc, format!("the enum {} needs at least one variant", quoted(&named.name))));
        }
        let mut schema = EnumSchema { partial: nodes.is_empty(), ..EnumSchema::default() };
        let mut variants: Vec<Variant> = Vec::new();
        for node in nodes {
            let Some((variant, rules)) = self.read_variant(node, &named.name, body) else {
                schema.partial = true;
                continue;
            };
            if let Some(first) = schema.matcher.add(&variant.name, variants.len()) {
                let message = format!("{} has the variant {} twice", quoted(&named.name), quoted(&variant.name));
                self.sink.push(error(variant.loc, message).clashing_with(variants[first].loc));
                continue;
            }
            variants.push(variant);
            schema.variants.push(rules);
        }
        self.model.enums[id].has_fields = variants.iter().any(|variant| !variant.fields.is_empty());
        self.model.enums[id].variants = variants;
        self.schema.enums[id] = schema;
    }

    fn read_variant(
        &mut self,
        node: Node<'d>,
        enum_name: &str,
        body: &Body<'d>,
    ) -> Option<(Variant, VariantSchema<'d>)> {
        let [name, value, fields, doc, deprecated, renamed_from] = match node.name() {
            Some(_) => std::array::from_fn(|position| (position == 0).then_some(node)),
            None => read_keys(node, "a variant", &KEYS, self.sink)?,
        };
        let (name, loc) = keys::name(keys::required(name, "name", "a variant", node, self.sink)?, self.sink)?;
        let owner = format!("{enum_name}::{name}");
        let (fields, record) = match fields {
            Some(_) => self.read_fields(fields, owner, body),
            None => (Vec::new(), RecordSchema { owner, ..RecordSchema::default() }),
        };
        let value = keys::count(value, self.sink);
        let variant = Variant {
            name: name.to_owned(),
            loc,
            // Given out once the lock is read.
            number: 0,
            fields,
            doc: keys::text(doc, self.sink),
            deprecated: keys::text(deprecated, self.sink),
        };
        Some((variant, VariantSchema { record, value, renamed_from: keys::optional_name(renamed_from, self.sink) }))
    }
}
