//! What a `ty` means.

use std::collections::BTreeMap;

use super::keyed_refs::{KeyField, KeyedRef};
use super::names::{Directory, Names, Namespace, qualify};
use super::records::Schema;
use super::slips::SlipIndex;
use super::type_expr::{self, TypeExpr};
use crate::diagnostic::{Loc, Sink, closest, error, quoted, warning};
use crate::model::{Declarations, Enum, EnumId, Item, SoftKind, SoftType, Type};

const TUPLE_HELP: &str = "a tuple or array such as `(1, 2)` is read by `List(Int)`, with `min_len` and `max_len` to fix \
                          its length, or by a struct with a field for each position";

/// Reads types once every name is known. Its methods give `None` after a mistake.
pub struct TypeReader<'a> {
    names: &'a Names,
    schema: &'a Schema<'a>,
    /// Gains each enum that is inferred.
    declarations: &'a mut Declarations,
    /// By full name. An inferred enum belongs to its namespace alone.
    inferred: BTreeMap<String, EnumId>,
    /// Of the declared enums. Built when the first enum is inferred.
    enum_slips: Option<SlipIndex>,
    keyed_refs: Vec<KeyedRef>,
}

/// Where a type is written.
#[derive(Clone, Copy)]
struct Place<'a> {
    loc: Loc,
    namespace: &'a Namespace,
}

impl<'a> TypeReader<'a> {
    pub fn new(names: &'a Names, schema: &'a Schema<'a>, declarations: &'a mut Declarations) -> Self {
        Self { names, schema, declarations, inferred: BTreeMap::new(), enum_slips: None, keyed_refs: Vec::new() }
    }

    /// Each `Ref(Table.Field)` that was read.
    pub fn finish(self) -> Vec<KeyedRef> {
        self.keyed_refs
    }

    pub fn read(&mut self, text: &str, loc: Loc, namespace: &Namespace, sink: &mut Sink) -> Option<Type> {
        match type_expr::parse(text) {
            Err(_) if has_tuple(text) => {
                sink.push(
                    error(loc, format!("{} is not a type: a tuple has no type of its own", quoted(text)))
                        .help(TUPLE_HELP),
                );
                None
            }
            Ok(expr) => {
                let ty = self.resolve(&expr, Place { loc, namespace }, sink)?;
                ty.walk(&mut |ty, _| {
                    let item = if let Type::Ref { table, .. } = ty { Some(Item::Table(*table)) } else { ty.item() };
                    if let Some(named) = item.map(|item| self.declarations.named(item)) {
                        sink.mention(loc, named.loc, &named.name);
                    }
                });
                Some(ty)
            }
            Err(why) => refuse(loc, format!("{} is not a type: {why}", quoted(text)), sink),
        }
    }

    fn resolve(&mut self, expr: &TypeExpr<'_>, place: Place<'_>, sink: &mut Sink) -> Option<Type> {
        match (expr.name, expr.arguments.as_slice()) {
            ("Option", [TypeExpr { name: "Option", .. }]) => {
                let message = "an `Option` cannot hold an `Option`: most targets could not tell the two `None`s apart";
                sink.push(
                    error(place.loc, message)
                        .help("put the inner one in a struct of one field, which reads it as it is"),
                );
                None
            }
            ("Option", [value]) => Some(Type::Option(Box::new(self.resolve(value, place, sink)?))),
            ("List", [item]) => Some(Type::List(Box::new(self.resolve(item, place, sink)?))),
            ("Map", [key, value]) => {
                // A mistake in the key must not hide one in the value.
                let key = self.resolve(key, place, sink);
                let value = self.resolve(value, place, sink);
                Some(Type::Map(Box::new(key?), Box::new(value?)))
            }
            ("Struct", [named]) if named.arguments.is_empty() => {
                self.find(&self.names.structs, "struct", named.name, place, sink).map(Type::Struct)
            }
            ("Enum", [named]) if named.arguments.is_empty() => {
                self.resolve_enum(named.name, place, sink).map(Type::Enum)
            }
            ("Ref", [named]) if named.arguments.is_empty() => self.resolve_ref(named.name, place, sink),
            ("Asset", [class]) => soft_type(SoftKind::Asset, class, place.loc, sink),
            ("Class", [class]) => soft_type(SoftKind::Class, class, place.loc, sink),
            _ => self.resolve_plain(expr, place, sink),
        }
    }

    fn resolve_plain(&self, expr: &TypeExpr<'_>, place: Place<'_>, sink: &mut Sink) -> Option<Type> {
        let name = expr.name;
        let Some((_, ty)) = Type::plain_names().find(|(known, _)| *known == name) else {
            self.report_unknown_type(name, place, sink);
            return None;
        };
        if !expr.arguments.is_empty() {
            return refuse(place.loc, format!("the type `{name}` takes nothing in parentheses"), sink);
        }
        Some(ty)
    }

