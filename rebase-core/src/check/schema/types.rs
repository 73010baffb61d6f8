//! What a `ty` means.

use super::names::{Directory, Namespace, qualify};
use super::slips::SlipIndex;
use super::type_expr::{self, TypeExpr};
use super::{EnumSchema, Reader};
use crate::diagnostic::{Loc, Sink, closest, error, quoted, warning};
use crate::model::{Builtin, Enum, IntType, StrType, TableId, Type};

const GENERICS: [(&str, &str); 6] = [
    ("Option", "Option(Type)"),
    ("List", "List(Type)"),
    ("Map", "Map(Key, Value)"),
    ("Struct", "Struct(Name)"),
    ("Enum", "Enum(Name)"),
    ("Ref", "Ref(Table)"),
];

fn plain_types() -> impl Iterator<Item = (&'static str, Type)> {
    let named = [
        ("String", Type::Str(StrType::String)),
        ("Int", Type::Int(IntType::I32)),
        ("Float", Type::F32),
        ("Double", Type::F64),
        ("Bool", Type::Bool),
        ("FName", Type::Str(StrType::Name)),
        ("Name", Type::Str(StrType::Name)),
        ("Asset", Type::Str(StrType::Asset)),
        ("Text", Type::Text),
        ("Int64", Type::Int(IntType::I64)),
        ("Byte", Type::Int(IntType::U8)),
        ("f32", Type::F32),
        ("f64", Type::F64),
        ("bool", Type::Bool),
    ];
    let builtins = Builtin::ALL.map(|builtin| (builtin.name(), Type::Builtin(builtin)));
    named.into_iter().chain(builtins).chain(IntType::ALL.map(|int| (int.name(), Type::Int(int))))
}

impl Reader<'_, '_> {
    /// `None` after a mistake.
    pub(super) fn read_type(&mut self, text: &str, loc: Loc, from: &Namespace) -> Option<Type> {
        match type_expr::parse(text) {
            Ok(expr) => self.resolve(&expr, loc, from),
            Err(why) => self.refuse(loc, format!("{} is not a type: {why}", quoted(text))),
        }
    }

    fn refuse(&mut self, loc: Loc, message: String) -> Option<Type> {
        self.sink.push(error(loc, message));
        None
    }

    fn resolve(&mut self, expr: &TypeExpr<'_>, loc: Loc, from: &Namespace) -> Option<Type> {
        let mut inner = |expr| self.resolve(expr, loc, from).map(Box::new);
        match (expr.name, expr.arguments.as_slice()) {
            ("Option", [TypeExpr { name: "Option", .. }]) => self.refuse(
                loc,
                "an `Option` cannot hold an `Option`: most targets could not tell the two `None`s apart".to_owned(),
            ),
            ("Option", [value]) => inner(value).map(Type::Option),
            ("List", [item]) => inner(item).map(Type::List),
            ("Map", [key, value]) => inner(key).zip(inner(value)).map(|(key, value)| Type::Map(key, value)),
            ("Struct", [TypeExpr { name, arguments }]) if arguments.is_empty() => {
                find(&self.names.structs, "struct", name, loc, from, self.schema.complete, self.sink).map(Type::Struct)
            }
            ("Enum", [TypeExpr { name, arguments }]) if arguments.is_empty() => self.resolve_enum(name, loc, from),
            ("Ref", [TypeExpr { name, arguments }]) if arguments.is_empty() => self.resolve_ref(name, loc, from),
            (name, arguments) => match plain_types().find(|(known, _)| *known == name) {
                Some((_, ty)) if arguments.is_empty() => Some(ty),
                Some(_) => self.refuse(loc, format!("the type `{name}` takes nothing in parentheses")),
                None => self.unknown_type(name, loc, from),
            },
        }
    }

    fn unknown_type(&mut self, name: &str, loc: Loc, from: &Namespace) -> Option<Type> {
        if let Some((_, form)) = GENERICS.iter().find(|(generic, _)| *generic == name) {
            return self.refuse(loc, format!("write this type as `{form}`"));
        }
        let finding = error(loc, format!("unknown type {}", quoted(name)));
        if let Some(generic) = self.names.generic_for(name, from) {
            self.sink.push(finding.suggest(Some(&format!("{generic}({name})"))));
        } else if let Some((generic, _)) = name.split_once('<') {
            self.sink.push(finding.help(format!(
                "arguments go in parentheses, as in `{}(Int)`",
                if generic == "Option" { generic } else { "List" }
            )));
        } else {
            self.sink.unknown(
                finding,
                name,
                plain_types().map(|(known, _)| known).chain(GENERICS.map(|(known, _)| known)),
            );
        }
        None
    }

    fn resolve_enum(&mut self, name: &str, loc: Loc, from: &Namespace) -> Option<Type> {
        if name.contains("::") || self.names.enums.find(name, from).is_some() {
            return find(&self.names.enums, "enum", name, loc, from, self.schema.complete, self.sink).map(Type::Enum);
        }
        if !self.schema.complete {
            // Its declaration may be what was lost.
            return None;
        }
        let full_name = qualify(&from.full, name);
        if let Some(id) = self.names.inferred.get(&full_name) {
            return Some(Type::Enum(*id));
        }
        let declared_names = self.model.enums.values().map(|declared| declared.named.name.as_str());
        let slips = self.names.enum_slips.get_or_insert_with(|| SlipIndex::of(declared_names));
        let in_sight = slips.near(name).into_iter().filter(|declared| self.names.enums.find(declared, from).is_some());
        if let Some(declared) = closest(name, in_sight) {
            let message = format!("the enum {} is not declared, so it is inferred from its values", quoted(name));
            self.sink.push(warning(loc, message).suggest(Some(declared)));
        }
        let id = self.model.enums.add(Enum { named: from.name(name, loc, None), inferred: true, ..Enum::default() });
        self.schema.enums.add(EnumSchema::default());
        self.names.inferred.insert(full_name, id);
        Some(Type::Enum(id))
    }

    fn resolve_ref(&mut self, target: &str, loc: Loc, from: &Namespace) -> Option<Type> {
        match target.split_once('.') {
            Some((table, field)) if self.names.tables.find(target, from).is_none() => {
                let table = self.find_table(table.trim(), loc, from)?;
                self.ref_keys.push((field.trim().to_owned(), loc));
                Some(Type::Ref { table, by: Some(self.ref_keys.len() - 1) })
            }
            _ => Some(Type::Ref { table: self.find_table(target, loc, from)?, by: None }),
        }
    }

    pub(super) fn find_table(&mut self, name: &str, loc: Loc, from: &Namespace) -> Option<TableId> {
        find(&self.names.tables, "table", name, loc, from, self.schema.complete, self.sink)
    }
}

fn find<I: Copy>(
    directory: &Directory<I>,
    what: &str,
    name: &str,
    loc: Loc,
    from: &Namespace,
    complete: bool,
    sink: &mut Sink,
) -> Option<I> {
    let found = directory.find(name, from);
    if found.is_none() && complete {
        let finding = error(loc, format!("unknown {what} {}", quoted(name)));
        match directory.elsewhere(name) {
            Some(qualified) => sink.push(finding.suggest(Some(qualified))),
            None => drop(sink.unknown(finding, name, directory.spellings(from))),
        }
    }
    found
}
