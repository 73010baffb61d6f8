//! Works out the type of each part of an expression, to find its mistakes without a row.

use std::collections::BTreeSet;

use cel::IdedExpr;
use cel::common::ast::{ComprehensionExpr, EntryExpr, Expr, LiteralValue, SelectExpr, SourceInfo};

use super::mistake::{Mistake, error_at, loc_at};
use super::ty::{self, SELF, Ty};
use crate::check::schema::WrittenRule;
use crate::diagnostic::{Finding, Loc, closest, quoted};
use crate::limits;
use crate::model::{Item, Model, Type};

pub type Typed = Result<Ty, Mistake>;

/// A part of the expression whose value is shown when the rule is broken.
pub struct Reading {
    pub label: String,
    pub expression: IdedExpr,
}

pub struct Typing<'a> {
    pub model: &'a Model,
    /// The declarations that lost a field or a variant to a mistake.
    partial: &'a BTreeSet<Item>,
    rule: &'a WrittenRule<'a>,
    places: &'a SourceInfo,
    /// The variables of the loops around the current part, innermost last.
    locals: Vec<(String, Ty)>,
    depth: u16,
    loops: usize,
    pub readings: Vec<Reading>,
    /// Where the rule names a variant, and the place of its enum.
    pub variant_names: Vec<(Loc, Loc, String)>,
}

impl<'a> Typing<'a> {
    pub fn new(
        model: &'a Model,
        partial: &'a BTreeSet<Item>,
        rule: &'a WrittenRule<'a>,
        places: &'a SourceInfo,
    ) -> Self {
        Self {
            model,
            partial,
            rule,
            places,
            locals: Vec::new(),
            depth: 0,
            loops: 0,
            readings: Vec::new(),
            variant_names: Vec::new(),
        }
    }

    pub fn of(&mut self, part: &mut IdedExpr) -> Typed {
        if self.depth > limits::RULE_NESTING {
            return Err(self.error(part.id, format!("this is past {}", limits::RULE_NESTING_TEXT)).into());
        }
        let earlier_readings = self.readings.len();
        self.depth += 1;
        let ty = self.of_kind(part)?;
        self.depth -= 1;
        if let Some(label) = self.path(part) {
            // `A.B` says more than the `A` inside it.
            self.readings.truncate(earlier_readings);
            self.readings.push(Reading { label, expression: part.clone() });
        } else if self.locals.is_empty() && matches!(&part.expr, Expr::Call(call) if call.func_name.starts_with("sum"))
        {
            self.readings.push(Reading { label: "sum(...)".to_owned(), expression: part.clone() });
        }
        Ok(ty)
    }

    fn of_kind(&mut self, part: &mut IdedExpr) -> Typed {
        let id = part.id;
        match &mut part.expr {
            Expr::Literal(literal) => Ok(literal_type(literal)),
            Expr::Ident(name) => self.variable(id, name),
            Expr::Select(select) => self.select(id, select),
            Expr::Call(call) => self.call(id, call),
            Expr::Comprehension(comprehension) => self.comprehension(id, comprehension),
            Expr::List(list) => Ok(self.common_type(list.elements.iter_mut())?.list()),
            Expr::Map(map) => {
                let entries = map.entries.iter_mut().filter_map(|entry| match &mut entry.expr {
                    EntryExpr::MapEntry(entry) => Some((&mut entry.key, &mut entry.value)),
                    EntryExpr::StructField(_) => None,
                });
                let (keys, values): (Vec<_>, Vec<_>) = entries.unzip();
                Ok(Ty::Map(self.common_type(keys)?.into(), self.common_type(values)?.into()))
            }
            Expr::Struct(_) | Expr::Unspecified => Err(self.error(id, "a rule cannot build a struct").into()),
        }
    }