    fn report_unknown_type(&self, name: &str, place: Place<'_>, sink: &mut Sink) {
        let finding = error(place.loc, format!("unknown type {}", quoted(name)));
        if let Some((_, form)) = Type::GENERIC_FORMS.iter().find(|(generic, _)| *generic == name) {
            sink.push(error(place.loc, format!("write this type as `{form}`")));
        } else if let Some(generic) = self.names.generic_for(name, place.namespace) {
            sink.push(finding.suggest(name, Some(&format!("{generic}({name})"))));
        } else if name.starts_with('[') {
            sink.push(finding.help(TUPLE_HELP));
        } else if let Some((generic, _)) = name.split_once('<') {
            let example = if generic == "Option" { "Option" } else { "List" };
            sink.push(finding.help(format!("arguments go in parentheses, as in `{example}(Int)`")));
        } else {
            let plain = Type::plain_names().map(|(known, _)| known);
            let generic = Type::GENERIC_FORMS.iter().map(|(known, _)| *known);
            sink.unknown(finding, name, plain.chain(generic));
        }
    }

    fn resolve_enum(&mut self, name: &str, place: Place<'_>, sink: &mut Sink) -> Option<EnumId> {
        if name.contains("::") || self.names.enums.find(name, place.namespace).is_some() {
            return self.find(&self.names.enums, "enum", name, place, sink);
        }
        if !self.schema.complete {
            // Its declaration may be what was lost.
            return None;
        }
        let full_name = qualify(&place.namespace.full, name);
        if let Some(id) = self.inferred.get(&full_name) {
            return Some(*id);
        }
        self.warn_if_near_declared_enum(name, place, sink);
        let named = place.namespace.name(name, place.loc, None);
        let id = self.declarations.enums.add(Enum { named, inferred: true, ..Enum::default() });
        self.inferred.insert(full_name, id);
        Some(id)
    }

    fn warn_if_near_declared_enum(&mut self, name: &str, place: Place<'_>, sink: &mut Sink) {
        let declared_names = self.declarations.enums.values().map(|declared| declared.named.name.as_str());
        let slips = self.enum_slips.get_or_insert_with(|| SlipIndex::of(declared_names));
        let in_sight =
            slips.near(name).into_iter().filter(|declared| self.names.enums.find(declared, place.namespace).is_some());
        if let Some(declared) = closest(name, in_sight) {
            let message = format!("the enum {} is not declared, so it is inferred from its values", quoted(name));
            sink.push(warning(place.loc, message).suggest(name, Some(declared)));
        }
    }

    fn resolve_ref(&mut self, target: &str, place: Place<'_>, sink: &mut Sink) -> Option<Type> {
        let tables = &self.names.tables;
        // A table's own name may have a dot in it.
        let keyed = target.split_once('.').filter(|_| tables.find(target, place.namespace).is_none());
        let Some((table, field)) = keyed else {
            return Some(Type::Ref { table: self.find(tables, "table", target, place, sink)?, by: None });
        };
        let table = self.find(tables, "table", table.trim(), place, sink)?;
        let field = field.trim();
        let slot = self.schema.tables[table].record.find_field(field, place.loc, sink)?;
        self.keyed_refs.push(KeyedRef { key: KeyField { table, slot }, spelling: field.to_owned(), loc: place.loc });
        Some(Type::Ref { table, by: Some(slot) })
    }

    fn find<I: Copy>(
        &self,
        directory: &Directory<I>,
        what: &str,
        name: &str,
        place: Place<'_>,
        sink: &mut Sink,
    ) -> Option<I> {
        let found = directory.find(name, place.namespace);
        if found.is_none() && self.schema.complete {
            directory.report_unknown(what, name, place.loc, place.namespace, sink);
        }
        found
    }
}

/// Whether a bracket opens where a name should be, as in `(Int, Int)` and `List((Int, Int))`.
fn has_tuple(text: &str) -> bool {
    text.match_indices('(').any(|(at, _)| matches!(text[..at].trim_end().chars().next_back(), None | Some('(' | ',')))
}

fn soft_type(kind: SoftKind, class: &TypeExpr<'_>, loc: Loc, sink: &mut Sink) -> Option<Type> {
    let name = class.name;
    let is_identifier = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    let has_prefix = matches!(name.as_bytes(), [b'U' | b'A', second, ..] if !second.is_ascii_lowercase());
    if is_identifier && has_prefix && class.arguments.is_empty() {
        return Some(Type::Soft(SoftType { kind, class: name.to_owned() }));
    }
    let finding = error(loc, format!("{} is not the C++ name of an Unreal class", quoted(name)));
    sink.push(finding.help("write it with its `U` or `A`, as in `Asset(UTexture2D)` or `Class(AActor)`"));
    None
}

fn refuse(loc: Loc, message: impl Into<String>, sink: &mut Sink) -> Option<Type> {
    sink.push(error(loc, message));
    None
}
