//! The types that CEL's operators take and give.

use cel::IdedExpr;
use cel::common::ast::operators::{
    ADD, CONDITIONAL, DIVIDE, EQUALS, GREATER, GREATER_EQUALS, IN, INDEX, LESS, LESS_EQUALS, LOGICAL_AND, LOGICAL_NOT,
    LOGICAL_OR, MODULO, MULTIPLY, NEGATE, NOT_EQUALS, SUBSTRACT,
};
use cel::common::ast::{Expr, LiteralValue};

use super::mistake::Mistake;
use super::ty::Ty;
use super::typing::{Typed, Typing, string_literal};
use crate::model::Type;

impl Typing<'_> {
    pub fn operator(&mut self, id: u64, name: &str, operands: &[IdedExpr], types: &[Ty]) -> Typed {
        let result = match (name, types) {
            (LOGICAL_AND | LOGICAL_OR | LOGICAL_NOT, _) => {
                operands.iter().zip(types).try_for_each(|(operand, ty)| self.check_condition(operand, ty))?;
                Some(Ty::Bool)
            }
            (CONDITIONAL, [condition, then, otherwise]) => {
                self.check_condition(&operands[0], condition)?;
                Some(then.clone().or(otherwise.clone()))
            }
            (NEGATE, [ty @ (Ty::Int | Ty::Double | Ty::Duration | Ty::Any)]) => Some(ty.clone()),
            (EQUALS | NOT_EQUALS, [left, right]) => {
                self.check_variant_names(left, &operands[1])?;
                self.check_variant_names(right, &operands[0])?;
                left.may_equal(right).then_some(Ty::Bool)
            }
            (LESS | LESS_EQUALS | GREATER | GREATER_EQUALS, [left, right]) => {
                (left.may_equal(right) && is_ordered(left) && is_ordered(right)).then_some(Ty::Bool)
            }
            (IN, [sought, Ty::List(item) | Ty::Map(item, _)]) => {
                self.check_variant_names(sought, &operands[1])?;
                self.check_variant_names(item, &operands[0])?;
                sought.may_equal(item).then_some(Ty::Bool)
            }
            (IN, [_, Ty::Any]) => Some(Ty::Bool),
            (INDEX, [Ty::List(item), Ty::Int | Ty::Uint | Ty::Any]) => Some((**item).clone()),
            (INDEX, [Ty::Map(key, value), sought]) => {
                self.check_variant_names(key, &operands[1])?;
                key.may_equal(sought).then(|| (**value).clone())
            }
            (INDEX, [Ty::Record(record), key]) => match string_literal(&operands[1]) {
                Some(field) => Some(self.member(record, field, self.offset(operands[1].id))?),
                None => key.may_be(&Ty::String).then_some(Ty::Any),
            },
            (INDEX, [Ty::Any, _]) => Some(Ty::Any),
            (ADD | SUBSTRACT | MULTIPLY | DIVIDE | MODULO, [left, right]) => arithmetic(name, left, right),
            _ => None,
        };
        result.ok_or_else(|| self.mismatch(id, name, operands, types))
    }

    fn check_condition(&self, part: &IdedExpr, ty: &Ty) -> Result<(), Mistake> {
        if ty.may_be(&Ty::Bool) {
            return Ok(());
        }
        Err(self.error(part.id, format!("expected true or false, found {}", ty.describe(self.model))).into())
    }

    fn mismatch(&self, id: u64, name: &str, operands: &[IdedExpr], types: &[Ty]) -> Mistake {
        let message = self.cannot_take(&name.replace(['_', '@'], ""), types);
        let has = |wanted: &Ty| types.contains(wanted);
        let integer = operands.iter().find_map(|operand| match &operand.expr {
            Expr::Literal(LiteralValue::Int(number)) => Some((operand.id, *number.inner())),
            _ => None,
        });
        let is_arithmetic = matches!(name, ADD | SUBSTRACT | MULTIPLY | DIVIDE) && types.iter().all(Ty::is_number);
        let (place, help) = match integer {
            Some((literal, number)) if is_arithmetic && has(&Ty::Double) => (literal, format!("write `{number}.0`")),
            Some((literal, number)) if is_arithmetic => (literal, format!("write `{number}u`")),
            _ if is_arithmetic => (id, "convert one side, with `double(...)` or `int(...)`".to_owned()),
            _ if has(&Ty::Duration) => (
                id,
                "a duration is written as `duration('1.5s')`, and `getMilliseconds()` makes it a number".to_owned(),
            ),
            _ if has(&Ty::Timestamp) => (id, "a time is written as `timestamp('2026-03-04T00:00:00Z')`".to_owned()),
            _ => match types.iter().find(|ty| matches!(ty, Ty::Record(_))) {
                Some(Ty::Record(Type::Ref { .. })) => (id, "a reference is its row; `.Name` gives its name".to_owned()),
                Some(Ty::Record(Type::Enum(_))) => (id, "`.kind` gives the name of its variant".to_owned()),
                _ => return self.error(id, message).into(),
            },
        };
        self.error(place, message).help(help).into()
    }

    pub fn cannot_take(&self, name: &str, types: &[Ty]) -> String {
        let described: Vec<String> = types.iter().map(|ty| ty.describe(self.model)).collect();
        if described.is_empty() {
            return format!("`{name}` needs an argument");
        }
        format!("`{name}` cannot take {}", described.join(" and "))
    }
}

fn is_ordered(ty: &Ty) -> bool {
    !matches!(ty, Ty::Null | Ty::List(_) | Ty::Map(..) | Ty::Record(_))
}

fn arithmetic(name: &str, left: &Ty, right: &Ty) -> Option<Ty> {
    match (name, left.plain(), right.plain()) {
        (_, Ty::Any, _) | (_, _, Ty::Any) => Some(Ty::Any),
        (_, Ty::Int, Ty::Int) | (_, Ty::Uint, Ty::Uint) => Some(left.clone()),
        (ADD | SUBSTRACT | MULTIPLY | DIVIDE, Ty::Double, Ty::Double) => Some(Ty::Double),
        (ADD, Ty::String, Ty::String) => Some(Ty::String),
        (ADD, Ty::Bytes, Ty::Bytes) | (ADD, Ty::List(_), Ty::List(_)) => Some(left.clone().or(right.clone())),
        (ADD | SUBSTRACT, Ty::Duration, Ty::Duration) | (SUBSTRACT, Ty::Timestamp, Ty::Timestamp) => Some(Ty::Duration),
        (ADD | SUBSTRACT, Ty::Timestamp, Ty::Duration) | (ADD, Ty::Duration, Ty::Timestamp) => Some(Ty::Timestamp),
        _ => None,
    }
}