    fn common_type<'e>(&mut self, parts: impl IntoIterator<Item = &'e mut IdedExpr>) -> Typed {
        parts.into_iter().try_fold(Ty::Null, |common, part| Ok(common.or(self.of(part)?)))
    }

    fn variable(&self, id: u64, name: &str) -> Typed {
        if let Some((_, ty)) = self.locals.iter().rfind(|(local, _)| local == name) {
            return Ok(ty.clone());
        }
        let subject = match self.rule.owner {
            Item::Table(table) => Type::Ref { table, by: None },
            Item::Struct(id) => Type::Struct(id),
            Item::Enum(id) => Type::Enum(id),
        };
        if name == SELF && !ty::fields(&subject, self.model).any(|field| field.name == SELF) {
            return Ok(Ty::Record(subject));
        }
        self.member(&subject, name, self.offset(id)).map_err(|mistake| match (mistake, self.variable_help(name)) {
            (Mistake::New(finding), Some(help)) => finding.help(help).into(),
            (mistake, _) => mistake,
        })
    }

    fn variable_help(&self, name: &str) -> Option<String> {
        let mut variants = self.model.enums.values().flat_map(|declared| &declared.variants);
        if matches!(name, "None" | "nil" | "NULL") {
            Some("write `null`".to_owned())
        } else if variants.any(|variant| variant.name == name) {
            Some(format!("a variant is a string: write `'{name}'`"))
        } else {
            let locals = self.locals.iter().map(|(local, _)| local.as_str()).filter(|local| !local.starts_with('@'));
            closest(name, locals).map(|local| format!("the loop's variable is `{local}`"))
        }
    }

    fn select(&mut self, id: u64, select: &mut SelectExpr) -> Typed {
        let start = self.offset(id);
        let at = start + self.rule.expression[start..].find(&format!(".{}", select.field)).map_or(0, |dot| dot + 1);
        let operand = self.of(&mut select.operand)?;
        let ty = match &operand {
            Ty::Record(record) => self.member(record, &select.field, at)?,
            Ty::Map(_, value) => (**value).clone(),
            Ty::Any => Ty::Any,
            other => {
                let message = format!("{} has no field {}", other.describe(self.model), quoted(&select.field));
                return Err(error_at(self.rule, at, message).into());
            }
        };
        if select.test && matches!(operand, Ty::Record(Type::Ref { .. } | Type::Struct(_) | Type::Builtin(_))) {
            let finding = error_at(self.rule, at, format!("`has` is always true of {}", quoted(&select.field)));
            return Err(finding.help("compare it with `null`").into());
        }
        Ok(if select.test { Ty::Bool } else { ty })
    }

    /// `at` is the offset of `name` in the expression.
    pub fn member(&self, record: &Type, name: &str, at: usize) -> Typed {
        if ty::fields(record, self.model).any(|field| field.name == name && field.is_broken()) {
            return Err(Mistake::FollowOn);
        }
        let members = ty::members(record, self.model);
        let found = members.iter().filter(|(member, _)| *member == name).map(|(_, ty)| ty.clone()).reduce(Ty::or);
        found.ok_or_else(|| {
            if ty::declaration_of(record).is_some_and(|item| self.partial.contains(&item)) {
                return Mistake::FollowOn;
            }
            let message = format!("{} has no field {}", ty::record_name(record, self.model), quoted(name));
            let meant = closest(name, members.iter().map(|(member, _)| *member));
            error_at(self.rule, at, message).suggest(name, meant).into()
        })
    }

    /// A misspelt variant would be unequal to every value, and so pass unnoticed.
    pub fn check_variant_names(&mut self, ty: &Ty, other: &IdedExpr) -> Result<(), Mistake> {
        let Ty::VariantName(id) = *ty else { return Ok(()) };
        if let Expr::List(list) = &other.expr {
            return list.elements.iter().try_for_each(|item| self.check_variant_names(ty, item));
        }
        let declared = &self.model.enums[id];
        let names = || declared.variants.iter().map(|variant| variant.name.as_str());
        // An inferred enum has only the variants that are in use, and a rule may forbid another.
        let is_open = declared.inferred || self.partial.contains(&Item::Enum(id));
        match string_literal(other) {
            Some(name) if !is_open && !names().any(|known| known == name) => {
                let message = format!("{} has no variant {}", quoted(&declared.named.name), quoted(name));
                Err(self.error(other.id, message).suggest(name, closest(name, names())).into())
            }
            Some(name) => {
                let from = self.offset(other.id);
                let at = from + self.rule.expression[from..].find(name).unwrap_or(0);
                self.variant_names.push((loc_at(self.rule, at), declared.named.loc, name.to_owned()));
                Ok(())
            }
            None => Ok(()),
        }
    }

    /// The parser turns `all`, `exists`, `map` and the like into these.
    fn comprehension(&mut self, id: u64, parts: &mut ComprehensionExpr) -> Typed {
        self.loops += 1;
        if self.loops > limits::RULE_LOOPS {
            return Err(self.error(id, format!("this is past {}", limits::RULE_LOOPS_TEXT)).into());
        }
        let item = match self.of(&mut parts.iter_range)? {
            Ty::List(item) | Ty::Map(item, _) => *item,
            Ty::Any => Ty::Any,
            other => {
                let message = format!("a loop needs a list or a map, but this is {}", other.describe(self.model));
                return Err(self.error(parts.iter_range.id, message).into());
            }
        };
        let outer = self.locals.len();
        let start = self.of(&mut parts.accu_init)?;
        self.locals.extend([(parts.accu_var.clone(), start), (parts.iter_var.clone(), item)]);
        self.locals[outer].1 = self.of(&mut parts.loop_step)?;
        let result = self.of(&mut parts.result);
        self.locals.truncate(outer);
        result
    }

    /// The text of `A.B` or `A['b']`, unless it starts from a loop's variable.
    fn path(&self, part: &IdedExpr) -> Option<String> {
        match &part.expr {
            Expr::Ident(name) if self.locals.iter().all(|(local, _)| local != name) => Some(name.clone()),
            Expr::Select(select) if !select.test => Some(format!("{}.{}", self.path(&select.operand)?, select.field)),
            Expr::Call(call) if call.func_name == cel::common::ast::operators::INDEX => {
                let [operand, key] = call.args.as_slice() else { return None };
                let key = string_literal(key)?.escape_debug();
                Some(format!("{}['{key}']", self.path(operand)?))
            }
            _ => None,
        }
    }

    pub fn offset(&self, id: u64) -> usize {
        self.rule.expression.floor_char_boundary(self.places.offset_for(id).map_or(0, |(start, _)| start as usize))
    }

    pub fn error(&self, id: u64, message: impl Into<String>) -> Finding {
        error_at(self.rule, self.offset(id), message)
    }

    /// The parser places a call at its bracket.
    pub fn error_at_name(&self, call: u64, name: &str, message: String) -> Finding {
        let bracket = self.offset(call);
        error_at(self.rule, self.rule.expression[..bracket].rfind(name).unwrap_or(bracket), message)
    }
}

pub fn string_literal(part: &IdedExpr) -> Option<&str> {
    if let Expr::Literal(LiteralValue::String(text)) = &part.expr { Some(text.inner()) } else { None }
}

fn literal_type(literal: &LiteralValue) -> Ty {
    match literal {
        LiteralValue::Boolean(_) => Ty::Bool,
        LiteralValue::Bytes(_) => Ty::Bytes,
        LiteralValue::Double(_) => Ty::Double,
        LiteralValue::Int(_) => Ty::Int,
        LiteralValue::Null => Ty::Null,
        LiteralValue::String(_) => Ty::String,
        LiteralValue::UInt(_) => Ty::Uint,
    }
}
