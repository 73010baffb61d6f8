//! The other spellings of variants. Only the matcher learns them, so nothing that is made from the model can hold one.

use std::collections::HashMap;

use super::records::EnumSchema;
use crate::check::keys;
use crate::check::matcher::loosen;
use crate::diagnostic::{Loc, Sink, error, quoted};
use crate::model::{Enum, Variant};
use crate::read::Node;

pub fn read<'d>(list: Option<Node<'d>>, sink: &mut Sink) -> Vec<(&'d str, Loc)> {
    let mut aliases = Vec::new();
    for node in keys::list(list, sink) {
        aliases.extend(keys::declared_name(Some(node), "aliases", "an alias", node, sink));
    }
    aliases
}

/// Call it once every variant is listed, since an alias may clash with a later one.
pub fn add_all(declared: &Enum, schema: &mut EnumSchema<'_>, sink: &mut Sink) {
    let names: HashMap<String, &Variant> =
        declared.variants.iter().map(|variant| (loosen(&variant.name), variant)).collect();
    let mut earlier: HashMap<&str, Loc> = HashMap::new();
    for (position, (variant, written)) in declared.variants.iter().zip(&schema.variants).enumerate() {
        for &(alias, loc) in &written.aliases {
            // It would take over values that mean the other variant.
            if let Some(other) = names.get(&loosen(alias)).filter(|other| other.name != variant.name) {
                let message = format!(
                    "{} cannot be an alias of {}, since it means the variant {}",
                    quoted(alias),
                    quoted(&variant.name),
                    quoted(&other.name)
                );
                sink.push(error(loc, message).related(other.loc, "that variant is here"));
            } else if let Some(first) = earlier.get(alias) {
                let message = format!("{} has the alias {} twice", quoted(&declared.named.name), quoted(alias));
                sink.push(error(loc, message).clashing_with(*first));
            } else {
                earlier.insert(alias, loc);
                schema.matcher.add(alias, position);
            }
        }
    }
}
